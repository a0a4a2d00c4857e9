/**
 * A mail or a telex from a gateway is two documents: its heading, which is a control document, and
 * its text. The text gets the sender and the subject, so that the user has one letter to read.
 */
import { type ControlDocument, elementLines, valueOf } from '../../../protocol/control/document';
import { printedLines } from '../../../protocol/control/read';
import { LONGEST_SUBJECT } from '../../../protocol/control/t330/heading';
import {
  addressIn,
  isMailAddress,
  readMessageIds,
  splitDescriptors,
} from '../../../protocol/control/t330/names';
import { APDU, ELEMENT } from '../../../protocol/control/t330/vocabulary';
import { TELEX_CONTROL, TELEX_ELEMENT } from '../../../protocol/control/t390/documents';
import { printable } from '../../../protocol/core/octets';
import type { DocumentReference } from '../../../protocol/t62/user';
import { TELEX_SCHEME } from '../../../protocol/telex/address';
import { looksLikeAnswerback } from '../../../protocol/telex/text/answerback';
import { referenceKey } from '../../mailbox/continuation';
import type { Mailbox } from '../../mailbox/mailbox';
import { controlIn } from './read-notice';

/** Of those to reply to, and of the mails before it in its thread. */
const MOST_NAMED = 20;

function aliasOf(text: DocumentReference): string {
  return `heading of ${referenceKey(text)}`;
}

/** The control document `id` has come whole. If it is a heading, the session's next document is its text. */
export function awaitText(mailbox: Mailbox, id: number, reference: DocumentReference): void {
  const kind = controlIn(mailbox, id)?.kind;
  if (kind !== APDU.deliver && kind !== TELEX_CONTROL.delivery) return;
  mailbox.relays.mark(id, { by: 'gateway' }, [
    aliasOf({ ...reference, number: reference.number + 1 }),
  ]);
}

/** A normal document has begun to come, or to be continued, under this reference. */
export function joinHeading(mailbox: Mailbox, id: number, reference: DocumentReference): void {
  const { relays } = mailbox;
  const carrier = relays.find(aliasOf(reference));
  const heading = carrier === undefined ? undefined : controlIn(mailbox, carrier);
  if (carrier === undefined || heading === undefined) return;
  const lines = (element: number): string[] => elementLines(heading, element);
  const subject = printable(valueOf(heading, ELEMENT.subject) ?? '').slice(0, LONGEST_SUBJECT);
  const relay = {
    by: 'gateway',
    messageId: readMessageIds(lines(ELEMENT.thisIpm))[0],
    subject: subject || undefined,
    related: readMessageIds(lines(ELEMENT.relatedIpms)).slice(-MOST_NAMED),
    replyTo: partiesIn(lines(ELEMENT.reply)).filter(isMailAddress),
  } as const;
  relays.mark(id, relay, []);
  const isTelex = heading.kind === TELEX_CONTROL.delivery;
  relays.head(id, carrier, senderIn(heading), isTelex ? telexTitle(mailbox, id) : undefined);
}

/** By custom its first line is the caller's answerback, which says nothing of the text. */
function telexTitle({ documents }: Mailbox, id: number): string | undefined {
  const [first] = documents.eachPage(id);
  const line = printedLines(first ? [first.octets] : []).find((each) => !looksLikeAnswerback(each));
  return line?.trim().slice(0, LONGEST_SUBJECT);
}

function senderIn(heading: ControlDocument): string | undefined {
  if (heading.kind === TELEX_CONTROL.delivery) {
    const [number] = /^\d{4,15}(?!\d)/.exec(valueOf(heading, TELEX_ELEMENT.answerback) ?? '') ?? [];
    return number && TELEX_SCHEME + number;
  }
  const [sender] = [ELEMENT.from, ELEMENT.originator].flatMap((element) =>
    partiesIn(elementLines(heading, element)),
  );
  return sender;
}

/** What is no address or number, such as a time or a bare name, is left out. */
function partiesIn(lines: readonly string[]): string[] {
  return splitDescriptors(lines)
    .slice(0, MOST_NAMED)
    .flatMap(({ text }) => addressIn(text) ?? []);
}
