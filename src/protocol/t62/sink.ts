/** The receiver of documents: the conditions and actions that sink-table.ts names. */
import { Reassembler } from '../core/reassembler';
import { StateMachine } from '../core/state-machine';
import { MAXIMUM_PAGE_OCTETS, MAXIMUM_PAGES } from './limits';
import { answerCapabilityList, hasRoom } from './negotiation';
import type { Progress } from './progress';
import {
  type Checkpoint,
  SINK_TABLE,
  type SinkActions,
  type SinkConditions,
  type SinkEvent,
  type SinkState,
} from './sink-table';
import type {
  Capability,
  DocumentSink,
  IncomingStart,
  SessionReference,
  SessionUser,
} from './user';
import { REASON } from './wire/codes';
import type {
  Continuation,
  DocumentCommand,
  DocumentOpening,
  DocumentResponse,
  Negotiation,
} from './wire/pdu';
import { decodeUnit } from './wire/units';

/** With less storage than this, RDPBP says "receiving ability jeopardized". */
const LOW_STORAGE_OCTETS = 64 * 1024;
/** Even a source that ignores the window has no more pages than this waiting in memory. */
const MOST_UNSETTLED_PAGES = 32;
/** So that the whole RDGR fits a basic transport block. */
const LONGEST_REFLECTION = 118;
/** Nothing is heard of a transport block until all of it has come. */
const LONGEST_BLOCK = 2048;

const PAGE_TOO_LONG = `a page may have at most ${MAXIMUM_PAGE_OCTETS / 1024} KiB`;
const TOO_MANY_PAGES = `a document may have at most ${MAXIMUM_PAGES} pages`;

/** These get no answer at once, so the pages before them need not be durable yet. */
const PARTS_OF_PAGES: readonly DocumentCommand['kind'][] = [
  'text',
  'page-boundary',
  'document-end',
];

export class Sink {
  /** The document that was begun last. */
  private document: DocumentSink | undefined;
  private nextPage = 1;
  private readonly page = new Reassembler(MAXIMUM_PAGE_OCTETS);
  /** The checkpoints of the pages that the user has, but has not made durable. */
  private unsettled: Checkpoint[] = [];

  private readonly conditions: SinkConditions = {
    fitsPage: ({ text }) => this.page.length + text.length <= MAXIMUM_PAGE_OCTETS,
    inSequence: ({ checkpoint }) => Number(checkpoint) === this.nextPage,
  };

  private readonly actions: SinkActions = {
    begin: (opening) => this.begin(opening),
    addText: ({ text }) => {
      this.page.add(text);
      this.countText(this.page.length);
    },
    countText: ({ octetsOfUnit }) => this.countText(this.page.length + octetsOfUnit),
    refuseLongPage: () => this.overLimit(PAGE_TOO_LONG),
    takePage: (checkpoint) => this.takePage(checkpoint),
    acknowledge: ({ checkpoints }) => this.acknowledge(checkpoints),
    sendRDCLP: (asked) => this.negotiate(asked),
    sendRDRP: () => this.acceptSetback('resynchronize-accept'),
    sendRDDP: () => this.acceptSetback('discard-accept'),
    sendFailure: ({ response }) => this.send(response),
    interrupt: () => this.document?.interrupted(),
    interruptAndSendRDRP: () => {
      this.document?.interrupted();
      this.acceptSetback('resynchronize-accept');
    },
    discardAndSendRDDP: () => {
      this.document?.discarded();
      this.acceptSetback('discard-accept');
    },
    forgetAndSendFailure: ({ response }) => {
      this.document = undefined;
      this.send(response);
    },
  };

  private readonly machine = new StateMachine<SinkState, SinkEvent, SinkConditions, SinkActions>(
    SINK_TABLE,
    'idle',
    this.conditions,
    this.actions,
  );

  constructor(
    private readonly session: SessionReference,
    private readonly capabilities: readonly Capability[],
    private readonly user: SessionUser,
    private readonly progress: Progress,
    private readonly send: (response: DocumentResponse) => void,
  ) {}

  /** Only here may the session end or change control. */
  get betweenDocuments(): boolean {
    const { state } = this.machine;
    return state !== 'receiving' && state !== 'rejected';
  }

  /** What the source may have to send before we hear any of it. */
  get octetsUnderWay(): number {
    return this.betweenDocuments ? 0 : LONGEST_BLOCK;
  }

