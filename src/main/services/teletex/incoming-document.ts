import { Fault } from '../../../protocol/core/fault';
import type { DocumentSink } from '../../../protocol/t62/user';
import type { Arrival, ArrivedPage, Filing } from '../../mailbox/inbox';
import type { Call } from '../../calls/call';
import { type StationContext, tryMailbox } from '../../station/context';

/** The pages that follow one CDS or CDC. They wait in memory only until the session's next commit. */
export class IncomingDocument implements DocumentSink {
  private pending: ArrivedPage[] = [];
  private filing: Filing | undefined;
  private lastStored = 0;
  private ended = false;

  constructor(
    private readonly context: StationContext,
    private readonly call: Call,
    private readonly arrival: Arrival,
  ) {}

  get uncommitted(): boolean {
    return this.pending.length > 0;
  }

  page(number: number, octets: Uint8Array, last: boolean): Fault | undefined {
    const fault = this.context.storage.reserve(octets.length);
    if (fault === undefined) this.pending.push({ number, octets, last });
    else this.call.noteFailure(fault);
    return fault;
  }

  commit(): Fault | undefined {
    const pages = this.pending;
    if (pages.length === 0) return undefined;
    this.pending = [];
    const { inbox } = this.context.mailbox;
    const filed = tryMailbox(this.context, () => inbox.store(this.arrival, pages, this.filing));
    if (filed instanceof Fault) {
      this.call.noteFailure(filed);
      return filed;
    }
    this.filing = filed;
    if (filed.added) this.call.noteProgress();
    this.lastStored = pages.at(-1)?.number ?? 0;
    this.call.update({ pagesReceived: this.call.view.pagesReceived + pages.length });
    if (pages.some((page) => page.last)) {
      this.call.count('received');
      this.announce();
    }
    return undefined;
  }

  interrupted(): void {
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
    this.pending = [];
    this.ended = true;
    const { inbox } = this.context.mailbox;
    const id = tryMailbox(this.context, () => inbox.discard(this.arrival, this.filing));
    if (typeof id !== 'number') return;
    this.tell(`${this.arrival.peer || 'The sender'} withdrew document ${id}. It is in the trash.`);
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
