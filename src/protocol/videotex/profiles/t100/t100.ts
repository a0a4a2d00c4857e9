/** The state that the rules of T.100 act on. A stream may change between its two modes. */
import { BS, CR, SPACE } from '../../../core/characters';
import { accented, MOSAIC, MOSAICS, SERIAL_CODE, T100_PRIMARY } from '../../screen/characters';
import {
  Decoder,
  type Effects,
  LAST_COLUMN,
  type Picture,
  SEVEN_BITS,
  type TerminalSettings,
} from '../../decode/decoder';
import type { Grammar } from '../../decode/parser';
import { COLUMNS, ROWS, Screen } from '../../screen/screen';
import { PARALLEL, serialRows } from '../../screen/serial-rows';
import * as Style from '../../screen/style';
import { basicColour, type Cell } from '../../screen/view';
import { colourOfInk, FLASHING, type Ink } from '../../geometry/drawing';
import { Geometry } from '../../geometry/geometry';
import { transcript } from '../../geometry/transcript';

/** §6.1.8.4. */
const TOP = 0.75;

/** From APB on: the move among the cells, and in cells and rows from the beam. */
const MOVES = [
  ['left', -1, 0],
  ['right', 1, 0],
  ['down', 0, -1],
  ['up', 0, 1],
] as const;

/** For each of the two alphamosaic modes, the grammars with and without the geometric code. */
export type T100Grammars = Record<
  'serial' | 'parallel',
  Record<'text' | 'geometric', Grammar<T100>>
>;

export class T100 extends Decoder {
  grammar: Grammar<T100>;
  readonly geometry = new Geometry(
    {
      clear: () => this.clearScreen(),
      restyle: (ink) => this.takeStyleOf(ink),
      moved: () => (this.atBeam = true),
      wait: (milliseconds) => this.wait(milliseconds),
    },
    TOP,
    { x: 1 / COLUMNS, y: TOP / ROWS },
  );
  private geometric = false;
  /** Text is drawn from the beam once a command has set that, until a cell is addressed. */
  private atBeam = false;
  private shifted = false;
  private pen = Style.WHITE_ON_TRANSPARENT;
  /** For each row, what the full-screen and full-row attributes make the pen after addressing. */
  private readonly defaults = new Array<number>(ROWS).fill(Style.WHITE_ON_TRANSPARENT);
  private readonly rowColours = new Array<number>(ROWS).fill(Style.BLACK);
  /** §5.4.2.3.2: the whole screen is concealed, or revealed. */
  private concealing: Style.Change | undefined;
  private last = SPACE;

  constructor(
    effects: Effects,
    settings: TerminalSettings,
    private readonly grammars: T100Grammars,
    private serial: boolean,
  ) {
    super(new Screen(ROWS, SERIAL_CODE + SPACE, 0), effects, settings, SEVEN_BITS);
    this.grammar = this.textGrammar();
  }

  picture(): Picture {
    const { concealing } = this;
    const adjust = (style: number): number => {
      if (concealing === undefined) return style;
      if (concealing.value === 0) return style & ~Style.CONCEALED;
      return Style.changed(style | Style.CONCEALED, concealing);
    };
    const rows = serialRows(this.screen, T100_PRIMARY, adjust);
    const backdrop = [...this.rowColours];
    const drawing = this.geometry.snapshot();
    if (drawing.marks.length === 0 && !this.geometry.hasDrawn) return { rows, backdrop };
    const drawn = transcript(drawing, COLUMNS);
    const seen = (cell: Cell, row: number, column: number): Cell => {
      const letter = drawn[row]?.[column];
      const isEmpty = cell.character === ' ' && cell.background === Style.TRANSPARENT;
      return isEmpty && letter?.drawn ? letter : cell;
    };
    return {
      rows: rows.map((cells, row) => cells.map((cell, column) => seen(cell, row, column))),
      backdrop,
      drawing,
      lacking: this.geometry.lacking,
    };
  }

  /** APB, APF, APD, APU and APR. */
  format(code: number): void {
    const { lettering } = this.geometry;
    if (code === CR) {
      if (this.atBeam) lettering.carriageReturn();
      else this.column = 0;
      return;
    }
    const [move, cells, rows] = MOVES[code - BS] ?? MOVES[0];
    if (this.atBeam) lettering.move(cells, rows);
    else this[move]();
  }

