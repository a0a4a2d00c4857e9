/** Answers X.29 calls on any profile that has X.25, and joins each to a service. */
import { Timer, type Clock } from '../core/clock';
import { Fault } from '../core/fault';
import type { LineAccess, OctetLine } from '../core/line';
import { pipe } from '../core/pipe';
import type { WireTap } from '../core/traffic';
import { answerTo, objectionTo, type Objection } from '../x25/call/answering';
import { PacketLayer } from '../x25/call/packet-layer';
import type { VirtualCall } from '../x25/call/virtual-call';
import { DTE_ORIGINATED } from '../x25/wire/causes';
import { Diagnostic } from '../x25/wire/diagnostics';
import type { CallSetup } from '../x25/wire/packet';
import { isForPad } from '../x25/wire/protocols';
import { HostCall, type HostOutcome, type HostService } from '../x29/host-call';
import type { Setting } from '../x29/messages';
import { startLink, type StartedLink } from './data-link';
import { PROFILES } from './profiles';
import { answerOptions, type Side, type StackSettings } from './settings';

// Times in milliseconds.
/** How long a caller may hold a line with no call on it. */
const IDLE_LIMIT = 30_000;
/** For an orderly release, before the line is simply hung up. */
const RELEASE_LIMIT = 8000;
/** On one line. Each holds a connection to the service. */
const MOST_CALLS = 64;

interface PadHostUser {
  /** Calls can be taken. */
  ready?(): void;
  /** A call has come. What is returned is told of its end, which may be at once. */
  offered?(request: CallSetup, leave: () => void): (outcome: HostOutcome) => void;
  traffic?: WireTap;
  closed(fault: Fault | undefined): void;
}

export class PadHost {
  private readonly calls = new Set<HostCall>();
  private layer: PacketLayer | undefined;
  private state: 'serving' | 'leaving' | 'closed' = 'serving';
  private readonly idleLimit: Timer;
  private readonly releaseLimit: Timer;
  join: StartedLink['join'];

  constructor(
    private readonly line: OctetLine,
    private readonly settings: StackSettings,
    private readonly side: Side,
    private readonly service: HostService,
    private readonly clock: Clock,
    private readonly user: PadHostUser,
  ) {
    this.idleLimit = new Timer(clock, () => this.release());
    this.releaseLimit = new Timer(clock, () => line.close());
    this.awaitCall();
    startLink(line, settings, side, clock, {
      failed: (fault) => this.closed(fault),
      traffic: (wire, traffic) => user.traffic?.(wire, traffic),
      started: ({ link, packets, join }) => {
        this.join = join;
        this.layer = new PacketLayer(link, packets, clock, {
          ready: () => user.ready?.(),
          incoming: (call) => this.answer(call),
          idle: () => this.awaitCall(),
          closed: (fault) => this.closed(fault),
        });
      },
    });
  }

  get idle(): boolean {
    return this.calls.size === 0;
  }

  /** Invites every caller to clear, and then releases the line. */
  release(): void {
    if (this.state === 'closed') return;
    this.releaseLimit.ensure(RELEASE_LIMIT);
    for (const call of this.calls) call.leave();
    this.releaseWhenIdle();
  }

  releaseWhenIdle(): void {
    if (this.state === 'closed') return;
    this.state = 'leaving';
    if (!this.idle) return;
    this.releaseLimit.ensure(RELEASE_LIMIT);
    (this.layer ?? this.line).close();
  }

  private awaitCall(): void {
    const { link, facing } = PROFILES[this.settings.stack];
    // RFC 1613: a connection that has had its call is of no more use.
    const spent = link === 'tcp-records' && this.layer !== undefined;
    const stands = this.side.permanent === true || facing === 'network';
    if (this.state === 'leaving' || spent) this.releaseWhenIdle();
    else if (!stands) this.idleLimit.start(IDLE_LIMIT);
  }

  private answer(call: VirtualCall): void {
    const { request } = call;
    const options = answerOptions(this.settings);
    let hosted: HostCall | undefined = undefined;
    const ended = this.user.offered?.(request, () => hosted?.leave());
    const objection = this.objection(request) ?? objectionTo(request, options);
    if (objection) {
      const [diagnostic, why] = objection;
      call.clear({ cause: DTE_ORIGINATED, diagnostic });
      const fault = new Fault('network', 'refused', `The call was refused: it ${why}.`);
      return ended?.({ connected: false, octetsFromCaller: 0, octetsToCaller: 0, fault });
    }
    this.idleLimit.stop();
    hosted = new HostCall(call, answerTo(request, options), this.service, this.clock, (outcome) => {
      if (hosted) this.calls.delete(hosted);
      ended?.(outcome);
    });
    this.calls.add(hosted);
  }

  private objection({ userData }: CallSetup): Objection | undefined {
    if (!isForPad(userData)) return [Diagnostic.unknownProtocol, 'is not from a PAD'];
    if (this.state !== 'serving') return [Diagnostic.refusedForNow, 'came as the host was closing'];
    return this.calls.size >= MOST_CALLS
      ? [Diagnostic.resourceConstraint, `would be more than ${MOST_CALLS} on the line`]
      : undefined;
  }

  private closed(fault: Fault | undefined): void {
    this.state = 'closed';
    this.idleLimit.stop();
    this.releaseLimit.stop();
    this.user.closed(fault);
  }
}

/**
 * A service made to look like a host on XOT, for a port of an exchange. The service is reached
 * first, so one that is down is a line that is down, and the next port of a route is tried.
 */
export function padHostAccess(
  services: LineAccess,
  x3: readonly Setting[],
  clock: Clock,
): LineAccess {
  const host = (service: OctetLine): OctetLine => {
    const [near, far] = pipe(clock);
    const connect: HostService['connect'] = (user) => clock.after(0, () => user.connected(service));
    service.pause?.(true);
    // Who may call, and at whose cost, is the exchange's to say.
    const settings = { stack: 'xot', acceptReverseCharging: true } as const;
    new PadHost(far, settings, { role: 'called' }, { connect, x3 }, clock, {
      closed: () => service.close(),
    });
    return near;
  };
  return {
    dial: (number, user) =>
      services.dial(number, {
        connected: (service) => user.connected(host(service)),
        failed: (fault) => user.failed(fault),
      }),
    answer: (user) => services.answer(user),
    close: (done) => services.close(done),
  };
}
