/** Tells subscribers what became of their messages, as far as they asked to be told. */
import type { Addressee } from '../../../../protocol/control/t330/heading';
import {
  type DeliveryOutcome,
  writeDeliveryNotice,
  writeReceiptNotice,
  writeSendAck,
} from '../../../../protocol/control/t330/notices';
import type { Ledger } from '../../../mailbox/ledger';
import { timeText } from '../../../words';
import type { MailReport } from '../../mail/read-report';
import type { Gateway } from '../gateway';
import type { CodedPages } from '../half';
import { DAY, SWEEP_BATCH } from '../periods';
import { sameAddress } from './addresses';
import type { Sent } from './records';

interface Remembered {
  readonly sent: Sent;
  readonly until: number;
  /** What has been reported, so that a report that comes twice costs one call. */
  readonly told: readonly string[];
}

/** A receipt may come after a holiday. */
const REPORTING_PERIOD = 30 * DAY;
/** For each addressee. Anyone who has seen the mail can make up reports about it. */
const MOST_REPORTS = 4;

export class Reports {
  /** By Message-ID. */
  private readonly mails: Ledger<Remembered>;

  constructor(private readonly gateway: Gateway) {
    this.mails = gateway.context.mailbox.ledger('gateway sent mail');
  }

  /** The subscriber whose mail has this Message-ID. */
  senderOf(messageId: string): string | undefined {
    return this.mails.get(messageId)?.sent.number;
  }

  remember(messageId: string, sent: Sent, leaves: number): void {
    const { mailbox } = this.gateway.context;
    for (const { key } of this.mails.dueBy(mailbox.now(), SWEEP_BATCH)) this.mails.remove(key);
    const until = leaves + REPORTING_PERIOD;
    this.mails.put(messageId, { sent, until, told: [] }, until);
  }

  acknowledge(sent: Sent): void {
    this.tell(sent, writeSendAck(sent, this.time()));
  }

  /** With `regardless`, even a sender who asked for no report is told. */
  report(sent: Sent, outcomes: readonly DeliveryOutcome[], regardless = false): void {
    const wanted = outcomes.filter(({ recipient, reason }) => {
      const { requests = [] } = addresseeFor(sent, recipient) ?? {};
      return regardless || (reason ? !requests.includes('No-Report') : requests.includes('Report'));
    });
    if (wanted.length > 0) this.tell(sent, writeDeliveryNotice(sent, wanted, this.time()));
  }

  /** A report that came by mail. One about a mail that we do not know is dropped. */
  received({ about, outcomes, receipt }: MailReport, written: string | undefined): void {
    const known = this.mails.get(about);
    if (known === undefined) return;
    const { sent } = known;
    const told = [...known.told];
    const isNew = (...facts: unknown[]): boolean => {
      const news = facts.join(' ').toLowerCase();
      return (
        !told.includes(news) &&
        told.length < MOST_REPORTS * sent.addressees.length &&
        told.push(news) > 0
      );
    };
    this.report(
      sent,
      outcomes.filter(({ recipient, reason }) => isNew(recipient.address, reason)),
    );
    if (receipt && isNew(receipt.reader.address, receipt.received)) {
      const times = { sent: written ?? this.time(), arrived: this.time() };
      this.tell(
        sent,
        writeReceiptNotice({ ...receipt, about: sent.ipm }, { number: sent.number }, times),
      );
    }
    this.mails.put(about, { ...known, told }, known.until);
  }

  private tell({ number }: Sent, control: CodedPages): void {
    const subscriber = this.gateway.subscriber(number);
    if (subscriber) this.gateway.store.add(subscriber, { control });
  }

  private time(): string {
    return timeText(this.gateway.context.mailbox.now());
  }
}

/** A mail to one address may be reported under another, to which it was forwarded. */
function addresseeFor({ addressees }: Sent, { address, number }: Addressee): Addressee | undefined {
  const named = addressees.find((each) =>
    number ? each.number === number : sameAddress(each.address, address),
  );
  return named ?? (addressees.length === 1 ? addressees[0] : undefined);
}
