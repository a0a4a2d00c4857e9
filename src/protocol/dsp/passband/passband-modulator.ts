import { amplitudeAt, SAMPLE_RATE, type Samples } from '../audio';
import { advanced, COSINES, SINES } from '../oscillator';
import type { Modulator } from '../signal';
import { type Passband, type SignalPoint, pulse } from './pulse';

/** At 600 and 1200 baud, a sample falls on one of so many places within a symbol. */
const PLACES = 40;

/** Sends points of mean power 1 until `next` has no more, and then lets the last pulses die away. */
export class PassbandModulator implements Modulator {
  /** The points whose pulses overlap at present, the newest first. */
  private readonly x: Float32Array;
  private readonly y: Float32Array;
  private readonly taps: Float32Array;
  private place = PLACES;
  private phase = 0;
  private symbolsSinceEnd = 0;

  constructor(
    private readonly band: Passband,
    level: number,
    private readonly next: () => Readonly<SignalPoint> | undefined,
  ) {
    const width = 2 * band.span;
    this.x = new Float32Array(width);
    this.y = new Float32Array(width);
    this.taps = new Float32Array(PLACES * width).map((_, at) => {
      const age = (at % width) + Math.floor(at / width) / PLACES;
      return amplitudeAt(level) * pulse(band, age - band.span);
    });
  }

  fill(samples: Samples): number {
    const { x, y, taps, band } = this;
    const stride = (PLACES * band.baud) / SAMPLE_RATE;
    for (let at = 0; at < samples.length; at++) {
      if (this.place >= PLACES && !this.shift()) return at;
      const row = this.place * x.length;
      let inPhase = 0;
      let quadrature = 0;
      for (let age = 0; age < x.length; age++) {
        const tap = taps[row + age] ?? 0;
        inPhase += tap * (x[age] ?? 0);
        quadrature += tap * (y[age] ?? 0);
      }
      samples[at] = inPhase * (COSINES[this.phase] ?? 0) - quadrature * (SINES[this.phase] ?? 0);
      this.phase = advanced(this.phase, band.carrier);
      this.place += stride;
    }
    return samples.length;
  }

  private shift(): boolean {
    const { x, y } = this;
    const point = this.symbolsSinceEnd === 0 ? this.next() : undefined;
    if (point === undefined && ++this.symbolsSinceEnd >= x.length) return false;
    for (let age = x.length - 1; age > 0; age--) {
      x[age] = x[age - 1] ?? 0;
      y[age] = y[age - 1] ?? 0;
    }
    x[0] = point?.x ?? 0;
    y[0] = point?.y ?? 0;
    this.place -= PLACES;
    return true;
  }
}
