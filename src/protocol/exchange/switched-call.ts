/**
 * One call from its arrival to its end. The caller is kept waiting while the ports of the route are
 * tried in turn, and then any redirection. The first to accept is bridged to it.
 */
import type { Clock } from '../core/clock';
import { withFacilities } from '../x25/call/call-setup';
import type { Clearing } from '../x25/call/call-user';
import { ClearCause, describeReason } from '../x25/wire/causes';
import { Diagnostic } from '../x25/wire/diagnostics';
import { Marker, Redirection, UNKNOWN_DELAY } from '../x25/wire/facilities';
import { NO_FIELDS, type CallFields, type CallSetup, type Reason } from '../x25/wire/packet';
import { encodePacket, LONGEST_CALL_PACKET } from '../x25/wire/packet-codec';
import { CallBridge } from './bridge';
import { noRoom, onwardClearing, Refusal } from './causes';
import type { LinkRequest } from './dialler';
import { unjoinedUser, type Leg, type Outlet } from './leg';
import type { LoopGuard } from './loop-guard';
import type { ExchangePlan, PortPlan } from './plan';
import type { ExchangePort } from './port';
import type { RouteTable } from './routes';
import { admitFrom, admitTo, endToEnd, isRefusal } from './subscription';
import type { SwitchedCallRecord, SwitchedCallView } from './views';

const MOST_REDIRECTIONS = 3;
const MOST_COLLISIONS = 3;
const CALL_IDENTIFIERS = 2 ** 24;
/** What the next interface may add to a call or its answer: sizes, and the utility field's length. */
const ROOM_FOR_SIZES = 7;

/** The causes after which another port is worth trying, and what a redirection calls each. */
const UNAVAILABLE = new Map<number, 'busy' | 'out-of-order'>([
  [ClearCause.busy, 'busy'],
  [ClearCause.congestion, 'busy'],
  [ClearCause.outOfOrder, 'out-of-order'],
]);

const REDIRECTION_REASONS = {
  always: Redirection.systematic,
  busy: Redirection.busy,
  'out-of-order': Redirection.outOfOrder,
};

export interface SwitchContext {
  readonly plan: ExchangePlan;
  readonly clock: Clock;
  readonly routes: RouteTable;
  readonly loops: LoopGuard;
  readonly ports: ReadonlyMap<string, ExchangePort>;
  readonly calls: ReadonlyMap<number, SwitchedCall>;
  ended(record: SwitchedCallRecord): void;
}

export class SwitchedCall {
  /** The call as it will next be offered. Redirection changes it. */
  private call: CallSetup;
  private readonly original: CallSetup;
  private candidates: ExchangePort[] = [];
  private hunting = false;
  private redirections = 0;
  private collisions = 0;
  /** The port being tried, or the one that took the call. It counts the call as its own. */
  private to: ExchangePort | undefined;
  private lastTried: ExchangePort | undefined;
  private abandon: ((reason: Reason) => void) | undefined;
  private answer: CallSetup | undefined;
  private bridge: CallBridge | undefined;
  private over = false;
  private readonly refusal: Reason | undefined;

  constructor(
    readonly id: number,
    private readonly from: ExchangePort,
    private readonly caller: Leg,
    private readonly exchange: SwitchContext,
  ) {
    const { loops, routes, calls } = exchange;
    const { request } = caller;
    // A call from another network may bear a subscriber's address only if it is that subscriber's
    // own call, which has been redirected back here.
    const ours = (routes.find(request.calling)?.kind ?? 'route') !== 'route';
    const borrowed = ours && from.plan.address === undefined;
    const returns = borrowed ? [...calls.values()].map((call) => call.returnIn(request)) : [];
    const poses = borrowed && !returns.includes('redirected');
    const admitted = poses ? Refusal.falseAddress : admitFrom(from.plan, request);
    if (loops.hasLooped(request) || (poses && returns.includes('looped'))) {
      this.refusal = Refusal.loop;
    } else if (isRefusal(admitted)) this.refusal = admitted;
    else if (from.full) this.refusal = Refusal.congestion;
    this.original = isRefusal(admitted) ? request : admitted;
    this.call = loops.enter(this.original);
    from.calls += 1;
  }

  start(): void {
    this.caller.attach(unjoinedUser({ cleared: (clearing) => this.callerLeft(clearing) }));
    if (this.refusal) this.refuse(this.refusal);
    else this.route();
  }

  clear(reason: Reason): void {
    if (this.bridge) return this.bridge.clear(reason);
    this.abandon?.(reason);
    this.refuse(reason);
  }

