/** What is taken from one folder of the account: the terminal's own mail, and reports on what it sent. */
import { Fault } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { Call } from '../../calls/call';
import { MAIL_LINE } from '../../lines/mail/kind';
import type { Ledger } from '../../mailbox/ledger';
import type { ImapPlace, ImapUser } from '../mail/imap-reader';
import type { IncomingMail, MailRouting } from '../mail/read-mail';
import type { MailReport } from '../mail/read-report';
import type { MailServer } from '../mail/server';
import { deliveredNotice, failedNotice, type NoticeWords, receiptNotice } from '../notices/words';
import type { ServiceContext } from '../service';
import { MAIL_VIEW, sentMailAlias } from './view';

/** Besides reports: all of the folder, the mail for one address, or nothing. */
export type Share = 'all' | 'none' | { readonly address: string };

/** A report comes to the account's own address, and only its body says whose it is. */
export type MailClaim = 'ours' | 'perhaps a report';

export class AccountArrivals implements ImapUser<MailClaim> {
  private readonly places: Ledger<ImapPlace>;
  private readonly key: string;
  /** The room that was too little for a mail. It is not fetched again until there is more. */
  private tooLittle: number | undefined;

  constructor(
    private readonly context: ServiceContext,
    { user, host, folder }: MailServer,
    private readonly share: Share,
    readonly trouble: (fault: Fault | undefined) => void,
  ) {
    this.places = context.mailbox.ledger('mail account places');
    this.key = JSON.stringify([user, host, folder, share]);
  }

  place(): ImapPlace | undefined {
    return this.places.get(this.key);
  }

  savePlace(place: ImapPlace): void {
    this.places.put(this.key, place);
  }

  claim({ delivered, named, isReport }: MailRouting): MailClaim | 'later' | undefined {
    const { share, tooLittle } = this;
    const isOurs =
      typeof share === 'string'
        ? share === 'all'
        : [...delivered, ...named].includes(share.address.toLowerCase());
    if (!isOurs) return isReport ? 'perhaps a report' : undefined;
    return tooLittle !== undefined && this.context.storage.free() <= tooLittle ? 'later' : 'ours';
  }

  take(mail: IncomingMail, claim: MailClaim, advance: () => void): boolean {
    if (mail.report && this.takeReport(mail.report, advance)) return true;
    if (claim === 'ours') this.takeLetter(mail, advance);
    return claim === 'ours';
  }

  /** False if it is about other mail, or says nothing final. */
  private takeReport(report: MailReport, advance: () => void): boolean {
    const { mailbox, emit } = this.context;
    const document = mailbox.relays.find(sentMailAlias(report.about));
    const notices = noticesIn(report);
    if (document === undefined || notices.length === 0) return false;
    const news = mailbox.atomically(() => {
      advance();
      return notices.filter((notice) => mailbox.relays.note(document, notice) === 'news');
    });
    for (const notice of news) emit({ kind: 'notice', document, notice });
    return true;
  }

  /** It throws a Fault if there is no room, and the mail then stays on the server as it is. */
  private takeLetter(mail: IncomingMail, advance: () => void): void {
    const { context } = this;
    const { mailbox, storage } = context;
    const aliases = mail.fingerprint === undefined ? [] : [`received ${mail.fingerprint}`];
    if (aliases.some((alias) => mailbox.relays.find(alias) !== undefined)) return advance();
    const document = storage.within((limit) =>
      mailbox.atomically(() => {
        advance();
        return this.store(mail, aliases, limit);
      }),
    );
    if (document instanceof Fault) {
      this.tooLittle = storage.free();
      throw document;
    }
    this.tooLittle = undefined;
    const number = mail.heading.from?.address ?? '';
    const call = new Call(context, {
      service: MAIL_VIEW,
      direction: 'incoming',
      line: MAIL_LINE,
      number,
      step: 'clearing',
    });
    call.update({ pagesReceived: mail.pages.length });
    call.count('received');
    call.noteDocument(document);
    call.noteProgress();
    call.end(undefined);
    context.emit({ kind: 'received', document });
  }

  private store(
    { heading, pages }: IncomingMail,
    aliases: readonly string[],
    limit: number,
  ): number {
    const { inbox, relays } = this.context.mailbox;
    const { from, id: messageId, related, replyTo = [] } = heading;
    const document = inbox.grow(
      undefined,
      // The personal name is left out, since anyone can give any, and the address says more.
      {
        peer: '',
        number: from?.address,
        simulated: false,
        complete: true,
        pagesFrom: () => pages,
      },
      limit,
    );
    const subject = printable((heading.subject ?? '').replace(/\s+/g, ' ')).trim() || undefined;
    const relay = {
      by: 'account',
      messageId,
      subject,
      related,
      replyTo: replyTo.flatMap(({ address }) => address ?? []),
    } as const;
    relays.mark(document, relay, aliases);
    return document;
  }
}

function noticesIn({ outcomes, receipt }: MailReport): NoticeWords[] {
  return [
    ...outcomes.map(({ recipient: { address = '' }, reason, words }) =>
      reason === undefined ? deliveredNotice(address) : failedNotice(address, reason, words),
    ),
    ...(receipt ? [receiptNotice(receipt.reader.address ?? '', receipt)] : []),
  ];
}
