/** A connected line with the Teletex stack on it. connection-table.ts has its states. */
import { Timer } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import type { OctetLine } from '../../../protocol/core/line';
import { printable } from '../../../protocol/core/octets';
import type { Role, TransportConnection } from '../../../protocol/core/services';
import { StateMachine } from '../../../protocol/core/state-machine';
import type { Traffic, Wire, WireTap } from '../../../protocol/core/traffic';
import { PROFILES } from '../../../protocol/stack/profiles';
import {
  type CallProgress,
  type Offer,
  type PlaceCall,
  Stack,
} from '../../../protocol/stack/stack';
import { identifierParts } from '../../../protocol/t61/identifier';
import type { Session } from '../../../protocol/t62/session';
import { callerAddresses } from '../../calls/addresses';
import { Call } from '../../calls/call';
import { tapFor } from '../../calls/tap';
import { FurtherLines } from '../../lines/further-lines';
import type { LineArrival, LineConnection } from '../../lines/line-user';
import { addressOf, countryOn } from '../../lines/numbers';
import type { SettingsWith } from '../../lines/parameter';
import type { STACK_PARAMETERS } from '../../lines/stack-parameters';
import { dials, furtherLines, isPermanent } from '../../lines/traits';
import type { LineChoice } from '../../mailbox/records';
import type { ServiceContext } from '../service';
import {
  CONNECTION_TABLE,
  type ConnectionActions,
  type ConnectionConditions,
  type EndedSession,
  type OwnCall,
  type ConnectionEvent,
  type ConnectionState,
} from './connection-table';
import { TeletexSessionUser } from './session-user';
import { TELETEX_VIEW } from './view';

interface ConnectionStart extends LineArrival {
  readonly role: Role;
  /** Our own, if not the usual one. */
  readonly identifier?: string | undefined;
}

/** A call before its session, or after it. */
type WaitingCall = { readonly kind: 'awaited'; readonly call: Call } | OwnCall | EndedSession;

// Times in milliseconds.
/** To begin a Teletex call, once the line is connected. */
const SET_UP_LIMIT = 120_000;
/** For a caller to hang up, or to call again, after its session. */
const PARTING_LIMIT = 5000;
/** For an orderly release, before the line is simply hung up. */
const RELEASE_LIMIT = 8000;

/** Each holds a page and a service data unit in memory. */
const MAXIMUM_SESSIONS = 32;
/** After so many calls in a row that moved no new page, a caller loses the line. */
const MAXIMUM_EMPTY_CALLS = 5;

const NO_CALL = new Fault('network', 'no-call', 'The caller connected, but began no Teletex call.');
const REFUSED = new Fault('network', 'refused', 'The call was refused.');
const NO_LINK = new Fault(
  'modem',
  'carrier-lost',
  'The carrier was lost before any frame came: call again, or check that both ends have the same stack and framing.',
);
const CUT_SHORT = new Fault(
  'line',
  'no-session',
  'The line closed before a session began: check that both ends use the same profile.',
);

export class TeletexConnection implements LineConnection {
  standing: boolean;
  private waiting: WaitingCall | undefined;
  private readonly sessions = new Map<Call, Session>();
  private placeCall: PlaceCall | undefined;
  private heardFrame = false;
  private emptyCalls = 0;
  private readonly tap: WireTap;
  private readonly stack: Stack;
  private readonly further: FurtherLines;
  private readonly waitTimer: Timer;
  private readonly releaseTimer: Timer;
  private readonly readyWatchers: (() => void)[] = [];
  private readonly closeWatchers: ((fault: Fault | undefined) => void)[] = [];

  private readonly conditions: ConnectionConditions = {
    isLinkUp: () => this.placeCall !== undefined,
    isStanding: () => this.standing,
    hasSessions: () => this.sessions.size > 0,
    mayAccept: () =>
      this.sessions.size < MAXIMUM_SESSIONS &&
      (this.standing || this.emptyCalls < MAXIMUM_EMPTY_CALLS),
    callerMayGoOn: () => this.start.role === 'called' && this.emptyCalls < MAXIMUM_EMPTY_CALLS,
  };

