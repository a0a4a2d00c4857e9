/**
 * Zone coding (T.150 part 3). The pen is sampled 40 times a second, and each move is named by its
 * quadrant, a square zone in that, and a place in the zone. A hand changes quadrant and zone little
 * from move to move, so only those changes are sent, the commonest by the shortest codes.
 */
import type { GridPoint } from '../elements';

/** The information separator, which stands between packets (§7). */
export const ISP = 0x1f;

/** Table 3-2. The low half of the first four is the resolution, and of the others the value. */
export const ZONE_OPCODES = { TR: 0xc0, MK: 0xd0, PE: 0xe0, UT: 0xf0, SC: 0xb0, LT: 0xa0 } as const;
export const COMPLETE_ERASURE = 0x0c;

/** Table 3-3: the change of quadrant, the change of zone, and the bits in the order of the line. */
export const ZONE_CODES: readonly (readonly [turn: number, change: number, bits: string])[] = [
  [0, 0, '01'],
  [3, 0, '0001'],
  [1, 0, '1111'],
  [0, 3, '0010'],
  [0, 1, '1011'],
  [0, -3, '1110'],
  [3, 3, '10011'],
  [0, -1, '00111'],
  [3, -1, '100101'],
  [3, -3, '100001'],
  [2, 0, '001101'],
  [1, 3, '101001'],
  [1, 1, '100011'],
  [1, -3, '101011'],
  [0, 4, '100010'],
  [0, 2, '000011'],
  [0, -2, '000001'],
  [3, 2, '1000001'],
  [3, 1, '1001001'],
  [2, 3, '1010100'],
  [1, 2, '1010001'],
  [1, -1, '0011001'],
  [1, -2, '1001000'],
  [0, 6, '0000001'],
  [0, -4, '0011000'],
  [0, -6, '1010000'],
  [3, 6, '10101010'],
  [2, 1, '10000001'],
  [2, -1, '10101011'],
  [2, -3, '00000001'],
];
/** The pen is lifted. */
export const PLI = '110';
/** Escape from the zone codes: an absolute address follows. */
export const EFZ = '000010';
/** Fills an octet while the pen rests (§8). */
export const NULL_CODE = '00000000';

/** Quadrants are counted from 0 here, anticlockwise. */
export interface ZonePlace {
  readonly quadrant: number;
  readonly zone: number;
}

/** §4.6 and §4.7 */
export const FIRST_PLACE: ZonePlace = { quadrant: 0, zone: 1 };

/** The bits of each half of a relative address. The zone is 2 to this power wide (§4.3). */
export function addressBits(zone: number): number {
  return zone === 1 ? 1 : 1 + Math.floor((zone - 2) / 3);
}

/** The corner of a zone that is nearest to the origin (§4.5). */
export function cornerOf(zone: number): GridPoint {
  const width = zone === 1 ? 0 : 2 ** addressBits(zone);
  return { x: zone % 3 === 1 ? 0 : width, y: zone % 3 === 2 ? 0 : width };
}

/** §4.2 and §4.4 */
export function zonePlaceOf(move: GridPoint): ZonePlace {
  const quadrant = move.y >= 0 ? (move.x >= 0 ? 0 : 1) : move.x < 0 ? 2 : 3;
  const [across, up] = [Math.abs(move.x), Math.abs(move.y)];
  const bits = 31 - Math.clz32(Math.max(across, up));
  if (bits < 1) return { quadrant, zone: 1 };
  const width = 2 ** bits;
  return { quadrant, zone: 3 * bits + (up < width ? -1 : across < width ? 1 : 0) };
}

export function moveIn({ quadrant, zone }: ZonePlace, address: GridPoint): GridPoint {
  const corner = cornerOf(zone);
  return {
    x: (corner.x + address.x) * (quadrant === 1 || quadrant === 2 ? -1 : 1),
    y: (corner.y + address.y) * (quadrant >= 2 ? -1 : 1),
  };
}
