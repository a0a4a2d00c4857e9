/**
 * The state that the Minitel's rules act on. Row 0 is the status row, above the page.
 * Clauses are those of STUM 1B, part 2, chapter 2.
 */
import { SPACE } from '../../../core/characters';
import { type CharacterSet, glyphOf, MOSAIC, MOSAICS } from '../../screen/characters';
import {
  Decoder,
  type Effects,
  LAST_COLUMN,
  type Picture,
  SEVEN_BITS,
  type TerminalSettings,
} from '../../decode/decoder';
import type { Grammar } from '../../decode/parser';
import { COLUMNS, Screen } from '../../screen/screen';
import {
  type Change,
  changed,
  CONCEALED,
  INVERSE,
  LINED,
  SIZE,
  TALL,
  WHITE,
  WIDE,
} from '../../screen/style';
import { type Cell, cellOf } from '../../screen/view';
import { ACCENTED, LETTERS, SYMBOLS } from './characters';
import { MinitelPatterns } from './drcs';
import { Modes, SCROLLING, type Standard } from './modes';
import { FIRST_ROW, LAST_ROW, STATUS_ROW } from './rows';
import { WIDE_PALETTE, WidePage } from './wide-page';
import { DELIMITER, FROM_G1, ZONE, zonedRow } from './zones';

/** Counted back from the end of row 0. */
const INDICATOR_PLACE = -2;
const NO_GLYPH = 0;

export type WideGrammars = Record<
  Exclude<Standard, 'videotex'>,
  Record<'page' | 'statusRow', Grammar<Minitel>>
>;
export type MinitelGrammars = WideGrammars & Record<'text' | 'graphics', Grammar<Minitel>>;

export class Minitel extends Decoder {
  grammar: Grammar<Minitel>;
  modes = new Modes();
  readonly loader = new MinitelPatterns();
  /** The screen of 80 columns, which is seen instead of ours in the other two standards. */
  readonly wide = new WidePage({
    scrolls: () => (this.modes.operation & SCROLLING) !== 0,
    erasing: () => {
      this.written ||= this.wide.written;
      this.erasePage();
    },
  });
  letters = LETTERS;
  mosaics = MOSAICS;
  inserting = false;
  /** The service has asked for concealed zones to be shown. */
  revealed = false;
  /** C on line and F off line. A page from a file has neither. */
  indicator: 'C' | 'F' | undefined = undefined;
  private pen = WHITE;
  /** The bits of the pen that wait for a delimiter. */
  private waiting = 0;
  private shifted = false;
  private lastCode = SPACE;
  /** The last character, if it came from G2. */
  private lastSymbol = NO_GLYPH;
  /** What a line feed on row 0 goes back to. */
  private saved = { row: FIRST_ROW, column: 0, pen: WHITE, waiting: 0, shifted: false };

  constructor(
    effects: Effects,
    settings: TerminalSettings,
    private readonly grammars: MinitelGrammars,
  ) {
    const screen = new Screen(LAST_ROW + 1, MOSAIC, WHITE | FROM_G1);
    super(screen, effects, settings, SEVEN_BITS, FIRST_ROW);
    this.grammar = grammars.text;
  }

  picture(): Picture {
    if (this.modes.standard === 'videotex') {
      const rows = Array.from({ length: this.screen.rows }, (_, row) =>
        zonedRow(this.screen, row, this.loader.patterns, this.revealed),
      );
      return { rows: this.withIndicator(rows) };
    }
    const { row, column } = this.wide;
    const cursor = this.cursorShown ? { row, column } : undefined;
    return { rows: this.withIndicator(this.wide.cells()), palette: WIDE_PALETTE, cursor };
  }

  character(code: number): void {
    if (this.shifted) this.mosaic(code);
    else this.letter(code);
  }

  letter(code: number): void {
    this.lastCode = code;
    this.lastSymbol = NO_GLYPH;
    if (code === SPACE && this.waiting !== 0) {
      this.waiting = 0;
      this.print(SPACE, this.pen | DELIMITER);
      return;
    }
    const set = this.row === STATUS_ROW ? LETTERS : this.letters;
    this.print(set[code] ?? SPACE, this.pen & ~ZONE);
  }

  mosaic(code: number): void {
    this.lastCode = code;
    this.lastSymbol = NO_GLYPH;
    // §1.2.4.3: a mosaic is a delimiter for the background alone.
    this.waiting &= CONCEALED;
    const set = this.row === STATUS_ROW ? MOSAICS : this.mosaics;
    this.print(set[code] ?? MOSAIC, (this.pen & ~CONCEALED) | FROM_G1);
  }

  symbol(code: number): void {
    this.printSymbol(SYMBOLS[code] ?? SPACE);
  }

  accentedLetter(accent: number, code: number): void {
    const glyph = ACCENTED.get((accent << 8) | code);
    if (glyph === undefined) this.letter(code);
    else this.printSymbol(glyph);
  }

  repeat(count: number): void {
    const { lastCode, lastSymbol } = this;
    if (this.shifted) for (let n = 0; n < count; n++) this.mosaic(lastCode);
    else if (lastSymbol === NO_GLYPH) for (let n = 0; n < count; n++) this.letter(lastCode);
    else for (let n = 0; n < count; n++) this.printSymbol(lastSymbol);
  }

