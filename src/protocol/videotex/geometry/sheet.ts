/**
 * The marks of one picture while it is being drawn, and the bounds on them. Work is counted in units
 * of roughly a microsecond at 1280 by 960 pixels.
 */
import { BLANK, type Ink, type DrawingMark, type Point, type Stencil } from './drawing';
import { Rasteriser } from './rasteriser';

/** What one picture may cost to paint. Beyond it, the older half becomes a bitmap. */
const MOST_WORK = 300_000;
/** Of that bitmap: three pixels each way for a pel of the nominal raster. */
const BACKCLOTH = { width: 768, height: 600 };

const MOST_SAVED = 1_000_000;
const EARNED_BY_AN_OCTET = 50;
const EARNED_BY_A_MILLISECOND = 100;
/** Of setting a character that no octet has paid for. */
export const WORK_OF_A_REPEAT = 4;

/** Limits the work that a stream causes, by its length and by the time that it has waited. */
export class WorkAllowance {
  /** Something has been left out for want of it. */
  overdrawn = false;
  private saved = MOST_SAVED;

  received(): void {
    this.saved = Math.min(this.saved + EARNED_BY_AN_OCTET, MOST_SAVED);
  }

  waited(milliseconds: number): void {
    this.saved = Math.min(this.saved + milliseconds * EARNED_BY_A_MILLISECOND, MOST_SAVED);
  }

  /** Whether the work may be done. */
  spend(work: number): boolean {
    if (work > this.saved) {
      this.overdrawn = true;
      return false;
    }
    this.saved -= work;
    return true;
  }

  get lacking(): string | undefined {
    return this.overdrawn
      ? 'This picture repeats without end, or asks for too much drawing: part of it was left out.'
      : undefined;
  }
}

/** The work of a whole screen, in one ink and pixel by pixel, and of a line across it. */
const PLAIN = 300;
const DETAILED = 4000;
const LINE = 60;
const LEAST = 10;

const areaOf = (width: number, height: number): number => Math.min(width, 1) * Math.min(height, 1);

function workOfPath(points: readonly Point[], pel: Point, perScreen: number): number {
  const [wide, high] = [Math.abs(pel.x), Math.abs(pel.y)];
  return points.reduce((sum, to, at) => {
    const from = points[at - 1] ?? to;
    const [dx, dy] = [Math.min(Math.abs(to.x - from.x), 2), Math.min(Math.abs(to.y - from.y), 2)];
    const swept = Math.min(wide * high + dx * high + dy * wide, 1);
    return sum + 0.5 + LINE * (dx + dy + high) + perScreen * swept;
  }, LEAST);
}

function workOf(mark: DrawingMark): number {
  switch (mark.kind) {
    case 'stroke':
      return workOfPath(mark.points, mark.pel, PLAIN) * (mark.dashes?.length ? 3 : 1);
    case 'area': {
      const span = (axis: 'x' | 'y'): number => {
        const values = mark.points.map((point) => point[axis]);
        return Math.max(...values) - Math.min(...values);
      };
      const perScreen = mark.tiling ? DETAILED : PLAIN;
      const inside = perScreen * areaOf(span('x'), span('y'));
      return 2 * workOfPath(mark.points, mark.pel, perScreen) + inside;
    }
    case 'letter':
      return LEAST + 2 * DETAILED * areaOf(mark.box.width, mark.box.height);
    case 'pels':
      return LEAST + mark.inks.length * (0.2 + LINE * Math.abs(mark.pel.y));
    case 'scroll':
      return LEAST + 2 * PLAIN * areaOf(mark.box.width, mark.box.height);
    case 'backcloth':
      return DETAILED;
  }
}

/** A stencil takes no work, but room: this many of its points count as a unit, once on a sheet. */
const POINTS_TO_A_UNIT = 16;

export class MarkSheet {
  ground = BLANK;
  private list: DrawingMark[] = [];
  /** The work of each mark. */
  private costs: number[] = [];
  private stencils = new WeakSet<Stencil>();
  private work = 0;

  /** `extent` is the top right corner of what is seen. */
  constructor(
    readonly extent: Point,
    private readonly allowance: WorkAllowance,
  ) {}

  get marks(): readonly DrawingMark[] {
    return this.list;
  }

  /** The work of painting it. */
  get cost(): number {
    return this.work;
  }

  clear(ground: Ink): void {
    this.ground = ground;
    this.list = [];
    this.costs = [];
    this.stencils = new WeakSet();
    this.work = 0;
  }

  add(mark: DrawingMark): void {
    const stencil =
      mark.kind === 'letter'
        ? mark.stencil
        : mark.kind === 'area'
          ? mark.tiling?.stencil
          : undefined;
    const room = stencil && !this.stencils.has(stencil) ? stencil.bits.length : 0;
    const cost = workOf(mark) + room / POINTS_TO_A_UNIT;
    if (stencil) this.stencils.add(stencil);
    this.list.push(mark);
    this.costs.push(cost);
    this.work += cost;
    if (this.work > MOST_WORK) this.condense();
  }

  /** Takes back recent marks. One that has become part of the bitmap stays. */
  retract(marks: readonly DrawingMark[]): void {
    for (const mark of marks) {
      const at = this.list.lastIndexOf(mark);
      if (at < 0) continue;
      this.list.splice(at, 1);
      this.work -= this.costs.splice(at, 1)[0] ?? 0;
    }
  }

  private condense(): void {
    let [count, work] = [0, 0];
    while (count < this.costs.length && this.work - work > MOST_WORK / 2) {
      work += this.costs[count++] ?? 0;
    }
    this.costs.splice(0, count);
    const older = this.list.splice(0, count);
    this.work -= work;
    if (!this.allowance.spend(work)) return;
    const { width, height } = BACKCLOTH;
    const { inks } = new Rasteriser(width, height, this.extent, this.ground).draw(older);
    this.list.unshift({ kind: 'backcloth', width, height, inks });
    this.costs.unshift(DETAILED);
    this.work += DETAILED;
  }
}
