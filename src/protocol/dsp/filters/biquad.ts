/** Second-order recursive filters, from their analogue prototypes by the bilinear transform. */
import { SAMPLE_RATE, type Samples } from '../audio';

/** The numerator of each shape, from the cosine of its frequency and its half bandwidth. */
const NUMERATORS = {
  'low-pass': (cosine) => [(1 - cosine) / 2, 1 - cosine, (1 - cosine) / 2],
  'high-pass': (cosine) => [(1 + cosine) / 2, -1 - cosine, (1 + cosine) / 2],
  'band-pass': (_, width) => [width, 0, -width],
  notch: (cosine) => [1, -2 * cosine, 1],
  'all-pass': (cosine, width) => [1 - width, -2 * cosine, 1 + width],
} satisfies Record<string, (cosine: number, width: number) => [number, number, number]>;

export type Section = readonly [shape: keyof typeof NUMERATORS, frequency: number, quality: number];

/** Keeps a filter's memory from fading into denormal numbers, which are slow. */
const FLOOR = 1e-20;

class Biquad {
  private readonly coefficients: readonly [number, number, number, number, number];
  private first = 0;
  private second = 0;

  constructor([shape, frequency, quality]: Section) {
    const angle = (2 * Math.PI * frequency) / SAMPLE_RATE;
    const [cosine, width] = [Math.cos(angle), Math.sin(angle) / (2 * quality)];
    const [b0, b1, b2] = NUMERATORS[shape](cosine, width);
    const a0 = 1 + width;
    this.coefficients = [b0 / a0, b1 / a0, b2 / a0, (-2 * cosine) / a0, (1 - width) / a0];
  }

  apply(samples: Samples): void {
    const [b0, b1, b2, a1, a2] = this.coefficients;
    let { first, second } = this;
    for (let at = 0; at < samples.length; at++) {
      const input = (samples[at] ?? 0) + FLOOR;
      const output = b0 * input + first;
      first = b1 * input + second - a1 * output;
      second = b2 * input - a2 * output;
      samples[at] = output;
    }
    this.first = first;
    this.second = second;
  }
}

/** Sections in series. */
export class Filter {
  private readonly sections: readonly Biquad[];

  constructor(sections: readonly Section[]) {
    this.sections = sections.map((section) => new Biquad(section));
  }

  /** Changes the samples in place. */
  apply(samples: Samples): void {
    for (const section of this.sections) section.apply(samples);
  }
}
