/** The sender of documents: the conditions and actions that source-table.ts names. */
import type { Fault } from '../core/fault';
import { StateMachine } from '../core/state-machine';
import * as faults from './faults';
import { hasRoom, lacking } from './negotiation';
import { PageWindow } from './page-window';
import type { Progress } from './progress';
import {
  SOURCE_TABLE,
  type SourceActions,
  type SourceConditions,
  type SourceEvent,
  type SourceState,
} from './source-table';
import type {
  Capability,
  DocumentSource,
  SendOutcome,
  SessionReference,
  SessionUser,
} from './user';
import { BASIC_WINDOW, NUMBER_DIGITS, REASON } from './wire/codes';
import type { Continuation, DocumentCommand, DocumentResponse, SessionOpening } from './wire/pdu';
import { digitsOf } from './wire/values';

/** Below this, asking for storage would cost more time than a refusal wastes. */
const LARGE_DOCUMENT_OCTETS = 64 * 1024;
/** A document may need two numbers: one for CDC and one for CDS. */
const LAST_DOCUMENT_NUMBER = 10 ** NUMBER_DIGITS - 2;

export class Source {
  private inHand: PageWindow | undefined;
  private documentNumber = 0;
  /** What the sink has said that it can receive. */
  private declared: readonly Capability[];
  /** How many checkpoints may be outstanding. */
  private windowSize: number;
  /** Why the document is being given up. */
  private refusal: Fault | undefined;

  private readonly conditions: SourceConditions = {
    holdsDocument: () => this.inHand !== undefined,
    withdrawn: () => this.document.withdrawn(),
    begunBefore: () => this.pages.continues !== undefined,
    withdrawnUnsent: () => this.pages.continues === undefined && this.document.withdrawn(),
    needsAsking: () => this.undeclared.length > 0 || this.isLarge,
    lacksCapability: () => this.undeclared.length > 0,
    lacksStorage: ({ storage }) => !hasRoom(storage, this.document.octetCount),
    maySend: () => this.pages.maySend(this.windowSize),
    answersCDPB: ({ checkpoint }) =>
      this.pages.isOutstanding(Number(checkpoint)) && !this.pages.isLast(Number(checkpoint)),
    answersCDE: ({ checkpoint }) =>
      this.pages.isOutstanding(Number(checkpoint)) && this.pages.isLast(Number(checkpoint)),
    sinkIsFull: saysFull,
    isProceduralAbort: ({ fault }) => faults.isProceduralAbort(fault),
  };

  private readonly actions: SourceActions = {
    sendCDCL: () => {
      const amount = { kind: 'amount', octets: this.document.octetCount } as const;
      const storage = this.isLarge ? amount : undefined;
      this.send({ kind: 'capability-list', storage, capabilities: this.undeclared });
    },
    noteCapabilities: ({ acceptsAll, capabilities, storage }) => {
      const granted = acceptsAll ? this.undeclared : among(this.undeclared, capabilities);
      this.declared = [...this.declared, ...granted];
      this.machine.handle({ kind: 'negotiated', storage });
    },
    assumeBasicSink: () => this.machine.handle({ kind: 'negotiated' }),
    sendCDS: () => this.start('document-start', undefined),
    sendCDC: () => this.start('document-continue', continuationOf(this.pages)),
    sendNextPart: () => {
      this.progress.made();
      this.send(this.pages.nextPart());
    },
    acknowledge: ({ checkpoint, jeopardized }) => {
      // A sink that is running out of memory gets one page at a time.
      this.windowSize = jeopardized ? 1 : this.fullWindow;
      this.progress.made();
      this.pages.acknowledge(Number(checkpoint));
    },
    sendCDD: () => this.send({ kind: 'discard' }),
    sendCDR: (refusal) => this.resynchronize(refusal),
    sendCDRToStartAfresh: (refusal) => {
      this.inHand = new PageWindow(this.document, undefined);
      this.resynchronize(refusal);
    },
    sendCDRToGiveUp: (refusal) => {
      this.refusal =
        refusal.kind === 'page-refuse'
          ? faults.pageRefused(this.pages.acknowledged + 1, refusal.reason)
          : faults.documentRejected();
      this.resynchronize(refusal);
    },
    reportDelivered: ({ checkpoint }) => {
      this.windowSize = this.fullWindow;
      this.pages.acknowledge(Number(checkpoint));
      this.finish({ kind: 'delivered' });
    },
    reportWithdrawn: () => this.finish({ kind: 'withdrawn' }),
    reportUnsupported: () => this.finish({ kind: 'unsupported', lacking: this.undeclared }),
    reportNoStorage: () => this.interrupt(faults.noStorage()),
    reportRefused: () => this.interrupt(this.refusal ?? faults.documentRejected()),
    reportNotContinued: () => this.interrupt(faults.continuationRefused()),
    reportCutOff: ({ fault }) => this.interrupt(fault),
  };

