/** A T.62 session on a transport connection: the conditions and actions that session-table.ts names. */
import type { Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import type { Role, TransportConnection } from '../core/services';
import { StateMachine } from '../core/state-machine';
import * as faults from './faults';
import { MAXIMUM_PAGES } from './limits';
import { agreeInactivity, isTeletex, refusalOf } from './negotiation';
import { Progress } from './progress';
import {
  SESSION_TABLE,
  SESSION_TIMERS,
  type SessionActions,
  type SessionConditions,
  type SessionEvent,
  type SessionState,
} from './session-table';
import { SessionTimer } from './session-timer';
import { Sink } from './sink';
import { Source } from './source';
import { USUAL_BITS_PER_SECOND } from './time-limits';
import type { Capability, SessionReference, SessionUser } from './user';
import { BASIC_WINDOW, IDENTIFIER_LENGTH, TELEMATIC_SERVICE, TERMINATION } from './wire/codes';
import { decodePdu } from './wire/decode';
import { encodePdu } from './wire/encode';
import type { InvalidPdu, Pdu, SessionOpening } from './wire/pdu';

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

const OFFERED_WINDOW = 20;
/** More answers than a whole document needs: the peer is sending without reading. */
const LONGEST_QUEUE = MAXIMUM_PAGES + 16;
const OUT_OF_PLACE = 'a command or response out of place';

export class Session {
  /** PDUs that wait for the line. Text does not: the source is asked for it when there is room. */
  private queue: Pdu[] = [];
  private source: Source | undefined;
  private sink: Sink | undefined;
  /** The first thing that went wrong, which the user is told at the end. */
  private fault: Fault | undefined;
  private readonly progress: Progress;
  private readonly timer: SessionTimer;

  private readonly conditions: SessionConditions = {
    isCaller: () => this.settings.role === 'caller',
    isTeletex,
    offersControl: () => this.user.offersControl(),
    nothingQueued: () => this.queue.length === 0,
    betweenDocuments: () => this.sink?.betweenDocuments === true,
    mayEnd: () => this.settings.role === 'called' && this.conditions.betweenDocuments(),
    mayEndAndKeep: ({ termination }) =>
      this.conditions.mayEnd() && (termination & TERMINATION.clearTransport) === 0,
    inCommand: ({ inCommand }) => inCommand,
  };

  private readonly actions: SessionActions = {
    sendCSS: () => this.sendStart(),
    sendRSSP: ({ start }) => this.sendAccept(start),
    sendRSSN: ({ fault, reason, text = '' }) =>
      this.sendLast({ kind: 'session-refuse', reason, text }, fault),
    sendRSSNNotTeletex: (start) => this.actions.sendRSSN(refusalOf(start)),
    sendCSCC: () => this.send({ kind: 'change-control' }),
    sendRSCCP: () => {
      this.sink?.stop();
      this.send({ kind: 'control-accept' });
    },
    sendCSE: () => this.send({ kind: 'session-end', termination: TERMINATION.clearTransport }),
    sendRSEP: () => {
      this.sink?.stop();
      this.send({ kind: 'end-accept' });
    },
    sendCSA: ({ fault, cause }) => {
      this.queue = [];
      this.sendLast(
        { kind: 'session-abort', termination: TERMINATION.clearTransport | cause },
        fault,
      );
    },
    sendRSAP: ({ termination }) => {
      this.queue = [];
      this.sendLast({ kind: 'abort-accept' }, faults.sessionAborted(termination));
    },
    sendCSUI: ({ command }) => this.queue.push({ kind: 'command', command }),
    sendRSUI: ({ response }) => {
      if (response.kind === 'capability-answer') this.timer.agreeInactivity(response.inactivity);
      this.queue.push({ kind: 'response', wantsControl: this.user.wantsControl(), response });
    },
    beginAsCalled: (start) => {
      const { calling = '', dateTime = '', additional } = start.reference;
      const reference = { called: this.identifier, calling, dateTime, additional };
      const refusal = this.user.refusal?.(reference);
      if (refusal === undefined) this.begin(reference, start);
      this.machine.handle(
        refusal ? { kind: 'user-refuses', ...refusal } : { kind: 'user-accepts', start },
      );
    },
    beginAsCaller: (accept) => {
      const { dateTime, additionalReference: additional } = this.settings;
      const { called = '' } = accept.reference;
      this.begin({ called, calling: this.identifier, dateTime, additional }, accept);
    },
    askSource: () => {
      this.source?.lineFree();
      if (this.source?.idle) this.machine.handle({ kind: 'source-finished' });
    },
    passToSource: ({ response }) => {
      if (response && !this.source?.received(response)) this.protocolError(OUT_OF_PLACE);
    },
    passToSink: ({ command, octets }) => {
      if (command) this.sink?.received(command, octets);
    },
    passErrorToSink: ({ octets }) => this.sink?.reject(octets),
    passBlockToSink: ({ octetsOfUnit }) => this.sink?.blockReceived(octetsOfUnit),
    settleSink: () => this.sink?.settle(),
    restartTimer: () => this.restartTimer(),
    abortInvalid: ({ problem }) => this.protocolError(problem),
    abortOverdue: () => this.abort(this.timer.fault, TERMINATION.noReason),
    clear: () => this.transport.close(),
    clearRefused: ({ reason, text }) => this.clear(faults.sessionRefused(reason, text)),
    clearAborted: ({ fault }) => this.clear(fault),
    reportEnd: () => this.reportEnd(this.fault),
    reportCutOff: ({ fault }) => this.reportEnd(fault ?? faults.cutOff()),
  };

  private readonly machine = new StateMachine<
    SessionState,
    SessionEvent,
    SessionConditions,
    SessionActions
  >(SESSION_TABLE, 'connecting', this.conditions, this.actions, () => this.restartTimer());

  constructor(
    private readonly transport: TransportConnection,
    private readonly settings: SessionSettings,
    clock: Clock,
    private readonly user: SessionUser,
  ) {
    const { machine } = this;
    const { bitsPerSecond = USUAL_BITS_PER_SECOND } = settings;
    this.progress = new Progress(clock);
    this.timer = new SessionTimer(clock, this.progress, bitsPerSecond, () =>
      machine.handle({ kind: 'timeout' }),
    );
    transport.attach({
      opened: () => {
        this.progress.made();
        machine.handle({ kind: 'transport-opened' });
      },
      next: () => this.next(),
      received: (octets) => this.received(octets),
      blockSent: (octets) => {
        this.source?.blockSent(octets);
        machine.handle({ kind: 'block-sent' });
      },
      blockReceived: (octetsOfUnit) => {
        machine.handle({ kind: 'block-received', octetsOfUnit });
        machine.handle({ kind: 'activity' });
      },
      closed: (fault) => machine.handle({ kind: 'transport-closed', fault }),
    });
  }

  /** Gives up at once (CSA). It may be called from anywhere, and `ended` follows later. */
  abort(fault: Fault, cause: number = TERMINATION.localError): void {
    this.machine.handle({ kind: 'abort', fault, cause });
  }

  /** The data link is mending errors, so the silence is not the peer's. It is no progress. */
  linkRecovering(): void {
    this.machine.handle({ kind: 'activity' });
  }

  private get identifier(): string {
    return this.settings.identifier.padEnd(IDENTIFIER_LENGTH);
  }

  /** The basic window goes without saying. */
  private get statedWindow(): number | undefined {
    const { window = OFFERED_WINDOW } = this.settings;
    return window === BASIC_WINDOW ? undefined : window;
  }

  private next(): Uint8Array | undefined {
    this.machine.handle({ kind: 'line-free' });
    const pdu = this.queue.shift();
    return pdu && encodePdu(pdu);
  }

  private received(octets: Uint8Array): void {
    const pdu = decodePdu(octets);
    // The pages that came before these are answered first, and a refusal leaves the document open.
    if (pdu.kind === 'change-control' || pdu.kind === 'session-end') this.sink?.settle();
    const inPlace = isEmptyPrefix(pdu) || this.machine.handle(Object.assign(pdu, { octets }));
    if (!inPlace) this.protocolError(OUT_OF_PLACE);
    if (this.queue.length > LONGEST_QUEUE) this.protocolError('commands that wait for no answer');
    this.machine.handle({ kind: 'activity' });
    this.transport.wake();
  }

  private sendStart(): void {
    const { dateTime, additionalReference: additional } = this.settings;
    this.send({
      kind: 'session-start',
      reference: { calling: this.identifier, dateTime, additional },
      window: this.user.offersControl() ? this.statedWindow : undefined,
      service: TELEMATIC_SERVICE,
      capabilities: [],
    });
  }

  private sendAccept(start: SessionOpening): void {
    const { dateTime, additional } = start.reference;
    const inactivity = agreeInactivity(start.inactivity);
    this.timer.agreeInactivity(inactivity);
    this.send({
      kind: 'session-accept',
      reference: { called: this.identifier, dateTime, additional },
      window: this.statedWindow,
      service: TELEMATIC_SERVICE,
      wantsControl: this.user.wantsControl(),
      inactivity,
      capabilities: [],
    });
  }

  private begin(reference: SessionReference, peer: SessionOpening): void {
    const { user, progress, machine } = this;
    this.source = new Source(reference, peer, user, progress, (command) =>
      machine.handle({ kind: 'source-commands', command }),
    );
    this.sink = new Sink(reference, this.settings.capabilities, user, progress, (response) =>
      machine.handle({ kind: 'sink-responds', response }),
    );
    progress.sessionStarted();
    user.started(reference);
  }

  private protocolError(problem: string): void {
    this.abort(faults.sessionProtocolError(problem), TERMINATION.proceduralError);
  }

  private send(pdu: Pdu): void {
    this.queue.push(pdu);
    this.transport.wake();
  }

  private sendLast(pdu: Pdu, fault: Fault): void {
    this.fault = fault;
    this.send(pdu);
  }

  private clear(fault: Fault): void {
    this.fault = fault;
    this.transport.close();
  }

  private reportEnd(fault: Fault | undefined): void {
    this.queue = [];
    this.source?.stop(fault ?? faults.cutOff());
    this.sink?.stop();
    this.user.ended(fault);
  }

  private restartTimer(): void {
    const name = SESSION_TIMERS[this.machine.state];
    const waiting = name === 'T1' ? this.sink : this.source;
    this.timer.restart(name, waiting?.octetsUnderWay ?? 0);
  }
}

/** X.225 passes and asks for tokens with a CSUI or RSUI that carries nothing. */
function isEmptyPrefix(pdu: Pdu | InvalidPdu): boolean {
  return (pdu.kind === 'command' && !pdu.command) || (pdu.kind === 'response' && !pdu.response);
}
