/**
 * A line that takes time and makes mistakes. Each end has a transmitter with a buffer, which sends
 * at the line's rate; every other end hears it. On a half-duplex line one end sends at a time:
 * either the line turns round by itself when an end writes, as a modem with a buffer does, or the
 * ends key their carriers.
 */
import type { Clock } from '../core/clock';
import { Fault } from '../core/fault';
import type { OctetLine } from '../core/line';
import { seededRandom } from '../core/random';
import type { KeyingTimes, LineConditions, LineStatistics } from './line-conditions';
import { LineEnd, type EndMedium } from './line-end';
import { Noise } from './noise';

/** The slow end of the short option of V.26 bis. */
export const V26_BIS: KeyingTimes = { ready: 100, detect: 15 };

interface SimulatedMedium {
  /** The object that was given. A change takes effect at once. */
  readonly conditions: LineConditions;
  readonly statistics: Readonly<LineStatistics>;
  /** Breaks the line: every end is closed with a fault, and octets on their way are lost. */
  cut(): void;
}

export interface SimulatedLine extends SimulatedMedium {
  readonly a: OctetLine;
  readonly b: OctetLine;
}

export function simulatedLine(clock: Clock, conditions: LineConditions): SimulatedLine {
  const medium = new Medium(clock, conditions, 'point-to-point');
  return Object.assign(medium, { a: medium.connect(), b: medium.connect() });
}

/** The conditions of the `call`th of many calls, counted from 0: they stay live, but the noise differs. */
export function conditionsOfCall(conditions: LineConditions, call: number): LineConditions {
  const seed = { value: (conditions.seed ?? 1) + call * SEED_STRIDE };
  return Object.create(conditions, { seed }) as LineConditions;
}

const SEED_STRIDE = 1_000_003;

/** Any number of ends can be connected. On a multipoint line, one that closes leaves the others going. */
export class Medium implements SimulatedMedium, EndMedium {
  readonly statistics: LineStatistics = {
    octets: 0,
    spoiledOctets: 0,
    turns: 0,
    collisions: 0,
    longestQueue: 0,
    lastOctetAt: 0,
  };
  readonly ends = new Set<LineEnd>();
  lastSender: LineEnd | undefined;

  constructor(
    readonly clock: Clock,
    readonly conditions: LineConditions,
    readonly kind: 'point-to-point' | 'multipoint',
  ) {}

  connect(): OctetLine {
    const random = seededRandom((this.conditions.seed ?? 1) * 257 + this.ends.size);
    const end = new LineEnd(this, new Noise(this.conditions, random));
    this.ends.add(end);
    return end;
  }

  cut(): void {
    const fault = new Fault('line', 'carrier-lost', 'The line was cut. Try the call again.');
    for (const end of this.ends) end.finish(fault);
  }

  spread(source: LineEnd, notice: (end: LineEnd) => void, extraDelay = 0): void {
    for (const end of this.ends) {
      if (end !== source) end.later((this.conditions.delay ?? 0) + extraDelay, () => notice(end));
    }
  }
}