  character(code: number): void {
    if (this.shifted) this.print(MOSAICS[code] ?? SPACE);
    else this.print(this.writesSerially ? SERIAL_CODE + code : (T100_PRIMARY[code] ?? SPACE));
  }

  accentedLetter(accent: number, code: number): void {
    this.print(accented(accent, T100_PRIMARY[code] ?? SPACE));
  }

  print(glyph: number): void {
    this.last = glyph;
    if (this.atBeam && glyph < MOSAIC) return this.geometry.print(String.fromCodePoint(glyph));
    if (this.writesSerially) {
      this.store(glyph);
      return;
    }
    let style = this.pen | PARALLEL;
    if (this.row === 0) style &= ~Style.TALL;
    if (this.column === LAST_COLUMN) style &= ~Style.WIDE;
    const letter = glyph >= SERIAL_CODE ? T100_PRIMARY[glyph - SERIAL_CODE] : glyph;
    this.screen.putEnlarged(this.at, letter ?? SPACE, style);
    this.written = true;
    if (style & Style.WIDE) this.right();
    this.right();
  }

  repeat(count: number): void {
    const { last } = this;
    if (this.atBeam && last < MOSAIC) this.geometry.repeat(String.fromCodePoint(last), count);
    else for (let n = 0; n < count; n++) this.print(last);
  }

  cancel(): void {
    if (this.writesSerially) this.screen.erase(this.at, this.rowEnd);
    else this.screen.fill(this.at, this.rowEnd, SPACE, (this.pen & ~Style.SIZE) | PARALLEL);
  }

  shift(out: boolean): void {
    this.shifted = out;
    this.resume();
  }

  setSerial(serial: boolean): void {
    this.serial = serial;
    this.resume();
  }

  setGeometric(geometric: boolean): void {
    this.geometric = geometric;
    if (!geometric && this.atBeam) this.leaveBeam();
    this.resume();
  }

  setAttribute(change: Style.Change): void {
    this.pen = Style.changed(this.pen, change);
  }

  setScreenAttribute(change: Style.Change): void {
    if (change.mask === Style.CONCEALED) {
      // What is concealed shows nothing but the colour of the screen.
      const value = change.value && Style.background(Style.TRANSPARENT).value;
      this.concealing = { mask: Style.BACKGROUND | Style.INVERSE, value };
    } else for (let row = 0; row < ROWS; row++) this.setRowAttribute(change, row);
  }

  /** A background lies behind the cells. Any other attribute becomes their default (§5.4.4). */
  setRowAttribute(change: Style.Change, row = this.row): void {
    if (change.mask === Style.BACKGROUND) {
      this.rowColours[row] = change.value >> Style.BACKGROUND_SHIFT;
      return;
    }
    this.defaults[row] = Style.changed(this.defaults[row] ?? 0, change);
    if (row === this.row) this.setAttribute(change);
  }

  /** Rows and columns count from 1. */
  locate(row: number, column: number): void {
    if (row < 1 || row > ROWS || column < 1 || column > COLUMNS) return;
    this.atBeam = false;
    this.row = row - 1;
    this.column = column - 1;
    this.pen = this.defaults[this.row] ?? Style.WHITE_ON_TRANSPARENT;
  }

  override home(): void {
    this.locate(1, 1);
  }

  override clearScreen(): void {
    this.written ||= this.geometry.hasDrawn;
    this.erasePage();
    this.geometry.erase();
    this.defaults.fill(Style.WHITE_ON_TRANSPARENT);
    this.rowColours.fill(Style.BLACK);
    this.concealing = undefined;
    this.home();
  }

  protected textGrammar(): Grammar<T100> {
    const grammars = this.serial ? this.grammars.serial : this.grammars.parallel;
    return this.geometric && this.shifted ? grammars.geometric : grammars.text;
  }

  private get writesSerially(): boolean {
    return this.serial && !this.geometric;
  }

  /** Text goes on in the cell that holds the beam. */
  private leaveBeam(): void {
    const { x, y } = this.geometry.beam;
    const row = ROWS - 1 - Math.floor((y * ROWS) / TOP);
    this.atBeam = false;
    if (x < 0 || x >= 1 || row < 0 || row >= ROWS) return;
    this.row = row;
    this.column = Math.floor(x * COLUMNS);
  }

  private takeStyleOf(ink: Ink): void {
    const value = basicColour(colourOfInk(ink, [])) | (ink & FLASHING ? Style.FLASH : 0);
    this.setAttribute({ mask: Style.FOREGROUND | Style.FLASH_KIND, value });
  }
}
