/** The state that the rules of Bildschirmtext act on. */
import { SPACE } from '../../../core/characters';
import {
  accented,
  isAccent,
  MOSAIC,
  REDEFINED,
  SERIAL_ATTRIBUTE,
  SUPPLEMENTARY,
} from '../../screen/characters';
import {
  Decoder,
  type Effects,
  EIGHT_BITS,
  LAST_COLUMN,
  type Picture,
  type TerminalSettings,
} from '../../decode/decoder';
import type { Grammar } from '../../decode/parser';
import { COLUMNS, ROWS } from '../../screen/screen';
import * as Style from '../../screen/style';
import { DEFAULT_SETS, L_SET, PRIMARY } from './characters';
import { Colours } from './colours';
import { BtxPatterns } from './drcs';
import { BtxPage } from './page';

/** What a service break puts aside. */
class State {
  sets = [...DEFAULT_SETS];
  /** Which of G0 to G3 is in each half of the code table. */
  left = 0;
  right = 2;
  serial = false;
  pen = Style.WHITE_ON_TRANSPARENT;
  table = 0;
  wraps = true;
  /** The L set and held mosaics both end when the cursor leaves the row. */
  usesLSet = false;
  holding = false;
}

const NO_ACCENT = 0;

export class Btx extends Decoder {
  declare readonly screen: BtxPage;
  grammar: Grammar<Btx>;
  state = new State();
  readonly colours = new Colours();
  readonly loader = new BtxPatterns();
  area: { readonly top: number; readonly bottom: number } | undefined;
  scrollsItself = true;
  pageComplete = false;
  private readonly rowColours = new Array<number>(ROWS).fill(Style.BLACK);
  private screenColour = Style.BLACK;
  private readonly protectedRows = new Set<number>();
  private beforeBreak: Pick<Btx, 'state' | 'row' | 'column' | 'cursorShown'> | undefined;
  private accent = NO_ACCENT;
  private last = SPACE;
  private held = SPACE;

  constructor(
    effects: Effects,
    settings: TerminalSettings,
    private readonly text: Grammar<Btx>,
  ) {
    super(new BtxPage(), effects, settings, EIGHT_BITS);
    this.grammar = text;
  }

  picture(): Picture {
    return {
      rows: this.screen.cells(this.bottom + 1, this.loader.patterns, (row) => this.joinsNext(row)),
      palette: [...this.colours.palette],
      fourColours: [...this.colours.fourColours],
      backdrop: [...this.rowColours],
      border: this.screenColour,
    };
  }

  character(code: number): void {
    if (code & 0x80) this.characterFrom(this.state.right, code);
    else if (this.state.usesLSet) this.print(L_SET[code] ?? SPACE);
    else this.characterFrom(this.state.left, code);
  }

  characterFrom(g: number, octet: number): void {
    const [set = PRIMARY, code] = [this.state.sets[g], octet & 0x7f];
    if (set === SUPPLEMENTARY && isAccent(code)) this.accent = code;
    else this.print(set[code] ?? SPACE);
  }

  repeat(count: number): void {
    for (let n = 0; n < count; n++) this.print(this.last);
  }

  cancel(): void {
    if (this.isWritable(this.row)) this.screen.blank(this.at, this.rowEnd);
  }

  invokeLeft(g: number): void {
    this.state.left = g;
    this.state.usesLSet = false;
  }

  setSerial(serial: boolean): void {
    this.state.serial = serial;
    this.state.usesLSet &&= serial;
  }

  /** A code from the C1 set in force. The two differ in the colours and in the last four codes. */
  attribute(code: number): void {
    const { state } = this;
    if (!state.serial) this.setAttribute(this.inTable(code));
    else if ((code & 8) === 0) {
      this.setAttribute(this.inTable(code & 7));
      state.usesLSet = code >= 0x90;
      if (!state.usesLSet) this.held = SPACE;
    } else if (code === 0x9c) this.setAttribute(Style.background(state.table * 8));
    else if (code === 0x9d) {
      this.setAttribute(Style.background(this.screen.style(this.at) & Style.FOREGROUND));
    } else if (code < 0x9c) this.setAttribute(this.inTable(code));
    else {
      state.holding ||= code === 0x9e;
      this.takeCell();
      state.holding &&= code === 0x9e;
    }
  }

