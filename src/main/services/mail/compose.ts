/** From a heading and pages to Internet mail, with the header fields of RFC 2156. */
import { randomUUID } from 'node:crypto';
import MailComposer from 'nodemailer/lib/mail-composer';
import { domainOf } from '../../../protocol/control/mail-address';
import type { Heading } from '../../../protocol/control/t330/heading';
import type { OrName } from '../../../protocol/control/t330/names';
import { decodePage } from '../../../protocol/t61/decode';
import { exportedText } from '../../../protocol/t61/text';
import { timeFromText } from './times';

export interface OutgoingMail {
  /** Made before the first attempt and kept, so that a repeat can be recognised. */
  readonly messageId: string;
  readonly date: number;
  /** The address in `From:`. Only the personal name comes from the heading. */
  readonly sender: string;
  readonly heading: Heading;
  readonly text: string;
  /** Asks for a receipt, to this address (RFC 8098). */
  readonly receiptTo?: string | undefined;
  readonly attachments?: readonly { filename: string; contentType: string; content: Buffer }[];
}

/** A terminal may send a longer subject than we would write. */
const LONGEST_SUBJECT_FIELD = 500;
const MOST_REFERENCES = 20;

/** Without its brackets, and with nothing that could close them. */
export function isMessageId(id: string): boolean {
  return /^(?=.{3,250}$)[!-;=?A-~]+@[!-;=?A-~]+$/.test(id);
}

export function newMessageId(sender: string): string {
  return `${randomUUID()}@${domainOf(sender)}`;
}

/** A form feed parts the pages, as in an exported text file. */
export function textOfPages(pages: readonly Uint8Array[]): string {
  return pages.map((page) => exportedText(decodePage(page))).join('\f');
}

/** The whole message. Blind copies are named only in the envelope, so they are not in it. */
export function composeMail(mail: OutgoingMail): Promise<Buffer> {
  const { heading } = mail;
  const { repliedTo = '', related = [], priority = 'Normal' } = heading;
  const fields = {
    Priority: priority === 'Normal' ? undefined : priority.toLowerCase(),
    Importance: heading.importance?.toLowerCase(),
    Sensitivity: heading.sensitivity,
    Expires: heading.expires && mailDate(timeFromText(heading.expires)),
    'Reply-By': heading.replyBy && mailDate(timeFromText(heading.replyBy)),
    'Incomplete-Copy': heading.incomplete ? 'yes' : undefined,
    'Disposition-Notification-To': mail.receiptTo,
  };
  const references = [...new Set([...related, repliedTo])].filter(isMessageId);
  const composer = new MailComposer({
    messageId: `<${mail.messageId}>`,
    date: new Date(mail.date),
    from: { name: heading.from?.name ?? '', address: mail.sender },
    to: mailboxes(heading.to),
    cc: mailboxes(heading.cc),
    replyTo: mailboxes(heading.replyTo),
    subject: heading.subject?.slice(0, LONGEST_SUBJECT_FIELD),
    inReplyTo: isMessageId(repliedTo) ? `<${repliedTo}>` : undefined,
    references: references.slice(-MOST_REFERENCES).map((id) => `<${id}>`),
    headers: Object.entries(fields).flatMap(([key, value]) => (value ? [{ key, value }] : [])),
    text: { content: mail.text, contentTransferEncoding: 'quoted-printable' },
    attachments: [...(mail.attachments ?? [])],
    newline: 'windows',
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return composer.compile().build();
}

export function mailDate(time: number): string {
  return new Date(time).toUTCString().replace('GMT', '+0000');
}

function mailboxes(parties: readonly OrName[] = []): { name: string; address: string }[] {
  return parties.flatMap(({ name = '', address }) => (address ? [{ name, address }] : []));
}
