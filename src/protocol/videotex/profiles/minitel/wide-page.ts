/**
 * The Minitel's screen of 80 columns, which its mixed mode and its ASCII standard share (STUM 1B,
 * part 3, chapter 2). Rows 1 to 24 follow ISO 6429. Row 0 keeps the videotex code, less attributes.
 */
import { SPACE } from '../../../core/characters';
import { Screen } from '../../screen/screen';
import { type Change, changed, WHITE } from '../../screen/style';
import { type Cell, cellOf, DEFAULT_PALETTE } from '../../screen/view';
import { AMERICAN, LETTERS } from './characters';
import { FIRST_ROW, LAST_ROW, STATUS_ROW } from './rows';

const WIDE_COLUMNS = 80;
const LAST_COLUMN = WIDE_COLUMNS - 1;
const TAB_STOP = 8;

/** §2: a character is light grey, and white only if it is intense. */
export const INTENSE = 16 + WHITE;
export const WIDE_PALETTE = DEFAULT_PALETTE.map((rgb, at) => (at === WHITE ? 0xcccccc : rgb));

const HOME = { row: FIRST_ROW, column: 0, pen: WHITE, letters: AMERICAN };
type Context = typeof HOME;

interface WidePageUser {
  scrolls(): boolean;
  /** The whole page is about to be erased. */
  erasing(): void;
}

export class WidePage {
  readonly screen = new Screen(LAST_ROW + 1, SPACE, WHITE, WIDE_COLUMNS);
  row = FIRST_ROW;
  column = 0;
  letters = AMERICAN;
  inserting = false;
  /** Whether there is something on rows 1 to 24. */
  written = false;
  private pen = WHITE;
  /** Column 80 has been written, and the next character begins a row. Any move cancels that. */
  private rowFull = false;
  private last = SPACE;
  private saved = HOME;
  private beforeStatusRow = HOME;

  constructor(private readonly user: WidePageUser) {}

  get at(): number {
    return this.row * WIDE_COLUMNS + this.column;
  }

  get rowEnd(): number {
    return (this.row + 1) * WIDE_COLUMNS;
  }

  cells(): Cell[][] {
    const { screen } = this;
    return Array.from({ length: screen.rows }, (_, row) =>
      Array.from({ length: WIDE_COLUMNS }, (_, column) => {
        const at = row * WIDE_COLUMNS + column;
        return cellOf(screen.glyph(at), screen.style(at), column);
      }),
    );
  }

  print(glyph: number): void {
    if (this.row !== STATUS_ROW) {
      if (this.rowFull) this.nextRow();
      if (this.inserting) this.screen.shift(this.at, this.rowEnd, 1);
      this.written = true;
    }
    this.last = glyph;
    this.screen.put(this.at, glyph, this.pen);
    if (this.column === LAST_COLUMN) this.rowFull = true;
    else this.column++;
  }

  repeat(count: number): void {
    for (let n = 0; n < count; n++) this.print(this.last);
  }

  setAttribute(change: Change): void {
    this.pen = changed(this.pen, change);
  }

  /** It stops at the edges. */
  moveTo(row: number, column: number): void {
    this.row = Math.min(Math.max(row, FIRST_ROW), LAST_ROW);
    this.moveInRow(column);
  }

  moveInRow(column: number): void {
    this.column = Math.min(Math.max(column, 0), LAST_COLUMN);
    this.rowFull = false;
  }

  tab(): void {
    this.moveInRow(this.column + TAB_STOP - (this.column % TAB_STOP));
  }

  /** One row down, or up if `step` is -1. */
  index(step: 1 | -1): void {
    const [edge, opposite] = step > 0 ? [LAST_ROW, FIRST_ROW] : [FIRST_ROW, LAST_ROW];
    this.rowFull = false;
    if (this.row !== edge) this.row += step;
    else if (this.user.scrolls()) this.screen.scroll(FIRST_ROW, LAST_ROW, -step);
    else this.row = opposite;
  }

  nextRow(): void {
    this.column = 0;
    this.index(1);
  }

  erasePage(): void {
    this.user.erasing();
    this.written = false;
    this.screen.erase(FIRST_ROW * WIDE_COLUMNS, (LAST_ROW + 1) * WIDE_COLUMNS);
  }

  save(): void {
    this.saved = this.context;
  }

  restore(context = this.saved): void {
    Object.assign(this, context);
    this.rowFull = false;
  }

  /** Columns count from 1. */
  enterStatusRow(column: number): void {
    if (this.row !== STATUS_ROW) this.beforeStatusRow = this.context;
    this.restore({ row: STATUS_ROW, column: column - 1, pen: WHITE, letters: LETTERS });
  }

  leaveStatusRow(): void {
    this.restore(this.beforeStatusRow);
  }

  /** RIS. */
  reset(): void {
    this.erasePage();
    this.screen.erase(0, WIDE_COLUMNS);
    this.inserting = false;
    this.restore((this.saved = HOME));
  }

  private get context(): Context {
    const { row, column, pen, letters } = this;
    return { row, column, pen, letters };
  }
}
