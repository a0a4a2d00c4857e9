/**
 * The document procedures of the terminal that receives.
 *
 * RDPBP and RDEP pass responsibility for a page, so they wait until it is durable. `settle` does
 * that for all the pages that came together, just before the line takes the answers. After RDPBN
 * or RDGR, every command is dropped until the source ends the document with CDR or CDD.
 */
import { Reassembler } from '../core/reassembler';
import { REASON } from './wire/codes';
import { MAXIMUM_PAGE_OCTETS, MAXIMUM_PAGES } from './limits';
import { answerCapabilityList, hasRoom } from './negotiation';
import type {
  DocumentCommand,
  Digits,
  DocumentOpening,
  Continuation,
  Negotiation,
  DocumentResponse,
} from './wire/pdu';
import type { Progress } from './progress';
import { decodeUnit } from './wire/units';
import type {
  Capability,
  DocumentSink,
  IncomingStart,
  SessionReference,
  SessionUser,
} from './user';

/** With less storage than this, RDPBP says "receiving ability jeopardized". */
const LOW_STORAGE_OCTETS = 64 * 1024;
/** Even a source that ignores the window has no more pages than this waiting in memory. */
const MOST_UNSETTLED_PAGES = 32;
/** So that the whole RDGR fits a basic transport block. */
const LONGEST_REFLECTION = 118;

const PAGE_TOO_LONG = `a page may have at most ${MAXIMUM_PAGE_OCTETS / 1024} KiB`;
const TOO_MANY_PAGES = `a document may have at most ${MAXIMUM_PAGES} pages`;

type State = 'idle' | 'receiving' | 'rejected';

/** The commands that each state takes. In the first two, any other gets RDGR. */
const EXPECTED: Record<State, readonly DocumentCommand['kind'][]> = {
  idle: ['document-start', 'document-continue', 'capability-list', 'resynchronize', 'discard'],
  receiving: ['text', 'page-boundary', 'document-end', 'resynchronize', 'discard'],
  rejected: ['resynchronize', 'discard'],
};

export class Sink {
  private state: State = 'idle';
  /** It stays after its end, since a CDD may cross our RDEP. */
  private document: DocumentSink | undefined;
  private complete = false;
  private nextPage = 1;
  private readonly page = new Reassembler(MAXIMUM_PAGE_OCTETS);
  private unsettled: { checkpoint: Digits; last: boolean }[] = [];

  constructor(
    private readonly session: SessionReference,
    private readonly capabilities: readonly Capability[],
    private readonly user: SessionUser,
    private readonly progress: Progress,
    private readonly respond: (response: DocumentResponse) => void,
  ) {}

  /** Between documents, where the session may end or change control. */
  get idle(): boolean {
    return this.state === 'idle';
  }

  /** Part of a unit has come. Within a document, only text is that long. */
  receiving(octetsOfUnit: number): void {
    if (this.state === 'receiving') this.progress.textReceived(this.page.length + octetsOfUnit);
  }

  /** `octets` is the whole service data unit, for RDGR to quote. */
  received(command: DocumentCommand, octets: Uint8Array): void {
    if (this.state !== 'receiving') this.settle();
    if (!EXPECTED[this.state].includes(command.kind)) return this.reject(octets);
    switch (command.kind) {
      case 'document-start':
      case 'document-continue':
        return this.start(command);
      case 'text':
        if (!this.page.add(command.text)) return this.overLimit(PAGE_TOO_LONG);
        return this.progress.textReceived(this.page.length);
      case 'page-boundary':
      case 'document-end':
        if (Number(command.checkpoint) !== this.nextPage) return this.reject(octets);
        return this.endPage(command.checkpoint, command.kind === 'document-end');
      case 'resynchronize':
        this.progress.setback();
        this.stop();
        return this.respond({ kind: 'resynchronize-accept' });
      case 'discard':
        this.progress.setback();
        this.settle();
        this.leaveDocument()?.discarded();
        return this.respond({ kind: 'discard-accept' });
      case 'capability-list':
        return this.negotiate(command);
    }
  }

  /** Answers a malformed or misplaced command with RDGR, which quotes it without CSUI and text. */
  reject(octets: Uint8Array): void {
    const command = octets.subarray(decodeUnit(octets)?.whole.length);
    const reflected = (decodeUnit(command)?.whole ?? command).slice(0, LONGEST_REFLECTION);
    this.fail({ kind: 'general-reject', reflected });
  }

  /** Makes the pages that have come durable, and only then acknowledges them. */
  settle(): void {
    const pages = this.unsettled;
    if (pages.length === 0) return;
    this.unsettled = [];
    if (this.user.commit() !== undefined) return this.refuse();
    const jeopardized = this.user.freeStorage() < LOW_STORAGE_OCTETS;
    for (const { checkpoint, last } of pages) {
      this.complete = last;
      this.respond(
        last
          ? { kind: 'document-accept', checkpoint }
          : { kind: 'page-accept', checkpoint, jeopardized },
      );
    }
  }

  /** CDR, or the end of our time as sink: whole pages stay, an unfinished one goes. */
  stop(): void {
    this.settle();
    const document = this.leaveDocument();
    if (!this.complete) document?.interrupted();
  }

  private negotiate(asked: Negotiation): void {
    this.leaveDocument();
    const answer = answerCapabilityList(asked, this.capabilities, this.user.freeStorage());
    const { storage } = asked;
    if (storage?.kind === 'amount' && !hasRoom(answer.storage, storage.octets))
      this.user.lackedStorage();
    this.respond(answer);
  }

  private start({ number, type, continuation }: DocumentOpening): void {
    const continues = continuation && this.continuedDocument(continuation);
    if (continues) this.progress.setback();
    this.state = 'receiving';
    this.complete = false;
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

  private endPage(checkpoint: Digits, last: boolean): void {
    if (this.nextPage > MAXIMUM_PAGES) return this.overLimit(TOO_MANY_PAGES);
    const page = this.page.take();
    if (this.document?.page(this.nextPage, page, last)) return this.refuse();
    this.progress.pageReceived(page.length);
    this.nextPage += 1;
    this.unsettled.push({ checkpoint, last });
    if (last) this.state = 'idle';
    if (this.unsettled.length >= MOST_UNSETTLED_PAGES) this.settle();
  }

  private overLimit(reason: string): void {
    this.document?.overLimit(reason);
    this.refuse();
  }

  private refuse(): void {
    this.fail({ kind: 'page-refuse', reason: REASON.cannotGoOn });
  }

  /** The pages before the failure are acknowledged first. */
  private fail(response: DocumentResponse): void {
    this.settle();
    if (this.state === 'rejected') return;
    // A CDD that answers this failure does not mean the document that was already complete.
    if (this.complete) this.leaveDocument();
    this.state = 'rejected';
    this.page.take();
    this.respond(response);
  }

  private leaveDocument(): DocumentSink | undefined {
    const { document } = this;
    this.document = undefined;
    this.state = 'idle';
    this.page.take();
    return document;
  }
}