  private readonly actions: ConnectionActions = {
    awaitCall: () => this.wait({ kind: 'awaited', call: this.incomingCall() }, SET_UP_LIMIT),
    awaitLink: (own) => this.wait(own, SET_UP_LIMIT),
    place: (own) => this.place(own),
    placeWaiting: () => {
      if (this.waiting?.kind === 'own-call') this.place(this.waiting);
    },
    accept: ({ offer }) => this.accept(offer),
    refuse: ({ offer }) => offer.refuse(),
    endCall: ({ call, fault }) => call.end(fault),
    awaitParting: (ended) => this.wait(ended, PARTING_LIMIT),
    releaseAfter: (ended) => {
      this.wait(ended, RELEASE_LIMIT);
      this.releaseStack();
    },
    awaitSessions: () => this.releaseTimer.start(RELEASE_LIMIT),
    release: () => this.releaseStack(),
    finish: ({ fault }) => this.finish(fault),
  };

  private readonly machine = new StateMachine<
    ConnectionState,
    ConnectionEvent,
    ConnectionConditions,
    ConnectionActions
  >(CONNECTION_TABLE, 'silent', this.conditions, this.actions);

  constructor(
    private readonly context: ServiceContext,
    private readonly line: OctetLine,
    private readonly choice: LineChoice,
    private readonly start: ConnectionStart,
  ) {
    const { clock } = context;
    const { settings } = choice;
    const { role, dialled, identifier = context.settings().identifier } = start;
    const { network, subscriber } = identifierParts(identifier);
    const permanent = role === 'called' && isPermanent(settings);
    this.tap = tapFor(context, choice);
    this.standing = permanent && PROFILES[settings.stack].facing === 'network';
    this.waitTimer = new Timer(clock, () => this.release());
    this.releaseTimer = new Timer(clock, () => {
      line.close();
      this.further.stop();
    });
    this.further = new FurtherLines(context, choice, dialled, (further, left) => {
      this.stack.join?.(further, (wire, traffic) => this.observe(wire, traffic), left);
    });
    this.stack = new Stack(
      line,
      settings,
      { role, permanent, ownNumber: network + subscriber },
      clock,
      {
        ready: (placeCall) => this.linkCameUp(placeCall),
        incoming: (offer) => this.machine.handle({ kind: 'offered', offer }),
        traffic: (wire, traffic) => this.observe(wire, traffic),
        lineClosed: () => {
          const wanted = !this.releaseTimer.running && dialled !== undefined;
          if (this.stack.join && wanted) this.further.add(settings.url);
        },
        closed: (fault) => {
          this.machine.handle({ kind: 'line-closed', fault });
          for (const watcher of this.closeWatchers) watcher(fault);
        },
      },
    );
    for (const url of furtherLines(settings)) this.further.add(url);
    if (role === 'caller' || permanent) return;
    this.waitTimer.start(SET_UP_LIMIT);
    // A TCP connection that stays silent is a probe, and no call.
    if (dials(settings)) this.machine.handle({ kind: 'caller-heard' });
  }

  get idle(): boolean {
    return this.waiting === undefined && this.sessions.size === 0;
  }

  whenReady(watcher: () => void): void {
    if (this.placeCall !== undefined) watcher();
    else this.readyWatchers.push(watcher);
  }

  whenClosed(watcher: (fault: Fault | undefined) => void): void {
    this.closeWatchers.push(watcher);
  }

  /** Places an outgoing call as soon as the stack is ready for it. */
  carry(call: Call, sessionUser: TeletexSessionUser): void {
    call.update({ step: 'link', bitsPerSecond: this.line.bitsPerSecond });
    this.machine.handle({ kind: 'own-call', call, sessionUser });
  }

  releaseWhenIdle(): void {
    this.standing = false;
    if (this.idle) this.release();
  }

  release(): void {
    this.standing = false;
    this.machine.handle({ kind: 'release' });
  }

  private linkCameUp(placeCall: PlaceCall): void {
    this.placeCall = placeCall;
    this.machine.handle({ kind: 'link-up' });
    for (const watcher of this.readyWatchers.splice(0)) watcher();
  }

