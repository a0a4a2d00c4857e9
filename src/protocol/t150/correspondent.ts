/** The practice line's correspondent. It answers a drawing with its mirror image, in its own hand. */
import { type Clock, Timer } from '../core/clock';
import type { OctetLine } from '../core/line';
import { type GridPoint, PLAIN_TRACE, SHEET_SIZE, type Tool } from './elements';
import { partWay } from './lines';
import { type PenStroke, PenSheet } from './picture/sheet';
import { SAMPLE_INTERVAL } from './scribe';
import { TelewritingSession } from './session';

/** In milliseconds: it waits for so long a pause before it answers. */
const THINKING = 1200;
/** In grid units a sample. */
const PACE = 5;
const MOST_ANSWERED = 30;

const arc = (x: number, y: number, radius: number, from: number, to: number): GridPoint[] =>
  Array.from({ length: 25 }, (_, at) => {
    const angle = ((from + ((to - from) * at) / 24) * Math.PI) / 180;
    return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
  });

/** A face, in the top right corner. */
const GREETING = [
  arc(460, 335, 30, 90, 450),
  arc(449, 344, 2, 0, 360),
  arc(471, 344, 2, 0, 360),
  arc(460, 335, 18, 205, 335),
];

const HAND: Tool = { ...PLAIN_TRACE, colour: 'cyan', thickness: 2 };

export class PenCorrespondent {
  private readonly sheet = new PenSheet();
  private readonly session: TelewritingSession;
  private readonly pace: Timer;
  /** Each is a list of samples. */
  private planned: GridPoint[][] = GREETING.map(sampled);
  private readonly answered = new WeakSet<PenStroke>();

  constructor(line: OctetLine, clock: Clock) {
    this.pace = new Timer(clock, () => this.write());
    this.session = new TelewritingSession(this.sheet, line, clock, {
      changed: () => undefined,
      passed: (direction) => {
        if (direction === 'received' && !this.session.penIsDown) this.pace.start(THINKING);
      },
      speech: () => undefined,
      closed: () => this.pace.stop(),
    });
    this.pace.start(THINKING / 2);
  }

  private write(): void {
    const { session } = this;
    // It has no switch of its own, and follows whoever writes again.
    if (session.remark === 'they-write') session.setWriting(true);
    if (!session.writing || (!session.penIsDown && this.sheet.isWriting('theirs'))) return;
    if (this.planned.length === 0) this.planned = this.mirrorImage();
    const stroke = this.planned[0];
    if (stroke === undefined) return;
    const point = stroke.shift();
    if (point === undefined) {
      session.penUp();
      this.planned.shift();
    } else if (session.penIsDown) session.penMove(point);
    else session.penDown({ tool: HAND, coding: 'zone', resolution: 9 }, point);
    this.pace.start(point === undefined ? session.behind : SAMPLE_INTERVAL);
  }

  private mirrorImage(): GridPoint[][] {
    this.sheet.forgetErased();
    const strokes = this.sheet.entries
      .filter((entry) => entry !== 'clear')
      .filter((stroke) => stroke.writer === 'theirs' && !this.answered.has(stroke));
    for (const stroke of strokes) this.answered.add(stroke);
    return strokes
      .filter(({ tool }) => tool.kind !== 'eraser' && tool.colour !== 'black')
      .slice(0, MOST_ANSWERED)
      .map(({ points }) => sampled(points.map(({ x, y }) => ({ x: SHEET_SIZE.width - 1 - x, y }))));
  }
}

function sampled(points: readonly GridPoint[]): GridPoint[] {
  return points.flatMap((to, at) => {
    const from = points[at - 1] ?? to;
    const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / PACE) || 1;
    return Array.from({ length: steps }, (_, step) => partWay(from, to, (step + 1) / steps));
  });
}
