/**
 * The document procedures of the terminal that has control.
 *
 *     [CDCL]  CDS or CDC  CDUI+ (CDPB CDUI+)* CDE
 *
 * Commands are made as the line asks for them. Only three things wait for the sink: CDCL, a full
 * window of checkpoints, and CDE. After RDPBN or RDGR the document is ended by CDR, which keeps
 * the acknowledged pages for a later CDC.
 */
import type { Fault } from '../core/fault';
import { BASIC_WINDOW, NUMBER_DIGITS, REASON } from './wire/codes';
import * as faults from './faults';
import { hasRoom, lacking } from './negotiation';
import type { DocumentCommand, Negotiation, DocumentResponse, SessionOpening } from './wire/pdu';
import type { Progress } from './progress';
import type { Capability, DocumentSource, SendOutcome, SessionReference } from './user';
import { digitsOf } from './wire/values';

/** Four full transport blocks. A longer page goes in several CDUIs, so that CDD or CSA can follow soon. */
const LONGEST_TEXT = 4 * 2045 - 4;
/** Below this, asking for storage would cost more time than a refusal wastes. */
const LARGE_DOCUMENT_OCTETS = 64 * 1024;
/** A document may need two numbers: one for CDC and one for CDS. */
const LAST_DOCUMENT_NUMBER = 10 ** NUMBER_DIGITS - 2;

type State =
  | { readonly name: 'idle' }
  | { readonly name: 'asking' } // CDCL is sent
  | { readonly name: 'starting'; readonly continues: DocumentSource['continues'] }
  /** `continued`: begun by CDC, and no page is acknowledged yet. */
  | { readonly name: 'sending'; readonly continued: boolean }
  | { readonly name: 'must-resynchronize'; readonly reason: number; readonly then: () => void }
  | { readonly name: 'resynchronizing'; readonly then: () => void } // CDR is sent
  | { readonly name: 'discarding' }; // CDD is sent

export class Source {
  private state: State = { name: 'idle' };
  private document: DocumentSource | undefined;
  private documentNumber = 0;
  private declared: readonly Capability[];
  private jeopardized = false;
  /** The last page that the sink has acknowledged. */
  private acknowledged = 0;
  /** The length of each later page whose checkpoint is sent. */
  private outstanding: number[] = [];
  private page: Uint8Array | undefined;
  private sentOfPage = 0;

  constructor(
    private readonly session: SessionReference,
    private readonly peer: SessionOpening,
    private readonly progress: Progress,
    private readonly nextDocument: () => DocumentSource | undefined,
  ) {
    this.declared = peer.capabilities;
  }

  /** After `next` has given nothing: every document is dealt with. */
  get idle(): boolean {
    return this.state.name === 'idle';
  }

  /** Text that is handed to the line and may still be on its way. */
  get unconfirmedOctets(): number {
    return this.outstanding.reduce((sum, length) => sum + length, this.sentOfPage);
  }

  next(): DocumentCommand | undefined {
    while (this.idle && this.documentNumber < LAST_DOCUMENT_NUMBER) {
      this.document = this.nextDocument();
      if (this.document === undefined) break;
      const question = this.prepare(this.document);
      if (question !== undefined) return question;
    }
    const { state, document } = this;
    if (state.name === 'must-resynchronize') {
      this.state = { name: 'resynchronizing', then: state.then };
      return { kind: 'resynchronize', reason: state.reason };
    }
    if (document === undefined) return undefined;
    if (state.name === 'starting') return this.start(document, state.continues);
    return state.name === 'sending' ? this.nextOfDocument(document) : undefined;
  }

  /** False if the response has no place here, which only CSA can answer. */
  received(response: DocumentResponse): boolean {
    const { state, document } = this;
    switch (state.name) {
      case 'must-resynchronize':
        return isLate(response);
      case 'resynchronizing':
        if (response.kind !== 'resynchronize-accept') return isLate(response);
        state.then();
        return true;
      case 'discarding':
        if (response.kind !== 'discard-accept') return isLate(response);
        this.finish({ kind: 'withdrawn' });
        return true;
      case 'asking':
        return document !== undefined && this.receivedAsking(document, response);
      case 'sending':
        return document !== undefined && this.receivedSending(document, state.continued, response);
      default:
        if (response.kind !== 'general-reject') return false;
        this.resynchronize(response, () => (this.state = state));
        return true;
    }
  }

  /** Gives up the document in hand, if there is one. */
  stop(fault: Fault): void {
    const { state } = this;
    const refused = state.name === 'sending' && state.continued && faults.isProceduralAbort(fault);
    this.finish({ kind: 'interrupted', fault: refused ? faults.continuationRefused() : fault });
  }

  /** Gives CDCL if the document needs something that the sink has not promised yet. */
  private prepare(document: DocumentSource): DocumentCommand | undefined {
    const { needs, octetCount, continues } = document;
    this.state = { name: 'starting', continues };
    if (document.withdrawn()) {
      if (continues === undefined) this.finish({ kind: 'withdrawn' });
      return undefined;
    }
    const capabilities = lacking(needs, this.declared);
    const large = octetCount > LARGE_DOCUMENT_OCTETS;
    if (capabilities.length === 0 && !large) return undefined;
    this.state = { name: 'asking' };
    const storage = large ? ({ kind: 'amount', octets: octetCount } as const) : undefined;
    return { kind: 'capability-list', storage, capabilities };
  }

