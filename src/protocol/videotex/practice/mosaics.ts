/** From pictures to the codes that draw them. */
import { COLUMNS } from '../screen/screen';
import { at, code, ink, mosaics, paper, times } from './codes';
import type { Artwork } from './pictures';
import type { Codes } from './site';

/** The six points of a cell, in the order of their bits. */
function sixths<Value>(picture: Artwork<Value>, column: number, row: number): Value[] {
  return times(6, (bit) => picture(2 * column + (bit & 1), 3 * row + (bit >> 1)));
}

/** The sixth bit of the pattern is bit 7 of the code (T.100 Figure 6). */
export function mosaicCode(pattern: number): Codes {
  return code(0x20 | (pattern & 0x1f) | ((pattern & 0x20) << 1));
}

/** Bits packed into a number, the first lowest. */
function packed(bits: readonly boolean[]): number {
  return bits.reduce((sum, set, bit) => sum | (Number(set) << bit), 0);
}

/** One row of a picture in one colour. */
export function mosaicRow(picture: Artwork<boolean>, row: number, columns: number): Codes {
  return times(columns, (column) => mosaicCode(packed(sixths(picture, column, row)))).join('');
}

/** A picture as wide as the screen, in the parallel mode: each cell has its two commonest colours. */
export function parallelPicture(picture: Artwork, top: number, rows: number): Codes {
  return times(rows, (row) => {
    let codes = '';
    let [foreground, background] = [-1, -1];
    for (let column = 0; column < COLUMNS; column++) {
      const points = sixths(picture, column, row);
      const count = (colour: number): number => points.filter((each) => each === colour).length;
      const [most = 0, next] = [...new Set(points)].sort((a, b) => count(b) - count(a));
      if (most !== background) codes += paper((background = most));
      if (next !== undefined && next !== foreground) codes += ink((foreground = next));
      codes += mosaicCode(packed(points.map((colour) => colour !== most)));
    }
    return at(top + row, 1) + mosaics(codes);
  }).join('');
}

/** Pixels as DRCS data: six to an octet, the leftmost highest. */
export function sixPixelsEach(pixels: readonly boolean[]): Codes {
  return times(Math.ceil(pixels.length / 6), (index) =>
    code(0x40 | packed(times(6, (bit) => pixels[6 * index + 5 - bit] === true))),
  ).join('');
}
