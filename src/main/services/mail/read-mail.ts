/** From Internet mail to a heading and pages. */
import { createHash } from 'node:crypto';
import type { Address, Email } from 'postal-mime';
import {
  chosen,
  type Heading,
  IMPORTANCES,
  LONGEST_SUBJECT,
  PRIORITIES,
  SENSITIVITIES,
} from '../../../protocol/control/t330/heading';
import { isMailAddress, type OrName, wordsIn } from '../../../protocol/control/t330/names';
import { InputError } from '../../../protocol/core/fault';
import { mendMailText, parseMime } from '../../files/mime';
import { errorMessage } from '../../system-error';
import { bodyOf } from './body';
import { type MailReport, messageIdsIn, readReport } from './read-report';
import { serverWords } from './server';
import { timeTextOfDate } from './times';

export interface IncomingMail {
  readonly heading: Heading;
  readonly pages: readonly Uint8Array[];
  /** From `Date:`, as `YY-MM-DD-HH:MM`. */
  readonly written: string | undefined;
  /** From `Return-Path:`, which the last server adds. Empty for the empty sender. */
  readonly returnPath: string | undefined;
  /** A program sent it, so no report may answer it (RFC 3834). */
  readonly automatic: boolean;
  /** It has passed so many servers that it must be going round. */
  readonly looping: boolean;
  /** The same for each copy of one mail. Undefined with no Message-ID, as two may then be meant. */
  readonly fingerprint: string | undefined;
  readonly report: MailReport | undefined;
}

/** In octets. */
export const LARGEST_MAIL = 10 * 2 ** 20;

const MOST_HOPS = 50;
const MOST_PARTIES = 20;
const MOST_REFERENCES = 10;
/** What the last server noted of RCPT TO, in the forms of Postfix, Exim, qmail and others. */
const DELIVERY_FIELDS = ['x-original-to', 'delivered-to', 'envelope-to', 'x-delivered-to'];

/** It rejects with an InputError if the octets are past reading. */
export async function readMail(octets: Uint8Array, truncated = false): Promise<IncomingMail> {
  const mail = await parse(octets);
  const field = (name: string): string | undefined => fieldsOf(mail, name)[0];
  const words = (name: string): string[] => wordsIn(field(name) ?? '');
  const { pages, incomplete } = await readable(() => bodyOf(mail, truncated));
  const [id] = messageIdsIn(mail.messageId);
  const heading: Heading = {
    id,
    from: partiesIn(mail.from && [mail.from])[0],
    to: partiesIn(mail.to),
    cc: partiesIn(mail.cc),
    subject: mail.subject?.slice(0, LONGEST_SUBJECT),
    priority: chosen(PRIORITIES, words('priority')),
    importance: chosen(IMPORTANCES, words('importance')),
    sensitivity: chosen(SENSITIVITIES, words('sensitivity')),
    repliedTo: messageIdsIn(mail.inReplyTo)[0],
    related: messageIdsIn(mail.references).slice(-MOST_REFERENCES),
    replyTo: partiesIn(mail.replyTo),
    replyBy: timeTextOfDate(field('reply-by')),
    expires: timeTextOfDate(field('expires')),
    incomplete,
  };
  const digest = createHash('sha256').update(
    JSON.stringify([id, mail.subject, mail.text, mail.html]),
  );
  return {
    heading,
    pages,
    written: timeTextOfDate(mail.date),
    returnPath: field('return-path')?.replace(/[<>\s]/g, ''),
    automatic:
      (words('auto-submitted')[0] ?? 'no') !== 'no' ||
      field('list-id') !== undefined ||
      mayBeReport(mail) ||
      chosen(['bulk', 'list', 'junk'], words('precedence')) !== undefined,
    looping: fieldsOf(mail, 'received').length > MOST_HOPS,
    fingerprint: id && digest.digest('base64url'),
    report: readReport(mail),
  };
}

/** For whom a mail in an IMAP folder came, in small letters. Its envelope is gone by then. */
export interface MailRouting {
  /** What the last servers noted of the envelope. */
  readonly delivered: readonly string[];
  /** All of To and Cc. */
  readonly named: readonly string[];
  /** It may be a report, which comes to the sender's own address. */
  readonly isReport: boolean;
}

export async function routingOf(header: Uint8Array): Promise<MailRouting> {
  const mail = await parse(header);
  const noted = DELIVERY_FIELDS.flatMap((name) => fieldsOf(mail, name).slice(0, 1));
  const named = [...(mail.to ?? []), ...(mail.cc ?? [])].flatMap((each) => each.group ?? [each]);
  return {
    delivered: noted.flatMap((value) => value.toLowerCase().match(/[^\s<>,]+/g) ?? []),
    named: named.map(({ address }) => address.toLowerCase()),
    isReport: mayBeReport(mail),
  };
}

function mayBeReport(mail: Email): boolean {
  return (
    fieldsOf(mail, 'return-path')[0] === '<>' ||
    /^multipart\/report/i.test(fieldsOf(mail, 'content-type')[0] ?? '') ||
    /^mailer-daemon@/i.test(mail.from?.address ?? '')
  );
}

function parse(octets: Uint8Array): Promise<Email> {
  return readable(() => parseMime(octets));
}

/** Whatever a library throws is the fault of this one mail, and must not hold up those after it. */
async function readable<Result>(read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw new InputError(`The mail cannot be read (${serverWords(errorMessage(error))}).`);
  }
}

function fieldsOf({ headers }: Email, name: string): string[] {
  return headers.flatMap(({ key, value }) => (key === name ? [value] : []));
}

/** An address that T.330 cannot carry is shown as a name, so that no reply goes to a wrong one. */
function partiesIn(addresses: readonly Address[] = []): OrName[] {
  return addresses
    .flatMap((each) => each.group ?? [each])
    .slice(0, MOST_PARTIES)
    .map(({ name, address }) =>
      isMailAddress(address)
        ? { address, name: mendMailText(name) || undefined }
        : { name: name || address },
    );
}
