/**
 * Serial attributes (T.100 §5.3, and Prestel). The page memory holds only codes, and the look of a
 * row is worked out from left to right, as a teletext chip does on each scan.
 */
import { SPACE } from '../../core/characters';
import { type CharacterSet, mosaic, MOSAIC, SERIAL_ATTRIBUTE, SERIAL_CODE } from './characters';
import { COLUMNS, type Screen } from './screen';
import {
  background,
  changed,
  CONCEALED,
  COVERED,
  FLASH,
  FOREGROUND,
  LINED,
  LOWER_HALF,
  PROFILE_BIT,
  TALL,
  TRANSPARENT,
  WHITE_ON_TRANSPARENT,
} from './style';
import { type Cell, cellOf } from './view';

/** Marks a cell that was written in parallel mode, and so has attributes of its own. */
export const PARALLEL = PROFILE_BIT;

class Scan {
  style = WHITE_ON_TRANSPARENT;
  mosaics = false;
  separated = false;
  holding = false;
  /** The latest mosaic and its own lining. */
  held = MOSAIC;
  heldLining = 0;
  hasTall = false;

  constructor(private readonly blackInk: boolean) {}

  /** The attributes of T.100 Table 1 that act on their own cell. */
  setAt(code: number): void {
    if (code === 0x49) this.style &= ~FLASH;
    else if (code === 0x4c) this.setHeight(0);
    else if (code === 0x58) this.style |= CONCEALED;
    else if (code === 0x59 || code === 0x5a) this.separated = code === 0x5a;
    else if (code === 0x5c) this.style = changed(this.style, background(TRANSPARENT));
    else if (code === 0x5d) this.style = changed(this.style, background(this.style & FOREGROUND));
    else if (code === 0x5e) this.holding = true;
  }

  /** Those that act from the next cell. Prestel has no black ink. */
  setAfter(code: number): void {
    if (code === 0x48) this.style |= FLASH;
    else if (code === 0x4d) this.setHeight(TALL);
    else if (code === 0x5f) this.holding = false;
    else if ((code & 8) === 0 && ((code & 7) !== 0 || this.blackInk)) {
      const mosaics = code >= 0x50;
      if (mosaics !== this.mosaics) this.held = MOSAIC;
      this.mosaics = mosaics;
      this.style = (this.style & ~(FOREGROUND | CONCEALED)) | (code & 7);
    }
  }

  private setHeight(height: number): void {
    if (height !== (this.style & TALL)) this.held = MOSAIC;
    this.style = (this.style & ~TALL) | height;
    this.hasTall ||= height === TALL;
  }
}

type Styled = readonly [glyph: number, style: number];

function read(scan: Scan, stored: number, letters: CharacterSet): Styled {
  if (stored >= SERIAL_ATTRIBUTE) {
    scan.setAt(stored - SERIAL_ATTRIBUTE);
    const shown: Styled =
      scan.holding && scan.mosaics
        ? [scan.held, scan.style | scan.heldLining]
        : [SPACE, scan.style];
    scan.setAfter(stored - SERIAL_ATTRIBUTE);
    return shown;
  }
  if (stored < SERIAL_CODE) return [stored, scan.style];
  const code = stored - SERIAL_CODE;
  // T.100 §5.3.2.9: columns 4 and 5 stay letters among the mosaics.
  if (!scan.mosaics || (code & 0x20) === 0) return [letters[code] ?? SPACE, scan.style];
  scan.held = mosaic(code);
  scan.heldLining = scan.separated ? LINED : 0;
  return [scan.held, scan.style | scan.heldLining];
}

/** The row under double height shows lower halves and backgrounds, and nothing of its own. */
function beneath([glyph, style]: Styled): Styled {
  return style & TALL && !(style & PARALLEL)
    ? [glyph, style | LOWER_HALF | COVERED]
    : [SPACE, (style & ~TALL) | COVERED];
}

/** `adjust` has the last word on each style. */
export function serialRows(
  screen: Screen,
  letters: CharacterSet,
  adjust: (style: number) => number = (style) => style,
  blackInk = false,
): Cell[][] {
  const rows: Styled[][] = [];
  while (rows.length < screen.rows) {
    const scan = new Scan(blackInk);
    const start = rows.length * COLUMNS;
    const row = Array.from({ length: COLUMNS }, (_, column): Styled => {
      const [glyph, style] = [screen.glyph(start + column), screen.style(start + column)];
      return style & PARALLEL ? [glyph, style] : read(scan, glyph, letters);
    });
    if (!scan.hasTall) rows.push(row);
    else if (rows.length < screen.rows - 1) rows.push(row, row.map(beneath));
    // The last row has no room for lower halves, and upper halves alone cannot be read.
    else rows.push(row.map(([glyph, style]) => [glyph, style & ~TALL]));
  }
  return rows.map((row) =>
    row.map(([glyph, style], column) => cellOf(glyph, adjust(style), column)),
  );
}
