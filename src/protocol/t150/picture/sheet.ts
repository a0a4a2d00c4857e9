/** The picture that both ends write on, with all that has been written since it was new. */
import {
  ERASER_SIDE,
  fineness,
  type GridPoint,
  type PenElement,
  type Resolution,
  SHEET_SIZE,
  type Tool,
} from '../elements';

export type Writer = 'ours' | 'theirs';

export interface PenStroke {
  readonly writer: Writer;
  readonly tool: Exclude<Tool, { kind: 'marker' }>;
  readonly resolution: Resolution;
  /** In units of the basic grid, so with fractions from a finer one. */
  readonly points: GridPoint[];
  /** An area is filled only when it is `whole`. */
  state: 'open' | 'whole' | 'broken';
}

export type SheetEntry = PenStroke | 'clear';

export interface SheetMarker extends GridPoint {
  readonly tool: Extract<Tool, { kind: 'marker' }>;
}

export const SHEET_LIMITS = {
  points: 200_000,
  strokes: 20_000,
  /** Bounds the work of drawing: the square units that are painted, or 200 sheets full. */
  ink: 200 * SHEET_SIZE.width * SHEET_SIZE.height,
};
/** A thin line is as much work as one of this thickness. */
const LEAST_WORK = 16;

/** What is to be seen. */
export function sinceLastClear(entries: readonly SheetEntry[]): PenStroke[] {
  return entries.slice(entries.lastIndexOf('clear') + 1).filter((entry) => entry !== 'clear');
}

export class PenSheet {
  entries: SheetEntry[] = [];
  readonly markers: Partial<Record<Writer, SheetMarker | undefined>> = {};
  /** Something was left out, until the next complete erasure. */
  full = false;
  /** Counts the times that entries were removed. In between they are only added to. */
  edition = 0;
  private readonly pens = new Map<Writer, Pen>();
  private used = { points: 0, ink: 0 };

  /** The entries before this one will not change. */
  get settled(): number {
    const open = [...this.pens.values()].flatMap((pen) => pen.stroke ?? []);
    return Math.min(this.entries.length, ...open.map((each) => this.entries.lastIndexOf(each)));
  }

  get latest(): SheetEntry | undefined {
    return this.entries.at(this.entries.at(-1) === 'clear' ? -2 : -1);
  }

  isWriting(writer: Writer): boolean {
    return this.pens.has(writer);
  }

  apply(writer: Writer, element: PenElement): void {
    const pen = this.pens.get(writer);
    if (element.kind === 'begin') {
      this.pens.set(writer, { tool: element.tool, resolution: element.resolution });
      this.markers[writer] = undefined;
    } else if (element.kind === 'point' && pen) this.move(writer, pen, element);
    else if (element.kind === 'end') {
      if (pen?.stroke?.state === 'open') pen.stroke.state = element.whole ? 'whole' : 'broken';
      this.pens.delete(writer);
    } else if (element.kind === 'clear') this.clear();
  }

  /** What was on it stays among the entries. */
  clear(): void {
    if (this.entries.length > 0 && this.entries.at(-1) !== 'clear') this.entries.push('clear');
    [this.full, this.used.ink] = [false, 0];
    this.markers.ours = this.markers.theirs = undefined;
    for (const pen of this.pens.values()) this.cut(pen);
  }

  /** Adds the entries of another sheet, to a picture that has just been erased. */
  append(other: PenSheet): void {
    this.entries = this.entries.concat(other.entries);
    this.used = { points: this.used.points + other.used.points, ink: other.used.ink };
  }

  /** Forgets what has been erased. */
  forgetErased(): void {
    if (!this.entries.includes('clear')) return;
    const strokes = sinceLastClear(this.entries);
    this.entries = strokes;
    this.used.points = strokes.reduce((sum, { points }) => sum + points.length, 0);
    this.edition += 1;
  }

  private move(writer: Writer, pen: Pen, { x, y }: GridPoint): void {
    const { tool, resolution } = pen;
    const point = { x: x / fineness(resolution), y: y / fineness(resolution) };
    if (tool.kind === 'marker') {
      // A marker is turned off by putting it above the picture, where the grid goes on.
      this.markers[writer] = point.y < SHEET_SIZE.height ? { ...point, tool } : undefined;
      return;
    }
    const last = pen.stroke?.points.at(-1);
    if (last?.x === point.x && last.y === point.y) return;
    const ink = inkFor(tool, last, point);
    if (!this.hasRoom(ink)) return this.cut(pen);
    if (pen.stroke === undefined) {
      pen.stroke = { writer, tool, resolution, points: [], state: 'open' };
      this.entries.push(pen.stroke);
    }
    pen.stroke.points.push(point);
    this.used.points += 1;
    this.used.ink += ink;
  }

  private hasRoom(ink: number): boolean {
    const crowded = (): boolean =>
      this.used.points >= SHEET_LIMITS.points || this.entries.length >= SHEET_LIMITS.strokes;
    if (this.full) return false;
    if (crowded()) this.forgetErased();
    this.full = crowded() || this.used.ink + ink > SHEET_LIMITS.ink;
    return !this.full;
  }

  /** If the pen goes on, that is a new stroke. */
  private cut(pen: Pen): void {
    if (pen.stroke) pen.stroke.state = 'broken';
    pen.stroke = undefined;
  }
}

interface Pen {
  readonly tool: Tool;
  readonly resolution: Resolution;
  stroke?: PenStroke | undefined;
}

function inkFor(tool: PenStroke['tool'], from: GridPoint | undefined, to: GridPoint): number {
  if (tool.kind === 'eraser') return ERASER_SIDE ** 2;
  const length = from ? Math.hypot(to.x - from.x, to.y - from.y) : 0;
  if (tool.kind === 'area') return length * (SHEET_SIZE.height / 4);
  return length * Math.max(tool.thickness, LEAST_WORK) + tool.thickness ** 2;
}
