/** Letters from the typeface, at twice its resolution, with their accents. */
import { type Mask, maskOf, type Size } from './mask';
import { ACCENTS, BANDS } from './typeface';

const DOTS = 5;
const LETTER: Size = { width: 2 * DOTS, height: 20 };
const ACCENT_ROWS = 3;
/** The first row of pixels under the letters that have no descender. */
const BASE_LINE = 16;

/** Ten rows of dots: an empty one, then the typeface's nine. */
export const TYPEFACE = new Map(
  BANDS.flatMap(([characters, ...rows]) =>
    Array.from(characters, (character, at) => {
      const dots = rows.map((row) => row.slice(at * (DOTS + 1), at * (DOTS + 1) + DOTS));
      return [character, ['', ...dots]] as const;
    }),
  ),
);

export const DOTLESS: Readonly<Record<string, string>> = { i: 'ı', j: 'ȷ' };

/** Doubles the dots and fills the steps of diagonals, as teletext's character rounding did. */
function rounded(dots: readonly string[]): (x: number, y: number) => boolean {
  const dot = (x: number, y: number): boolean => dots[y]?.[x] === '#';
  return (fineX, fineY) => {
    const [x, y] = [fineX >> 1, fineY >> 1];
    const [nextX, nextY] = [x + (fineX & 1 ? 1 : -1), y + (fineY & 1 ? 1 : -1)];
    return dot(x, y) || (dot(nextX, y) && dot(x, nextY) && !dot(nextX, nextY));
  };
}

/** Makes room for an accent by leaving out a row, if possible one that repeats the row above. */
function shortened(dots: readonly string[]): string[] {
  const repeated = dots.findIndex((row, at) => at > 1 && at < 8 && row === dots[at - 1]);
  return ['', ...dots.filter((_, at) => at !== (repeated < 0 ? 5 : repeated))];
}

function inkOf(character: string): ((x: number, y: number) => boolean) | undefined {
  const own = TYPEFACE.get(character);
  if (own) return rounded(own);
  // The cedilla of a small g is written above it.
  const [base = '', mark = ''] = character === 'ģ' ? 'g\u0301' : character.normalize('NFD');
  const accent = ACCENTS[mark] ?? Object.values(ACCENTS).find(({ alone }) => alone === character);
  if (!accent) return undefined;
  const dots = TYPEFACE.get(accent.below ? base : (DOTLESS[base] ?? base)) ?? [];
  const isTall = !accent.below && dots.slice(0, 3).some((row) => row.includes('#'));
  const letter = rounded(isTall ? shortened(dots) : dots);
  const top = accent.below ? BASE_LINE : isTall ? 0 : ACCENT_ROWS - 1;
  return (x, y) => letter(x, y) || accent.rows[y - top]?.[x] === '#';
}

/** In the middle of the cell. Undefined if the typeface lacks it. */
export function letterMask(character: string, cell: Size): Mask | undefined {
  const ink = inkOf(character);
  const [left, top] = [(cell.width - LETTER.width) >> 1, (cell.height - LETTER.height) >> 1];
  return ink && maskOf(cell, (x, y) => ink(x - left, y - top));
}
