import { SAMPLE_RATE, type Samples } from '../audio';

/** 32 ms of sound. */
const SIZE = 256;
/** In Hz. */
export const BIN_WIDTH = SAMPLE_RATE / SIZE;

const turn = (at: number): number => (2 * Math.PI * at) / SIZE;
const HANN = new Float64Array(SIZE).map((_, at) => (1 - Math.cos(turn(at))) / 2);
const TURN_X = new Float64Array(SIZE / 2).map((_, at) => Math.cos(turn(at)));
const TURN_Y = new Float64Array(SIZE / 2).map((_, at) => -Math.sin(turn(at)));
const BITS_REVERSED = new Uint8Array(SIZE).map((_, at) => {
  let reversed = 0;
  for (let bit = 1; bit < SIZE; bit <<= 1) reversed = (reversed << 1) | (at & bit ? 1 : 0);
  return reversed;
});
/** Makes the bins add up to the mean square: half are left out, and Hann's window passes 3/8. */
const SCALE = 2 / ((3 / 8) * SIZE * SIZE);

/** The spectrum of the latest sound, by a fast Fourier transform. */
export class Spectrum {
  private readonly latest = new Float32Array(SIZE);
  private readonly x = new Float64Array(SIZE);
  private readonly y = new Float64Array(SIZE);
  private readonly powers = new Float64Array(SIZE / 2);

  add(samples: Samples): void {
    const count = Math.min(samples.length, SIZE);
    this.latest.copyWithin(0, count);
    this.latest.set(samples.subarray(samples.length - count), SIZE - count);
  }

  /** The power in each bin from 0 to 4 kHz. A tone spreads over four. The array is used again. */
  measure(): Float64Array {
    const { latest, x, y, powers } = this;
    for (let at = 0; at < SIZE; at++) {
      x[BITS_REVERSED[at] ?? 0] = (latest[at] ?? 0) * (HANN[at] ?? 0);
    }
    y.fill(0);
    for (let half = 1; half < SIZE; half *= 2) {
      for (let start = 0; start < SIZE; start += 2 * half) {
        for (let at = 0; at < half; at++) {
          this.butterfly(start + at, start + at + half, (at * SIZE) / (2 * half));
        }
      }
    }
    for (let bin = 0; bin < powers.length; bin++) {
      powers[bin] = SCALE * ((x[bin] ?? 0) ** 2 + (y[bin] ?? 0) ** 2);
    }
    return powers;
  }

  private butterfly(low: number, high: number, angle: number): void {
    const { x, y } = this;
    const turnedX = (x[high] ?? 0) * (TURN_X[angle] ?? 0) - (y[high] ?? 0) * (TURN_Y[angle] ?? 0);
    const turnedY = (x[high] ?? 0) * (TURN_Y[angle] ?? 0) + (y[high] ?? 0) * (TURN_X[angle] ?? 0);
    x[high] = (x[low] ?? 0) - turnedX;
    y[high] = (y[low] ?? 0) - turnedY;
    x[low] = (x[low] ?? 0) + turnedX;
    y[low] = (y[low] ?? 0) + turnedY;
  }
}
