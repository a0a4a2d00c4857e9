/**
 * Bildschirmtext mixes serial and parallel attributes on one page. Every cell holds its whole
 * style, and a marker for each kind of attribute that changes there. A serial attribute runs to
 * the next marker of its kind. An enlarged character is stored once, at its top left.
 */
import { SPACE } from '../../../core/characters';
import { SERIAL_ATTRIBUTE } from '../../screen/characters';
import { COLUMNS, ROWS, Screen } from '../../screen/screen';
import * as Style from '../../screen/style';
import { type Cell, cellOf, type Pattern } from '../../screen/view';

const KINDS = [
  Style.FOREGROUND,
  Style.BACKGROUND,
  Style.FLASH_KIND | Style.FLASH_RATE,
  Style.CONCEALED,
  Style.LINED,
  Style.INVERSE,
  Style.SIZE,
];

/** The markers for the kinds of attribute that have any of these bits. */
function markers(bits: number): number {
  return KINDS.reduce((all, kind, at) => (bits & kind ? all | (Style.PROFILE_BIT << at) : all), 0);
}

const ALL_MARKERS = markers(~0);

export class BtxPage extends Screen {
  constructor() {
    super(ROWS, SPACE, Style.WHITE_ON_TRANSPARENT);
  }

  /** Applies a serial attribute, which stops at the `end` of the row if not before. */
  spread(from: number, end: number, change: Style.Change): void {
    const marker = markers(change.mask);
    for (let at = from; at < end && (at === from || !(this.style(at) & marker)); at++) {
      this.styles[at] = Style.changed(this.style(at), change) | (at === from ? marker : 0);
    }
  }

  /** Applies an attribute to a whole row, so that it changes nowhere in it. */
  restyleRow(row: number, change: Style.Change): void {
    const marker = markers(change.mask);
    for (let at = row * COLUMNS; at < (row + 1) * COLUMNS; at++) {
      this.styles[at] = Style.changed(this.style(at), change) & ~marker;
    }
  }

  /** Writes a cell in parallel mode, and marks where its attributes start and stop. */
  putParallel(at: number, glyph: number, style: number): void {
    this.put(at, glyph, style);
    this.mark(at);
    this.mark(at + 1);
  }

  /** CAN: the attributes at `from` run on to the end of the row. */
  blank(from: number, end: number): void {
    this.glyphs.fill(SPACE, from, end);
    this.styles.fill(this.style(from) & ~ALL_MARKERS, from + 1, end);
  }

  /** `joined` tells whether a tall character may reach from a row into the next. */
  cells(
    rows: number,
    patterns: readonly (Pattern | undefined)[],
    joined: (row: number) => boolean,
  ): Cell[][] {
    const cells = new Array<Cell | undefined>(rows * COLUMNS);
    for (let at = 0; at < cells.length; at++) {
      if (cells[at]) continue;
      const [row, column] = [Math.floor(at / COLUMNS), at % COLUMNS];
      let style = this.style(at);
      const isAttribute = this.glyph(at) === SERIAL_ATTRIBUTE;
      if (isAttribute || column === COLUMNS - 1 || cells[at + 1]) style &= ~Style.WIDE;
      if (row === rows - 1 || !joined(row)) style &= ~Style.TALL;
      for (let down = 0; down <= (style & Style.TALL ? 1 : 0); down++) {
        for (let across = 0; across <= (style & Style.WIDE ? 1 : 0); across++) {
          const part = down * Style.LOWER_HALF + across * Style.RIGHT_HALF;
          const own = style | part | (part ? Style.COVERED : 0);
          cells[at + down * COLUMNS + across] = cellOf(
            this.glyph(at),
            own,
            column + across,
            patterns,
          );
        }
      }
    }
    const filled = cells.filter((cell) => cell !== undefined);
    return Array.from({ length: rows }, (_, row) =>
      filled.slice(row * COLUMNS, (row + 1) * COLUMNS),
    );
  }

  private mark(at: number): void {
    if (at % COLUMNS === 0) return;
    const style = this.style(at) & ~ALL_MARKERS;
    this.styles[at] = style | markers(style ^ this.style(at - 1));
  }
}