  blockReceived(octetsOfUnit: number): void {
    this.machine.handle({ kind: 'block-received', octetsOfUnit });
  }

  /** `octets` is the whole service data unit, for RDGR to quote. */
  received(command: DocumentCommand, octets: Uint8Array): void {
    if (!PARTS_OF_PAGES.includes(command.kind)) this.settle();
    if (!this.machine.handle(command)) this.reject(octets);
  }

  /** Answers a malformed or misplaced command with RDGR, which quotes it without CSUI and text. */
  reject(octets: Uint8Array): void {
    const command = octets.subarray(decodeUnit(octets)?.whole.length);
    const reflected = (decodeUnit(command)?.whole ?? command).slice(0, LONGEST_REFLECTION);
    this.fail({ kind: 'general-reject', reflected });
  }

  /** Makes the pages that have come durable, and only then acknowledges them. */
  settle(): void {
    const checkpoints = this.unsettled;
    if (checkpoints.length === 0) return;
    this.unsettled = [];
    if (this.user.commit() === undefined) this.machine.handle({ kind: 'stored', checkpoints });
    else this.fail(pageRefusal());
  }

  /** Our time as sink is over: whole pages stay, and an unfinished one goes. */
  stop(): void {
    this.settle();
    this.machine.handle({ kind: 'stop' });
  }

  private begin({ number, type, continuation }: DocumentOpening): void {
    const continues = continuation && this.continuedDocument(continuation);
    if (continues) this.progress.setback();
    this.page.take(); // An earlier document may have left half a page.
    this.nextPage = (continues?.after ?? 0) + 1;
    const reference = { session: this.session, number: Number(number) };
    this.document = this.user.receive({ reference, type, continues });
  }

  /** Within one session, CDC may leave out the session's reference. */
  private continuedDocument(continuation: Continuation): IncomingStart['continues'] {
    const { called, calling, dateTime, additional } = continuation.session;
    const session = {
      called: called ?? this.session.called,
      calling: calling ?? this.session.calling,
      dateTime: dateTime ?? this.session.dateTime,
      additional: dateTime === undefined ? (additional ?? this.session.additional) : additional,
    };
    return {
      document: { session, number: Number(continuation.number) },
      after: Number(continuation.checkpoint),
    };
  }

  private countText(octetsOfPage: number): void {
    this.progress.textReceived(octetsOfPage);
    this.document?.arriving?.(octetsOfPage);
  }

  private takePage(checkpoint: Checkpoint): void {
    if (this.nextPage > MAXIMUM_PAGES) return this.overLimit(TOO_MANY_PAGES);
    const [page, last] = [this.page.take(), checkpoint.kind === 'document-end'];
    const refusal = this.document?.page(this.nextPage, page, last);
    if (refusal) return this.fail(pageRefusal(refusal.causeCode));
    this.progress.pageReceived(page.length);
    this.nextPage += 1;
    this.unsettled.push(checkpoint);
    if (last) this.machine.handle({ kind: 'last-page-taken' });
    if (this.unsettled.length >= MOST_UNSETTLED_PAGES) this.settle();
  }

  private acknowledge(checkpoints: readonly Checkpoint[]): void {
    const jeopardized = this.user.freeStorage() < LOW_STORAGE_OCTETS;
    for (const { kind, checkpoint } of checkpoints) {
      if (kind === 'document-end') this.send({ kind: 'document-accept', checkpoint });
      else this.send({ kind: 'page-accept', checkpoint, jeopardized });
    }
  }

  private negotiate(asked: Negotiation): void {
    const answer = answerCapabilityList(asked, this.capabilities, this.user.freeStorage());
    const { storage } = asked;
    if (storage?.kind === 'amount' && !hasRoom(answer.storage, storage.octets)) {
      this.user.lackedStorage();
    }
    this.send(answer);
  }

  private acceptSetback(kind: 'resynchronize-accept' | 'discard-accept'): void {
    this.progress.setback();
    this.send({ kind });
  }

  private overLimit(reason: string): void {
    this.document?.overLimit(reason);
    this.fail(pageRefusal());
  }

  /** The pages before the failure are acknowledged first. */
  private fail(response: DocumentResponse): void {
    this.settle();
    this.machine.handle({ kind: 'failure', response });
  }
}

/** RDPBN */
function pageRefusal(reason: number = REASON.cannotGoOn): DocumentResponse {
  return { kind: 'page-refuse', reason };
}
