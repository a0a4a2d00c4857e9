/** Octets as the standards print them: `hex('01 3F')`. */
export function hex(text) {
  const digits = text.replace(/\s/g, '');
  const octets = Uint8Array.from(Buffer.from(digits, 'hex'));
  // Buffer stops without a word at the first slip of the pen.
  if (2 * octets.length !== digits.length) throw new Error(`"${text}" is not hexadecimal.`);
  return octets;
}

/** For the helpers that take either hex or octets. */
export const octetsOf = (given) => (typeof given === 'string' ? hex(given) : given);

/** The bits in the order of the line, which has the lowest of each octet first. */
export const bitsOf = (octets) =>
  [...octets].flatMap((octet) => [...octet.toString(2).padStart(8, '0')].reverse()).join('');

/** 00 to FF, as Latin-1 text. */
export const EVERY_OCTET = String.fromCharCode(...Array(256).keys());
