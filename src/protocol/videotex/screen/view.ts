/** What is seen, with every zone and serial attribute worked out. Plain data that never changes. */
import { SPACE } from '../../core/characters';
import type { Drawing } from '../geometry/drawing';
import { MOSAIC, REDEFINED, sextant } from './characters';
import type { VideotexProfileName } from '../profiles/profiles';
import { COLUMNS } from './screen';
import * as Style from './style';

/** A redefined character. */
export interface Pattern {
  readonly width: number;
  /** The low bit of a pixel first. A plane is a number for each row, with the left pixel highest. */
  readonly planes: readonly (readonly number[])[];
}

export interface Flash {
  /** The ink goes out; goes out when the others are on; or takes its colour from the other table. */
  readonly kind: 'normal' | 'inverted' | 'dimmed';
  /** 0 is slow. Fast flashing is on in one of the phases 1 to 3. */
  readonly phase: number;
}

export interface Cell {
  /** One code point. A mosaic is a Unicode sextant, and a redefined character is a shade. */
  readonly character: string;
  /** The six blocks of a mosaic, otherwise -1. */
  readonly mosaic: number;
  readonly pattern: Pattern | undefined;
  /** Indices into the palette, already exchanged if the cell is inverse. */
  readonly foreground: number;
  readonly background: number;
  /** Underlined, or separated if a mosaic. */
  readonly lined: boolean;
  readonly concealed: boolean;
  readonly flash: Flash | undefined;
  /** Which half of an enlarged character the cell shows. */
  readonly across: 'whole' | 'left' | 'right';
  readonly down: 'whole' | 'upper' | 'lower';
  /** Its character is read at another cell. */
  readonly covered: boolean;
  /** It only tells the text of the drawing, and is not painted. */
  readonly drawn?: boolean;
}

export interface Position {
  readonly row: number;
  readonly column: number;
}

export interface View {
  readonly profile: VideotexProfileName;
  /** Counts the clearings of the screen, each of which cancels Reveal. */
  readonly page: number;
  readonly rows: readonly (readonly Cell[])[];
  /** 32 colours as 0xRRGGBB. */
  readonly palette: readonly number[];
  /** For each row, the colour that shows through what is transparent. */
  readonly backdrop: readonly number[];
  /** The colour above and below the rows, if the profile has a border. Beside a row is its backdrop. */
  readonly border: number | undefined;
  /** The colours of patterns with two planes. */
  readonly fourColours: readonly number[];
  /** Geometric drawing, between the backdrop and the cells. */
  readonly drawing: Drawing | undefined;
  /** Counted from 0 in `rows`, if the cursor is shown. */
  readonly cursor: Position | undefined;
  readonly flashes: boolean;
  /** A sentence that names a data syntax which was met and not drawn. */
  readonly lacking: string | undefined;
}

/** 40, but for a Minitel in 80 columns and the text of some drawings. */
export function columnsOf(view: View): number {
  return view.rows[0]?.length ?? COLUMNS;
}

const table = (level: number): number[] =>
  Array.from(
    { length: 8 },
    (_, colour) => level * (((colour & 1) << 16) | ((colour & 2) << 7) | ((colour & 4) >> 2)),
  );

/** T.101 Appendix II, data syntax II. */
export const DEFAULT_PALETTE: readonly number[] = [0xff, 0x7f, 0xff, 0xff].flatMap(table);

export const DEFAULT_FOUR_COLOURS: readonly number[] = [0, 1, 2, 3];

/** The nearest of the eight basic colours. */
export function basicColour(rgb: number): number {
  const guns = [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff];
  const half = Math.max(0x60, Math.max(...guns) / 2);
  return guns.reduce((colour, gun, at) => (gun > half ? colour | (1 << at) : colour), 0);
}

/** What a redefined character reads as. */
export const PATTERN_STAND_IN = '▒';
const MOVING_RIGHT = 4;

/** A cell from a style that needs nothing more from its neighbours. */
export function cellOf(
  glyph: number,
  style: number,
  column: number,
  patterns: readonly (Pattern | undefined)[] = [],
): Cell {
  const pattern = glyph >= REDEFINED ? patterns[glyph - REDEFINED] : undefined;
  const mosaic = glyph >= MOSAIC && glyph < REDEFINED ? glyph - MOSAIC : -1;
  const letter = String.fromCodePoint(glyph < MOSAIC ? glyph : SPACE);
  const ink = style & Style.FOREGROUND;
  const paper = (style & Style.BACKGROUND) >> Style.BACKGROUND_SHIFT;
  return {
    character: pattern ? PATTERN_STAND_IN : mosaic >= 0 ? sextant(mosaic) : letter,
    mosaic,
    pattern,
    foreground: style & Style.INVERSE ? paper : ink,
    background: style & Style.INVERSE ? ink : paper,
    lined: (style & Style.LINED) !== 0,
    concealed: (style & Style.CONCEALED) !== 0,
    flash: flashOf(style, column),
    across: style & Style.WIDE ? (style & Style.RIGHT_HALF ? 'right' : 'left') : 'whole',
    down: style & Style.TALL ? (style & Style.LOWER_HALF ? 'lower' : 'upper') : 'whole',
    covered: (style & Style.COVERED) !== 0,
  };
}

function flashOf(style: number, column: number): Flash | undefined {
  const bits = style & Style.FLASH_KIND;
  if (bits === 0) return undefined;
  const rate = (style & Style.FLASH_RATE) >> Style.FLASH_RATE_SHIFT;
  // Both halves of a wide character keep the same time.
  const step =
    (style & Style.WIDE ? (column - (style & Style.RIGHT_HALF ? 1 : 0)) >> 1 : column) % 3;
  const phase = rate < MOVING_RIGHT ? rate : rate === MOVING_RIGHT ? 1 + step : 3 - step;
  if (bits === Style.FLASH_DIMMED) return { kind: 'dimmed', phase };
  // T.100 §5.4.2.2.17: inverse polarity also inverts the flash clock.
  const inverted = (bits === Style.FLASH_INVERTED) !== ((style & Style.INVERSE) !== 0);
  return { kind: inverted ? 'inverted' : 'normal', phase };
}
