/** The codes of T.330 and T.390 as sentences. A mail's own reports are put in T.330's terms first. */
import { printable } from '../../../protocol/core/octets';
import type { DocumentNotice } from '../../mailbox/records';

export type NoticeWords = Omit<DocumentNotice, 'time'>;

const LONGEST_QUOTATION = 256;

/** The first that is found in the cause explains it. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  // T.330 Table 5
  [/Unrecognized-OR-Name/i, 'the address is unknown, or was refused'],
  [/Recipient-Unavailable/i, 'its mailbox is full or closed'],
  [/Content-Too-Long/i, 'the message is too large'],
  [/Loop-Detected/i, 'the message went round in a loop'],
  [/Maximum-Time-Expired/i, 'it could not be delivered in time'],
  [/Name-Malformed|Recipient-Improperly-Specified/i, 'the gateway cannot use the address'],
  [/Originator-Invalid/i, 'the gateway does not take messages from this terminal'],
  [/Not-Subscribed|Not-Supported/i, 'the gateway does not offer this service'],
  [/Parameter-Invalid|ERROR IN CONTROL DOCUMENT/i, 'the gateway did not understand the request'],
  [/Unable-To-Transfer|Transfer-Failure/i, 'it could not be passed on'],
  // The service signals of U.12, and T.390's own causes
  [/^OCC\b/i, 'the teleprinter was busy'],
  [/^ABS\b/i, 'the teleprinter is switched off'],
  [/^DER\b/i, 'the teleprinter is out of order'],
  [/^NC\b/i, 'no connection could be made'],
  [/^NA\b/i, 'calls to that number are not allowed'],
  [/^NP\b/i, 'the number is unknown'],
  [/^NCH\b/i, 'the number has changed'],
  [/WRONG ANSWERBACK/i, 'another machine answered than the one expected'],
  [/TRANSMISSION INTERRUPTED/i, 'the call broke off, and part of the text may have been printed'],
  [/INVALID TELEX ADDRESS/i, 'that is no telex number'],
];

export function acceptedNotice(taker: string, remark = ''): NoticeWords {
  return { kind: 'accepted', words: `${taker} took it for delivery${aside(remark)}.` };
}

export function deliveredNotice(recipient: string, remark = ''): NoticeWords {
  return { kind: 'delivered', words: `Delivered${to(recipient)}${aside(remark)}.` };
}

/** A cause that we do not know is quoted. */
export function failedNotice(recipient: string, cause: string, remark = ''): NoticeWords {
  const why =
    CAUSES.find(([code]) => code.test(cause))?.[1] ?? (quoted(cause) || 'no cause was given');
  return { kind: 'failed', words: `Not delivered${to(recipient)}: ${why}${aside(remark)}.` };
}

/** An automatic receipt says only that a program has handled the message. */
export function receiptNotice(
  reader: string,
  how: { received: boolean; automatic: boolean },
): NoticeWords {
  const who = quoted(reader) || 'The recipient';
  if (!how.received) return { kind: 'deleted', words: `${who} deleted it unread.` };
  return how.automatic
    ? { kind: 'delivered', words: `${who} confirmed it automatically, and may not have read it.` }
    : { kind: 'read', words: `${who} has opened it.` };
}

function to(recipient: string): string {
  return recipient && ` to ${quoted(recipient)}`;
}

/** A bare status such as 5.0.0 says no more than the sentence does. */
function aside(remark: string): string {
  if (/^\d\.0\.0$/.test(remark)) return '';
  return quoted(remark) && ` (${quoted(remark).replace(/\.$/, '')})`;
}

function quoted(text: string): string {
  return printable(text.slice(0, LONGEST_QUOTATION)).trim();
}
