export const NO_OCTETS: Uint8Array = new Uint8Array(0);

/** Joins octet strings and lists of octets, in order. */
export function concat(parts: readonly ArrayLike<number>[]): Uint8Array {
  let length = 0;
  for (const part of parts) length += part.length;
  const joined = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function sameOctets(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((octet, at) => octet === b[at]);
}

export function hexOctet(octet: number): string {
  return octet.toString(16).toUpperCase().padStart(2, '0');
}

/** Octets as the standards print them: `01 3F`. */
export function toHex(octets: ArrayLike<number>): string {
  return Array.from(octets, hexOctet).join(' ');
}

/** One octet for each character. The text must hold nothing above U+00FF. */
export function latin1Octets(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** One character for each octet, control codes included: not yet fit to be shown. */
export function latin1Text(octets: Uint8Array): string {
  let text = '';
  for (const octet of octets) text += String.fromCharCode(octet);
  return text;
}

/** A peer's text with every control and direction code replaced, so that it stays one line of text. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, '\uFFFD');
}

/** The octets of an even number of hexadecimal digits. */
export function hexOctets(digits: string): Uint8Array {
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** A number as `length` octets, the highest first. */
export function bigEndian(value: number, length: number): number[] {
  return Array.from({ length }, (_, at) => (value >>> (8 * (length - 1 - at))) & 0xff);
}

/** The number that so many octets hold, the highest first. Those past the end are left out. */
export function readBigEndian(octets: Uint8Array, at = 0, length = octets.length): number {
  return octets.subarray(at, at + length).reduce((value, octet) => value * 256 + octet, 0);
}
