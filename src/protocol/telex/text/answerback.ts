/** The answerback: what a machine's drum types by itself when it is asked "who are you?". */
import { identifierParts } from '../../t61/identifier';
import { IDENTIFIER_LENGTH } from '../../t62/wire/codes';
import { toTelex } from './convert';
import { TypeBasket } from './ita2';

/** The drum holds so many codes, its shifts and its new line included. */
const DRUM_CODES = 20;
/** T.390 §2.1.2.1: 8 is telex's escape code, and the number and the country may be left out. */
const TELEX_IDENTIFIER = /^8\d{0,3}-[^=]*=/;
const DATE = /^ *\d{4}[-./]\d\d?[-./]\d/;

/** As much of the text as a drum would hold. */
function fitToDrum(text: string): string {
  let fitted = toTelex(text).lines[0]?.trim() ?? '';
  while (new TypeBasket().encode(`\n${fitted}`).length > DRUM_CODES) fitted = fitted.slice(0, -1);
  return fitted.trimEnd();
}

/** `2342-19201005=BETA` answers `19201005 BETA`. A telex number of its own is where replies must go. */
export function answerbackOf(identifier: string, telexNumber?: string): string {
  const { subscriber, mnemonic } = identifierParts(identifier);
  return fitToDrum(`${telexNumber ?? subscriber} ${mnemonic}`);
}

/** What a machine sent, as it is compared and shown: one line with no control (T.390 §7.5.9). */
export function tidyAnswerback(heard: string): string {
  return heard
    .replace(/[\r\n]+/g, ' ')
    .replace(/\p{Cc}/gu, '')
    .trim();
}

/** Whether the expected text occurs in it, whatever the case and the spaces. */
export function answerbackHas(answerback: string, expected: string): boolean {
  const squeezed = (text: string): string => toTelex(text).lines.join('').replaceAll(' ', '');
  return squeezed(answerback).includes(squeezed(expected));
}

/** A caller is not asked. By custom it releases its own drum, and this is how that line looks. */
export function looksLikeAnswerback(line: string): boolean {
  return line.trim().length <= DRUM_CODES && /^ *\d{4}/.test(line) && !DATE.test(line);
}

/** A machine's terminal identifier. One with no answerback has none. */
export function telexIdentifier(answerback: string): string {
  return answerback && `8-=${answerback}`.slice(0, IDENTIFIER_LENGTH).trimEnd();
}

/** The answerback in such an identifier. Any other identifier comes back as it is. */
export function withoutTelexCode(identifier: string): string {
  return identifier.replace(/^8-=/, '');
}

/** The number at which a telex identifier can be called back: empty if it holds none. */
export function telexNumberIn(identifier: string): string | undefined {
  // A Teletex network's code, which may begin with 8 too, has a number after it and four digits.
  if (!TELEX_IDENTIFIER.test(identifier) || /^\d{3,}-\d/.test(identifier)) return undefined;
  const { subscriber, mnemonic } = identifierParts(identifier);
  return /^\d*/.exec(subscriber || mnemonic)?.[0];
}
