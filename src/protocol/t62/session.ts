/**
 * The session procedures of T.62.
 *
 * The caller starts the session (CSS, RSSP) and is the first source of documents; source.ts and
 * sink.ts do the rest. A source that has sent everything hands over control (CSCC), except that
 * the caller in the end closes the session (CSE). Whatever has no place in the table below, and a
 * peer that falls silent, gets CSA. One timer serves as T1, T2 and T3, as only one can matter at
 * a time.
 */
import { type Clock, Timer } from '../core/clock';
import type { Fault } from '../core/fault';
import type { Role, TransportConnection } from '../core/services';
import {
  BASIC_WINDOW,
  IDENTIFIER_LENGTH,
  TELEMATIC_SERVICE,
  TERMINATION,
  TIMERS,
} from './wire/codes';
import { decodePdu } from './wire/decode';
import { encodePdu } from './wire/encode';
import * as faults from './faults';
import { MAXIMUM_PAGES } from './limits';
import { agreeInactivity, isTeletex, refusalOf } from './negotiation';
import type { Pdu, DocumentResponse, SessionOpening } from './wire/pdu';
import { Progress } from './progress';
import { Sink } from './sink';
import { Source } from './source';
import { silenceLimit, stallLimit, USUAL_BITS_PER_SECOND, type Wait } from './time-limits';
import type { Capability, SessionReference, SessionUser } from './user';

interface SessionSettings {
  readonly role: Role;
  readonly identifier: string;
  /** `YY-MM-DD-HH:MM`. The called terminal echoes the caller's instead. */
  readonly dateTime: string;
  readonly additionalReference?: string | undefined;
  /** What we can receive. It is told only to a source that asks (CDCL). */
  readonly capabilities: readonly Capability[];
  /** How many pages the peer may send ahead of our acknowledgements. */
  readonly window?: number | undefined;
  /** The line's rate, which stretches the timers where it is low. */
  readonly bitsPerSecond?: number | undefined;
}

type State =
  | 'connecting' // the transport connection does not stand yet
  | 'idle' // the called terminal awaits CSS
  | 'starting' // CSS is sent
  | 'source'
  | 'handing' // CSCC is sent
  | 'sink'
  | 'ending' // CSE is sent
  | 'aborting' // CSA is sent
  | 'over' // RSEP, RSSN or RSAP is sent, and the peer should clear
  | 'clearing'
  | 'ended';

/** What each state of a session takes, besides CSA. */
const EXPECTED: Partial<Record<State, readonly Pdu['kind'][]>> = {
  idle: ['session-start'],
  starting: ['session-accept', 'session-refuse'],
  source: ['response'],
  handing: ['control-accept'],
  sink: ['command', 'change-control', 'session-end'],
  ending: ['end-accept'],
};

const OFFERED_WINDOW = 20;
/** More answers than a whole document needs: the peer is sending without reading. */
const LONGEST_QUEUE = MAXIMUM_PAGES + 16;
/** Nothing is heard of a transport block until all of it has come. */
const LONGEST_BLOCK = 2048;
/** How long a connection may stand once its session is over, and then take to be cleared. */
const CLEARING_TIME = 20_000;

export class Session {
  private state: State = 'connecting';
  /** PDUs that wait for the line. The source's commands do not: they are made when asked for. */
  private queue: Pdu[] = [];
  private source: Source | undefined;
  private sink: Sink | undefined;
  private fault: Fault | undefined;
  private controlOffered = false;
  private inactivity: number = TIMERS.inactivity;
  private readonly timer: Timer;
  private readonly progress: Progress;

  constructor(
    private readonly transport: TransportConnection,
    private readonly settings: SessionSettings,
    clock: Clock,
    private readonly user: SessionUser,
  ) {
    this.timer = new Timer(clock, () => this.timedOut());
    this.progress = new Progress(clock);
    transport.attach({
      opened: () => this.opened(),
      next: () => this.next(),
      received: (octets) => this.received(octets),
      blockSent: () => {
        if (this.state === 'aborting') this.enter(this.state);
        else this.restartTimer();
      },
      blockReceived: (octetsOfUnit) => {
        if (this.state === 'sink') this.sink?.receiving(octetsOfUnit);
        this.restartTimer();
      },
      closed: (fault) => this.end(fault),
    });
  }

