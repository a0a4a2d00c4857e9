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

/** Below this, a loop is quicker than a call to `fill`. */
const SHORT_RUN = 24;

const clamp = (value: number, most: number): number => Math.min(Math.max(value, 0), most);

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
    return (row, from, to) => {
      const start = row * width;
      if (to - from > SHORT_RUN) inks.fill(ink, start + from, start + to);
      else for (let at = start + from; at < start + to; at++) inks[at] = ink;
    };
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
    return (row, from, to) => {
      const [start, line] = [row * width, down(row)];
      for (let x = from; x < to; x++) {
        const colour = bits[line + (across[x] ?? 0)] === 1 ? ink : paper;
        if (colour !== undefined) inks[start + x] = colour;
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
    const [dx, dy] = [lower.x - upper.x, lower.y - upper.y];
    const end = clamp(Math.round(lower.y + size.y), this.height);
    for (let row = clamp(Math.round(upper.y), this.height); row < end; row++) {
      // The rectangle covers this row from one part of its way to another.
      const depth = row + 0.5 - upper.y;
      const first = dy === 0 ? 0 : dx * clamp((depth - size.y) / dy, 1);
      const last = dy === 0 ? dx : dx * clamp(depth / dy, 1);
      const from = clamp(Math.round(upper.x + Math.min(first, last)), this.width);
      const to = clamp(Math.round(upper.x + Math.max(first, last) + size.x), this.width);
      if (from < to) brush(row, from, to);
    }
  }

  /** By the even-odd rule. */
  polygon(points: readonly Point[], brush: Brush): void {
    // Each crossing of a row by an edge is one number, so that one sort pairs them all.
    const crossings: number[] = [];
    let a = points.at(-1);
    for (const b of points) {
      a ??= b;
      const slope = (b.x - a.x) / (b.y - a.y);
      const end = clamp(Math.round(Math.max(a.y, b.y)), this.height);
      for (let row = clamp(Math.round(Math.min(a.y, b.y)), this.height); row < end; row++) {
        const x = clamp(Math.round(a.x + (row + 0.5 - a.y) * slope), this.width);
        crossings.push((row << 16) | x);
      }
      a = b;
    }
    const sorted = new Int32Array(crossings).sort();
    for (let at = 0; at < sorted.length; at += 2) {
      const from = sorted[at] ?? 0;
      brush(from >> 16, from & 0xffff, (sorted[at + 1] ?? 0) & 0xffff);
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
