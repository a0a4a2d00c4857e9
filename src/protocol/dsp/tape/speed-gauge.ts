/**
 * Measures how fast a tape runs. The power of V.26 and V.22 ripples at their symbol rate, which the
 * modem kept to 0.01%, so whatever that rate is now out by is the tape's doing.
 */
import { SAMPLE_RATE, type Samples } from '../audio';
import { Filter } from '../filters/biquad';
import { advanced, COSINES, SINES } from '../oscillator';
import type { Passband } from '../passband/pulse';
import { topOfParabola } from '../signal';

/** Samples to a point of the ripple. A sum of so many has nothing of the mean power in it. */
const STRIDE = 40;
const POINTS_IN_PIECE = 25;
/** An eighth of a second. */
export const GAUGE_PIECE = STRIDE * POINTS_IN_PIECE;
/** The speed of a piece is judged by so many to each side of it: few, so as to follow wow. */
export const GAUGE_REACH = 1;
const FITS_KEPT = 2 * GAUGE_REACH + 2;

/** The speeds that are tried: up to 4% out, in steps of 0.1%. */
const STEP = 0.001;
const SPEEDS = Array.from({ length: 81 }, (_, at) => 1 + STEP * (at - 40));
/** The ripple must be so many times stronger at one speed than at the average one. */
const LEAST_PEAK = 2.5;

const WINDOW = new Float32Array(2 * POINTS_IN_PIECE).map(
  (_, at, { length }) => Math.sin((Math.PI * (at + 0.5)) / length) ** 2,
);

export class SpeedGauge {
  /** 1.01 is a tape that runs 1% fast. It stays as it is while there is no modem to go by. */
  speed = 1;
  private readonly filter: Filter;
  /** The ripple in the last two pieces, against one of the right rate. */
  private readonly x = new Float32Array(WINDOW.length);
  private readonly y = new Float32Array(WINDOW.length);
  /** For each recent piece, how well each speed fits. */
  private readonly fits: Float32Array[] = [];

  constructor(private readonly band: Passband) {
    const section = ['band-pass', band.carrier, band.carrier / band.baud / 2] as const;
    this.filter = new Filter([section, section]);
  }

  /** Takes the next piece. `speed` is then that of the piece `GAUGE_REACH` before it. */
  add(piece: Samples): void {
    const { fits } = this;
    this.followRipple(piece.slice());
    if (fits.push(this.fitOfEachSpeed()) > FITS_KEPT) fits.shift();
    const total = SPEEDS.map((_, at) => fits.reduce((sum, fit) => sum + (fit[at] ?? 0), 0));
    const best = total.indexOf(Math.max(...total));
    const [before, peak, after] = [total[best - 1], total[best], total[best + 1]];
    if (!before || !peak || !after || peak < LEAST_PEAK * FITS_KEPT) return;
    this.speed = (SPEEDS[best] ?? 1) + STEP * topOfParabola(before, peak, after);
  }

  private followRipple(samples: Samples): void {
    const { x, y } = this;
    this.filter.apply(samples);
    for (const part of [x, y]) part.copyWithin(0, POINTS_IN_PIECE).fill(0, POINTS_IN_PIECE);
    // A piece is a whole number of symbols, so the phase begins at 0 in each.
    for (let at = 0, phase = 0; at < samples.length; at++) {
      const [point, power] = [POINTS_IN_PIECE + Math.floor(at / STRIDE), (samples[at] ?? 0) ** 2];
      x[point] = (x[point] ?? 0) + power * (COSINES[phase] ?? 0);
      y[point] = (y[point] ?? 0) - power * (SINES[phase] ?? 0);
      phase = advanced(phase, this.band.baud);
    }
  }

  /** The mean is 1, so that a loud piece counts for no more than a quiet one. */
  private fitOfEachSpeed(): Float32Array {
    const { x, y } = this;
    const powers = Float32Array.from(SPEEDS, (speed) => {
      const turn = Math.round((speed - 1) * this.band.baud * STRIDE + SAMPLE_RATE) % SAMPLE_RATE;
      let [sumX, sumY] = [0, 0];
      for (let at = 0, phase = 0; at < WINDOW.length; at++, phase = advanced(phase, turn)) {
        const [cosine, sine] = [COSINES[phase] ?? 0, SINES[phase] ?? 0];
        sumX += (WINDOW[at] ?? 0) * ((x[at] ?? 0) * cosine + (y[at] ?? 0) * sine);
        sumY += (WINDOW[at] ?? 0) * ((y[at] ?? 0) * cosine - (x[at] ?? 0) * sine);
      }
      return sumX * sumX + sumY * sumY;
    });
    const mean = powers.reduce((sum, power) => sum + power) / powers.length;
    return powers.map((power) => power / mean || 0);
  }
}
