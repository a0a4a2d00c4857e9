/** Element 1 of both Recommendations, by which a notice names the submission that it is about. */
import { printable } from '../core/octets';
import { IDENTIFIER_LENGTH } from '../t62/wire/codes';
import type { DocumentReference } from '../t62/user';
import { digitsOf } from '../t62/wire/values';
import { type ControlDocument, elementLines } from './document';
import type { ElementText } from './write';

const CORRELATION = 1;

/** `submitted` is the session and the number under which the control document came. */
export function correlationElement({ session, number }: DocumentReference): ElementText {
  const parts = [
    printable(session.called).trim().padEnd(IDENTIFIER_LENGTH),
    printable(session.calling).trim().padEnd(IDENTIFIER_LENGTH),
    printable(session.dateTime),
    digitsOf(number),
    ...(session.additional === undefined ? [] : [printable(session.additional)]),
  ];
  return { number: CORRELATION, lines: [parts.join('/')] };
}

/** The identifiers come back trimmed. */
export function readCorrelation(document: ControlDocument): DocumentReference | undefined {
  const parts = elementLines(document, CORRELATION).join('').split('/');
  const [called, calling, dateTime, number = '', additional] = parts.map((part) => part.trim());
  if (called === undefined || calling === undefined || dateTime === undefined) return undefined;
  if (!/^\d+$/.test(number)) return undefined;
  return { session: { called, calling, dateTime, additional }, number: Number(number) };
}
