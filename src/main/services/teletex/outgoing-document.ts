import { Timer } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import { NO_OCTETS } from '../../../protocol/core/octets';
import { describeCapability, neededCapabilities } from '../../../protocol/t61/options';
import type {
  Capability,
  DocumentReference,
  DocumentSource,
  DocumentType,
  SendOutcome,
  SessionReference,
} from '../../../protocol/t62/user';
import type { Delivery } from '../../mailbox/outbox';
import type { Call } from '../../calls/call';
import { type StationContext, tryMailbox } from '../../station/context';
import { returnToOutbox } from '../../outbox/redial';

/** Acknowledgements within this many milliseconds share one write. A crash only repeats their pages. */
const NOTING_DELAY = 100;

/** A claimed document on its way through one session. It keeps the outbox in step with the peer. */
export class OutgoingDocument implements DocumentSource {
  readonly type: DocumentType;
  readonly needs: readonly Capability[];
  readonly continues: DocumentSource['continues'];
  private readonly pages: readonly Uint8Array[];
  /** The last page that the peer has acknowledged. */
  private taken: number;
  /** The last that the outbox knows of. */
  private noted: number;
  private readonly noting: Timer;
  private reference: DocumentReference | undefined;

  constructor(
    private readonly context: StationContext,
    private readonly call: Call,
    private readonly delivery: Delivery,
    session: SessionReference,
  ) {
    const { id, type, link, acknowledged } = delivery;
    this.type = type;
    this.pages = context.mailbox.documents.pages(id).map((page) => page.octets);
    this.needs = neededCapabilities(this.pages);
    // If the number now leads to another terminal, that one has none of the earlier pages.
    const resumes = link !== undefined && sameParties(link.session, session);
    this.continues = resumes ? { document: link, after: acknowledged } : undefined;
    this.taken = this.noted = resumes ? acknowledged : 0;
    this.noting = new Timer(context.clock, () => this.notePages());
  }

  get pageCount(): number {
    return this.pages.length;
  }

  get octetCount(): number {
    return this.pages.slice(this.taken).reduce((sum, page) => sum + page.length, 0);
  }

  withdrawn(): boolean {
    const { outbox } = this.context.mailbox;
    return tryMailbox(this.context, () => outbox.isWithdrawn(this.delivery.id)) === true;
  }

  page(number: number): Uint8Array {
    return this.pages[number - 1] ?? NO_OCTETS;
  }

  starting(reference: DocumentReference): void {
    // A second start is a fresh CDS, for a peer that would not take the CDC.
    const afresh = this.continues === undefined || this.reference !== undefined;
    this.reference = reference;
    if (afresh) {
      this.taken = this.noted = 0;
      const { outbox } = this.context.mailbox;
      const fault = tryMailbox(this.context, () =>
        outbox.begin(this.delivery.id, reference, this.call.view.peer),
      );
      if (fault instanceof Fault) this.call.hangUp(fault);
    }
    this.showProgress();
  }

  acknowledged(page: number): void {
    const { taken } = this;
    if (page <= taken) return;
    this.taken = page;
    if (page > this.delivery.acknowledged) this.call.noteProgress();
    this.noting.ensure(NOTING_DELAY);
    this.call.update({ pagesSent: this.call.view.pagesSent + page - taken });
    this.showProgress();
  }

  finished(outcome: SendOutcome): void {
    const { context, call, delivery, reference } = this;
    const { mailbox } = context;
    this.notePages();
    call.update({ sending: undefined });
    switch (outcome.kind) {
      case 'delivered':
        tryMailbox(context, () => mailbox.outbox.deliver(delivery.id, reference));
        call.count('sent');
        context.emit({ kind: 'delivered', document: delivery.id });
        break;
      case 'withdrawn':
        tryMailbox(context, () => mailbox.outbox.withdraw(delivery.id));
        break;
      case 'unsupported':
        this.failed(unsupported(outcome.lacking));
        break;
      case 'interrupted':
        if (this.leavesNothingToContinue(outcome.fault)) {
          tryMailbox(context, () => mailbox.outbox.startAfresh(delivery.id));
        }
        this.failed(outcome.fault);
    }
  }

  /** After a refusal we send CDR, which counts as CDD if no page has been acknowledged. */
  private leavesNothingToContinue({ code }: Fault): boolean {
    if (code === 'continuation-refused') return true;
    return ['page-refused', 'rejected'].includes(code) && !this.continues && this.taken === 0;
  }

  private notePages(): void {
    const { context, delivery, reference, noted } = this;
    // The last page is noted with the delivery, so that a CDC always has a page left to send.
    const last = Math.min(this.taken, this.pageCount - 1);
    this.noting.stop();
    if (reference === undefined || last <= noted) return;
    this.noted = last;
    tryMailbox(context, () =>
      context.mailbox.outbox.acknowledge(delivery.id, noted, last, reference),
    );
  }

  private failed(fault: Fault): void {
    // A call that moved pages was worth making, so the count of attempts starts again.
    const progressed = this.taken > (this.continues?.after ?? 0);
    returnToOutbox(
      this.context,
      progressed ? { ...this.delivery, attempts: 0 } : this.delivery,
      fault,
    );
    this.call.noteFailure(fault);
  }

  private showProgress(): void {
    const { bitsPerSecond } = this.call.view;
    this.call.update({
      sending: {
        document: this.delivery.id,
        pagesAcknowledged: this.taken,
        pages: this.pageCount,
        expectedEnd:
          bitsPerSecond &&
          this.context.mailbox.now() + 1000 * transferSeconds(this.octetCount, bitsPerSecond),
      },
    });
  }
}

/** Ten bits a character, and about a twentieth more for headers and turn-rounds. */
export function transferSeconds(octets: number, bitsPerSecond: number): number {
  return (octets * 10.5) / bitsPerSecond;
}

/** Either of the two may have placed the call. */
function sameParties(a: SessionReference, b: SessionReference): boolean {
  const parties = ({ called, calling }: SessionReference): string =>
    JSON.stringify([called.trim(), calling.trim()].sort());
  return parties(a) === parties(b);
}

function unsupported(lacking: readonly Capability[]): Fault {
  const options = lacking.map(describeCapability).join(' or ');
  return new Fault(
    'document',
    'unsupported',
    `The other terminal cannot take ${options}: reflow the document to the basic page.`,
    { retry: 'never' },
  );
}