  /** Gives up at once (CSA). It may be called from anywhere, and `ended` follows later. */
  abort(fault: Fault, cause: number = TERMINATION.localError): void {
    if (this.state === 'connecting') return this.clear(fault);
    if (EXPECTED[this.state] === undefined) return;
    this.fault ??= fault;
    this.queue = [];
    this.send(
      { kind: 'session-abort', termination: TERMINATION.clearTransport | cause },
      'aborting',
    );
  }

  /** The data link is mending errors, so the silence is not the peer's. It is no progress. */
  linkRecovering(): void {
    this.restartTimer();
  }

  private restartTimer(): void {
    if (EXPECTED[this.state] !== undefined) this.enter(this.state);
  }

  private get identifier(): string {
    return this.settings.identifier.padEnd(IDENTIFIER_LENGTH);
  }

  private get window(): number | undefined {
    const { window = OFFERED_WINDOW } = this.settings;
    return window === BASIC_WINDOW ? undefined : window;
  }

  private opened(): void {
    if (this.state !== 'connecting') return;
    const { role, dateTime, additionalReference: additional } = this.settings;
    this.progress.made();
    if (role === 'called') return this.enter('idle');
    const start: Pdu = {
      kind: 'session-start',
      reference: { calling: this.identifier, dateTime, additional },
      window: this.user.offersControl() ? this.window : undefined,
      service: TELEMATIC_SERVICE,
      capabilities: [],
    };
    this.send(start, 'starting');
  }

  private next(): Uint8Array | undefined {
    if (this.state === 'sink') this.sink?.settle();
    if (this.state === 'source' && this.queue.length === 0) this.askSource();
    const pdu = this.queue.shift();
    return pdu && encodePdu(pdu);
  }

  private askSource(): void {
    const command = this.source?.next();
    if (this.state !== 'source') return; // The user has aborted.
    if (command !== undefined) this.queue.push({ kind: 'command', command });
    else if (this.source?.idle) this.leaveControl();
  }

  /** Only the caller may end the session, so a called terminal always hands control back. */
  private leaveControl(): void {
    const offers = !this.controlOffered && this.user.offersControl();
    this.controlOffered = true;
    if (offers || this.settings.role === 'called') this.send({ kind: 'change-control' }, 'handing');
    else this.send({ kind: 'session-end', termination: TERMINATION.clearTransport }, 'ending');
  }

  private received(octets: Uint8Array): void {
    const pdu = decodePdu(octets);
    const expected = EXPECTED[this.state];
    if (expected === undefined) {
      const answered = pdu.kind === 'abort-accept' || pdu.kind === 'session-abort';
      if (answered && this.state === 'aborting') this.clear();
      return;
    }
    if (pdu.kind === 'session-abort') {
      this.fault ??= faults.sessionAborted(pdu.termination);
      this.queue = [];
      this.send({ kind: 'abort-accept' }, 'over');
    } else if (pdu.kind === 'invalid') {
      if (pdu.inCommand && this.state === 'sink') this.sink?.reject(octets);
      else this.protocolError(pdu.problem);
    } else if (!isEmptyPrefix(pdu) && !(expected.includes(pdu.kind) && this.handle(pdu, octets))) {
      this.protocolError('a command or response out of place');
    }
    if (this.queue.length > LONGEST_QUEUE) this.protocolError('commands that wait for no answer');
    this.restartTimer();
    this.transport.wake();
  }

  /** False if the PDU has no place in the state of the document. */
  private handle(pdu: Pdu, octets: Uint8Array): boolean {
    switch (pdu.kind) {
      case 'session-start':
        this.answerStart(pdu);
        break;
      case 'session-accept':
        this.accepted(pdu);
        break;
      case 'session-refuse':
        this.clear(faults.sessionRefused(pdu.reason, pdu.text));
        break;
      case 'command':
        if (pdu.command) this.sink?.received(pdu.command, octets);
        break;
      case 'response':
        return pdu.response !== undefined && this.source?.received(pdu.response) === true;
      case 'change-control':
        if (!this.leaveSink()) return false;
        this.send({ kind: 'control-accept' }, 'source');
        break;
      case 'control-accept':
        this.enter('sink');
        break;
      case 'session-end':
        if (this.settings.role === 'caller' || !this.leaveSink()) return false;
        // A caller that keeps the transport connection may start another session on it.
        this.send(
          { kind: 'end-accept' },
          pdu.termination & TERMINATION.clearTransport ? 'over' : 'idle',
        );
        break;
      default:
        this.clear();
    }
    return true;
  }

