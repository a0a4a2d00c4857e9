/**
 * A block of the Minitel's error correction (STUM 1B, part 1, chapter 5, §5.1.2): 15 characters,
 * a CRC and a NUL, each with even parity. The code is Hamming's, so it can mend one wrong bit.
 */
import { DLE, NUL } from '../../core/characters';
import { SEVEN_BITS } from '../decode/decoder';
import { hasEvenParity, withEvenParity } from '../decode/parity';

const CHARACTERS = 15;
export const BLOCK_OCTETS = CHARACTERS + 2;
/** x^7 + x^3 + 1. */
const GENERATOR = 0x89;

/** Of the characters with their parity, high bit first, and then the seven bits of the CRC. */
function remainder(block: readonly number[]): number {
  let rest = 0;
  for (let at = 0; at <= CHARACTERS; at++) {
    for (let bit = at < CHARACTERS ? 7 : 6; bit >= 0; bit--) {
      rest = (rest << 1) | (((block[at] ?? 0) >> bit) & 1);
      if (rest & 0x80) rest ^= GENERATOR;
    }
  }
  return rest;
}

/** What was sent, if that can be told. */
function mended(block: readonly number[]): readonly number[] | undefined {
  const odd = block.flatMap((octet, at) => (hasEvenParity(octet) ? [] : [at]));
  const flipped = (bit: number): number[] =>
    block.map((octet, at) => (at === odd[0] ? octet ^ (1 << bit) : octet));
  // §5.3.4: the wrong bit must lie in the one character whose parity is wrong.
  if (odd.length === 1) {
    return [7, 6, 5, 4, 3, 2, 1, 0].map(flipped).find((each) => remainder(each) === 0);
  }
  // A gateway to the Internet may have taken the parity off.
  const whole = block.every((octet) => octet <= SEVEN_BITS) ? block.map(withEvenParity) : block;
  return whole.every(hasEvenParity) && remainder(whole) === 0 ? whole : undefined;
}

/** The characters of a block, less parity, padding and DLE. Undefined if it must be sent again. */
export function readBlock(block: readonly number[]): Uint8Array | undefined {
  const sent = block[BLOCK_OCTETS - 1] === NUL ? mended(block) : undefined;
  if (sent === undefined) return undefined;
  const characters: number[] = [];
  for (let at = 0; at < CHARACTERS; at++) {
    const code = (sent[at] ?? NUL) & SEVEN_BITS;
    if (code === DLE && at + 1 < CHARACTERS) characters.push((sent[++at] ?? NUL) & SEVEN_BITS);
    else if (code !== NUL) characters.push(code);
  }
  return Uint8Array.from(characters);
}