  setAttribute(change: Style.Change): void {
    if (!this.state.serial) {
      this.state.pen = Style.changed(this.state.pen, change);
      return;
    }
    // Unlike Prestel's, each acts on its own cell: pages step back and put more in the same one.
    if (this.isWritable(this.row)) this.screen.spread(this.at, this.rowEnd, change);
    this.takeCell();
  }

  /** A rate alone starts the normal kind of flashing. */
  setFlashRate(rate: number): void {
    const style = this.state.serial ? this.screen.style(this.at) : this.state.pen;
    const value = (style & Style.FLASH_KIND || Style.FLASH) | (rate << Style.FLASH_RATE_SHIFT);
    this.setAttribute({ mask: Style.FLASH_KIND | Style.FLASH_RATE, value });
  }

  /** The one attribute that takes no cell in serial mode. */
  stopConcealing(): void {
    const change = { mask: Style.CONCEALED, value: 0 };
    if (!this.state.serial) this.setAttribute(change);
    else if (this.isWritable(this.row)) this.screen.spread(this.at, this.rowEnd, change);
  }

  setScreenColour(code: number): void {
    this.screenColour = this.inTable(code).value >> Style.BACKGROUND_SHIFT;
    this.rowColours.fill(this.screenColour);
  }

  setRowAttribute(code: number): void {
    const change = this.inTable(code);
    if (change.mask === Style.BACKGROUND) {
      this.rowColours[this.row] = change.value >> Style.BACKGROUND_SHIFT;
    } else if (this.isWritable(this.row)) this.screen.restyleRow(this.row, change);
  }

  protectRow(on: boolean): void {
    if (on) this.protectedRows.add(this.row);
    else this.protectedRows.delete(this.row);
  }

  createScrollingArea([top = 0, bottom = 0]: readonly number[]): void {
    if (top < 1 || bottom < top || bottom > this.bottom + 1) return;
    this.area = { top: top - 1, bottom: bottom - 1 };
  }

  scroll(rows: number): void {
    if (this.area) this.screen.scroll(this.area.top, this.area.bottom, rows);
  }

  /** Rows and columns count from 1. An address beyond the screen wraps as the cursor would. */
  locate(row: number, column: number): void {
    const cells = (this.bottom + 1) * COLUMNS;
    const clamp = (value: number, last: number): number => Math.min(Math.max(value - 1, 0), last);
    const at = this.state.wraps
      ? ((row - 1) * COLUMNS + column - 1 + cells) % cells
      : clamp(row, this.bottom) * COLUMNS + clamp(column, LAST_COLUMN);
    if (Math.floor(at / COLUMNS) !== this.row) this.leaveRow();
    this.row = Math.floor(at / COLUMNS);
    this.column = at % COLUMNS;
    this.state.pen = Style.WHITE_ON_TRANSPARENT;
    this.accent = NO_ACCENT;
  }

  override home(): void {
    this.locate(1, 1);
  }

  override left(): void {
    if (this.state.wraps || this.column > 0) super.left();
  }

  override right(): void {
    if (this.state.wraps || this.column < LAST_COLUMN) super.right();
  }

  override up(): void {
    this.leaveRow();
    if (this.scrollsItself && this.row === this.area?.top) this.scroll(1);
    else if (this.state.wraps || this.row > 0) super.up();
  }

  override down(): void {
    this.leaveRow();
    if (this.scrollsItself && this.row === this.area?.bottom) this.scroll(-1);
    else if (this.state.wraps || this.row < this.bottom) super.down();
  }

  override clearScreen(): void {
    super.clearScreen();
    this.leaveRow();
    this.state.table = 0;
    this.protectedRows.clear();
    this.area = undefined;
    this.scrollsItself = true;
    this.pageComplete = false;
  }

