import { Fault } from '../../../protocol/core/fault';
import { cannotContinue } from '../../../protocol/t62/faults';
import type { DocumentSink } from '../../../protocol/t62/user';
import type { ArrivedPage } from '../../mailbox/continuation';
import type { Arrival, Filing } from '../../mailbox/inbox';
import type { Call } from '../../calls/call';
import type { NoticeEvent } from '../../calls/views';
import { tryMailbox } from '../../mailbox/try-mailbox';
import { awaitText, joinHeading } from '../notices/gateway-headings';
import { fileNotice } from '../notices/gateway-notices';
import type { ServiceContext } from '../service';
import type { HostedSession } from './host';

/** With less room than this to spare, a page is stored at once, so that a refusal is of that page. */
const TIGHT = 64 * 1024;

/** The pages that follow one CDS or CDC. They wait in memory only until the session's next commit. */
export class IncomingDocument implements DocumentSink {
  private pending: ArrivedPage[] = [];
  /** What would be free if the pending pages were stored, roughly. */
  private room = 0;
  private filing: Filing | undefined;
  private lastStored = 0;
  private ended = false;
  /** The page that is coming, and the octets of those before it in this run. */
  private coming: { readonly page: number; readonly after: number } | undefined;
  private readonly continued: number | undefined;
  private readonly refusal: Fault | undefined;

  constructor(
    private readonly context: ServiceContext,
    private readonly call: Call,
    private readonly arrival: Arrival,
    private readonly hosted: HostedSession | undefined,
  ) {
    this.refusal = hosted?.begin?.(arrival.start);
    if (this.refusal) call.noteFailure(this.refusal);
    else this.coming = { page: (arrival.start.continues?.after ?? 0) + 1, after: 0 };
    const found = tryMailbox(context, () => context.mailbox.inbox.continuedBy(arrival));
    this.continued = found instanceof Fault ? undefined : found;
    this.arriving(0);
  }

  get uncommitted(): boolean {
    return this.pending.length > 0;
  }

  arriving(octets: number): void {
    if (this.coming === undefined) return;
    const { page, after } = this.coming;
    this.call.update({
      receiving: {
        document: this.filing?.document ?? this.continued,
        page,
        octets: after + octets,
      },
    });
  }

  page(number: number, octets: Uint8Array, last: boolean): Fault | undefined {
    const page = { number, octets, last };
    const refusal = this.refusal ?? this.doubt(page);
    if (refusal) return refusal;
    if (last) this.stopArriving();
    else this.coming &&= { page: number + 1, after: this.coming.after + octets.length };
    if (!this.uncommitted) this.room = this.context.storage.free();
    const pages = [...this.pending, page];
    this.room -= octets.length;
    const fault = this.room < TIGHT ? this.store(pages) : undefined;
    if (fault === undefined) this.pending = this.room < TIGHT ? [] : pages;
    return fault;
  }

  commit(): Fault | undefined {
    return this.store(this.pending.splice(0));
  }

  interrupted(): void {
    this.stopArriving();
    this.commit();
    // A sender may interrupt a document at will (CDR), so this alone does not fail the call.
    const { filing, lastStored } = this;
    if (filing)
      this.call.noteNotice(`Document ${filing.document} broke off after page ${lastStored}.`);
    this.announce();
  }

  overLimit(reason: string): void {
    this.tell(`A page from ${this.arrival.peer || 'the sender'} was refused: ${reason}.`);
  }

  discarded(): void {
    this.stopArriving();
    this.pending = [];
    this.ended = true;
    const { inbox } = this.context.mailbox;
    const found = tryMailbox(this.context, () => inbox.discard(this.arrival, this.filing));
    if (found === undefined || found instanceof Fault) return;
    const fate = found.finished ? 'It had come to its end, and is kept.' : 'It is in the trash.';
    this.tell(`${this.arrival.peer || 'The sender'} withdrew document ${found.document}. ${fate}`);
  }

  /**
   * To take a rest that cannot be joined would tell the sender that we hold a whole copy. A host
   * takes it all the same: it would count a new CDS as one more document of the message.
   */
  private doubt(page: ArrivedPage): Fault | undefined {
    const { context, arrival } = this;
    if (this.hosted || arrival.start.continues?.after !== page.number - 1) return undefined;
    const asks = tryMailbox(context, () => context.mailbox.inbox.asksForWhole(arrival, page));
    if (asks === false) return undefined;
    if (asks instanceof Fault) return asks;
    const fault = cannotContinue();
    this.call.noteNotice(fault.message);
    return fault;
  }

  /** All of the pages, or none. */
  private store([first, ...rest]: readonly ArrivedPage[]): Fault | undefined {
    if (first === undefined) return undefined;
    const { context, call, arrival, filing } = this;
    const latest = rest.at(-1) ?? first;
    let news: NoticeEvent[] = [];
    const filed = context.storage.within((limit) =>
      context.mailbox.atomically(() => {
        const stored = context.mailbox.inbox.store(arrival, [first, ...rest], filing, limit);
        const { type, reference } = arrival.start;
        if (type === 'control' && latest.last && stored.added) {
          news = fileNotice(context.mailbox, stored.document);
          awaitText(context.mailbox, stored.document, reference);
        } else if (type === 'normal' && stored.document !== filing?.document) {
          joinHeading(context.mailbox, stored.document, reference);
        }
        this.hosted?.filed?.(arrival.start, stored.document, latest.last);
        return stored;
      }),
    );
    if (filed instanceof Fault) {
      call.noteFailure(filed);
      return filed;
    }
    if (filed.added) call.noteProgress();
    if (filed.fragment && filed.document !== filing?.document) {
      call.noteNotice(
        `Document ${filed.document} is kept apart: no earlier pages are known for sure to belong to it.`,
      );
    }
    this.filing = filed;
    this.lastStored = latest.number;
    call.noteDocument(filed.document);
    this.arriving(0);
    call.update({ pagesReceived: call.view.pagesReceived + 1 + rest.length });
    if (latest.last) {
      call.count('received');
      this.announce();
    }
    news.forEach(context.emit);
    return undefined;
  }

  private stopArriving(): void {
    if (this.coming) this.call.update({ receiving: undefined });
    this.coming = undefined;
  }

  private tell(message: string): void {
    this.call.noteNotice(message);
    this.context.emit({ kind: 'warning', message });
  }

  private announce(): void {
    if (this.ended || !this.filing?.added) return;
    this.ended = true;
    this.context.emit({ kind: 'received', document: this.filing.document });
  }
}