  private answerStart(start: SessionOpening): void {
    if (!isTeletex(start)) {
      this.fault = faults.notTeletex();
      return this.send(refusalOf(start), 'over');
    }
    const { calling = '', dateTime = '', additional } = start.reference;
    this.begin({ called: this.identifier, calling, dateTime, additional }, start);
    if (this.state !== 'idle') return; // The user has aborted.
    const accept: Pdu = {
      kind: 'session-accept',
      reference: { called: this.identifier, dateTime, additional },
      window: this.window,
      service: TELEMATIC_SERVICE,
      wantsControl: this.user.wantsControl(),
      inactivity: this.agree(agreeInactivity(start.inactivity)),
      capabilities: [],
    };
    this.send(accept, 'sink');
  }

  private accepted(accept: SessionOpening): void {
    const { dateTime, additionalReference: additional } = this.settings;
    const { called = '' } = accept.reference;
    this.begin({ called, calling: this.identifier, dateTime, additional }, accept);
    if (this.state !== 'starting') return; // The user has aborted.
    this.enter('source');
  }

  private begin(reference: SessionReference, peer: SessionOpening): void {
    const { user, settings } = this;
    this.source = new Source(reference, peer, this.progress, () => user.nextDocument());
    this.sink = new Sink(reference, settings.capabilities, user, this.progress, (answer) =>
      this.respond(answer),
    );
    this.progress.sessionStarted();
    user.started(reference);
  }

  private respond(response: DocumentResponse): void {
    if (this.state !== 'sink') return;
    if (response.kind === 'capability-answer') this.agree(response.inactivity);
    this.queue.push({ kind: 'response', wantsControl: this.user.wantsControl(), response });
  }

  private agree(seconds: number | undefined): number | undefined {
    if (seconds !== undefined) this.inactivity = 1000 * seconds;
    return seconds;
  }

  private leaveSink(): boolean {
    this.sink?.settle();
    if (this.state !== 'sink' || !this.sink?.idle) return false;
    this.sink.stop();
    return true;
  }

  private protocolError(problem: string): void {
    this.abort(faults.sessionProtocolError(problem), TERMINATION.proceduralError);
  }

  private timedOut(): void {
    if (this.state === 'clearing') this.end();
    else if (this.state === 'aborting' || this.state === 'over') this.clear();
    else if (this.progress.timeLeft(stallLimit(this.wait())) === 0)
      this.abort(faults.stalled(), TERMINATION.noReason);
    else this.abort(faults.peerSilent(), TERMINATION.noReason);
  }

  private clear(fault?: Fault): void {
    this.fault ??= fault;
    this.enter('clearing');
    this.transport.close();
  }

  /** Once every document is settled and the session is being closed, a lost line costs nothing. */
  private end(lineFault?: Fault): void {
    const { state } = this;
    if (state === 'ended') return;
    const concluded =
      ['ending', 'over', 'clearing'].includes(state) || (state === 'idle' && this.sink);
    const fault = this.fault ?? (concluded ? undefined : (lineFault ?? faults.cutOff()));
    this.queue = [];
    this.enter('ended');
    this.source?.stop(fault ?? faults.cutOff());
    this.sink?.stop();
    this.user.ended(fault);
  }

  private send(pdu: Pdu, state: State): void {
    this.queue.push(pdu);
    this.enter(state);
    this.transport.wake();
  }

  private enter(state: State): void {
    this.state = state;
    if (state === 'ended') this.timer.stop();
    else this.timer.start(this.timeLimit());
  }

  private timeLimit(): number {
    if (this.state === 'aborting') return TIMERS.abort;
    if (this.state === 'over' || this.state === 'clearing') return CLEARING_TIME;
    const wait = this.wait();
    return Math.min(silenceLimit(wait), this.progress.timeLeft(stallLimit(wait)));
  }

  private wait(): Wait {
    const { bitsPerSecond = USUAL_BITS_PER_SECOND } = this.settings;
    if (this.state === 'idle' || this.state === 'sink') {
      const octetsUnderWay = this.sink?.idle === false ? LONGEST_BLOCK : 0;
      return { timer: this.inactivity, octetsUnderWay, bitsPerSecond };
    }
    const octetsUnderWay = this.source?.unconfirmedOctets ?? 0;
    return { timer: TIMERS.response, octetsUnderWay, bitsPerSecond };
  }
}

/** X.225 passes and asks for tokens with a CSUI or RSUI that carries nothing. */
function isEmptyPrefix(pdu: Pdu): boolean {
  return (pdu.kind === 'command' && !pdu.command) || (pdu.kind === 'response' && !pdu.response);
}
