/** Digits in semi-octets, the first in the high half, as addresses and several facilities hold them. */
import { hexOctet } from '../../core/octets';

/** An odd number of digits is padded with a zero. Hexadecimal digits serve NSAP addresses. */
export function packDigits(digits: string): number[] {
  const octets: number[] = [];
  for (let at = 0; at < digits.length; at += 2) {
    octets.push(parseInt(digits.slice(at, at + 2).padEnd(2, '0'), 16));
  }
  return octets;
}

export function unpackDigits(octets: Uint8Array): string {
  return Array.from(octets, hexOctet).join('');
}

export function isDecimal(digits: string): boolean {
  return /^\d*$/.test(digits);
}

/** A number as so many decimal digits; one too large for them gives all nines. */
export function packNumber(value: number, digits: number): number[] {
  return packDigits(String(Math.min(value, 10 ** digits - 1)).padStart(digits, '0'));
}

/** NaN if a semi-octet is no decimal digit. */
export function unpackNumber(octets: Uint8Array): number {
  const digits = unpackDigits(octets);
  return isDecimal(digits) ? Number(digits) : NaN;
}
