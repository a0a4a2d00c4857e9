/** A telex number as a user writes it: `55501`, `telex:55501`, or with an extension `55501*12`. */
import { InputError } from '../core/fault';
import { printable } from '../core/octets';
import { toTelex } from './text/convert';

export const TELEX_SCHEME = 'telex:';

interface TelexAddress {
  /** Digits alone. */
  readonly number: string;
  /** One digit or two, if it is given. */
  readonly extension: string | undefined;
}

const LONGEST_NUMBER = 15;
const LONGEST_EXPECTED = 40;

/** Whether the address says by itself that it is a telex number. */
export function namesTelex(address: string): boolean {
  return address.trim().toLowerCase().startsWith(TELEX_SCHEME);
}

export function readTelexAddress(address: string): TelexAddress | undefined {
  const written = address.trim().slice(namesTelex(address) ? TELEX_SCHEME.length : 0);
  const [, punctuated = '', extension] = /^([\d ()./-]+)(?:\*(\d{1,2}))?$/.exec(written) ?? [];
  const number = punctuated.replace(/\D/g, '');
  return number === '' || number.length > LONGEST_NUMBER ? undefined : { number, extension };
}

/** Throws InputError. */
export function checkTelexAddress(address: string): TelexAddress {
  const read = readTelexAddress(address);
  if (read !== undefined) return read;
  throw new InputError(
    `"${printable(address)}" is not a telex number: write up to ${LONGEST_NUMBER} digits, and any ` +
      'extension after a star, as in 55501*12.',
  );
}

export function writeTelexAddress({ number, extension }: TelexAddress): string {
  return extension === undefined ? number : `${number}*${extension}`;
}

/** The text that an answerback must hold, as a machine would print it. Throws InputError. */
export function checkExpected(expected: string | undefined): string | undefined {
  if (!expected?.trim()) return undefined;
  const { lines, lost } = toTelex(expected.trim());
  const text = lines.join(' ');
  if (text !== '' && text.length <= LONGEST_EXPECTED && lost.length === 0) return text;
  throw new InputError(
    `No answerback can hold "${printable(expected)}": give a part of it, such as the name.`,
  );
}
