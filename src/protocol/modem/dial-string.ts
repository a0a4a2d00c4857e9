import { InputError } from '../core/fault';
import { printable } from '../core/octets';

const LONGEST = 60;
const PUNCTUATION = /[ ()./-]/g;
/** V.250 §6.3.1, less the semicolon, after which the rest would be read as commands. */
const NOT_DIALLED = /[^0-9*#A-DTPW,@!]/u;
/** Modem emulators and Wi-Fi modems dial a host and a port. */
const HOST_AND_PORT = /^[a-z0-9][a-z0-9.-]*:\d{1,5}$/i;
const HIGHEST_PORT = 65_535;

/** The `(0)` after a country code is dialled only within that country. Italy's is always dialled. */
const TRUNK_PREFIX = /^((?:\+|00|011) ?[1-9]\d{0,2})[ ./-]*\( ?0 ?(?:\)|(?=[1-9]))/;
const ITALY = /^\D*(00|011)? ?39$/;

/** A number from a letterhead or a web page, less its typography and any trunk prefix in brackets. */
export function plainNumber(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Zs}+/gu, ' ')
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .trim()
    .replace(/^tel: ?(?=\+)/i, '')
    .replace(/^\((\+\d+)\)/, '$1 ')
    .replace(TRUNK_PREFIX, (all, code: string) => (ITALY.test(code) ? all : `${code} `));
}

/** What follows ATD for a number as people write it. */
export function checkDialString(text: string): string {
  const written = plainNumber(text);
  const isHost = HOST_AND_PORT.test(written);
  const dialled = isHost ? written : written.replace(PUNCTUATION, '').toUpperCase();
  if (dialled.length > LONGEST) {
    throw new InputError(`The number is too long for a modem: keep it to ${LONGEST} characters.`);
  }
  const refuse = (reason: string): InputError =>
    new InputError(`"${printable(text.trim())}" cannot be dialled: ${reason}.`);
  if (isHost) {
    const port = Number(dialled.split(':')[1]);
    if (port >= 1 && port <= HIGHEST_PORT) return dialled;
    throw refuse(`the port must be from 1 to ${HIGHEST_PORT}`);
  }
  if (dialled.startsWith('+')) {
    throw refuse('write your international prefix, such as 00 or 011, in place of the +');
  }
  const stray = NOT_DIALLED.exec(dialled)?.[0];
  if (stray !== undefined) {
    throw refuse(`leave out "${printable(stray)}" and use digits, * and #, or a comma for a pause`);
  }
  if (!/[0-9*#]/.test(dialled)) throw refuse('give a number with at least one digit');
  return dialled;
}

/** Dials by tone unless the string says otherwise. With no number the modem only goes on line. */
export function dialCommand(number: string): string {
  if (number === '') return 'ATD';
  const dialled = checkDialString(number);
  return /^[TP][^:]*$/.test(dialled) ? `ATD${dialled}` : `ATDT${dialled}`;
}
