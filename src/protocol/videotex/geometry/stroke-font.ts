/**
 * Letters of any size. The dots of the typeface are joined to their neighbours, and a round pen
 * follows the lines: so it is the typeface of the other profiles, without its steps.
 */
import { DOTLESS, TYPEFACE } from '../paint/letters';
import { shapeMask } from '../paint/shapes';
import { ACCENTS } from '../paint/typeface';
import { type Stencil, stencilOf } from './drawing';

/** From one point to another, in dots from the top left. Capitals take columns 0 to 4, rows 1 to 7. */
type Line = readonly [x1: number, y1: number, x2: number, y2: number];

/** Dots to a cell, which leaves a column empty. */
const COLUMNS = 6;
const ROWS = 10;
const BASE_LINE = 7;
/** The pen's width, as a part of the distance between dots. */
const WEIGHT = 0.8;
/** A larger letter is this one stretched. */
const LARGEST = 512;
const MOST_CACHED_PIXELS = 4 << 20;
const SHAPE_CELL = { width: 24, height: 40 };

/** By combining character: paths of x and y by turns. Those above the letter lie in rows 0 and 1. */
const ACCENT_PATHS: Readonly<Record<string, readonly (readonly number[])[]>> = {
  '\u0300': [[1, 0, 2.5, 1]],
  '\u0301': [[1.5, 1, 3, 0]],
  '\u0302': [[0.7, 1, 2, 0, 3.3, 1]],
  '\u0303': [[0.2, 1, 1.2, 0, 2.8, 1, 3.8, 0]],
  '\u0304': [[0.5, 0.7, 3.5, 0.7]],
  '\u0306': [[0.5, 0, 1.3, 1, 2.7, 1, 3.5, 0]],
  '\u0307': [[2, 0.6, 2, 0.9]],
  '\u0308': [
    [1, 0.6, 1, 0.9],
    [3, 0.6, 3, 0.9],
  ],
  '\u030A': [[2, 0, 3, 0.7, 2, 1.4, 1, 0.7, 2, 0]],
  '\u030B': [
    [0.7, 1, 1.7, 0],
    [2.5, 1, 3.5, 0],
  ],
  '\u030C': [[0.7, 0, 2, 1, 3.3, 0]],
  '\u0327': [[2, 7, 2.8, 8.2, 1.5, 9]],
  '\u0328': [[3.2, 7, 2.5, 8.3, 4, 9]],
  '\u0332': [[0, 9, 4, 9]],
  '\u0338': [[0, 8, 4, 1]],
  '\u20D7': [[0, 0.7, 4, 0.7, 3, 0, 3, 1.4, 4, 0.7]],
};

function joined(dots: readonly string[]): Line[] {
  const has = (x: number, y: number): boolean => dots[y]?.[x] === '#';
  const lines: Line[] = [];
  for (let y = 0; y < ROWS; y++) {
    for (let x = 0; x < COLUMNS; x++) {
      if (!has(x, y)) continue;
      lines.push([x, y, has(x + 1, y) ? x + 1 : x, y]);
      if (has(x, y + 1)) lines.push([x, y, x, y + 1]);
      for (const side of [x - 1, x + 1]) {
        // A corner has no diagonal, but a square of four dots is filled by both of its own.
        if (has(side, y + 1) && has(side, y) === has(x, y + 1)) lines.push([x, y, side, y + 1]);
      }
    }
  }
  return lines;
}

