/**
 * The raster that geometric commands draw on, so that memory is the same however many come.
 * A pixel is 0 if nothing was drawn, else `OPAQUE`, perhaps `BLINKING`, and four bits each of red,
 * green and blue. Points are in T.100's unit square, from the bottom left (§6.1.8).
 */

export const DRAWING_WIDTH = 640;
export const DRAWING_HEIGHT = 480;
export const OPAQUE = 0x8000;
export const BLINKING = 0x4000;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Solid, dotted, dashed, and dot and dash (§6.5.4.18): a bit for every two pixels. */
export const TEXTURES = [0xffff, 0x3333, 0x0f0f, 0x18ff] as const;

/** Pixels that the pen inks on either side, which makes a line as thick as a letter's stroke. */
const REACH = 1;

export function colourOfPixel(pixel: number): number {
  return (((pixel & 0xf00) << 8) | ((pixel & 0xf0) << 4) | (pixel & 0xf)) * 0x11;
}

const onRaster = ({ x, y }: Point): Point => ({
  x: x * DRAWING_WIDTH,
  y: DRAWING_HEIGHT - y * DRAWING_WIDTH,
});

export class Drawing {
  constructor(readonly pixels = new Uint16Array(DRAWING_WIDTH * DRAWING_HEIGHT)) {}

  /** Joins the points with straight lines. One point alone is a dot. */
  stroke(points: readonly Point[], pixel: number, texture: number): void {
    const path = points.map(onRaster);
    path.forEach((to, at) => this.line(path[at - 1] ?? to, to, pixel, texture));
  }

  /** Fills by the even-odd rule. */
  fill(points: readonly Point[], pixel: number): void {
    const path = points.map(onRaster);
    const heights = path.map(({ y }) => y);
    const bottom = Math.min(Math.max(...heights), DRAWING_HEIGHT);
    for (let row = Math.max(Math.floor(Math.min(...heights)), 0); row < bottom; row++) {
      const y = row + 0.5;
      const crossings: number[] = [];
      path.forEach((b, at) => {
        const a = path.at(at - 1) ?? b;
        if (a.y < y !== b.y < y) crossings.push(a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y));
      });
      crossings.sort((a, b) => a - b);
      for (let at = 0; at < crossings.length; at += 2) {
        this.span(row, Math.round(crossings[at] ?? 0), Math.round(crossings[at + 1] ?? 0), pixel);
      }
    }
  }

  private line(from: Point, to: Point, pixel: number, texture: number): void {
    const steep = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
    const [a, b] = steep ? [from.y, to.y] : [from.x, to.x];
    const [c, d] = steep ? [from.x, to.x] : [from.y, to.y];
    const slope = a === b ? 0 : (d - c) / (b - a);
    const last = Math.min(Math.round(Math.max(a, b)), DRAWING_WIDTH);
    for (let along = Math.max(Math.round(Math.min(a, b)), 0); along <= last; along++) {
      // §6.5.4.21: the texture is fixed to the screen, so that it runs on from line to line.
      if (!((texture >> ((along >> 1) & 15)) & 1)) continue;
      const aside = Math.round(c + (along - a) * slope);
      const [x, y] = steep ? [aside, along] : [along, aside];
      for (let row = y - REACH; row < y + REACH; row++) this.span(row, x - REACH, x + REACH, pixel);
    }
  }

  private span(row: number, from: number, to: number, pixel: number): void {
    if (row < 0 || row >= DRAWING_HEIGHT || to <= 0) return;
    const start = row * DRAWING_WIDTH;
    this.pixels.fill(pixel, start + Math.max(from, 0), start + Math.min(to, DRAWING_WIDTH));
  }
}

const ARC_SEGMENTS = 64;

/** The arc from `start` through `middle` to `end`; a circle if it ends where it starts (§6.2.3.3). */
export function arcPoints(start: Point, middle: Point, end: Point): Point[] {
  const b = { x: middle.x - start.x, y: middle.y - start.y };
  const c = { x: end.x - start.x, y: end.y - start.y };
  const closed = c.x === 0 && c.y === 0;
  const turn = 2 * (b.x * c.y - b.y * c.x);
  if (turn === 0 && !closed) return [start, middle, end];
  const [bb, cc] = [b.x ** 2 + b.y ** 2, c.x ** 2 + c.y ** 2];
  const centre = closed
    ? { x: b.x / 2, y: b.y / 2 }
    : { x: (c.y * bb - b.y * cc) / turn, y: (b.x * cc - c.x * bb) / turn };
  const radius = Math.hypot(centre.x, centre.y);
  const first = Math.atan2(-centre.y, -centre.x);
  let sweep = Math.atan2(c.y - centre.y, c.x - centre.x) - first;
  if (closed) sweep = 2 * Math.PI;
  else if (Math.sign(sweep) !== Math.sign(turn)) sweep += 2 * Math.PI * Math.sign(turn);
  return Array.from({ length: ARC_SEGMENTS + 1 }, (_, step) => {
    const angle = first + (sweep * step) / ARC_SEGMENTS;
    return {
      x: start.x + centre.x + radius * Math.cos(angle),
      y: start.y + centre.y + radius * Math.sin(angle),
    };
  });
}
