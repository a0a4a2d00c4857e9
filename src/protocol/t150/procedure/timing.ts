/** T.150 part 2, §4 and §5. */

export const PEN_BAUD = 300;
/** Start, eight of data, even parity, stop. */
export const WORD_BITS = 11;

// In milliseconds.
export const BIT_TIME = 1000 / PEN_BAUD;
export const WORD_TIME = WORD_BITS * BIT_TIME;
/** Either start combination. */
export const START_TIME = 400;
/** The least time without a carrier between two blocks. */
export const BLOCK_GAP = 130;
/** §9.6 and §9.8 */
export const GUARD_TIME = 35_000;

export function parityOf(octet: number): 0 | 1 {
  let ones = 0;
  for (let rest = octet; rest > 0; rest >>= 1) ones += rest & 1;
  return ones % 2 === 0 ? 0 : 1;
}
