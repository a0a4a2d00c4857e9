/** Speech beside the writing (T.150 part 2, §4.6 and §4.7): the channel is cut out of it, both ways. */
import { meanSquare, powerAt, type Samples, samplesIn } from '../../dsp/audio';
import { Filter, type Section } from '../../dsp/filters/biquad';

/** Each in Hz, with its width. Together they take 40 dB or more from about 1500 to 2000 Hz. */
const NOTCHES = [1490, 1560, 1650, 1750, 1850, 1940, 2010].map((frequency): Section => [
  'notch',
  frequency,
  frequency / 260,
]);

/** §4.9, in dB. */
export const ATTENUATION_BESIDE_SPEECH = 4;
/** Speech may have the power that the writing gave up, so that the sum is within V.2's limit (§2.7). */
export const speechLevel = (limit: number): number =>
  limit + 10 * Math.log10(1 - 10 ** (-ATTENUATION_BESIDE_SPEECH / 10));

/** In samples: the limit is on the mean power of about a second. */
const MEMORY = 8000;
/** Clipping would spread into the channel. */
const HIGHEST_PEAK = 0.6;

export const speechNotch = (): Filter => new Filter(NOTCHES);

/** Takes from the writing what would lie outside the notch, and be heard. */
export const writingFilter = (): Filter =>
  new Filter([
    ['band-pass', 1750, 3],
    ['band-pass', 1750, 3],
  ]);
/** In dB, at the two tones. */
export const WRITING_FILTER_LOSS = 1.8;

/** Turns a loud microphone down. It never turns a quiet one up. */
export class SpeechLimiter {
  private power = 0;
  private gain = 1;

  constructor(private readonly level: number) {}

  apply(samples: Samples): void {
    this.power += (meanSquare(samples) - this.power) * Math.min(1, samples.length / MEMORY);
    const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
    const wanted = Math.min(1, Math.sqrt(powerAt(this.level) / this.power), HIGHEST_PEAK / peak);
    const step = (wanted - this.gain) / samples.length;
    for (let at = 0; at < samples.length; at++) {
      samples[at] = (samples[at] ?? 0) * (this.gain += step);
    }
  }
}

const PACKET = samplesIn(40);
const SILENCE = powerAt(-60);
/** A pause is passed on for so many packets, so that the pauses within a sentence keep their length. */
const HANGOVER = 25;

/** Gathers sound into pieces that are worth a message to another thread, and leaves out silence. */
export class SpeechPackets {
  private packet = new Float32Array(PACKET);
  private count = 0;
  private silentFor = HANGOVER;

  constructor(private readonly heard: (samples: Samples) => void) {}

  add(samples: Samples): void {
    for (const sample of samples) {
      this.packet[this.count++] = sample;
      if (this.count < PACKET) continue;
      const { packet } = this;
      [this.packet, this.count] = [new Float32Array(PACKET), 0];
      this.silentFor = meanSquare(packet) < SILENCE ? this.silentFor + 1 : 0;
      if (this.silentFor < HANGOVER) this.heard(packet);
    }
  }
}
