/** The one rasteriser: it draws marks on a plane of any size. */
import {
  type Area,
  type Box,
  boxFrom,
  type Ink,
  type Letter,
  type DrawingMark,
  type Pels,
  type Point,
  type Stencil,
  type PelStroke,
  type Tiling,
} from './drawing';
import { type Bounds, type Brush, Plane } from './plane';
import { letterStencil } from './stroke-font';

/** A pel of no size is one pixel of a screen this wide, so that pictures keep their weight. */
const HAIRLINES = 640;
/** A longer line comes from an arc that is nearly all off the screen. In widths of the plane. */
const LONGEST_DASHED = 4;

const modulo = (value: number, by: number): number => value - by * Math.floor(value / by);

export class Rasteriser {
  readonly plane: Plane;
  /** Pixels to a unit. */
  private readonly scale: Point;
  private readonly hairline: number;
  /** For each column of pixels, its place in the stencil that is in use. */
  private readonly across: Int32Array;

  /** `extent` is the top right corner of what the plane shows. No line is thinner than `thinnest`. */
  constructor(
    width: number,
    height: number,
    extent: Point,
    ground: Ink,
    private readonly thinnest = 1,
  ) {
    this.plane = new Plane(width, height, ground);
    this.scale = { x: width / extent.x, y: height / extent.y };
    this.hairline = Math.max(1, Math.round(width / HAIRLINES));
    this.across = new Int32Array(width);
  }

  draw(marks: readonly DrawingMark[]): Plane {
    const { plane, scale } = this;
    for (const mark of marks) {
      if (mark.kind === 'stroke') this.stroke(mark);
      else if (mark.kind === 'area') this.area(mark);
      else if (mark.kind === 'letter') this.letter(mark);
      else if (mark.kind === 'pels') this.pels(mark);
      else if (mark.kind === 'scroll') {
        const [dx, dy] = [Math.round(mark.by.x * scale.x), -Math.round(mark.by.y * scale.y)];
        plane.shift(this.boundsOf(mark.box), dx, dy, mark.ink);
      } else this.backcloth(mark.inks, mark.width, mark.height);
    }
    return plane;
  }

  boundsOf({ x, y, width, height }: Box): Bounds {
    const { scale, plane } = this;
    return {
      left: Math.round(x * scale.x),
      top: Math.round(plane.height - (y + height) * scale.y),
      right: Math.round((x + width) * scale.x),
      bottom: Math.round(plane.height - y * scale.y),
    };
  }

  /** The pel's size in pixels, and the path of its top left corner. */
  private traced(
    points: readonly Point[],
    pel: Point,
    hairline: number,
  ): { size: Point; path: Point[] } {
    const { scale } = this;
    const size = {
      x: Math.max(Math.abs(pel.x) * scale.x, hairline),
      y: Math.max(Math.abs(pel.y) * scale.y, hairline),
    };
    const left = pel.x < 0 ? -size.x : 0;
    const bottom = this.plane.height - (pel.y < 0 ? 0 : size.y);
    return {
      size,
      path: points.map(({ x, y }) => ({ x: left + x * scale.x, y: bottom - y * scale.y })),
    };
  }

  private drag(path: readonly Point[], size: Point, brush: Brush): void {
    for (let at = path.length > 1 ? 1 : 0; at < path.length; at++) {
      const to = path[at];
      if (to) this.plane.sweep(path[at - 1] ?? to, to, size, brush);
    }
  }

  private stroke(mark: PelStroke): void {
    const { dashes = [], paper, pel } = mark;
    const { path, size } = this.traced(mark.points, pel, Math.max(this.hairline, this.thinnest));
    const brush = this.plane.solid(mark.ink);
    if (dashes.length === 0 || path.length === 1) return this.drag(path, size, brush);
    if (paper !== undefined) this.drag(path, size, this.plane.solid(paper));
    let travelled = 0;
    path.forEach((to, at) => {
      const from = path[at - 1] ?? to;
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      const steep = Math.abs(dy) / size.y > Math.abs(dx) / size.x;
      const length = steep ? Math.abs(dy) / size.y : Math.abs(dx) / size.x;
      // A pel with no width has no dashes across, and one with no height none down.
      const isSolid = (pel.x === 0 && dx !== 0) || (pel.y === 0 && dy !== 0);
      if (isSolid || Math.hypot(dx, dy) > LONGEST_DASHED * this.plane.width) {
        this.plane.sweep(from, to, size, brush);
      } else if (mark.anchored) {
        const [a, b] = (steep ? dy : dx) < 0 ? [to, from] : [from, to];
        this.dash(a, b, steep ? a.y / size.y : a.x / size.x, length, dashes, size, brush);
      } else this.dash(from, to, travelled, length, dashes, size, brush);
      travelled += length;
    });
    for (const end of [...path.slice(0, 1), ...path.slice(-1)]) this.drag([end], size, brush);
  }