function linesOf(character: string): Line[] {
  const own = TYPEFACE.get(character);
  if (own) return joined(own);
  const alone = Object.keys(ACCENTS).find((mark) => ACCENTS[mark]?.alone === character);
  const [base = '', ...marks] = alone ? [' ', alone] : Array.from(character.normalize('NFD'));
  const accents = marks
    .flatMap((mark) => ACCENT_PATHS[mark] ?? [])
    .flatMap((path) =>
      Array.from({ length: path.length / 2 - 1 }, (_, at): Line => {
        const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = path.slice(2 * at);
        return [x1, y1, x2, y2];
      }),
    );
  const isAbove = accents.some(([, y1, , y2]) => Math.max(y1, y2) < 2);
  const letter = joined(TYPEFACE.get((isAbove ? DOTLESS[base] : undefined) ?? base) ?? []);
  const isInTheWay = isAbove && letter.some(([, y]) => y < 3);
  const lowered = (y: number): number => (isInTheWay ? BASE_LINE - (BASE_LINE - y) * 0.75 : y);
  return [
    ...letter.map(([x1, y1, x2, y2]): Line => [x1, lowered(y1), x2, lowered(y2)]),
    ...accents,
  ];
}

function drawn(lines: readonly Line[], width: number, height: number, share?: number): Stencil {
  const bits = new Uint8Array(width * height);
  const pitch = width / (share ?? 1) / COLUMNS;
  const pen = Math.max(1, Math.round(WEIGHT * Math.min(pitch, height / ROWS)));
  const columns = lines.flatMap(([x1, , x2]) => [x1, x2]);
  const [first, last] = share ? [Math.min(...columns), Math.max(...columns)] : [0, COLUMNS - 2];
  // In a narrow cell the dots close up, and the space between letters stays.
  const step = Math.max(0, Math.min(pitch, (width - pen - pitch * 0.9) / (last - first || 1)));
  const margin = Math.floor((width - pen - step * (last - first)) / 2);
  // Strokes lie on whole pixels, so that all have the same weight.
  const across = (x: number): number => margin + Math.round((x - first) * step) + pen / 2;
  const down = (y: number): number => Math.round(((y + 0.5) * height) / ROWS - pen / 2) + pen / 2;
  for (const line of lines) {
    const [x1, y1, x2, y2] = [across(line[0]), down(line[1]), across(line[2]), down(line[3])];
    const [dx, dy, reach] = [x2 - x1, y2 - y1, pen / 2];
    const right = Math.min(Math.max(x1, x2) + reach, width);
    const bottom = Math.min(Math.max(y1, y2) + reach, height);
    for (let y = Math.max(Math.min(y1, y2) - reach, 0); y < bottom; y++) {
      for (let x = Math.max(Math.min(x1, x2) - reach, 0); x < right; x++) {
        const px = x + 0.5 - x1;
        const py = y + 0.5 - y1;
        const along = Math.min(Math.max((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0), 1);
        const distance = (px - along * dx) ** 2 + (py - along * dy) ** 2;
        if (distance <= reach * reach + 0.01) bits[y * width + x] = 1;
      }
    }
  }
  return { width, height, bits };
}

function made(character: string, width: number, height: number, share?: number): Stencil {
  // Rules and triangles must meet their neighbours, and so fill the cell.
  const shape = character === '|' ? undefined : shapeMask(character, SHAPE_CELL);
  if (shape) {
    const inked = (x: number, y: number): boolean =>
      (((shape[y] ?? 0) >> (SHAPE_CELL.width - 1 - x)) & 1) === 1;
    return stencilOf(SHAPE_CELL.width, SHAPE_CELL.height, inked);
  }
  const lines = character === '|' ? [[2, 1, 2, 8] as const] : linesOf(character);
  return drawn(lines, width, height, share);
}

const cache = new Map<string, Stencil>();
let cachedPixels = 0;

/** For a box of that many pixels. With `share` the letter is fitted to a part of a full cell. */
export function letterStencil(
  character: string,
  width: number,
  height: number,
  share?: number,
): Stencil {
  const name = `${character} ${width} ${height} ${share ?? 0}`;
  const known = cache.get(name);
  if (known) return known;
  const shrink = Math.min(1, LARGEST / Math.max(width, height));
  const stencil = made(character, Math.ceil(width * shrink), Math.ceil(height * shrink), share);
  // Its name and its entry take room as well.
  cachedPixels += stencil.bits.length + 256;
  if (cachedPixels > MOST_CACHED_PIXELS) {
    cache.clear();
    cachedPixels = 0;
  }
  cache.set(name, stencil);
  return stencil;
}
