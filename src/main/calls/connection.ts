import { Timer } from '../../protocol/core/clock';
import { Fault } from '../../protocol/core/fault';
import type { OctetLine } from '../../protocol/core/line';
import { printable } from '../../protocol/core/octets';
import type { Role, TransportConnection } from '../../protocol/core/services';
import type { Traffic, Wire, WireTap } from '../../protocol/core/traffic';
import { type CallProgress, type Offer, type PlaceCall, Stack } from '../../protocol/stack/stack';
import type { Session } from '../../protocol/t62/session';
import type { LineChoice } from '../mailbox/records';
import { callerAddresses } from './addresses';
import { Call } from './call';
import { tapFor, type StationContext } from '../station/context';
import { TeletexSessionUser } from '../services/teletex/session-user';
import { FurtherLines } from '../station/further-lines';
import { isPermanent } from '../station/line-access';
import { furtherLines } from '../lines/settings';
import { addressOf, countryOn } from '../lines/numbers';

interface Start {
  readonly role: Role;
  /** The caller ID or the remote address. */
  readonly origin?: string | undefined;
  /** What we dialled, if it was we who connected the line. */
  readonly dialled?: string | undefined;
  /** A link to a network, which stays up between calls. */
  readonly standing?: boolean;
}

/** A call with no session, which keeps the line: it ends when the line is hung up. */
interface Holder {
  readonly call: Call;
  /** How its session ended. Absent if that has not begun. */
  readonly outcome?: { readonly fault: Fault | undefined } | undefined;
}

/** How long it may take to begin a Teletex call once the line is connected. */
const CALLER_PATIENCE = 120_000;
/** How long a caller has to hang up, or to call again, after its session. */
const PARTING_PATIENCE = 5000;
/** How long an orderly release may take before the line is simply hung up. */
const RELEASE_PATIENCE = 8000;
/** Each holds a page and a service data unit in memory. */
const MAXIMUM_SESSIONS = 32;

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

/**
 * A connected line with the stack on it, and the calls that it carries.
 *
 *     holder --> in session --> holder with an outcome --> ended
 *
 * The user's call spans more than its session: it begins as the line connects, and ends when the line
 * is free again. A call that shares the line with others, or with a standing link, has only the middle.
 */
export class Connection {
  standing: boolean;
  private readonly tap: WireTap;
  private readonly stack: Stack;
  private placeCall: PlaceCall | undefined;
  private released = false;
  private heardFrame = false;
  /** Calls whose session has not ended. */
  private readonly sessions = new Map<Call, Session>();
  private holder: Holder | undefined;
  private readonly readyWatchers: ((placeCall: PlaceCall) => void)[] = [];
  private readonly closeWatchers: ((fault: Fault | undefined) => void)[] = [];
  private readonly further: FurtherLines;
  private readonly idleTimer: Timer;
  private readonly releaseTimer: Timer;

  constructor(
    private readonly context: StationContext,
    private readonly line: OctetLine,
    private readonly choice: LineChoice,
    private readonly start: Start,
  ) {
    const { clock } = context;
    this.tap = tapFor(context, choice);
    this.standing = start.standing ?? false;
    this.idleTimer = new Timer(clock, () => this.release());
    this.releaseTimer = new Timer(clock, () => {
      line.close();
      this.further.stop();
    });
    this.further = new FurtherLines(context, choice, start.dialled, (further, left) => {
      this.stack.join?.(further, (wire, traffic) => this.observe(wire, traffic), left);
    });
    const { role } = start;
    const permanent = role === 'called' && isPermanent(choice.settings);
    this.stack = new Stack(line, choice.settings, { role, permanent }, clock, {
      ready: (placeCall) => this.becameReady(placeCall),
      incoming: (offer) => this.answer(offer),
      traffic: (wire, traffic) => this.observe(wire, traffic),
      lineClosed: () => {
        if (this.stack.join && !this.released && start.dialled !== undefined)
          this.further.add(choice.settings.url);
      },
      closed: (fault) => this.closed(fault),
    });
    for (const url of furtherLines(choice.settings)) this.further.add(url);
    if (role === 'caller' || permanent) return;
    this.idleTimer.start(CALLER_PATIENCE);
    // A TCP connection that stays silent is a probe, and no call.
    if (choice.settings.modem !== 'none') this.hold(this.incomingCall());
  }

  /** Nothing has been heard on it. */
  get idle(): boolean {
    return this.holder === undefined && this.sessions.size === 0;
  }

  whenReady(watcher: (placeCall: PlaceCall) => void): void {
    if (this.placeCall !== undefined) watcher(this.placeCall);
    else this.readyWatchers.push(watcher);
  }

  whenClosed(watcher: (fault: Fault | undefined) => void): void {
    this.closeWatchers.push(watcher);
  }

