/** Mail for the subscribers, by SMTP or IMAP. It goes into the store, and never out again as mail. */
import { writeDeliver } from '../../../../protocol/control/t330/heading';
import { isMailAddress } from '../../../../protocol/control/t330/names';
import type { Ledger } from '../../../mailbox/ledger';
import { timeText } from '../../../words';
import type { ImapPlace, ImapUser } from '../../mail/imap-reader';
import { type IncomingMail, readMail } from '../../mail/read-mail';
import type { MailServer } from '../../mail/server';
import { SmtpRefusal, type SmtpUser } from '../../mail/smtp-listener';
import type { Gateway } from '../gateway';
import type { Subscriber } from '../half';
import { REMEMBERING_PERIOD, SWEEP_BATCH } from '../periods';
import { sameAddress, subscriberAddress, subscriberAt } from './addresses';
import type { Reports } from './reports';

export class Arrivals {
  /** The fingerprints of recent mail. A sender that missed our 250 sends the mail again. */
  private readonly seen: Ledger<true>;

  constructor(
    private readonly gateway: Gateway,
    private readonly reports: Reports,
    private readonly address: string,
  ) {
    this.seen = gateway.context.mailbox.ledger('gateway mail seen');
  }

  /** Everything else is refused at RCPT TO, so nothing is relayed and no bounce is needed. */
  smtpUser(): SmtpUser {
    const { gateway } = this;
    const checkLimit = (subscriber: Subscriber): void => {
      if (gateway.arrivals.isReached(subscriber))
        throw new SmtpRefusal(451, 'Too much mail for this terminal in the last hour');
    };
    return {
      check: (recipient, sender) => {
        const [subscriber] = this.subscribersAt([recipient]);
        if (subscriber) checkLimit(subscriber);
        else if (sender !== '' || !sameAddress(recipient, this.address))
          throw new SmtpRefusal(550, 'No such subscriber');
      },
      take: async ({ from, to }, octets) => {
        const mail = await readMail(octets);
        if (mail.looping) throw new SmtpRefusal(554, 'Too many hops');
        const subscribers = this.subscribersAt(to);
        subscribers.forEach(checkLimit);
        gateway.context.mailbox.atomically(() => this.take(mail, from, subscribers));
      },
      failed: gateway.settings.log,
    };
  }

  imapUser({ user = '', host, folder }: MailServer): ImapUser<Subscriber[]> {
    const { gateway } = this;
    const { mailbox } = gateway.context;
    const places = mailbox.ledger<ImapPlace>('gateway imap');
    const key = `${user}@${host}/${folder}`;
    return {
      place: () => places.get(key),
      savePlace: (place) => places.put(key, place),
      claim: ({ delivered, named, isReport }) => {
        const noted = this.subscribersAt(delivered);
        const subscribers = noted.length > 0 ? noted : this.subscribersAt(named);
        if (subscribers.some((subscriber) => gateway.arrivals.isReached(subscriber)))
          return 'later';
        return subscribers.length > 0 || isReport ? subscribers : undefined;
      },
      take: (mail, subscribers, advance) =>
        mailbox.atomically(() => {
          advance();
          return !mail.looping && this.take(mail, mail.returnPath ?? '', subscribers);
        }),
      trouble: (fault) => gateway.settings.log(fault?.message ?? 'The IMAP server answers again.'),
    };
  }

  private subscribersAt(addresses: readonly string[]): Subscriber[] {
    const { subscribers } = this.gateway.settings;
    return [
      ...new Set(
        addresses.flatMap((address) => subscriberAt(subscribers, this.address, address) ?? []),
      ),
    ];
  }

  /** False if it was nothing of ours. */
  private take(mail: IncomingMail, sender: string, subscribers: readonly Subscriber[]): boolean {
    const { report } = mail;
    const known = report !== undefined && this.reports.senderOf(report.about) !== undefined;
    // A person's letter may have someone else's report attached to it.
    if (report && (known || mail.automatic || sender === '')) {
      this.reports.received(report, mail.written);
      return subscribers.length > 0 || known;
    }
    for (const subscriber of subscribers) {
      if (!this.isRepeat(mail, subscriber)) this.store(mail, sender, subscriber);
    }
    return subscribers.length > 0;
  }

  private isRepeat({ fingerprint }: IncomingMail, { number }: Subscriber): boolean {
    if (fingerprint === undefined) return false;
    const now = this.gateway.context.mailbox.now();
    for (const { key } of this.seen.dueBy(now, SWEEP_BATCH)) this.seen.remove(key);
    const key = `${number} ${fingerprint}`;
    if (this.seen.get(key)) return true;
    this.seen.put(key, true, now + REMEMBERING_PERIOD);
    return false;
  }

  private store(mail: IncomingMail, sender: string, subscriber: Subscriber): void {
    const { gateway } = this;
    const { number } = subscriber;
    const arrived = gateway.context.mailbox.now();
    const address = isMailAddress(sender) ? sender : undefined;
    const control = writeDeliver(
      { ...mail.heading, id: mail.heading.id ?? `M${gateway.count('mail')}` },
      {
        originator: { address },
        recipient: { number },
        submitted: mail.written ?? timeText(arrived),
      },
    );
    const original = {
      recipient: subscriberAddress(this.address, number),
      messageId: mail.heading.id,
      arrived,
    };
    const replyTo = mail.automatic ? undefined : address;
    gateway.arrivals.count(subscriber);
    gateway.store.add(
      subscriber,
      { control, text: mail.pages },
      { kind: 'mail', replyTo, original },
    );
    const from = address ?? mail.heading.from?.address ?? 'no sender';
    gateway.settings.log(`Mail from ${from} for ${number} is stored.`);
  }
}
