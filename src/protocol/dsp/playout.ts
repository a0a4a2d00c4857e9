import { type Samples, samplesIn } from './audio';

/** In milliseconds: sound is played so long after it was made, so its maker may stall for as long. */
export const PLAYOUT_LEAD = 400;
/** No more than this waits to be played. */
export const MOST_WAITING = samplesIn(2000);

/** Stands between sound that comes in fits and starts, and a loudspeaker that cannot wait. */
export class Playout {
  private readonly ring = new Float32Array(MOST_WAITING);
  private first = 0;
  private count = 0;
  /** How much silence is still to be played before what waits. */
  private pause = 0;

  constructor(private readonly leadTime = PLAYOUT_LEAD) {}

  add(samples: Samples): void {
    const lead = samplesIn(this.leadTime);
    // After running dry the lead is built up again: one gap, instead of a stutter.
    if (this.count === 0) this.pause = lead;
    for (const sample of samples) {
      if (this.count === MOST_WAITING) this.drop(MOST_WAITING - lead);
      this.ring[(this.first + this.count++) % MOST_WAITING] = sample;
    }
  }

  fill(output: Samples): void {
    const silent = Math.min(this.pause, output.length);
    const taken = Math.min(this.count, output.length - silent);
    this.pause -= silent;
    output.fill(0);
    for (let at = 0; at < taken; at++) {
      output[silent + at] = this.ring[(this.first + at) % MOST_WAITING] ?? 0;
    }
    this.drop(taken);
  }

  private drop(count: number): void {
    this.first = (this.first + count) % MOST_WAITING;
    this.count -= count;
  }
}

/** The factor for a volume from 0 to 100. The ear takes its square for even steps. */
export function gainAt(volume: number): number {
  // Two modems and the worst noise, at 100, still stay within full scale.
  return 1.5 * (volume / 100) ** 2;
}
