import { levelOf, type Samples, samplesIn } from '../dsp/audio';
import type { InputLevel } from './orders';

const WINDOW = samplesIn(200);
/** Resampling rounds off a clipped wave, so it may stay a little short of full scale. */
export const CLIPPING = 0.97;

// In dBm0. A modem finds a carrier from -43, and sends at -13 at the most (V.2).
export const WEAKEST_LEVEL = -43;
const STRONGEST_LEVEL = -3;

/** Gives the level of the input five times a second. */
export class LevelMeter {
  private energy = 0;
  private count = 0;
  private clipped = false;

  constructor(private readonly measured: (level: InputLevel) => void) {}

  add(samples: Samples): void {
    for (const sample of samples) {
      this.energy += sample * sample;
      this.clipped ||= Math.abs(sample) >= CLIPPING;
      if (++this.count < WINDOW) continue;
      this.measured({ level: levelOf(this.energy / WINDOW), clipped: this.clipped });
      [this.energy, this.count, this.clipped] = [0, 0, false];
    }
  }
}

export function describeLevel({ level, clipped }: InputLevel): string {
  const figure = `${Math.round(level)} dBm0`;
  if (clipped || level > STRONGEST_LEVEL) return `${figure}, too loud`;
  return `${figure}, ${level < WEAKEST_LEVEL ? 'too quiet for a carrier' : 'enough for a carrier'}`;
}

/** From 0 to 1, for a bar that spans -60 to 0 dBm0. */
export function levelShare({ level }: InputLevel): number {
  return Math.min(1, Math.max(0, 1 + level / 60));
}