  view(): SwitchedCallView {
    const { id, bridge, original } = this;
    return {
      id,
      state: bridge ? 'connected' : 'calling',
      calling: original.calling,
      called: original.called,
      from: this.from.plan.name,
      to: this.lastTried?.plan.name,
      seconds: Math.round(bridge?.seconds ?? 0),
      octetsFromCaller: bridge?.caller.octetsFromDte ?? 0,
      octetsFromCalled: bridge?.called.octetsFromDte ?? 0,
    };
  }

  /** Whether `request` is this call, on its way back from another exchange, and if so why. */
  private returnIn({
    called,
    calling,
    facilities,
  }: CallSetup): 'looped' | 'redirected' | undefined {
    const { call, to } = this;
    const away = !this.bridge && to !== undefined && to.plan.address === undefined;
    if (!away || calling !== call.calling) return undefined;
    if (called === call.called) return 'looped';
    const same = to.plan.trunk
      ? facilities.callIdentifier === call.facilities.callIdentifier
      : facilities.redirected?.from === firstCalled(call);
    return same ? 'redirected' : undefined;
  }

  private route(): void {
    const { routes, ports } = this.exchange;
    const route = routes.find(this.call.called);
    if (!route) return this.refuse(Refusal.unknownNumber);
    this.hunting = route.kind === 'hunt group';
    const mayTurnBack = route.kind !== 'route' || this.redirections > 0;
    this.candidates = routes
      .portsToTry(route)
      .flatMap((name) => ports.get(name) ?? [])
      .filter((port) => mayTurnBack || port !== this.from);
    if (!this.redirect('always', this.candidates[0])) this.tryNext(Refusal.loop);
  }

  /** `reason` is why the last port would not do, and is what the caller hears if none is left. */
  private tryNext(reason: Reason): void {
    const port = this.candidates.shift();
    if (!port) {
      const unavailable = UNAVAILABLE.get(reason.cause);
      if (!unavailable || !this.redirect(unavailable, this.lastTried)) this.refuse(reason);
      return;
    }
    this.lastTried = port;
    const request = this.requestFor(port);
    if (isRefusal(request)) return this.tryNext(request);
    if (port.full) return this.tryNext(noRoom(port.plan));
    this.occupy(port);
    const linkRequest: LinkRequest = {
      called: request.called,
      reached: (outlet) => this.offer(port, outlet, request),
      failed: (why) => this.portFailed(why),
    };
    this.abandon = () => port.forget(linkRequest);
    port.reach(linkRequest);
  }

  private requestFor(port: ExchangePort): CallSetup | Reason {
    const { network } = this.exchange.plan;
    const { transitNetworks = [], closedUserGroup: group } = this.call.facilities;
    if (port.plan.trunk) {
      const inTransit = this.from.plan.trunk && network !== undefined;
      const callIdentifier = this.call.facilities.callIdentifier ?? this.id % CALL_IDENTIFIERS;
      this.call = withFacilities(this.call, { callIdentifier });
      const utilities = {
        transitNetworks: inTransit ? [...transitNetworks, network] : transitNetworks,
        closedUserGroup: group && { network, ...group },
      };
      return fitted(admitTo(port.plan, withFacilities(this.call, utilities)), port.plan);
    }
    return fitted(admitTo(port.plan, this.call), port.plan);
  }

  private offer(port: ExchangePort, outlet: Outlet, request: CallSetup): void {
    const leg: Leg | undefined = outlet.place(
      request,
      unjoinedUser({
        connected: (answer) => leg && this.connect(port, leg, answer),
        cleared: (clearing) => {
          if (this.over) return;
          const { reason, fields } = onwardClearing(clearing, port.plan);
          // The terminal's own call took the channel (§4.1.6), but there may be another.
          const collided = reason.diagnostic === Diagnostic.callCollision;
          if (collided && (this.collisions += 1) <= MOST_COLLISIONS) this.candidates.unshift(port);
          if (UNAVAILABLE.has(reason.cause)) this.portFailed(reason);
          else this.refuse(reason, 'called', fields);
        },
      }),
    );
    if (leg) this.abandon = (reason) => leg.clear(reason);
    else this.portFailed(noRoom(port.plan));
  }

  private portFailed(reason: Reason): void {
    this.abandon = undefined;
    this.occupy(undefined);
    this.tryNext(reason);
  }

  /** §6.25.1. False if the port has no redirection for this case. */
  private redirect(
    when: keyof typeof REDIRECTION_REASONS,
    port: ExchangePort | undefined,
  ): boolean {
    const redirect = port?.plan.redirect;
    if (this.hunting || !redirect?.when.includes(when)) return false;
    const redirected = { reason: REDIRECTION_REASONS[when], from: firstCalled(this.call) };
    // The way to the new number may cross the same networks again, and that is no loop.
    const changed = { redirected, transitNetworks: undefined };
    this.call = { ...withFacilities(this.call, changed), called: redirect.to };
    this.redirections += 1;
    if (this.redirections > MOST_REDIRECTIONS) this.refuse(Refusal.tooManyRedirections);
    else this.route();
    return true;
  }

