/**
 * Finds start/stop characters in the correlator's results. A start bit's edge is only the first
 * hint, since noise moves it: a character's time is the one at which all its bits fit best. While
 * characters follow without a gap, their rhythm is trusted more than any one of them.
 */
import { START_STOP_BITS } from '../../core/line';
import { topOfParabola, within } from '../signal';
import { type Correlator, STEPS_IN_BIT } from './correlator';

export interface FoundCharacter {
  readonly octet: number;
  /** When its start bit ended, in steps. */
  readonly time: number;
  /** The mean amplitude of its bits. */
  readonly strength: number;
  /** Its bits are all so clear and so alike in strength that it cannot be noise. */
  readonly clean: boolean;
  /** How many came before it without a gap. */
  readonly run: number;
}

interface FinderUser {
  found(character: FoundCharacter): void;
  /** An edge led to no character. */
  misled(): void;
  /** The noise in a bit, as a part of its amplitude. */
  roughness(): number;
}

const STOP = START_STOP_BITS - 1;
/** In steps: how far to each side of the first guess a character is looked for. */
const REACH = 3;
/** A sender's rate may be out by this part. */
const MOST_RATE_ERROR = 0.045;
/** As parts of a character's mean contrast between mark and space. */
const LEAST = { start: 0.25, startAndStop: 0.7 };
/** As parts of a character's mean amplitude. */
const CLEAN = { contrast: 0.3, spread: 0.22 };
/** How many times the roughness a better fit must gain to break the rhythm. */
const RHYTHM_WEIGHT = 12;

export class CharacterFinder {
  /** The step from which an edge is looked for. */
  private from = 1;
  private bit = STEPS_IN_BIT;
  private last = -Infinity;
  private run = 0;

  constructor(
    private readonly correlator: Correlator,
    private readonly user: FinderUser,
  ) {}

  /** To be called after each step. */
  look(): void {
    const { correlator } = this;
    while (this.from + START_STOP_BITS * this.bit + 2 <= correlator.now) {
      const { from } = this;
      if (this.run > 0 && this.followRhythm()) continue;
      this.run = 0;
      this.from++;
      if (correlator.balanceAt(from) < 0 && correlator.balanceAt(from - 1) >= 0) {
        this.followEdge(from);
      }
    }
  }

  /** Noise has a rhythm too, by chance, and the next sender may have another rate. */
  forgetRate(): void {
    this.bit = STEPS_IN_BIT;
  }

  private followEdge(edge: number): void {
    const time = this.bestNear(edge + REACH);
    const start = this.correlator.balanceAt(time);
    if (!this.isFramed(time) || start > -LEAST.start * this.contrast(time)) {
      this.user.misled();
      return;
    }
    const late = time - this.last - START_STOP_BITS * this.bit;
    if (Math.abs(late) <= REACH) {
      this.run = 1;
      this.adjustRate(late / 3);
    }
    this.accept(time);
  }

  private followRhythm(): boolean {
    const expected = this.last + START_STOP_BITS * this.bit;
    const best = this.bestNear(expected);
    if (Math.abs(best - expected) > REACH) return false;
    const trust = Math.max(0.25, 3 / (3 + this.run));
    const time = expected + trust * (best - expected);
    const gain = (this.fit(best) - this.fit(time)) / this.contrast(time);
    if (gain > RHYTHM_WEIGHT * this.user.roughness() || !this.isFramed(time)) return false;
    this.adjustRate(((best - expected) * trust * trust) / 2);
    this.run++;
    this.accept(time);
    return true;
  }

  private adjustRate(lateness: number): void {
    const error = this.bit + lateness / START_STOP_BITS - STEPS_IN_BIT;
    this.bit = STEPS_IN_BIT + within(error, MOST_RATE_ERROR * STEPS_IN_BIT);
  }

  private bestNear(guess: number): number {
    let [best, bestFit] = [guess, -Infinity];
    for (let time = guess - REACH; time < guess + REACH + 0.5; time++) {
      const fit = this.fit(time);
      if (fit > bestFit) [best, bestFit] = [time, fit];
    }
    return best + topOfParabola(this.fit(best - 1), bestFit, this.fit(best + 1));
  }

  /** A mark, the start bit, eight clear bits of either kind, and the stop bit. */
  private fit(time: number): number {
    const { correlator, bit } = this;
    let fit = correlator.balanceAt(time - bit) - correlator.balanceAt(time);
    for (let at = 1; at < STOP; at++) fit += Math.abs(correlator.balanceAt(time + at * bit));
    return fit + correlator.balanceAt(time + STOP * bit);
  }

  private contrast(time: number): number {
    let sum = 0;
    for (let at = 0; at <= STOP; at++) {
      sum += Math.abs(this.correlator.balanceAt(time + at * this.bit));
    }
    return sum / START_STOP_BITS;
  }

  /** Judged together, so that noise in one of the two does not put us out of step. */
  private isFramed(time: number): boolean {
    const { correlator } = this;
    const rise = correlator.balanceAt(time + STOP * this.bit) - correlator.balanceAt(time);
    return rise > LEAST.startAndStop * this.contrast(time);
  }

  private accept(time: number): void {
    const { correlator, bit, run } = this;
    let [bits, sum, weakest, vaguest] = [0, 0, Infinity, Infinity];
    for (let at = 0; at <= STOP; at++) {
      const balance = correlator.balanceAt(time + at * bit);
      const strength = correlator.strengthAt(time + at * bit);
      if (balance > 0) bits |= 1 << at;
      sum += strength;
      weakest = Math.min(weakest, strength);
      vaguest = Math.min(vaguest, Math.abs(balance));
    }
    const strength = sum / START_STOP_BITS;
    const clean = vaguest > CLEAN.contrast * strength && weakest > (1 - CLEAN.spread) * strength;
    this.last = time;
    this.from = Math.floor(time + STOP * bit) - 1;
    this.user.found({ octet: (bits >> 1) & 0xff, time, strength, clean, run });
  }
}