  private releaseStack(): void {
    this.releaseTimer.ensure(RELEASE_LIMIT);
    this.stack.close();
  }

  private sessionEnded(call: Call, fault: Fault | undefined): void {
    this.sessions.delete(call);
    this.emptyCalls = call.progressed ? 0 : this.emptyCalls + 1;
    this.machine.handle({ kind: 'session-ended', call, fault });
  }

  private observe(wire: Wire, traffic: Traffic): void {
    this.tap(wire, traffic);
    if (traffic.kind === 'unit' && traffic.direction === 'received') {
      this.heardFrame = true;
      this.machine.handle({ kind: 'caller-heard' });
    }
    // While the link is mending errors, the silence above it is not the peer's.
    const mending = traffic.kind === 'damaged' || (traffic.kind === 'unit' && traffic.repeated);
    for (const [call, session] of this.sessions) {
      call.observe(traffic);
      if (mending) session.linkRecovering();
    }
    this.waiting?.call.observe(traffic);
  }

  private incomingCall(): Call {
    const call = new Call(this.context, {
      service: TELETEX_VIEW,
      direction: 'incoming',
      line: this.choice,
      number: printable(this.start.origin ?? ''),
      step: 'link',
    });
    call.update({ bitsPerSecond: this.line.bitsPerSecond });
    return call;
  }

  private wait(waiting: WaitingCall, limit: number): void {
    this.waiting = waiting;
    this.waitTimer.ensure(limit);
    waiting.call.onHangUp = () => this.release();
  }

  private stopWaiting(): void {
    this.waiting = undefined;
    this.waitTimer.stop();
  }

  private place({ call, sessionUser }: OwnCall): void {
    if (this.placeCall === undefined) return;
    this.stopWaiting();
    call.update({ step: 'network' });
    this.converse(call, sessionUser, this.placeCall(addressOf(call.view.number), progressOf(call)));
  }

  private accept(offer: Offer): void {
    const { waiting } = this;
    // The new call is made before the last one ends, so that the station is never seen without one.
    const call = waiting?.kind === 'awaited' ? waiting.call : this.incomingCall();
    this.stopWaiting();
    if (waiting?.kind === 'session-ended') waiting.call.end(waiting.fault);
    call.addresses = callerAddresses(this.start.origin, offer.calling);
    const number = call.addresses.callerId ? call.view.number : offer.calling || call.view.number;
    call.update({ step: 'transport', number, country: countryOn(this.choice, offer.calling) });
    const transport = offer.accept(progressOf(call));
    if (transport === undefined) this.sessionEnded(call, REFUSED);
    else this.converse(call, new TeletexSessionUser(this.context, call, undefined, []), transport);
  }

  private converse(
    call: Call,
    sessionUser: TeletexSessionUser,
    transport: TransportConnection,
  ): void {
    const { pageWindow }: SettingsWith<typeof STACK_PARAMETERS> = this.choice.settings;
    const session = sessionUser.converse(transport, pageWindow, (fault) =>
      this.sessionEnded(call, fault),
    );
    this.sessions.set(call, session);
    call.onHangUp = (fault) => {
      session.abort(fault);
      if (!this.standing && this.sessions.size === 1) this.release();
    };
  }

  private finish(lineFault: Fault | undefined): void {
    const { waiting } = this;
    this.standing = false;
    this.stopWaiting();
    this.releaseTimer.stop();
    this.further.stop();
    // Once a session has ended, how the line is released does not change its outcome.
    if (waiting?.kind === 'session-ended') waiting.call.end(waiting.fault);
    else if (lineFault?.code === 'carrier-lost' && !this.heardFrame) waiting?.call.end(NO_LINK);
    else waiting?.call.end(lineFault ?? (waiting.kind === 'awaited' ? NO_CALL : CUT_SHORT));
  }
}

function progressOf(call: Call): CallProgress {
  return {
    reached: (step) => call.update({ step }),
    notice: (text) => call.noteNotice(text),
  };
}
