/** The pictures of the practice service, as functions from a point to what is there. */
import { BLACK, BLUE, CYAN, MAGENTA, RED, WHITE, YELLOW } from './codes';

/** Points are counted from the top left, in the sixths of a mosaic cell. */
export type Artwork<Value = number> = (x: number, y: number) => Value;

/** A sixth of a cell is this much wider than it is high. */
const ASPECT = 1.2;

const LETTERS: Readonly<Record<string, string>> = {
  B: '###. #..# ###. #..# ###.',
  E: '#### #... ###. #... ####',
  I: '# # # # #',
  L: '#... #... #... #... ####',
  M: '#...# ##.## #.#.# #...# #...#',
  N: '#...# ##..# #.#.# #..## #...#',
  P: '###. #..# ###. #... #...',
  R: '###. #..# ###. #.#. #..#',
  S: '.### #... .##. ...# ###.',
  T: '##### ..#.. ..#.. ..#.. ..#..',
  X: '#...# .#.#. ..#.. .#.#. #...#',
  '0': '.##. #..# #..# #..# .##.',
  '1': '.#. ##. .#. .#. ###',
  '.': '. . . . #',
};

/** A word in letters 10 points high, in the middle of `columns` cells and of four rows. */
export function lettering(word: string, columns: number): Artwork<boolean> {
  const letters = Array.from(word, (letter) => LETTERS[letter]?.split(' ') ?? []);
  const rows = [0, 1, 2, 3, 4].map((row) => letters.map((letter) => letter[row]).join('.'));
  const margin = Math.floor((columns - (rows[0]?.length ?? 0)) / 2);
  return (x, y) => rows[(y - 1) >> 1]?.[(x >> 1) - margin] === '#';
}

function inDisc(x: number, y: number, centreX: number, centreY: number, radius: number): boolean {
  return Math.hypot((x + 0.5 - centreX) * ASPECT, y + 0.5 - centreY) < radius;
}

/** A boat at sunset, 80 points by 54. */
export const sunset: Artwork = (x, y) => {
  const horizon = 36;
  const hull = y >= 42 && y < 46 && x >= 9 + (y - 42) && x < 31 - 2 * (y - 42);
  const mast = x === 19 && y >= 12 && y < 42;
  if (hull || mast) return BLACK;
  const mainsail = x < 18 && x >= 18 - (y - 14) * 0.38;
  const jib = x >= 20 && x < 20 + (y - 18) * 0.45;
  if (y < 41 && (mainsail || jib)) return WHITE;
  if (y >= horizon) {
    const depth = y - horizon;
    const glitter = Math.abs(x - 54 + 3 * Math.sin(depth * 2.1)) < 13 - depth * 0.62;
    if (depth % 3 === 1 && glitter) return YELLOW;
    return depth % 3 === 1 && (x + depth * 11) % 23 < 4 ? CYAN : BLUE;
  }
  if (inDisc(x, y, 54, 30, 17) && ![26, 31, 34].includes(y)) return YELLOW;
  if (y < 9 && (x * 7 + y * 29) % 61 === 3) return WHITE;
  if (y >= 24 || y === 19 || y === 22) return RED;
  return y >= 12 || y === 10 ? MAGENTA : BLUE;
};

/** Mountains over a lake, 74 points by 51, with no row of cells that needs a third colour. */
export const mountains: Artwork<boolean> = (x, y) => {
  if (y < 12) return inDisc(x, y, 60, 6.5, 5.2);
  const ridge = Math.min(12 + Math.abs(x - 22) * 0.9, 17 + Math.abs(x - 48) * 0.8);
  if (y < 39) return y >= Math.max(ridge, 38 - 3 * Math.min(x, 70 - x)) + ((x * 7) % 3) * 0.4;
  const reflection = Math.min(Math.abs(x - 22), 5 + Math.abs(x - 48)) < (52 - y) * 1.7;
  return y % 2 === 0 && reflection && (x + y * 5) % 13 < 10;
};

/** How bright a ringed planet is, from 0 to 1, or nothing in space. Both axes run from -1 to 1. */
export function planet(x: number, y: number, ringed: boolean): number | undefined {
  const radius = ringed ? 0.52 : 0.98;
  const along = x * 0.94 - y * 0.34;
  const across = x * 0.34 + y * 0.94;
  const orbit = Math.hypot(along, across * 3.6);
  const onRing = ringed && orbit > 0.68 && orbit < 1;
  const depth = 1 - (x * x + y * y) / (radius * radius);
  if (onRing && (depth < 0 || across > 0)) return Math.abs(orbit - 0.85) < 0.025 ? 0 : 1;
  if (depth < 0) return undefined;
  const light = (-0.5 * x - 0.5 * y) / radius + 0.7 * Math.sqrt(depth);
  return Math.min(1, Math.max(0.07, light * (0.88 + 0.1 * Math.sin((across / radius) * 11))));
}