  reset(serial: boolean): void {
    this.beforeBreak = undefined;
    this.clearScreen();
    this.resetSets(serial);
    this.resetFormat();
    this.rowColours.fill((this.screenColour = Style.BLACK));
    this.cursorShown = false;
  }

  resetSets(serial: boolean): void {
    const { pen, table, wraps } = this.state;
    this.state = Object.assign(new State(), { pen, table, wraps, serial });
  }

  resetFormat(): void {
    this.setRows(ROWS);
    this.state.wraps = true;
  }

  setRows(rows: number): void {
    this.bottom = rows - 1;
    this.row = Math.min(this.row, this.bottom);
    if (this.area && this.area.bottom > this.bottom) this.area = undefined;
  }

  /** The next page's colours and patterns come before it clears the screen, and spoil this one. */
  definitionStarts(): void {
    if (this.pageComplete) this.endPage();
    this.pageComplete = false;
  }

  startServiceBreak(row: number): void {
    const { state, column, cursorShown } = this;
    this.beforeBreak ??= { state, row: this.row, column, cursorShown };
    this.state = Object.assign(new State(), { serial: true, wraps: false });
    this.cursorShown = false;
    this.locate(row, 1);
  }

  endServiceBreak(): void {
    Object.assign(this, this.beforeBreak);
    this.beforeBreak = undefined;
    this.row = Math.min(this.row, this.bottom);
  }

  protected textGrammar(): Grammar<Btx> {
    return this.text;
  }

  /** A parallel attribute, with its colour taken from the table in use. */
  private inTable(code: number): Style.Change {
    if (code & 8) return Style.parallelAttribute(code);
    return (code & 0x10 ? Style.background : Style.foreground)(this.state.table * 8 + (code & 7));
  }

  private isWritable(row: number): boolean {
    return this.beforeBreak !== undefined || !this.protectedRows.has(row);
  }

  /** No character lies across the edge of a protected or a scrolling area. */
  private joinsNext(row: number): boolean {
    if (row + 1 === this.area?.top || row === this.area?.bottom) return false;
    return this.protectedRows.has(row) === this.protectedRows.has(row + 1);
  }

  private leaveRow(): void {
    this.state.usesLSet = this.state.holding = false;
    this.held = SPACE;
  }

  private takeCell(): void {
    const holds = this.state.holding && !(this.screen.style(this.at) & Style.WIDE);
    if (this.isWritable(this.row))
      this.screen.glyphs[this.at] = holds ? this.held : SERIAL_ATTRIBUTE;
    this.right();
  }

  private print(bare: number): void {
    const glyph = this.accent === NO_ACCENT ? bare : accented(this.accent, bare);
    this.accent = NO_ACCENT;
    this.last = glyph;
    if (glyph >= MOSAIC && glyph < REDEFINED) this.held = glyph;
    // What the network writes during a service break is not part of a page.
    this.written ||= this.beforeBreak === undefined;
    const style = this.state.serial ? this.screen.style(this.at) : this.state.pen;
    if (this.isWritable(this.row)) {
      if (this.state.serial) this.screen.glyphs[this.at] = glyph;
      else this.putParallel(glyph, style);
    }
    if (style & Style.WIDE && this.column < LAST_COLUMN) this.right();
    this.right();
  }

  /** A tall character grows up from the cursor, so its top left is in the row above. */
  private putParallel(glyph: number, pen: number): void {
    const fits = this.row > 0 && this.joinsNext(this.row - 1) && this.isWritable(this.row - 1);
    const style = fits ? pen : pen & ~Style.TALL;
    const at = style & Style.TALL ? this.at - COLUMNS : this.at;
    this.screen.putParallel(at, glyph, style);
    if (style & Style.WIDE && this.column < LAST_COLUMN) {
      this.screen.putParallel(at + 1, this.screen.glyph(at + 1), style);
    }
  }
}
