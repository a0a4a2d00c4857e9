import { amplitudeAt, samplesIn, type Samples } from '../audio';
import { advanced, SINES } from '../oscillator';
import type { Modulator } from '../signal';

export interface TimedTone {
  /** In whole Hz, at most two. None is silence. */
  readonly frequencies: readonly number[];
  readonly milliseconds: number;
  /** Half a turn out of phase. */
  readonly reversed?: boolean;
}

export const silence = (milliseconds: number): TimedTone => ({ frequencies: [], milliseconds });

export function* forEver(tones: readonly TimedTone[]): Generator<TimedTone> {
  for (;;) yield* tones;
}

/** Tones one after another. Two frequencies share the level between them. */
export class ToneSequence implements Modulator {
  /** The tone that is being sent. */
  present: TimedTone = silence(0);
  private readonly tones: Iterator<TimedTone>;
  private left = 0;
  private lowPhase = 0;
  private highPhase = 0;

  constructor(
    tones: Iterable<TimedTone>,
    private readonly level: number,
  ) {
    this.tones = tones[Symbol.iterator]();
  }

  fill(samples: Samples): number {
    let filled = 0;
    while (filled < samples.length) {
      if (this.left === 0) {
        const next = this.tones.next();
        if (next.done) break;
        this.present = next.value;
        this.left = samplesIn(next.value.milliseconds);
      }
      const piece = samples.subarray(filled, Math.min(samples.length, filled + this.left));
      this.sound(piece);
      filled += piece.length;
      this.left -= piece.length;
    }
    return filled;
  }

  private sound(samples: Samples): void {
    const { frequencies, reversed } = this.present;
    const [low = 0, high = 0] = frequencies;
    const amplitude = (reversed ? -1 : 1) * amplitudeAt(this.level) * (high ? Math.SQRT1_2 : 1);
    for (let at = 0; at < samples.length; at++) {
      // A frequency of 0 stays at phase 0, where its sine is nothing.
      this.lowPhase = low && advanced(this.lowPhase, low);
      this.highPhase = high && advanced(this.highPhase, high);
      samples[at] = amplitude * ((SINES[this.lowPhase] ?? 0) + (SINES[this.highPhase] ?? 0));
    }
  }
}
