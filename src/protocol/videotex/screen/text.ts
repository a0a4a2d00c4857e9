/** A view as text and as plain data. An enlarged character is read once. */
import { COLUMNS, ROWS } from './screen';
import { TRANSPARENT } from './style';
import { basicColour, type Cell, type View } from './view';

interface TextOptions {
  readonly reveal?: boolean | undefined;
  /** Pictures as Unicode's block characters, which is the default, or left out. */
  readonly mosaics?: 'blocks' | 'spaces' | undefined;
}

/** Box drawing, blocks and shapes, and the symbols for legacy computing. */
const PICTURE_CHARACTER = /[\u2500-\u25FF\u{1FB00}-\u{1FBFF}]/u;

export function isPicture(character: string): boolean {
  return PICTURE_CHARACTER.test(character);
}

export function isReadable(cell: Cell, reveal = false): boolean {
  return !cell.covered && (reveal || !cell.concealed);
}

/** One code point for each cell. */
export function viewRows(view: View, { reveal, mosaics }: TextOptions = {}): string[] {
  const read = (cell: Cell): string =>
    isReadable(cell, reveal) && !(mosaics === 'spaces' && isPicture(cell.character))
      ? cell.character
      : ' ';
  return view.rows.map((row) => row.map(read).join(''));
}

/** Each line ends with a line feed, and has no spaces before it. Empty rows at the end are left out. */
export function viewText(view: View, options: TextOptions = {}): string {
  const lines = viewRows(view, options).map((row) => row.trimEnd());
  return `${lines.join('\n').trimEnd()}\n`;
}

/** The public shape of `videotex render --format json`. */
interface ScreenData {
  readonly profile: string;
  readonly rows: readonly string[];
  /** A digit for each cell: the nearest of the eight basic colours. */
  readonly fg: readonly string[];
  readonly bg: readonly string[];
  /** The six blocks of each cell: 0 if it is empty, and -1 if it holds some other character. */
  readonly mosaic: readonly (readonly number[])[];
  readonly lacking?: string | undefined;
}

export function viewData(view: View, reveal = false): ScreenData {
  const padded = <Row>(rows: readonly Row[], blank: Row): Row[] =>
    Array.from({ length: Math.max(rows.length, ROWS) }, (_, row) => rows[row] ?? blank);
  const digits = (layer: 'foreground' | 'background'): string[] =>
    view.rows.map((cells, row) => {
      const seen = cells.map((cell) =>
        cell[layer] === TRANSPARENT ? view.backdrop[row] : cell[layer],
      );
      return seen.map((colour) => basicColour(view.palette[colour ?? 0] ?? 0)).join('');
    });
  const blocks = (cell: Cell): number =>
    isReadable(cell, reveal) && cell.character !== ' ' ? cell.mosaic : 0;
  return {
    profile: view.profile,
    rows: padded(viewRows(view, { reveal }), ' '.repeat(COLUMNS)),
    fg: padded(digits('foreground'), '7'.repeat(COLUMNS)),
    bg: padded(digits('background'), '0'.repeat(COLUMNS)),
    mosaic: padded(
      view.rows.map((row) => row.map(blocks)),
      new Array<number>(COLUMNS).fill(0),
    ),
    lacking: view.lacking,
  };
}