  /** Places an outgoing call as soon as the stack is ready for it. */
  carry(call: Call, sessionUser: TeletexSessionUser): void {
    call.update({ step: 'link', bitsPerSecond: this.line.bitsPerSecond });
    if (this.placeCall === undefined) {
      this.hold(call);
      this.idleTimer.start(CALLER_PATIENCE);
    }
    this.whenReady((placeCall) => {
      if (this.holder?.call === call) this.holder = undefined;
      call.update({ step: 'network' });
      const transport = placeCall(addressOf(call.view.number), progressOf(call));
      this.converse(call, sessionUser, transport);
    });
  }

  releaseWhenIdle(): void {
    this.standing = false;
    if (this.idle) this.release();
  }

  /** Ends the connection in good order if that can be done soon, and else hangs up. */
  release(): void {
    if (this.released) return;
    this.released = true;
    this.standing = false;
    this.readyWatchers.length = 0;
    this.releaseTimer.ensure(RELEASE_PATIENCE);
    if (this.sessions.size === 0) this.stack.close();
  }

  private becameReady(placeCall: PlaceCall): void {
    this.placeCall = placeCall;
    for (const watcher of this.readyWatchers.splice(0)) watcher(placeCall);
  }

  private incomingCall(): Call {
    const call = new Call(this.context, {
      direction: 'incoming',
      line: this.choice,
      number: printable(this.start.origin ?? ''),
      step: 'link',
    });
    call.update({ bitsPerSecond: this.line.bitsPerSecond });
    return call;
  }

  private hold(call: Call, outcome?: Holder['outcome']): void {
    this.holder = { call, outcome };
    call.onHangUp = () => this.release();
  }

  private answer(offer: Offer): void {
    if (this.released || this.sessions.size >= MAXIMUM_SESSIONS) {
      offer.refuse();
      return;
    }
    const { holder } = this;
    const awaited = holder?.call.view.direction === 'incoming' && !holder.outcome;
    // The new call is made first, so that the station is never seen without one.
    const call = awaited ? holder.call : this.incomingCall();
    if (awaited) this.holder = undefined;
    else if (holder?.outcome) this.endHolder(undefined);
    call.addresses = callerAddresses(this.start.origin, offer.calling);
    const number = offer.calling || call.view.number;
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
    this.idleTimer.stop();
    const { pageWindow } = this.choice.settings;
    const session = sessionUser.converse(transport, pageWindow, (fault) =>
      this.sessionEnded(call, fault),
    );
    this.sessions.set(call, session);
    call.onHangUp = (fault) => {
      session.abort(fault);
      if (!this.standing && this.sessions.size === 1) this.release();
    };
  }

  private sessionEnded(call: Call, fault: Fault | undefined): void {
    this.sessions.delete(call);
    if (this.standing || this.sessions.size > 0 || this.holder || this.stack.isClosed) {
      call.end(fault);
      return;
    }
    this.hold(call, { fault });
    if (this.released) this.stack.close();
    else if (this.start.role === 'caller') this.release();
    else this.idleTimer.start(PARTING_PATIENCE);
  }

  private observe(wire: Wire, traffic: Traffic): void {
    const { holder } = this;
    this.tap(wire, traffic);
    const heard = traffic.kind === 'unit' && traffic.direction === 'received';
    this.heardFrame ||= heard;
    if (heard && this.idle && !this.standing && !this.released) {
      this.hold(this.incomingCall());
      this.idleTimer.ensure(CALLER_PATIENCE);
    }
    // While the link is mending errors, the silence above it is not the peer's.
    const mending = traffic.kind === 'damaged' || (traffic.kind === 'unit' && traffic.repeated);
    for (const [call, session] of this.sessions) {
      call.observe(traffic);
      if (mending) session.linkRecovering();
    }
    holder?.call.observe(traffic);
  }

  private closed(fault: Fault | undefined): void {
    this.released = true;
    this.standing = false;
    this.idleTimer.stop();
    this.releaseTimer.stop();
    this.further.stop();
    this.endHolder(fault);
    for (const watcher of this.closeWatchers) watcher(fault);
  }

  /** Once a session has ended, how the line is released does not change its outcome. */
  private endHolder(lineFault: Fault | undefined): void {
    if (this.holder === undefined) return;
    const { call, outcome } = this.holder;
    const early = call.view.direction === 'incoming' ? NO_CALL : CUT_SHORT;
    this.holder = undefined;
    const neverLinked = lineFault?.code === 'carrier-lost' && !this.heardFrame;
    call.end(outcome ? outcome.fault : neverLinked ? NO_LINK : (lineFault ?? early));
  }
}

function progressOf(call: Call): CallProgress {
  return {
    reached: (step) => call.update({ step }),
    notice: (text) => call.noteNotice(text),
  };
}
