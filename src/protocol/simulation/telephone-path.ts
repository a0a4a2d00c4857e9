/** What one direction of an analogue telephone line does to a signal. */
import { type Random } from '../core/random';
import { powerAt, SAMPLE_RATE, type Samples } from '../dsp/audio';
import { Filter, type Section } from '../dsp/filters/biquad';
import { Resampler } from '../dsp/resampler';

/** Whatever is left out does no harm. */
export interface PathConditions {
  /** In dB. */
  readonly loss?: number | undefined;
  /**
   * How many carrier systems the line passes through. Each cuts the band to 300 to 3400 Hz, and
   * delays the edges of V.26's band by 0.3 to 0.5 ms against its middle.
   */
  readonly sections?: number | undefined;
  /** White noise from 0 to 4 kHz at the receiver, in dBm0. It may be changed during a call. */
  noise?: number | undefined;
  /** In Hz, by which every frequency is moved. */
  readonly offset?: number | undefined;
  /** In parts per million, by which the sender's clock is faster than the receiver's. */
  readonly drift?: number | undefined;
}

const CARRIER_SYSTEM: readonly Section[] = [
  ['high-pass', 300, 0.54],
  ['high-pass', 300, 1.31],
  ['low-pass', 3400, 0.54],
  ['low-pass', 3400, 1.31],
  ['all-pass', 3100, 0.6],
];
const MILLION = 1_000_000;

export class TelephonePath {
  private readonly filter: Filter;
  private readonly shifter: FrequencyShifter | undefined;
  private readonly drift: Resampler;

  constructor(
    private readonly conditions: PathConditions,
    private readonly random: Random,
  ) {
    const { sections = 0, offset, drift = 0 } = conditions;
    this.filter = new Filter(Array.from({ length: sections }, () => CARRIER_SYSTEM).flat());
    this.shifter = offset ? new FrequencyShifter(offset) : undefined;
    this.drift = new Resampler(MILLION + Math.round(drift), MILLION);
  }

  /** With drift, a sample more or less comes out now and then. */
  carry(sent: Samples): Samples {
    const { loss = 0, noise } = this.conditions;
    const samples = this.drift.convert(sent);
    this.filter.apply(samples);
    this.shifter?.apply(samples);
    const gain = 10 ** (-loss / 20);
    const deviation = noise === undefined ? 0 : Math.sqrt(powerAt(noise));
    for (let at = 0; at < samples.length; at++) {
      samples[at] = gain * (samples[at] ?? 0) + (deviation && deviation * this.gaussian());
    }
    return samples;
  }

  /** By the method of Box and Muller. */
  private gaussian(): number {
    return Math.sqrt(-2 * Math.log(1 - this.random())) * Math.cos(2 * Math.PI * this.random());
  }
}

/** Half the length of the filter that turns every frequency by a quarter of a cycle. */
const REACH = 31;
/** Hilbert's transformer under Hamming's window, at the odd distances; at the even ones it is zero. */
const QUARTER_TURN = new Float32Array((REACH + 1) / 2).map((_, at) => {
  const distance = 2 * at + 1;
  return (2 / (Math.PI * distance)) * (0.54 + 0.46 * Math.cos((Math.PI * distance) / (REACH + 1)));
});

/** A single-sideband system whose two ends disagree about the carrier. */
class FrequencyShifter {
  private held = new Float32Array(2 * REACH);
  private phase = 0;

  constructor(private readonly offset: number) {}

  apply(samples: Samples): void {
    const input = new Float32Array(this.held.length + samples.length);
    input.set(this.held);
    input.set(samples, this.held.length);
    for (let at = 0; at < samples.length; at++) {
      const middle = at + REACH;
      let turned = 0;
      for (let tap = 0, distance = 1; distance <= REACH; tap++, distance += 2) {
        const difference = (input[middle - distance] ?? 0) - (input[middle + distance] ?? 0);
        turned += (QUARTER_TURN[tap] ?? 0) * difference;
      }
      this.phase = (this.phase + (2 * Math.PI * this.offset) / SAMPLE_RATE) % (2 * Math.PI);
      samples[at] = (input[middle] ?? 0) * Math.cos(this.phase) - turned * Math.sin(this.phase);
    }
    this.held = input.slice(samples.length);
  }
}