  /** A line that begins `start` pels into its texture, and is `length` pels long. */
  private dash(
    a: Point,
    b: Point,
    start: number,
    length: number,
    dashes: readonly number[],
    size: Point,
    brush: Brush,
  ): void {
    if (length === 0) return;
    const along = (pels: number): Point => ({
      x: a.x + ((b.x - a.x) * pels) / length,
      y: a.y + ((b.y - a.y) * pels) / length,
    });
    const period = dashes.reduce((sum, pels) => sum + pels);
    for (let at = -modulo(start, period), run = 0; at <= length; run++) {
      const pels = dashes[run % dashes.length] ?? period;
      // The pel itself makes up the last of each dash.
      const [first, last] = [Math.max(at, 0), Math.min(at + pels - 1, length)];
      if (run % 2 === 0 && first <= last) this.plane.sweep(along(first), along(last), size, brush);
      at += pels;
    }
  }

  private area({ points, pel, tiling, ink, paper }: Area): void {
    const { path, size } = this.traced([...points, ...points.slice(0, 1)], pel, this.hairline);
    const brush = tiling ? this.tiled(tiling, ink, paper) : this.plane.solid(ink);
    this.plane.polygon(path, brush);
    this.drag(path, size, brush);
  }

  private tiled({ stencil, size }: Tiling, ink: Ink, paper: Ink | undefined): Brush {
    const { across, plane, scale } = this;
    const place = (pixel: number, tile: number, points: number): number =>
      tile === 0 ? 0 : modulo(Math.floor((pixel * points) / tile), points);
    for (let x = 0; x < plane.width; x++) {
      across[x] = place(x + 0.5, size.x * scale.x, stencil.width);
    }
    const down = (row: number): number =>
      stencil.width *
      (stencil.height - 1 - place(plane.height - row - 0.5, size.y * scale.y, stencil.height));
    return plane.stencilled(stencil, across, down, ink, paper);
  }

  private pels({ start, pel, inks }: Pels): void {
    for (let first = 0, next = 1; first < inks.length; first = next++) {
      const ink = inks[first] ?? 0;
      while (inks[next] === ink) next++;
      const corner = { x: start.x + first * pel.x, y: start.y };
      const run = boxFrom(corner, { x: (next - first) * pel.x, y: pel.y });
      this.plane.block(this.boundsOf(run), this.plane.solid(ink));
    }
  }

  private letter(mark: Letter): void {
    const { box, turns, ink, paper, mirrored } = mark;
    const bounds = this.boundsOf(box);
    const { left, top, right, bottom } = this.plane.clipped(bounds);
    if (left >= right || top >= bottom) return;
    const upright = turns % 2 === 0;
    // Every letter of a size gets the same stencil, wherever the edges of its cell fall.
    const wide = Math.max(1, Math.floor(box.width * this.scale.x + 0.01));
    const high = Math.max(1, Math.floor(box.height * this.scale.y + 0.01));
    const stencil =
      mark.stencil ??
      letterStencil(mark.character, upright ? wide : high, upright ? high : wide, mark.share);
    const alongX = axis(stencil, 'x', turns >= 2 ? !mirrored?.x : mirrored?.x);
    const alongY = axis(stencil, 'y', turns >= 2 ? !mirrored?.y : mirrored?.y);
    const [width, height] = mark.stencil
      ? [bounds.right - bounds.left, bounds.bottom - bounds.top]
      : [wide, high];
    for (let x = left; x < right; x++) {
      const part = (x - bounds.left + 0.5) / width;
      this.across[x] = upright ? alongX(part) : alongY(part);
    }
    const down = (row: number): number => {
      const part = (bounds.bottom - row - 0.5) / height;
      return upright ? alongY(1 - part) : alongX(part);
    };
    this.plane.block(bounds, this.plane.stencilled(stencil, this.across, down, ink, paper));
  }

  private backcloth(source: Uint16Array, width: number, height: number): void {
    const { plane, across } = this;
    for (let x = 0; x < plane.width; x++) across[x] = ((x + 0.5) * width) / plane.width;
    for (let row = 0, at = 0; row < plane.height; row++) {
      const line = width * Math.floor(((row + 0.5) * height) / plane.height);
      for (let x = 0; x < plane.width; x++) plane.inks[at++] = source[line + (across[x] ?? 0)] ?? 0;
    }
  }
}

/** From a part of the way across or down a stencil to an offset in its bits. */
function axis(stencil: Stencil, which: 'x' | 'y', reversed = false): (part: number) => number {
  const [points, stride] = which === 'x' ? [stencil.width, 1] : [stencil.height, stencil.width];
  return (part) => {
    const at = Math.min(Math.max(Math.floor(part * points), 0), points - 1);
    return stride * (reversed ? points - 1 - at : at);
  };
}