  /** CAN: spaces to the end of the row, none of them a delimiter. */
  cancel(): void {
    const glyph = this.shifted ? MOSAIC : SPACE;
    const style = this.shifted ? (this.pen & ~CONCEALED) | FROM_G1 : this.pen & ~(ZONE | WIDE);
    const fitted = this.row > FIRST_ROW ? style : style & ~TALL;
    for (let at = this.at; at < this.rowEnd; at++) this.screen.putEnlarged(at, glyph, fitted);
  }

  setAttribute(change: Change): void {
    // §1.2.4.2: double height is ignored in the top rows, and not kept for a lower one.
    if (change.value & TALL && this.row <= FIRST_ROW) return;
    this.pen = changed(this.pen, change);
  }

  setZoneAttribute(change: Change): void {
    this.setAttribute(change);
    this.waiting |= change.mask;
  }

  shiftOut(): void {
    this.pen &= ~(SIZE | INVERSE | LINED);
    this.waiting &= ~LINED;
    this.shifted = true;
    this.resume();
  }

  shiftIn(): void {
    if (this.shifted) this.pen &= ~LINED;
    this.shifted = false;
    this.resume();
  }

  designate(letters: CharacterSet, mosaics: CharacterSet): void {
    this.letters = letters;
    this.mosaics = mosaics;
  }

  /** §1.2.2 and §2.3.1: the screen is cleared, row 0 too, and only 80 columns show the cursor. */
  changeStandard(standard: Standard): void {
    this.wide.reset();
    this.screen.erase(0, COLUMNS);
    this.modes.standard = standard;
    this.cursorShown = standard !== 'videotex';
    this.revealed = this.inserting = false;
    this.home();
  }

  /** Columns count from 1. §1.2.5.3 lists what this resets, and insert mode is not among it. */
  locate(row: number, column: number): void {
    if (row > LAST_ROW || column < 1 || column > COLUMNS) return;
    if (row === STATUS_ROW && this.row !== STATUS_ROW) {
      const { pen, waiting, shifted } = this;
      this.saved = { row: this.row, column: this.column, pen, waiting, shifted };
    }
    this.row = row;
    this.column = column - 1;
    this.pen = WHITE;
    this.waiting = 0;
    this.shifted = false;
    this.resume();
  }

  moveTo(row: number, column: number): void {
    this.row = Math.min(Math.max(row, FIRST_ROW), LAST_ROW);
    this.column = Math.min(Math.max(column, 0), LAST_COLUMN);
  }

  override home(): void {
    this.locate(FIRST_ROW, 1);
  }

  override left(): void {
    if (this.row !== STATUS_ROW || this.column > 0) super.left();
  }

  override right(): void {
    if (this.row !== STATUS_ROW || this.column < LAST_COLUMN) super.right();
  }

  override up(): void {
    if (this.row === FIRST_ROW && this.modes.operation & SCROLLING) this.scroll(1);
    else if (this.row !== STATUS_ROW) super.up();
  }

  override down(): void {
    if (this.row === LAST_ROW && this.modes.operation & SCROLLING) this.scroll(-1);
    else if (this.row !== STATUS_ROW) super.down();
    else {
      Object.assign(this, this.saved);
      this.resume();
    }
  }

  protected textGrammar(): Grammar<Minitel> {
    const { standard } = this.modes;
    if (standard !== 'videotex') {
      return this.grammars[standard][this.wide.row === STATUS_ROW ? 'statusRow' : 'page'];
    }
    return this.shifted ? this.grammars.graphics : this.grammars.text;
  }

  private withIndicator(rows: Cell[][]): Cell[][] {
    if (this.indicator) {
      const cell = cellOf(glyphOf(this.indicator), WHITE | INVERSE, 0);
      rows[STATUS_ROW]?.splice(INDICATOR_PLACE, 1, cell);
    }
    return rows;
  }

  private scroll(rows: number): void {
    this.screen.scroll(FIRST_ROW, LAST_ROW, rows);
  }

  private printSymbol(glyph: number): void {
    this.lastSymbol = glyph;
    this.print(glyph, this.pen & ~ZONE);
  }

  private print(glyph: number, style: number): void {
    if (this.row !== STATUS_ROW) this.written = true;
    if (style & SIZE || this.inserting || this.column === LAST_COLUMN)
      this.printAnyhow(glyph, style);
    else this.screen.put(this.row * COLUMNS + this.column++, glyph, style);
  }

  /** The general case, kept apart so that the common one stays small enough to be inlined. */
  private printAnyhow(glyph: number, wanted: number): void {
    let style = wanted;
    if (style & TALL && this.row <= FIRST_ROW) style &= ~SIZE;
    if (this.column === LAST_COLUMN) style &= ~WIDE;
    const width = style & WIDE ? 2 : 1;
    if (this.inserting && this.row !== STATUS_ROW) this.screen.shift(this.at, this.rowEnd, width);
    this.screen.putEnlarged(this.at, glyph, style);
    this.column += width - 1;
    this.right();
    if (this.column > 0 || !(style & TALL)) return;
    // §1.2.5.3: the next tall character needs two rows, so never row 1.
    this.down();
    if (this.row === FIRST_ROW) this.down();
  }
}
