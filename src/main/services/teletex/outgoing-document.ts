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
import type { Delivery } from '../../mailbox/delivery';
import type { Party } from '../../mailbox/party';
import { namesTelex } from '../../../protocol/telex/address';
import type { Call } from '../../calls/call';
import { Pace } from '../../calls/pace';
import { tryMailbox } from '../../mailbox/try-mailbox';
import type { ServiceContext } from '../service';
import { tookFirstPages } from './addressee';

/** Acknowledgements within this many milliseconds share one write. A crash only repeats their pages. */
const NOTING_DELAY = 100;

const CLAIM_LOST = new Fault(
  'station',
  'claim-lost',
  'The document was deleted, or another program took it over, so the call was ended.',
);

/** The session that a document is to go in. */
interface Carriage {
  readonly reference: SessionReference;
  readonly party: Party;
  /** Returns the document to the outbox. */
  readonly giveUp: (fault: Fault) => void;
}

/** A claimed document on its way through one session. It keeps the outbox in step with the peer. */
export class OutgoingDocument implements DocumentSource {
  readonly type: DocumentType;
  readonly forTelex: boolean;
  readonly needs: readonly Capability[];
  readonly continues: DocumentSource['continues'];
  private readonly pages: readonly Uint8Array[];
  /** The last page that the peer has acknowledged. */
  private taken: number;
  /** The last that the outbox knows of. */
  private noted: number;
  private readonly noting: Timer;
  private reference: DocumentReference | undefined;
  private withdrawing = false;
  private pace: Pace | undefined;

  constructor(
    private readonly context: ServiceContext,
    private readonly call: Call,
    private readonly delivery: Delivery,
    private readonly carriage: Carriage,
  ) {
    const { id, type, begunAs, acknowledged } = delivery;
    this.type = type;
    this.forTelex = namesTelex(delivery.destination.addressee ?? '');
    this.pages = context.mailbox.documents.pages(id).map((page) => page.octets);
    this.needs = neededCapabilities(this.pages);
    // If the number now leads to another terminal, that one has none of the earlier pages.
    const resumes =
      begunAs !== undefined &&
      sameIdentifiers(begunAs.session, carriage.reference) &&
      tookFirstPages(delivery, carriage.party);
    this.continues = resumes ? { document: begunAs, after: acknowledged } : undefined;
    this.taken = this.noted = resumes ? acknowledged : 0;
    this.noting = new Timer(context.clock, () => this.notePages());
  }

  get pageCount(): number {
    return this.pages.length;
  }

  get octetCount(): number {
    return this.pages.slice(this.taken).reduce((sum, page) => sum + page.length, 0);
  }

  /** Once true it stays so, even if the user restores the document: CDD may be on its way. */
  withdrawn(): boolean {
    const { context, delivery } = this;
    const { outbox } = context.mailbox;
    if (this.withdrawing) return true;
    if (tryMailbox(context, () => outbox.isWithdrawn(delivery.id)) !== true) return false;
    this.notePages();
    const fault = tryMailbox(context, () => outbox.forgetAcknowledgements(delivery.id));
    if (fault instanceof Fault) this.call.hangUp(fault);
    else this.withdrawing = true;
    return this.withdrawing;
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
      const begun = tryMailbox(this.context, () =>
        outbox.begin(this.delivery.id, reference, this.carriage.party),
      );
      if (begun !== true) this.call.hangUp(begun || CLAIM_LOST);
    }
    const total = this.pages.reduce((sum, page) => sum + page.length, 0);
    const { bitsPerSecond } = this.call.view;
    this.pace = new Pace(total, total - this.octetCount, bitsPerSecond, this.context.mailbox.now());
    this.call.noteDocument(this.delivery.id);
    this.showProgress();
  }

  leaving(octets: number): void {
    this.pace?.lineTook(octets, this.context.mailbox.now());
    this.showProgress();
  }

  acknowledged(page: number): void {
    const { taken } = this;
    if (page <= taken) return;
    this.taken = page;
    if (page > this.delivery.highest) this.call.noteProgress();
    this.noting.ensure(NOTING_DELAY);
    this.pace?.arrived(this.pace.progress.total - this.octetCount, this.context.mailbox.now());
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
        this.carriage.giveUp(unsupported(outcome.lacking));
        break;
      case 'interrupted':
        if (this.leavesNothingToContinue(outcome.fault)) {
          tryMailbox(context, () => mailbox.outbox.startAfresh(delivery.id));
        }
        this.carriage.giveUp(outcome.fault);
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
    if (reference === undefined || last <= noted || this.withdrawing) return;
    this.noted = last;
    tryMailbox(context, () =>
      context.mailbox.outbox.acknowledge(delivery.id, noted, last, reference),
    );
  }

  private showProgress(): void {
    this.call.update({
      sending: {
        document: this.delivery.id,
        pagesAcknowledged: this.taken,
        pages: this.pageCount,
        octets: this.pace?.progress,
        expectedEnd: this.pace?.expectedEnd,
      },
    });
  }
}

/** Either of the two may have placed the call. */
function sameIdentifiers(a: SessionReference, b: SessionReference): boolean {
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
