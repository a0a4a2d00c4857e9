/**
 * V.22 and V.22 bis. The first two bits of a symbol change the quadrant, so the receiver need not
 * know which way up the constellation is. At 2400 bit/s two more choose a point within it.
 */
import type { Role } from '../../core/services';
import type { Passband, SignalPoint } from '../passband/pulse';
import { bitAt, type Bit } from '../signal';

const V22_BAUD = 600;

/** By the end that sends in it. */
export const V22_BANDS: Readonly<Record<Role, Passband>> = {
  caller: { carrier: 1200, baud: V22_BAUD, rollOff: 0.75, span: 4 },
  called: { carrier: 2400, baud: V22_BAUD, rollOff: 0.75, span: 4 },
};

export type V22Rate = 1200 | 2400;

/** Quarter turns for the dibits 00, 01, 10 and 11. Read backwards it is the same table. */
export const QUADRANT_CHANGES = [1, 0, 2, 3] as const;

/** The point within each quadrant that is used at 1200 bit/s. */
export const SLOW_POINT = 0b01;

/** Makes the mean power of the points 1, when they lie at 1 and 3. */
const UNIT = 1 / Math.sqrt(10);

/** By quadrant and then by the last two bits: each quadrant is the first one, turned. */
const POINTS = Array.from({ length: 16 }, (_, index): SignalPoint => {
  let [x, y] = [index & 1 ? 3 : 1, index & 2 ? 3 : 1];
  for (let turns = index >> 2; turns > 0; turns--) [x, y] = [-y, x];
  return { x: x * UNIT, y: y * UNIT };
});

/** `index` is the quadrant times four, plus the last two bits. */
export function v22Point(index: number): Readonly<SignalPoint> {
  return POINTS[index] ?? { x: 0, y: 0 };
}

const quadrantOf = (x: number, y: number): number => (y >= 0 ? (x >= 0 ? 0 : 1) : x < 0 ? 2 : 3);

/** The index of the nearest point among those used at this rate. */
export function nearestV22Point({ x, y }: SignalPoint, rate: V22Rate): number {
  // Turned so that the slow point (3, 1) lies in the middle of its quadrant.
  if (rate === 1200) return 4 * quadrantOf(2 * x - y, x + 2 * y) + SLOW_POINT;
  const quadrant = quadrantOf(x, y);
  const farX = Math.abs(x) > 2 * UNIT ? 1 : 0;
  const farY = Math.abs(y) > 2 * UNIT ? 1 : 0;
  return 4 * quadrant + (quadrant % 2 === 0 ? 2 * farY + farX : 2 * farX + farY);
}

export function symbolsIn(milliseconds: number): number {
  return Math.round((milliseconds * V22_BAUD) / 1000);
}

/** After so many ones on the line the next bit is inverted, lest the scrambler stay at ones. */
const MOST_ONES = 64;

/** 1 + x^-14 + x^-17. Both ends keep the bits of the line, so a receiver falls into step by itself. */
export class Scrambler {
  private line = 0;
  private ones = 0;

  scramble(bit: Bit): Bit {
    const sent = bitAt(bit ^ this.key(), 0);
    this.note(sent);
    return sent;
  }

  descramble(received: Bit): Bit {
    const bit = bitAt(received ^ this.key(), 0);
    this.note(received);
    return bit;
  }

  private key(): number {
    return (this.line >> 13) ^ (this.line >> 16) ^ (this.ones === MOST_ONES ? 1 : 0);
  }

  private note(bit: Bit): void {
    this.line = (this.line << 1) | bit;
    this.ones = bit ? (this.ones % MOST_ONES) + 1 : 0;
  }
}
