/**
 * Differential chain coding (T.150 part 4). A square ring lies around the pen, and moves to where
 * the trace crosses it. Its points are numbered from the one that is straight ahead, so a smooth
 * trace is a chain of small numbers, which have the shortest codes.
 */
import type { GridPoint, Resolution } from '../elements';

/** Table 4-4, with the octets of an opcode as one number. */
export const CHAIN_OPCODES = {
  trace: 0x20,
  'closed area': 0x21,
  'trace colour': 0x3120,
  'trace thickness': 0x3121,
  'trace texture': 0x3122,
  'area colour': 0x3124,
  'area style': 0x3125,
  'area hatch': 0x3126,
  'marker colour': 0x312b,
  'marker type': 0x312c,
  'marker size': 0x312d,
  clear: 0x322040,
  'domain ring': 0x3224,
  'coordinate precision': 0x3229,
  marker: 0x322b52,
} as const;

export type ChainPrimitive = keyof typeof CHAIN_OPCODES;

/** An operand's octets (§6.7). */
export const OPERAND = { flag: 0x40, more: 0x20, negative: 0x10 } as const;
/** A real number is a whole one, in such parts (§9.6). */
export const REAL_PARTS = 512;
/** It cannot be a displacement, since it begins with minus zero (§7.4). */
export const DCC_INTRODUCER = [0x50, 0x41] as const;
export const AREA_STYLES = { hollow: 0, solid: 1, hatch: 3 } as const;

export function codedInteger(value: number): number[] {
  const octets: number[] = [];
  let rest = Math.abs(value);
  let flags: number = OPERAND.flag;
  for (; rest > 0x0f; rest >>= 5) {
    octets.unshift(flags | (rest & 0x1f));
    flags |= OPERAND.more;
  }
  return [flags | (value < 0 ? OPERAND.negative : 0) | rest, ...octets];
}

/** §5.5 to §5.10: the steps by which each changes the radius and the angular resolution. */
const RING_CHANGES = {
  C1: [1, 1],
  C2: [-1, -1],
  C3: [1, 0],
  C4: [0, 1],
  C5: [-1, 0],
  C6: [0, -1],
} as const;

export type RingChange = keyof typeof RING_CHANGES;
export type ChainSymbol = number | RingChange | 'IM-ESC 1' | 'IM-ESC 2' | 'end';

const withNegatives = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => [first + at, -first - at]).flat();

/** Table 4-2: each row's symbols count up from its first code. */
const CODE_ROWS: readonly (readonly [first: string, symbols: readonly ChainSymbol[]])[] = [
  ['00', [0, -1, 1]],
  ['1100', withNegatives(2, 2)],
  ['111000', withNegatives(3, 4)],
  ['11110000', withNegatives(5, 8)],
  ['1111100000', [...withNegatives(9, 19), 'C1', -20, 'C2', 'C3', 'C4', 'C5', 'C6']],
  ['1111111101', ['IM-ESC 1', 'IM-ESC 2', 'end']],
];

export const CHAIN_CODES: ReadonlyMap<ChainSymbol, string> = new Map(
  CODE_ROWS.flatMap(([first, symbols]) =>
    symbols.map((symbol, at) => [
      symbol,
      (parseInt(first, 2) + at).toString(2).padStart(first.length, '0'),
    ]),
  ),
);

/** §4.14 */
export const defaultRadius = (resolution: Resolution): number => 2 ** (resolution - 8);

const HIGHEST_STEP = 3;

/** The ring of one stroke. A place on it is counted in grid units, anticlockwise from due east. */
export class Ring {
  /** How often the basic radius has been doubled. */
  doublings = 0;
  private ahead = 0;

  constructor(
    private readonly basicRadius: number,
    private angular: number,
  ) {}

  get radius(): number {
    return this.basicRadius * 2 ** this.doublings;
  }

  /** N of §4.4. */
  get points(): number {
    return (8 * this.radius) / 2 ** this.angular;
  }

  change(code: RingChange): void {
    const [radius, angular] = RING_CHANGES[code];
    const next = [this.doublings + radius, this.angular + angular] as const;
    if (next.every((step) => step >= 0 && step <= HIGHEST_STEP))
      [this.doublings, this.angular] = next;
    this.ahead = 0;
  }

  /** The move to a point, which then becomes the one that is straight ahead. */
  step(number: number): GridPoint {
    const { radius } = this;
    const around = 8 * radius;
    this.ahead = (((this.ahead + number * 2 ** this.angular) % around) + around) % around;
    const fromCorner = (this.ahead + radius) % around;
    const along = (fromCorner % (2 * radius)) - radius;
    const sides = [
      { x: radius, y: along },
      { x: -along, y: radius },
      { x: -radius, y: -along },
    ];
    return sides[Math.floor(fromCorner / (2 * radius))] ?? { x: along, y: -radius };
  }

  /** The number of the point that is nearest to where a line from the centre crosses the ring. */
  towards({ x, y }: GridPoint): number {
    const { radius, points } = this;
    const spacing = 2 ** this.angular;
    const along = (part: number, whole: number): number =>
      spacing * Math.round((part * radius) / Math.abs(whole) / spacing);
    const sideways = x > 0 ? along(y, x) : 4 * radius - along(y, x);
    const upright = y > 0 ? 2 * radius - along(x, y) : 6 * radius + along(x, y);
    const turn = ((Math.abs(x) >= Math.abs(y) ? sideways : upright) - this.ahead) / spacing;
    return ((turn + 2.5 * points) % points) - points / 2;
  }
}
