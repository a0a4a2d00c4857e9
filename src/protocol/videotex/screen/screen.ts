/** The page memory of every profile: a glyph and a style for each cell, row after row. */
import { COVERED, LOWER_HALF, RIGHT_HALF, TALL, WIDE } from './style';

export const COLUMNS = 40;
/** The rows of a page. A Minitel has its status row besides. */
export const ROWS = 24;

export class Screen {
  readonly glyphs: Int32Array;
  readonly styles: Int32Array;

  constructor(
    readonly rows: number,
    private readonly blankGlyph: number,
    private readonly blankStyle: number,
    /** Only a Minitel has any other width, and it enlarges nothing there. */
    readonly columns = COLUMNS,
  ) {
    this.glyphs = new Int32Array(rows * columns).fill(blankGlyph);
    this.styles = new Int32Array(rows * columns).fill(blankStyle);
  }

  glyph(at: number): number {
    return this.glyphs[at] ?? this.blankGlyph;
  }

  style(at: number): number {
    return this.styles[at] ?? this.blankStyle;
  }

  put(at: number, glyph: number, style: number): void {
    this.glyphs[at] = glyph;
    this.styles[at] = style;
  }

  /** Writes each part of a character that grows up and to the right from `at` (T.100 §5.4.2.2.7). */
  putEnlarged(at: number, glyph: number, style: number): void {
    const own = style & TALL ? style | LOWER_HALF : style;
    this.put(at, glyph, own);
    if (style & WIDE) this.put(at + 1, glyph, own | RIGHT_HALF | COVERED);
    if (!(style & TALL)) return;
    this.put(at - COLUMNS, glyph, style | COVERED);
    if (style & WIDE) this.put(at - COLUMNS + 1, glyph, style | RIGHT_HALF | COVERED);
  }

  fill(from: number, to: number, glyph: number, style: number): void {
    this.glyphs.fill(glyph, from, to);
    this.styles.fill(style, from, to);
  }

  erase(from: number, to: number): void {
    this.fill(from, to, this.blankGlyph, this.blankStyle);
  }

  /** Moves the cells of a stretch forwards, or back if `distance` is negative. Blanks come in. */
  shift(from: number, to: number, distance: number): void {
    const gap = Math.min(Math.abs(distance), to - from);
    const [target, source] = distance > 0 ? [from + gap, from] : [from, from + gap];
    const end = source + to - from - gap;
    this.glyphs.copyWithin(target, source, end);
    this.styles.copyWithin(target, source, end);
    if (distance > 0) this.erase(from, from + gap);
    else this.erase(to - gap, to);
  }

  /** Moves rows `top` to `bottom` down, or up if `rows` is negative. */
  scroll(top: number, bottom: number, rows: number): void {
    const { columns } = this;
    this.shift(top * columns, (bottom + 1) * columns, rows * columns);
  }
}
