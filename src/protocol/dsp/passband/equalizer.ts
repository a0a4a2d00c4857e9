/**
 * Undoes what the line did to the points. A filter with two taps a symbol takes out the smearing of
 * one symbol into the next, and a loop follows the carrier's phase and frequency. Both learn from
 * how far each point lies from the one that it was taken for.
 */
import { SAMPLE_RATE } from '../audio';
import { MeanError } from '../filters/mean-error';
import { decibels, within } from '../signal';
import type { SignalPoint } from './pulse';
import type { SymbolSampler } from './symbol-sampler';

/** How much of each error is believed. */
export interface LearningPace {
  readonly phase: number;
  readonly frequency: number;
  readonly taps: number;
}

/** In Hz. The standards ask for 7. */
const MOST_OFFSET = 15;
const POINTS_SHOWN = 128;

export class Equalizer {
  /** The latest symbol, with the carrier's phase taken out. */
  readonly point: SignalPoint = { x: 0, y: 0 };
  readonly points = new Float32Array(2 * POINTS_SHOWN);
  /** The mean square distance from the ideal points, whose own mean square is 1. */
  readonly error = new MeanError();

  private readonly inputX: Float64Array;
  private readonly inputY: Float64Array;
  private readonly tapX: Float64Array;
  private readonly tapY: Float64Array;
  private phase = 0;
  /** In radians a symbol. */
  private frequency = 0;
  private cosine = 1;
  private sine = 0;
  private shown = 0;

  /** It reaches so many symbols to each side, and delays the points by as many. */
  constructor(
    reach: number,
    private readonly baud: number,
  ) {
    const length = 4 * reach + 1;
    this.inputX = new Float64Array(length);
    this.inputY = new Float64Array(length);
    this.tapX = new Float64Array(length);
    this.tapY = new Float64Array(length);
    this.reset();
  }

  get signalToNoise(): number {
    return decibels(this.baud / (SAMPLE_RATE / 2) / this.error.value);
  }

  /** Forgets the line, but not the carrier. */
  reset(): void {
    this.tapX.fill(0)[this.tapX.length >> 1] = 1;
    this.tapY.fill(0);
  }

  /** Takes the sampler's latest symbol, from a signal of this power, and sets `point`. */
  take({ point, between }: SymbolSampler, power: number): void {
    const { inputX, inputY, tapX, tapY } = this;
    const gain = 1 / Math.sqrt(power);
    for (let at = inputX.length - 1; at > 1; at--) {
      inputX[at] = inputX[at - 2] ?? 0;
      inputY[at] = inputY[at - 2] ?? 0;
    }
    inputX[1] = gain * between.x;
    inputY[1] = gain * between.y;
    inputX[0] = gain * point.x;
    inputY[0] = gain * point.y;
    let x = 0;
    let y = 0;
    for (let at = 0; at < inputX.length; at++) {
      x += (inputX[at] ?? 0) * (tapX[at] ?? 0) - (inputY[at] ?? 0) * (tapY[at] ?? 0);
      y += (inputX[at] ?? 0) * (tapY[at] ?? 0) + (inputY[at] ?? 0) * (tapX[at] ?? 0);
    }
    this.phase = (this.phase + this.frequency) % (2 * Math.PI);
    this.cosine = Math.cos(this.phase);
    this.sine = Math.sin(this.phase);
    this.point.x = x * this.cosine + y * this.sine;
    this.point.y = y * this.cosine - x * this.sine;
  }

  /** `point` was taken for `ideal`. */
  learn(ideal: Readonly<SignalPoint>, pace: LearningPace): void {
    const { point } = this;
    const ahead = within(point.y * ideal.x - point.x * ideal.y, 1);
    this.phase += pace.phase * ahead;
    const most = (2 * Math.PI * MOST_OFFSET) / this.baud;
    this.frequency = within(this.frequency + pace.frequency * ahead, most);
    if (pace.taps > 0)
      this.adapt(within(ideal.x - point.x, 1), within(ideal.y - point.y, 1), pace.taps);
  }

  /** Shows `point`, and counts its squared distance from where it should be. */
  measure(error: number): void {
    const { point } = this;
    this.error.add(error);
    this.points[this.shown] = point.x;
    this.points[this.shown + 1] = point.y;
    this.shown = (this.shown + 2) % this.points.length;
  }

  /** Least mean squares, with the step scaled to the input so that a loud click cannot upset it. */
  private adapt(missX: number, missY: number, pace: number): void {
    const { inputX, inputY, tapX, tapY, cosine, sine } = this;
    let energy = 0;
    for (let at = 0; at < inputX.length; at++) {
      energy += (inputX[at] ?? 0) ** 2 + (inputY[at] ?? 0) ** 2;
    }
    const step = pace / Math.max(energy, inputX.length);
    const x = step * (missX * cosine - missY * sine);
    const y = step * (missY * cosine + missX * sine);
    for (let at = 0; at < inputX.length; at++) {
      tapX[at] = (tapX[at] ?? 0) + x * (inputX[at] ?? 0) + y * (inputY[at] ?? 0);
      tapY[at] = (tapY[at] ?? 0) + y * (inputX[at] ?? 0) - x * (inputY[at] ?? 0);
    }
  }
}