  private receivedAsking(document: DocumentSource, response: DocumentResponse): boolean {
    if (response.kind === 'capability-answer') {
      const capabilities = response.acceptsAll ? document.needs : response.capabilities;
      this.answered(document, { storage: response.storage, capabilities });
    } else if (response.kind === 'general-reject' || response.kind === 'page-refuse') {
      // A sink that will not negotiate still takes a basic document.
      this.resynchronize(response, () => this.answered(document, { capabilities: [] }));
    } else {
      return false;
    }
    return true;
  }

  private answered(document: DocumentSource, answer: Negotiation): void {
    const asked = lacking(document.needs, this.declared);
    const refused = lacking(asked, answer.capabilities);
    this.declared = [...this.declared, ...lacking(asked, refused)];
    if (refused.length > 0) this.finish({ kind: 'unsupported', lacking: refused });
    else if (!hasRoom(answer.storage, document.octetCount)) this.stop(faults.noStorage());
    else this.state = { name: 'starting', continues: document.continues };
  }

  private start(document: DocumentSource, continues: DocumentSource['continues']): DocumentCommand {
    this.documentNumber += 1;
    this.state = { name: 'sending', continued: continues !== undefined };
    // CDE needs a page before it, so the last one is always sent again.
    this.acknowledged = Math.min(continues?.after ?? 0, document.pageCount - 1);
    this.forgetPages();
    document.starting({ session: this.session, number: this.documentNumber });
    return {
      kind: continues ? 'document-continue' : 'document-start',
      continuation: continues && {
        session: continues.document.session,
        number: digitsOf(continues.document.number),
        checkpoint: digitsOf(this.acknowledged),
      },
      number: digitsOf(this.documentNumber),
      type: document.type,
      // Only a document about to be discarded can need more than was declared.
      needs: lacking(document.needs, lacking(document.needs, this.declared)),
    };
  }

  private nextOfDocument(document: DocumentSource): DocumentCommand | undefined {
    if (document.withdrawn()) {
      this.state = { name: 'discarding' };
      return { kind: 'discard' };
    }
    const number = this.acknowledged + this.outstanding.length + 1;
    // A sink that is running out of memory gets one page at a time.
    const window = this.jeopardized ? 1 : (this.peer.window ?? BASIC_WINDOW);
    const full = this.page === undefined && this.outstanding.length >= window;
    if (full || number > document.pageCount) return undefined;
    this.page ??= document.page(number);
    const text = this.page.subarray(this.sentOfPage, this.sentOfPage + LONGEST_TEXT);
    this.sentOfPage += text.length;
    this.progress.made();
    if (text.length > 0) return { kind: 'text', text };
    this.outstanding.push(this.sentOfPage);
    this.page = undefined;
    this.sentOfPage = 0;
    const kind = number === document.pageCount ? 'document-end' : 'page-boundary';
    return { kind, checkpoint: digitsOf(number) };
  }

  private receivedSending(
    document: DocumentSource,
    continued: boolean,
    response: DocumentResponse,
  ): boolean {
    if (response.kind === 'page-accept' || response.kind === 'document-accept') {
      // An X.225 stack may acknowledge several checkpoints at once.
      const page = Number(response.checkpoint);
      const count = page - this.acknowledged;
      const last = response.kind === 'document-accept';
      if (count < 1 || count > this.outstanding.length) return false;
      if (last !== (page === document.pageCount)) return false;
      this.outstanding.splice(0, count);
      this.acknowledged = page;
      this.jeopardized = !last && response.jeopardized;
      this.state = { name: 'sending', continued: false };
      this.progress.made();
      document.acknowledged(page);
      if (last) this.finish({ kind: 'delivered' });
      return true;
    }
    if (response.kind !== 'page-refuse' && response.kind !== 'general-reject') return false;
    const refusal = response.kind === 'page-refuse' ? response.reason : undefined;
    const fault =
      refusal === undefined
        ? faults.documentRejected()
        : faults.pageRefused(this.acknowledged + 1, refusal);
    // A sink that takes nothing after CDC, though it has room, may not know continuation.
    const startAfresh = continued && refusal !== REASON.cannotGoOn;
    this.resynchronize(response, () => {
      if (startAfresh) this.state = { name: 'starting', continues: undefined };
      else this.stop(fault);
    });
    return true;
  }

  /** Reason 06 is never given: X.225 stacks are known to reject it. */
  private resynchronize(cause: DocumentResponse, then: () => void): void {
    const full = cause.kind === 'page-refuse' && cause.reason === REASON.cannotGoOn;
    const reason = full ? REASON.cannotGoOn : REASON.sequenceError;
    this.state = { name: 'must-resynchronize', reason, then };
  }

  private finish(outcome: SendOutcome): void {
    const { document } = this;
    this.document = undefined;
    this.state = { name: 'idle' };
    this.forgetPages();
    if (document) this.progress.made();
    document?.finished(outcome);
  }

  private forgetPages(): void {
    this.outstanding = [];
    this.page = undefined;
    this.sentOfPage = 0;
  }
}

/** These may have left the sink before our CDR or CDD reached it. */
function isLate({ kind }: DocumentResponse): boolean {
  return ['page-accept', 'document-accept', 'page-refuse', 'general-reject'].includes(kind);
}
