import type { Samples } from './audio';

/** The filter reaches so many samples of the lower rate to each side. */
const REACH = 16;
/** Where it has fallen by 6 dB, as a part of the lower rate: 3700 Hz of 8000. */
const CUTOFF = 0.4625;
/** With more positions between two input samples than this, the nearest is taken. */
const MOST_PHASES = 512;

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** Changes the rate of a stream, such as a sound card's 48000 Hz to a modem's 8000 and back. */
export class Resampler {
  private readonly width: number;
  private readonly phases: number;
  /** A windowed sinc for each position of an output sample between two input samples. */
  private readonly taps: Float32Array;
  private readonly idle: boolean;
  private held: Samples;
  /** Of the next output sample within `held`, in input samples times `to`. */
  private position = 0;

  /** Both rates are whole numbers. */
  constructor(
    private from: number,
    private readonly to: number,
  ) {
    this.idle = from === to;
    const stretch = Math.max(1, from / to);
    const reach = Math.ceil(REACH * stretch);
    const width = (this.width = 2 * reach);
    const phases = (this.phases = Math.min(MOST_PHASES, to / commonDivisor(from, to)));
    this.taps = new Float32Array(phases * width).map((_, index) => {
      const distance = (index % width) - (reach - 1) - Math.floor(index / width) / phases;
      const angle = (Math.PI * distance) / reach;
      const blackman = 0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
      const turn = (2 * Math.PI * CUTOFF * distance) / stretch;
      return ((2 * CUTOFF) / stretch) * blackman * (turn === 0 ? 1 : Math.sin(turn) / turn);
    });
    this.held = new Float32Array(reach - 1);
  }

  /** Follows an input whose rate wanders by a few per cent, with no click. The rates must have differed. */
  retune(from: number): void {
    this.from = from;
  }

  /** Gives as many samples as can be made so far. About 2 ms of sound stay behind. */
  convert(samples: Samples): Samples {
    const { from, to, width, phases, taps } = this;
    if (this.idle) return samples.slice();
    const input = new Float32Array(this.held.length + samples.length);
    input.set(this.held);
    input.set(samples, this.held.length);
    const room = (input.length - width + 1) * to - this.position;
    const output = new Float32Array(Math.max(0, Math.ceil(room / from)));
    let { position } = this;
    for (let at = 0; at < output.length; at++, position += from) {
      const first = Math.floor(position / to);
      const row = Math.floor(((position - first * to) * phases) / to) * width;
      let sum = 0;
      for (let tap = 0; tap < width; tap++)
        sum += (input[first + tap] ?? 0) * (taps[row + tap] ?? 0);
      output[at] = sum;
    }
    const used = Math.floor(position / to);
    this.held = input.slice(used);
    this.position = position - used * to;
    return output;
  }
}
