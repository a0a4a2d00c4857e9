/**
 * The opcodes 24 to 37, which NAPLPS took over from T.100 (§6.2, Figure 11): points, lines, arcs,
 * rectangles and polygons. Where T.100 is silent we follow NAPLPS, as Telidon's pictures do.
 */
import { type Box, ZERO_POINT, plus, type Point } from './drawing';

const POINT = 0x24;
const LINE = 0x28;
const ARC = 0x2c;
const RECTANGLE = 0x30;
const POLYGON = 0x34;
/** The facility bits: visible or set the start, and relative or filled. */
const B2 = 2;
const B1 = 1;

/** Both standards ask for 256. Any beyond these are dropped. */
export const MOST_VERTICES = 2048;

export const isFigure = (opcode: number): boolean => opcode >= POINT && opcode < POLYGON + 4;

export interface Shape {
  /** An outline that is closed ends with its first point. One point alone is a dot. */
  readonly points: readonly Point[];
  readonly filled: boolean;
}

export interface Plotter {
  /** The drawing point. */
  readonly beam: Point;
  moveTo(point: Point): void;
  draw(shape: Shape): void;
}

/** One command. It draws each figure as soon as that has its points, and then repeats (§6.4). */
export class Figure {
  private readonly kind: number;
  private points: Point[] = [];

  constructor(
    private readonly opcode: number,
    private readonly plotter: Plotter,
  ) {
    this.kind = opcode & ~(B2 | B1);
  }

  /** An arc or a polygon as it stands. Only the end of the command says that it is whole. */
  get open(): Shape | undefined {
    const path = this.path();
    const [start, middle, end] = path;
    if (start === undefined || middle === undefined) return undefined;
    if (this.kind === POLYGON) return this.shape([...path, start]);
    return this.shape(
      path.length > 3 ? splinePoints(path) : arcPoints(start, middle, end ?? start),
    );
  }

  add(point: Point): void {
    const { kind, opcode, plotter } = this;
    if (this.points.length < MOST_VERTICES) this.points.push(point);
    if (kind === ARC || kind === POLYGON || (this.setsStart && this.points.length < 2)) return;
    const start = (this.setsStart ? this.points[0] : undefined) ?? plotter.beam;
    this.points = [];
    const displaced = plus(start, point);
    if (kind === RECTANGLE) {
      plotter.draw(this.shape([...rectangle(start, displaced), start]));
      plotter.moveTo({ x: displaced.x, y: start.y });
      return;
    }
    const end = opcode & B1 ? displaced : point;
    if (kind === LINE) plotter.draw({ points: [start, end], filled: false });
    else if (opcode & B2) plotter.draw({ points: [end], filled: false });
    plotter.moveTo(end);
  }

  end(): void {
    const { open } = this;
    const path = this.path();
    if (open) this.plotter.draw(open);
    const isCircle = path.length === 2;
    const last = this.kind === ARC && !isCircle ? path.at(-1) : path[0];
    if (last) this.plotter.moveTo(last);
    this.points = [];
  }

  private get setsStart(): boolean {
    return this.kind !== POINT && (this.opcode & B2) !== 0;
  }

  /** Each point after the start is a step from the one before. */
  private path(): Point[] {
    if (this.points.length === 0) return [];
    let vertex = ZERO_POINT;
    const steps = this.setsStart ? this.points : [this.plotter.beam, ...this.points];
    return steps.map((step) => (vertex = plus(vertex, step)));
  }

  private shape(points: readonly Point[]): Shape {
    return { points, filled: (this.opcode & B1) !== 0 };
  }
}

function rectangle(a: Point, b: Point): Point[] {
  return [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }];
}

export function cornersOf({ x, y, width, height }: Box): Point[] {
  return rectangle({ x, y }, { x: x + width, y: y + height });
}

/** Figure 12: each octet has `bits` of x and then as many of y, of a signed fraction. */
export function pointOf(octets: readonly number[], bits = 3): Point {
  const fraction = (shift: number): number => {
    const joined = octets.reduce(
      (value, octet) => (value << bits) | ((octet >> shift) & ((1 << bits) - 1)),
      0,
    );
    return (joined << (32 - bits * octets.length)) / 2 ** 31;
  };
  return { x: fraction(6 - bits), y: fraction(6 - 2 * bits) };
}

/** How far a chord may lie from its arc: under half a pixel on a display of 4K. */
const SAG = 1 / 8192;
const MOST_CHORDS = 256;

/** The arc from `start` through `middle` to `end`; a circle if it ends where it starts (§6.2.3.3). */
function arcPoints(start: Point, middle: Point, end: Point): Point[] {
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
  const chords = Math.min(Math.ceil(Math.abs(sweep) * Math.sqrt(radius / (8 * SAG))), MOST_CHORDS);
  const between = Array.from({ length: Math.max(chords - 1, 0) }, (_, step) => {
    const angle = first + (sweep * (step + 1)) / chords;
    return {
      x: start.x + centre.x + radius * Math.cos(angle),
      y: start.y + centre.y + radius * Math.sin(angle),
    };
  });
  return [start, ...between, end];
}

const CHORDS_TO_A_SPAN = 16;

/**
 * An arc with more than three points. The standard leaves the curve through them to the terminal:
 * ours is Catmull and Rom's, and has no corner where it ends at its start.
 */
function splinePoints(knots: readonly Point[]): Point[] {
  const spans = knots.length - 1;
  const [first = ZERO_POINT, last = first] = [knots[0], knots[spans]];
  const closed = first.x === last.x && first.y === last.y;
  const knot = (at: number): Point =>
    knots[closed ? (at + spans) % spans : Math.max(at, 0)] ?? last;
  const chords = Math.min(Math.ceil(MOST_VERTICES / knots.length), CHORDS_TO_A_SPAN);
  const points = Array.from({ length: spans * chords }, (_, step) => {
    const [span, t] = [Math.floor(step / chords), (step % chords) / chords];
    const along = (axis: 'x' | 'y'): number => {
      const [a = 0, b = 0, c = 0, d = 0] = [-1, 0, 1, 2].map((near) => knot(span + near)[axis]);
      return b + (t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))) / 2;
    };
    return { x: along('x'), y: along('y') };
  });
  return [...points, last];
}