  private readonly machine = new StateMachine<
    SourceState,
    SourceEvent,
    SourceConditions,
    SourceActions
  >(SOURCE_TABLE, 'idle', this.conditions, this.actions);

  constructor(
    private readonly session: SessionReference,
    private readonly peer: SessionOpening,
    private readonly user: SessionUser,
    private readonly progress: Progress,
    private readonly send: (command: DocumentCommand) => void,
  ) {
    this.declared = peer.capabilities;
    this.windowSize = this.fullWindow;
  }

  /** Right after `lineFree`, this means that every document is dealt with. */
  get idle(): boolean {
    return this.machine.state === 'idle';
  }

  /** What must reach the sink before it can answer. */
  get octetsUnderWay(): number {
    return this.inHand?.unconfirmedOctets ?? 0;
  }

  /** Sends one command, unless it must wait for the sink or has no more documents. */
  lineFree(): void {
    while (this.idle && this.documentNumber < LAST_DOCUMENT_NUMBER) {
      const document = this.user.nextDocument();
      if (document === undefined) return;
      this.inHand = new PageWindow(document, document.continues);
      this.machine.handle({ kind: 'document-taken' });
    }
    this.machine.handle({ kind: 'line-free' });
  }

  blockSent(octets: number): void {
    this.inHand?.lineTook(octets);
  }

  /** False if the response has no place here, which only CSA can answer. */
  received(response: DocumentResponse): boolean {
    return this.machine.handle(response);
  }

  /** The session has ended. */
  stop(fault: Fault): void {
    this.machine.handle({ kind: 'session-ended', fault });
  }

  private get pages(): PageWindow {
    if (this.inHand === undefined) throw new Error('The source has no document in hand.');
    return this.inHand;
  }

  private get document(): DocumentSource {
    return this.pages.document;
  }

  private get undeclared(): Capability[] {
    return lacking(this.document.needs, this.declared);
  }

  private get isLarge(): boolean {
    return this.document.octetCount > LARGE_DOCUMENT_OCTETS;
  }

  private get fullWindow(): number {
    return this.peer.window ?? BASIC_WINDOW;
  }

  private start(
    kind: 'document-start' | 'document-continue',
    continuation: Continuation | undefined,
  ): void {
    const { document } = this;
    this.documentNumber += 1;
    document.starting({ session: this.session, number: this.documentNumber });
    // Only a document about to be discarded can need more than was declared.
    const needs = among(document.needs, this.declared);
    this.send({
      kind,
      continuation,
      number: digitsOf(this.documentNumber),
      type: document.type,
      ...(document.forTelex && { forTelex: true }),
      needs,
    });
  }

  /** Reason 06 is never given: X.225 stacks are known to reject it. */
  private resynchronize(refusal: DocumentResponse): void {
    const reason = saysFull(refusal) ? REASON.cannotGoOn : REASON.sequenceError;
    this.send({ kind: 'resynchronize', reason });
  }

  private interrupt(fault: Fault): void {
    this.finish({ kind: 'interrupted', fault });
  }

  private finish(outcome: SendOutcome): void {
    const { document } = this;
    this.inHand = undefined;
    this.progress.made();
    document.finished(outcome);
  }
}

function saysFull(response: DocumentResponse): boolean {
  return response.kind === 'page-refuse' && response.reason === REASON.cannotGoOn;
}

/** Those of `wanted` that are offered. */
function among(wanted: readonly Capability[], offered: readonly Capability[]): Capability[] {
  return lacking(wanted, lacking(wanted, offered));
}

function continuationOf({ continues, acknowledged }: PageWindow): Continuation | undefined {
  if (continues === undefined) return undefined;
  const { session, number } = continues.document;
  return { session, number: digitsOf(number), checkpoint: digitsOf(acknowledged) };
}
