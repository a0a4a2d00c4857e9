/**
 * Pixels that hold inks, and the few ways to paint them. Here places are in pixels from the top
 * left, and a pixel is painted if its centre is inside: so shapes that share an edge leave no seam.
 */
import type { Ink, Point, Stencil } from './drawing';

/** Whole pixels, of which the right and bottom edges are left out. */
export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Paints the pixels `from` up to `to` of a row. They are all on the plane. */
export type Brush = (row: number, from: number, to: number) => void;

/** Below this, a loop is quicker than a call to `fill` or `sort`. */
const SHORT_RUN = 24;

const clamp = (value: number, most: number): number => Math.min(Math.max(value, 0), most);

/** The nearest edge between pixels, from 0 to `most`. */
const nearest = (value: number, most: number): number =>
  value <= 0 ? 0 : value >= most ? most : (value + 0.5) | 0;

export function fillRun(
  values: Uint16Array | Int32Array,
  value: number,
  from: number,
  to: number,
): void {
  if (to - from > SHORT_RUN) values.fill(value, from, to);
  else for (let at = from; at < to; at++) values[at] = value;
}

/** Most rows have two or four crossings, which insertion sorts much faster than a call would. */
function sortRange(values: Uint16Array, from: number, to: number): void {
  if (to - from > SHORT_RUN) return void values.subarray(from, to).sort();
  for (let next = from + 1; next < to; next++) {
    const value = values[next] ?? 0;
    let at = next;
    for (; at > from && (values[at - 1] ?? 0) > value; at--) values[at] = values[at - 1] ?? 0;
    values[at] = value;
  }
}

export class Plane {
  readonly inks: Uint16Array;

  constructor(
    readonly width: number,
    readonly height: number,
    ground: Ink,
  ) {
    this.inks = new Uint16Array(width * height).fill(ground);
  }

  solid(ink: Ink): Brush {
    const { inks, width } = this;
    return (row, from, to) => fillRun(inks, ink, row * width + from, row * width + to);
  }

  /** `across` and `down` say where a column and a row of pixels fall in the stencil's bits. */
  stencilled(
    { bits }: Stencil,
    across: Int32Array,
    down: (row: number) => number,
    ink: Ink | undefined,
    paper: Ink | undefined,
  ): Brush {
    const { inks, width } = this;
    const [painted, colour] = ink === undefined ? [0, paper ?? 0] : [1, ink];
    return (row, from, to) => {
      const start = row * width;
      const line = down(row);
      if (paper !== undefined && ink !== undefined) inks.fill(paper, start + from, start + to);
      for (let x = from; x < to; x++) {
        if (bits[line + (across[x] ?? 0)] === painted) inks[start + x] = colour;
      }
    };
  }

  clipped({ left, top, right, bottom }: Bounds): Bounds {
    const { width, height } = this;
    return {
      left: clamp(left, width),
      top: clamp(top, height),
      right: clamp(right, width),
      bottom: clamp(bottom, height),
    };
  }

  block(bounds: Bounds, brush: Brush): void {
    const { left, top, right, bottom } = this.clipped(bounds);
    if (left < right) for (let row = top; row < bottom; row++) brush(row, left, right);
  }

  /** Drags a rectangle by its top left corner. */
  sweep(a: Point, b: Point, size: Point, brush: Brush): void {
    const upper = a.y <= b.y ? a : b;
    const lower = upper === a ? b : a;
    const { x, y } = upper;
    const dx = lower.x - x;
    const dy = lower.y - y;
    const slope = dx / dy;
    const end = nearest(lower.y + size.y, this.height);
    for (let row = nearest(y, this.height); row < end; row++) {
      // The rectangle covers this row from one part of its way to another.
      const depth = row + 0.5 - y;
      const first = depth <= size.y || dy === 0 ? 0 : (depth - size.y) * slope;
      const last = depth >= dy ? dx : depth * slope;
      const from = nearest(x + (dx < 0 ? last : first), this.width);
      const to = nearest(x + (dx < 0 ? first : last) + size.x, this.width);
      if (from < to) brush(row, from, to);
    }
  }

  /** By the even-odd rule. */
  polygon(points: readonly Point[], brush: Brush): void {
    const rows = points.map(({ y }) => nearest(y, this.height));
    // There may be more corners than a call can have arguments.
    const top = rows.reduce((least, row) => Math.min(least, row), this.height);
    const bottom = rows.reduce((most, row) => Math.max(most, row), top);
    const eachEdge = (use: (a: Point, b: Point, from: number, to: number) => void): void =>
      points.forEach((b, at) => {
        const [first, second] = [rows.at(at - 1) ?? 0, rows[at] ?? 0];
        use(
          points.at(at - 1) ?? b,
          b,
          Math.min(first, second) - top,
          Math.max(first, second) - top,
        );
      });

    // The crossings of all rows share one array. First count them, to know where each row's begin.
    const places = new Int32Array(bottom - top + 1);
    eachEdge((_a, _b, from, to) => {
      for (let row = from + 1; row <= to; row++) places[row] = (places[row] ?? 0) + 1;
    });
    for (let row = 1; row < places.length; row++) {
      places[row] = (places[row] ?? 0) + (places[row - 1] ?? 0);
    }
    const crossings = new Uint16Array(places.at(-1) ?? 0);
    eachEdge((a, b, from, to) => {
      const slope = (b.x - a.x) / (b.y - a.y);
      for (let row = from; row < to; row++) {
        const place = places[row] ?? 0;
        crossings[place] = nearest(a.x + (top + row + 0.5 - a.y) * slope, this.width);
        places[row] = place + 1;
      }
    });
    for (let row = top, at = 0; row < bottom; row++) {
      const end = places[row - top] ?? 0;
      sortRange(crossings, at, end);
      for (; at < end; at += 2) brush(row, crossings[at] ?? 0, crossings[at + 1] ?? 0);
    }
  }

  /** Moves the pixels within the bounds, and fills in behind them. */
  shift(bounds: Bounds, dx: number, dy: number, ink: Ink): void {
    const { left, top, right, bottom } = this.clipped(bounds);
    const brush = this.solid(ink);
    const [from, to] = [Math.max(left, left + dx), Math.min(right, right + dx)];
    for (let count = 0; count < bottom - top; count++) {
      const row = dy > 0 ? bottom - 1 - count : top + count;
      if (from < to && row - dy >= top && row - dy < bottom) {
        const source = (row - dy) * this.width - dx;
        this.inks.copyWithin(row * this.width + from, source + from, source + to);
        brush(row, left, from);
        brush(row, to, right);
      } else brush(row, left, right);
    }
  }
}
