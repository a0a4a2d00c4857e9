/** Reads delivery reports (RFC 3464), receipts (RFC 8098), and the plain bounces of Exim and qmail. */
import type { Email } from 'postal-mime';
import { isMailAddress } from '../../../protocol/control/t330/names';
import type { DeliveryOutcome, Receipt } from '../../../protocol/control/t330/notices';
import { reasonForStatus } from './reasons';
import { serverWords } from './server';

export interface MailReport {
  /** The Message-ID of the mail that it is about. Empty if it does not say. */
  readonly about: string;
  /** Delays and relays are left out, as T.330 has no notice for them. */
  readonly outcomes: readonly DeliveryOutcome[];
  readonly receipt: Omit<Receipt, 'about'> | undefined;
}

type Fields = ReadonlyMap<string, string>;

const LONGEST_PART = 64 * 1024;
const MOST_BOUNCED = 20;

/** It goes by the parts alone: OpenSMTPD, for one, does not send them as multipart/report. */
export function readReport(mail: Email): MailReport | undefined {
  const groups = (type: RegExp): Fields[] | undefined => {
    const content = mail.attachments.find(({ mimeType }) => type.test(mimeType))?.content;
    return content === undefined ? undefined : fieldGroups(content);
  };
  const status = groups(/^message\/(global-)?delivery-status$/);
  const disposition = groups(/^message\/(global-)?disposition-notification$/)?.[0];
  if (status === undefined && disposition === undefined) return readPlainBounce(mail);
  const returned = groups(/^(text\/rfc822-headers|message\/(rfc822|global|global-headers))$/)?.[0];
  const id =
    disposition?.get('original-message-id') ?? returned?.get('message-id') ?? mail.inReplyTo;
  return {
    about: messageIdsIn(id)[0] ?? '',
    outcomes: status?.flatMap(outcomeOf) ?? [],
    receipt: disposition && receiptOf(disposition),
  };
}

/** Exim names the recipients in the header, and qmail each on a line. Both then quote the mail. */
function readPlainBounce({ from, headers, text = '', references }: Email): MailReport | undefined {
  if (!/^mailer-daemon@/i.test(from?.address ?? '')) return undefined;
  const whole = text.slice(0, LONGEST_PART);
  const [own = ''] = whole.split(/^---/m, 1);
  const named = headers.find(({ key }) => key === 'x-failed-recipients')?.value.split(/[\s,]+/);
  const listed = Array.from(own.matchAll(/^<(\S{3,254})>:$/gm), ([, address = '']) => address);
  const addresses = (named ?? listed).filter(isMailAddress).slice(0, MOST_BOUNCED);
  const quoted = /^Message-ID:\s*(<\S+>)/im.exec(whole)?.[1];
  const about = messageIdsIn(quoted)[0] ?? messageIdsIn(references).at(-1);
  if (about === undefined || addresses.length === 0) return undefined;
  const outcomes = addresses.map((address): DeliveryOutcome => {
    const [, after = ''] = own.split(address);
    const words = serverWords(after.replace(/^>:/, '').split(/\n\s*\n/, 1)[0] ?? '');
    const status = /\b[45]\.\d\.\d+\b/.exec(words)?.[0] ?? '';
    return {
      recipient: { address },
      reason: reasonForStatus(status) ?? 'Unable-To-Transfer',
      words,
    };
  });
  return { about, outcomes, receipt: undefined };
}

export function messageIdsIn(field = ''): string[] {
  return Array.from(field.matchAll(/<([!-;=?-~]{1,250})>/g), ([, id = '']) => id);
}

/** Empty lines part the groups: one for the message, and one for each recipient. */
function fieldGroups(content: ArrayBuffer | Uint8Array | string): Fields[] {
  const start = content.slice(0, LONGEST_PART);
  const text = typeof start === 'string' ? start : new TextDecoder().decode(start);
  return text
    .trim()
    .split(/\r?\n\r?\n/)
    .map((group) => group.replace(/\r?\n[ \t]+/g, ' ').matchAll(/^([\w-]+):(.*)/gm))
    .map(
      (found) =>
        new Map(
          Array.from(found, ([, name = '', value = '']) => [name.toLowerCase(), value.trim()]),
        ),
    );
}

function recipientOf(fields: Fields): string | undefined {
  return ['original-recipient', 'final-recipient']
    .map((name) => untyped(fields.get(name)).replace(/^<|>$/g, ''))
    .find(isMailAddress);
}

/** The value of `rfc822; ada@example.org`. */
function untyped(field = ''): string {
  return field.replace(/^[\w-]+ ?;/, '').trim();
}

function outcomeOf(fields: Fields): DeliveryOutcome[] {
  const address = recipientOf(fields);
  const action = /^\w+/.exec(fields.get('action') ?? '')?.[0].toLowerCase();
  if (address === undefined || (action !== 'delivered' && action !== 'failed')) return [];
  const status = /^[\d.]+/.exec(fields.get('status') ?? '')?.[0] ?? '';
  return [
    {
      recipient: { address },
      reason: action === 'failed' ? (reasonForStatus(status) ?? 'Unable-To-Transfer') : undefined,
      words: serverWords(untyped(fields.get('diagnostic-code')) || status),
    },
  ];
}

function receiptOf(fields: Fields): MailReport['receipt'] {
  const address = recipientOf(fields);
  const disposition = fields.get('disposition')?.toLowerCase() ?? '';
  const type = /; ?(displayed|processed|deleted)\b/.exec(disposition)?.[1];
  if (address === undefined || type === undefined) return undefined;
  return {
    reader: { address },
    received: type !== 'deleted',
    automatic: disposition.startsWith('automatic'),
  };
}
