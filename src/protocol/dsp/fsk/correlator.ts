/**
 * Measures how much mark and how much space there was in the last bit's time, and keeps the recent
 * results. It works in steps of whole samples, 6 2/3 to the bit at every rate.
 */
import { SAMPLE_RATE, type Samples } from '../audio';
import { advanced, COSINES, SINES } from '../oscillator';
import type { FskChannel } from './fsk-channels';

export const STEPS_IN_BIT = 20 / 3;
export const STEPS_IN_WINDOW = 7;
/** More than two characters. */
const HISTORY = 256;

/** One tone's part in the window, as a point whose distance from zero is the tone's amplitude. */
class ToneSum {
  x = 0;
  y = 0;
  private readonly partsX = new Float64Array(STEPS_IN_WINDOW);
  private readonly partsY = new Float64Array(STEPS_IN_WINDOW);
  private oldest = 0;
  private phase = 0;

  constructor(private readonly frequency: number) {}

  /** Moves the window on by these samples, and gives the amplitude. */
  step(samples: Samples, from: number, count: number): number {
    const { partsX, partsY, oldest, frequency } = this;
    let { phase } = this;
    let x = 0;
    let y = 0;
    for (let at = from; at < from + count; at++) {
      x += (samples[at] ?? 0) * (COSINES[phase] ?? 0);
      y += (samples[at] ?? 0) * (SINES[phase] ?? 0);
      phase = advanced(phase, frequency);
    }
    this.phase = phase;
    this.x += x - (partsX[oldest] ?? 0);
    this.y += y - (partsY[oldest] ?? 0);
    partsX[oldest] = x;
    partsY[oldest] = y;
    this.oldest = oldest === STEPS_IN_WINDOW - 1 ? 0 : oldest + 1;
    return Math.sqrt(this.x * this.x + this.y * this.y);
  }
}

export class Correlator {
  readonly samplesInStep: number;
  /** A mark's amplitude ripples at twice its frequency. It is nearly the same so many steps apart. */
  readonly ripple: number;
  readonly mark: ToneSum;
  /** The number of the latest step. */
  now = 0;
  private readonly space: ToneSum;
  private readonly scale: number;
  private readonly balances = new Float32Array(HISTORY);
  private readonly strengths = new Float32Array(HISTORY);

  constructor({ baud, mark, space }: FskChannel) {
    this.samplesInStep = Math.round(SAMPLE_RATE / baud / STEPS_IN_BIT);
    const likeness = (steps: number): number =>
      Math.cos((4 * Math.PI * mark * steps * this.samplesInStep) / SAMPLE_RATE);
    this.ripple = likeness(6) > likeness(7) ? 6 : 7;
    this.mark = new ToneSum(mark);
    this.space = new ToneSum(space);
    this.scale = 2 / (this.samplesInStep * STEPS_IN_WINDOW);
  }

  step(samples: Samples, from: number): void {
    const mark = this.scale * this.mark.step(samples, from, this.samplesInStep);
    const space = this.scale * this.space.step(samples, from, this.samplesInStep);
    const at = ++this.now & (HISTORY - 1);
    this.balances[at] = mark - space;
    this.strengths[at] = mark > space ? mark : space;
  }

  /** Mark less space, in the bit that ends at this time. It may lie between two steps. */
  balanceAt(time: number): number {
    const step = Math.floor(time);
    const before = this.balances[step & (HISTORY - 1)] ?? 0;
    return before + (time - step) * ((this.balances[(step + 1) & (HISTORY - 1)] ?? 0) - before);
  }

  /** The amplitude of the stronger tone. */
  strengthAt(time: number): number {
    return this.strengths[Math.round(time) & (HISTORY - 1)] ?? 0;
  }
}