  private connect(port: ExchangePort, called: Leg, answer: CallSetup): void {
    const { caller, from, call } = this;
    const { reverseCharging = false } = call.facilities;
    const wants = ({ plan }: ExchangePort, { facilities }: CallSetup): boolean =>
      !plan.trunk && (plan.chargingInformation || facilities.chargingRequested === true);
    const onward = fitted(this.answerForCaller(port, answer), from.plan);
    if (isRefusal(onward)) return this.clear(onward);
    this.exchange.loops.leave(this.original);
    this.answer = onward;
    caller.accept(onward);
    this.bridge = new CallBridge(
      { leg: caller, port: from, billed: !reverseCharging && wants(from, caller.request) },
      { leg: called, port, billed: reverseCharging && wants(port, answer) },
      this.exchange.clock,
      (reason, by) => this.finish(reason, by ? (by === caller ? 'caller' : 'called') : 'exchange'),
    );
  }

  private answerForCaller(port: ExchangePort, answer: CallSetup): CallSetup {
    const { facilities, called } = this.call;
    const redirection = this.redirections > 0 ? facilities.redirected?.reason : undefined;
    const ours = this.hunting ? Redirection.huntGroup : redirection;
    const theirs = answer.facilities.addressModified;
    const ourAddress = (this.hunting ? port.plan.address : undefined) ?? called;
    const address = theirs === undefined ? ourAddress : answer.called;
    return {
      called: (theirs ?? ours) === undefined ? '' : address,
      calling: '',
      userData: facilities.fastSelect ? answer.userData : NO_FIELDS.userData,
      deliveryConfirmation: answer.deliveryConfirmation,
      facilities: {
        addressModified: theirs ?? ours,
        ...endToEnd(answer.facilities),
        throughput:
          facilities.throughput && (answer.facilities.throughput ?? facilities.throughput),
        // §7.2.2.13: we do not measure ours, so only another network's can be told.
        transitDelay: facilities.transitDelay && (answer.facilities.transitDelay ?? UNKNOWN_DELAY),
        transitNetworks: answer.facilities.transitNetworks ?? facilities.transitNetworks,
        unknown: answer.facilities.unknown?.filter(({ marker }) => marker === Marker.dte),
      },
    };
  }

  private callerLeft(clearing: Clearing): void {
    if (this.over) return;
    const { reason } = onwardClearing(clearing, this.from.plan);
    this.abandon?.(reason);
    this.finish(reason, 'caller');
  }

  private refuse(
    reason: Reason,
    by: SwitchedCallRecord['clearedBy'] = 'exchange',
    fields?: CallFields,
  ): void {
    this.caller.clear(reason, fields);
    this.finish(reason, by);
  }

  private occupy(port: ExchangePort | undefined): void {
    if (this.to) this.to.calls -= 1;
    this.to = port;
    if (port) port.calls += 1;
  }

  private finish(reason: Reason, clearedBy: SwitchedCallRecord['clearedBy']): void {
    if (this.over) return;
    this.over = true;
    const { bridge, answer } = this;
    if (!bridge) this.exchange.loops.leave(this.original);
    this.from.calls -= 1;
    this.occupy(undefined);
    const { reverseCharging = false, callIdentifier } = this.call.facilities;
    const { toDte = 0, fromDte = 0 } =
      (reverseCharging ? bridge?.called : bridge?.caller)?.segments ?? {};
    const { state, ...view } = this.view();
    this.exchange.ended({
      ...view,
      connected: state === 'connected',
      answeredBy: answer?.called === '' ? undefined : answer?.called,
      clearedBy,
      ...reason,
      reason: describeReason('clear', reason),
      segments: toDte + fromDte,
      reverseCharging,
      callIdentifier,
      transitNetworks: answer?.facilities.transitNetworks,
    });
  }
}

/** §6.25.3: the number that the caller gave, however often the call has been redirected. */
function firstCalled({ called, facilities }: CallSetup): string {
  return facilities.redirected?.from ?? called;
}

/** Table C.3, condition 35: what the exchange has added may have made the packet too long. */
function fitted(request: CallSetup | Reason, { trunk }: PortPlan): CallSetup | Reason {
  if (isRefusal(request)) return request;
  const packet = encodePacket(
    { modulo: 8, channel: 1 },
    { ...request, type: 'call-request' },
    trunk ? 'x75' : 'x25',
  );
  return packet.length + ROOM_FOR_SIZES > LONGEST_CALL_PACKET ? Refusal.tooLong : request;
}
