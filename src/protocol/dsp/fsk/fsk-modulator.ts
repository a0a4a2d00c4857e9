import { amplitudeAt, SAMPLE_RATE, type Samples } from '../audio';
import { advanced, SINES } from '../oscillator';
import type { BitSource, Modulator } from '../signal';
import type { FskChannel } from './fsk-channels';

/** The phase never jumps, and a bit may end between two samples: at 1200 baud it has 6 2/3. */
export class FskModulator implements Modulator {
  private readonly amplitude: number;
  private phase = 0;
  private frequency = 0;
  /** What is left of the present bit, in 8000ths of a bit. */
  private left = 0;

  constructor(
    private readonly channel: FskChannel,
    level: number,
    private readonly bits: BitSource,
  ) {
    this.amplitude = amplitudeAt(level);
  }

  fill(samples: Samples): number {
    const { baud, mark, space } = this.channel;
    for (let at = 0; at < samples.length; at++) {
      let advance = this.frequency;
      if (this.left < baud) {
        const bit = this.bits();
        if (bit === undefined) return at;
        this.frequency = bit ? mark : space;
        advance = Math.round(this.frequency + ((advance - this.frequency) * this.left) / baud);
        this.left += SAMPLE_RATE;
      }
      this.left -= baud;
      samples[at] = this.amplitude * (SINES[this.phase] ?? 0);
      this.phase = advanced(this.phase, advance);
    }
    return samples.length;
  }
}
