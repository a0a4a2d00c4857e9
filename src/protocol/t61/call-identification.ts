/** F.200's call identification line. Each end builds it from T.62's parameters; it is never sent. */
import { printable } from '../core/octets';
import { IDENTIFIER_LENGTH } from '../t62/wire/codes';
import type { DocumentReference } from '../t62/user';

const DATE_TIME_LENGTH = 14;

/**
 * Always 72 characters: called, calling, date and time, document and page. A page bears the call in
 * which it travelled, so the line changes where a document broke off and went on.
 */
export function callIdentificationLine(
  { session, number }: DocumentReference,
  page: number,
): string {
  return [
    field(session.called, IDENTIFIER_LENGTH),
    field(session.calling, IDENTIFIER_LENGTH),
    field(session.dateTime, DATE_TIME_LENGTH),
    `${threeDigits(number)}-${threeDigits(page)}`,
  ].join('/');
}

function field(text: string, width: number): string {
  return printable(text.slice(0, width)).padEnd(width);
}

function threeDigits(number: number): string {
  return String(number).padStart(3, '0').slice(-3);
}
