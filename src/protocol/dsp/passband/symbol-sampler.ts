/**
 * The front of a receiver: it takes the carrier away, applies the matched filter and finds the clock.
 *
 * The filtered signal is strongest in the middle of each symbol. So its power, taken four times a
 * symbol, has a ripple whose phase says how early or late we are (the method of Oerder and Meyr).
 * That needs no decisions and no carrier phase, and it has no false resting place.
 */
import { SAMPLE_RATE, type Samples } from '../audio';
import { advanced, COSINES, SINES } from '../oscillator';
import { type Passband, type SignalPoint, pulse } from './pulse';

/** The filter can be read at so many places between two samples. */
const PLACES = 16;
/** Longer than a pulse and a symbol. It is kept twice over, so that no reading wraps round. */
const HISTORY = 256;
/** In symbols. */
const POWER_MEMORY = 4;
const LEAST_POWER = 1e-12;

export class SymbolSampler {
  /** The latest symbol, and the signal half a symbol before it. */
  readonly point: SignalPoint = { x: 0, y: 0 };
  readonly between: SignalPoint = { x: 0, y: 0 };
  /** The mean square of the signal in the band, over the last few symbols. */
  power = LEAST_POWER;
  /** How deep the ripple is. A bare tone has none. */
  clockStrength = 0;
  /** Over how many symbols the clock is averaged. */
  clockMemory = 1;

  private readonly x = new Float32Array(2 * HISTORY);
  private readonly y = new Float32Array(2 * HISTORY);
  private readonly quarter: SignalPoint = { x: 0, y: 0 };
  private readonly taps: Float32Array;
  private readonly width: number;
  private readonly period: number;
  private newest = 0;
  private phase = 0;
  /** How many samples are still to come before the next symbol can be read. */
  private due = 0;
  private blindFor = 0;

  constructor(
    private readonly band: Passband,
    private readonly symbol: () => void,
  ) {
    const period = (this.period = SAMPLE_RATE / band.baud);
    const width = (this.width = Math.ceil(2 * band.span * period));
    this.taps = new Float32Array(PLACES * width).map((_, at) => {
      const time = ((at % width) + Math.floor(at / width) / PLACES) / period - band.span;
      return (Math.SQRT2 / period) * pulse(band, time);
    });
  }

  /** Missing samples have a part in the present symbol, or in one that an equalizer still holds. */
  get blind(): boolean {
    return this.blindFor > 0;
  }

  receive(samples: Samples): void {
    for (let at = 0; at < samples.length; at++) this.take(samples[at] ?? 0);
  }

  lost(count: number): void {
    this.blindFor = count + this.width;
    for (let at = 0; at < count; at++) this.take(0);
  }

  private take(sample: number): void {
    const { x, y, phase } = this;
    const newest = (this.newest = (this.newest + 1) % HISTORY);
    x[newest] = x[newest + HISTORY] = sample * (COSINES[phase] ?? 0);
    y[newest] = y[newest + HISTORY] = -sample * (SINES[phase] ?? 0);
    this.phase = advanced(phase, this.band.carrier);
    if (this.blindFor > 0) this.blindFor--;
    if (--this.due > 0) return;
    this.due += this.period * (1 + this.readSymbol());
    this.symbol();
  }

  /** Gives the part of a symbol by which the next one should be read later. */
  private readSymbol(): number {
    const { period, due } = this;
    const middle = this.read(-due, this.point);
    const edge = this.read(period / 2 - due, this.between);
    if (this.blind) return 0;
    const early = this.read(period / 4 - due, this.quarter);
    const late = this.read((3 * period) / 4 - due, this.quarter);
    const power = (middle + edge + early + late) / (4 - this.band.rollOff) + LEAST_POWER;
    this.power += (power - this.power) / POWER_MEMORY;
    const weight = 1 / (this.clockMemory * 4 * Math.max(this.power, power / 2));
    // Each correction is made in full, so the average so far always points along x.
    const x = this.clockStrength * (1 - 1 / this.clockMemory) + weight * (middle - edge);
    const y = weight * (late - early);
    this.clockStrength = Math.sqrt(x * x + y * y);
    return Math.atan2(y, x) / (2 * Math.PI);
  }

  /** Puts the filter's output of so many samples ago into `point`, and gives its power. */
  private read(ago: number, point: SignalPoint): number {
    const { x, y, taps, width } = this;
    const places = Math.round(ago * PLACES);
    const first = this.newest + HISTORY - Math.floor(places / PLACES) - width + 1;
    const row = (places % PLACES) * width;
    let sumX = 0;
    let sumY = 0;
    for (let at = 0; at < width; at++) {
      const tap = taps[row + at] ?? 0;
      sumX += tap * (x[first + at] ?? 0);
      sumY += tap * (y[first + at] ?? 0);
    }
    point.x = sumX;
    point.y = sumY;
    return sumX * sumX + sumY * sumY;
  }
}
