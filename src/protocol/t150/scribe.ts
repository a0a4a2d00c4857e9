/**
 * Turns the moves of a pen into strokes. A quick hand makes more than 300 bit/s, so when the line
 * falls behind, points that lie nearly in line with their neighbours are left out.
 */
import { type Clock, Timer } from '../core/clock';
import {
  ERASER_SIDE,
  fineness,
  type GridPoint,
  type Resolution,
  SHEET_SIZE,
  type Tool,
} from './elements';
import { distanceFromLine, partWay } from './lines';
import type { StrokeWriter } from './wire/codes';

// In milliseconds.
/** Part 3, §1.6: 40 samples a second. */
export const SAMPLE_INTERVAL = 25;
/** Haste begins when the line is so far behind, and is 1 at the second. */
const [CALM, LATE] = [150, 650];
/** No point is held back for longer, and a pen that is still for so long is resting. */
const LONGEST_HOLD = 125;
/** How far a point that is left out may be from the trace, in units of the basic grid. */
const [LEAST_ERROR, MOST_ERROR] = [0.6, 5.5];
const CHORD_SHARE = 0.5;

interface ScribeUser {
  /** In milliseconds. */
  behind(): number;
  written(): void;
}

/** One stroke. Points are in units of the basic grid. */
export class Scribe {
  /** The latest place of the pen, until it is sampled. */
  private moved: GridPoint | undefined;
  private sent: GridPoint;
  /** Samples since the last that was sent. */
  private held: GridPoint[] = [];
  private heldFor = 0;
  private readonly sampler: Timer;

  constructor(
    private readonly writer: StrokeWriter,
    private readonly tool: Tool,
    private readonly resolution: Resolution,
    start: GridPoint,
    clock: Clock,
    private readonly user: ScribeUser,
  ) {
    this.sampler = new Timer(clock, () => this.sample());
    this.sent = onSheet(start);
    writer.begin(tool, resolution, this.onGrid(this.sent));
    this.sampler.start(SAMPLE_INTERVAL);
  }

  moveTo(point: GridPoint): void {
    this.moved = onSheet(point);
    this.sampler.ensure(0);
  }

  lift(): void {
    this.sampler.stop();
    if (this.moved) this.take(this.moved);
    this.sendHeld();
    this.writer.end();
  }

  private get haste(): number {
    return Math.max((this.user.behind() - CALM) / (LATE - CALM), 0);
  }

  private sample(): void {
    const { moved } = this;
    this.moved = undefined;
    this.heldFor += SAMPLE_INTERVAL;
    if (moved) this.take(moved);
    const resting = !moved && this.heldFor >= LONGEST_HOLD;
    if (this.haste === 0 || !this.writer.countsPoints || this.heldFor >= LONGEST_HOLD)
      this.sendHeld();
    if (resting) this.writer.pause();
    else this.sampler.start(SAMPLE_INTERVAL);
    this.user.written();
  }

  private take(point: GridPoint): void {
    const { haste, sent } = this;
    const chord = Math.hypot(point.x - sent.x, point.y - sent.y);
    // Small letters are cheap to send, and would be lost in the error that large ones can bear.
    const tolerance = Math.min(haste * MOST_ERROR, LEAST_ERROR + haste ** 3 * CHORD_SHARE * chord);
    const strays = (held: GridPoint): boolean =>
      distanceFromLine(held, this.sent, point) > tolerance;
    // Only the marker's latest place matters.
    if (this.tool.kind !== 'marker' && this.held.some(strays)) this.sendHeld();
    this.held.push(point);
  }

  private sendHeld(): void {
    const [from, to] = [this.sent, this.held.at(-1)];
    if (to === undefined) return;
    [this.sent, this.held, this.heldFor] = [to, [], 0];
    // The eraser clears a square at each point, and nothing in between.
    const length = this.tool.kind === 'eraser' ? Math.hypot(to.x - from.x, to.y - from.y) : 0;
    const steps = Math.max(1, Math.ceil(length / (ERASER_SIDE / 3)));
    for (let step = 1; step <= steps; step++) {
      this.writer.lineTo(this.onGrid(partWay(from, to, step / steps)), this.haste);
    }
  }

  private onGrid({ x, y }: GridPoint): GridPoint {
    const scale = fineness(this.resolution);
    return { x: Math.round(x * scale), y: Math.round(y * scale) };
  }
}

function onSheet({ x, y }: GridPoint): GridPoint {
  const within = (value: number, size: number): number => Math.min(Math.max(value, 0), size - 1);
  return { x: within(x, SHEET_SIZE.width), y: within(y, SHEET_SIZE.height) };
}
