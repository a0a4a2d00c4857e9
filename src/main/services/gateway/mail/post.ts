/** The access unit's side towards the Internet. It and its libraries are loaded only if mail is set up. */
import { domainOf } from '../../../../protocol/control/mail-address';
import type { Heading } from '../../../../protocol/control/t330/heading';
import type { Secrets } from '../../../secrets';
import { isMessageId, newMessageId, textOfPages } from '../../mail/compose';
import type { ImapReader } from '../../mail/imap-reader';
import type { MailServer } from '../../mail/server';
import type { SendMail } from '../../mail/smtp-client';
import { type Certificate, listenForMail, type MailListener } from '../../mail/smtp-listener';
import { timeFromText } from '../../mail/times';
import type { Gateway } from '../gateway';
import type { CodedPages, Subscriber } from '../half';
import { subscriberAddress } from './addresses';
import { Arrivals } from './arrivals';
import type { Origin, Sent } from './records';
import type { Reports } from './reports';
import { Spool } from './spool';

export interface PostPlan {
  /** The gateway's own, which is the sender of all its mail. */
  readonly address: string;
  readonly smtp: MailServer;
  readonly listen?: MailListener | undefined;
  readonly certificate?: Certificate | undefined;
  readonly imap?: MailServer | undefined;
}

export interface PostSettings extends Omit<PostPlan, 'smtp'> {
  readonly send: SendMail;
  readonly secrets: Secrets;
}

export class Post {
  private readonly arrivals: Arrivals;
  private readonly spool: Spool;
  private closeListener: (() => Promise<void>) | undefined;
  private reader: ImapReader<Subscriber[]> | undefined;

  constructor(
    private readonly gateway: Gateway,
    private readonly reports: Reports,
    private readonly settings: PostSettings,
  ) {
    this.arrivals = new Arrivals(gateway, reports, settings.address);
    this.spool = new Spool(gateway.context, settings.send, {
      accepted: (sent) => reports.acknowledge(sent),
      failed: (sent, outcomes, anyAccepted) => reports.report(sent, outcomes, !anyAccepted),
      log: gateway.settings.log,
    });
  }

  /** An IMAP server that is down may come up again, but a wrong account stops the start. */
  async start(): Promise<void> {
    const { address, listen, certificate, imap, secrets } = this.settings;
    this.spool.start();
    if (listen) {
      const name = domainOf(address);
      this.closeListener = await listenForMail(listen, name, certificate, this.arrivals.smtpUser());
    }
    if (imap === undefined) return;
    const { ImapReader } = await import('../../mail/imap-reader');
    this.reader = new ImapReader(
      imap,
      secrets,
      this.gateway.context.clock,
      this.arrivals.imapUser(imap),
    );
    await this.reader.start();
  }

  async stop(): Promise<void> {
    await Promise.all([this.spool.stop(), this.closeListener?.(), this.reader?.stop()]);
  }

  /** Whatever the SEND says, the mail is from the gateway, and replies go to the subscriber. */
  send(heading: Heading, pages: CodedPages, sent: Sent, to: readonly string[]): void {
    const { address } = this.settings;
    const own = subscriberAddress(address, sent.number);
    const { id = '', replyTo = [], deferredUntil } = heading;
    const isFree = isMessageId(id) && (this.reports.senderOf(id) ?? sent.number) === sent.number;
    const messageId = isFree ? id : newMessageId(address);
    const date = Math.max(
      this.gateway.context.mailbox.now(),
      deferredUntil ? timeFromText(deferredUntil) : 0,
    );
    const wantsReceipt = sent.addressees.some(({ requests = [] }) =>
      requests.some((word) => word.endsWith('RN-Request')),
    );
    const named = { ...sent, ipm: heading.id ?? messageId };
    const mail = {
      messageId,
      date,
      sender: address,
      heading: {
        ...heading,
        replyTo: replyTo.some((party) => party.address) ? replyTo : [{ address: own }],
      },
      text: textOfPages(pages),
      receiptTo: wantsReceipt ? own : undefined,
    };
    this.reports.remember(messageId, named, date);
    this.spool.add(sent.id, { kind: 'mail', mail, sent: named }, to, date);
  }

  /** Tells the sender of a mail what became of it. */
  report({ replyTo, original }: Origin & { kind: 'mail' }, status: string, sentence: string): void {
    if (replyTo === undefined) return;
    const { address } = this.settings;
    const date = this.gateway.context.mailbox.now();
    const report = {
      messageId: newMessageId(address),
      date,
      sender: address,
      to: replyTo,
      original,
      status,
      sentence,
    };
    this.spool.add(`R${this.gateway.count('report')}`, { kind: 'report', report }, [replyTo]);
  }
}
