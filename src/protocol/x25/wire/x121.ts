/** X.121 numbers: a country code of three digits, a network digit, and up to ten more. */
import { InputError } from '../../core/fault';
import { printable } from '../../core/octets';
import { DATA_COUNTRIES } from './countries';

/** Fourteen digits and a prefix, which is also all that an address field holds. */
export const LONGEST_ADDRESS = 15;

const SEPARATORS = /[\s().+/-]/g;
const DNIC_LENGTH = 4;
/** Shorter numbers are taken to be local. */
const SHORTEST_INTERNATIONAL = 8;

/** The digits of a number as people write it; nothing if an address field cannot hold them. */
function addressDigits(text: string): string | undefined {
  const digits = text.replace(SEPARATORS, '');
  return /^\d+$/.test(digits) && digits.length <= LONGEST_ADDRESS ? digits : undefined;
}

export function checkAddress(text: string): string {
  const digits = addressDigits(text);
  if (digits !== undefined) return digits;
  throw new InputError(
    `"${printable(text)}" is no X.121 number: use up to ${LONGEST_ADDRESS - 1} digits, after one prefix digit at most.`,
  );
}

/** Nothing for a local number. A leading 0 or 1 is taken as the prefix for abroad (§2.5). */
export function countryOf(number: string): string | undefined {
  const digits = addressDigits(number)?.replace(/^[01]/, '') ?? '';
  return digits.length < SHORTEST_INTERNATIONAL ? undefined : DATA_COUNTRIES[digits.slice(0, 3)];
}

/** `2342 19201005 (United Kingdom)`; a local number is given back as it is. */
export function describeAddress(number: string): string {
  const country = countryOf(number);
  const digits = addressDigits(number);
  if (country === undefined || digits === undefined) return number;
  const end = DNIC_LENGTH + (/^[01]/.test(digits) ? 1 : 0);
  return `${digits.slice(0, end)} ${digits.slice(end)} (${country})`;
}
