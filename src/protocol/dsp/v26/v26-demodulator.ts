/**
 * Although the coding is differential, each point is judged against a carrier that a loop follows.
 * Judging it against the point before, which is as noisy as itself, would cost 2 dB.
 *
 * Level cannot tell a carrier from noise or a tone. Here a carrier is a signal whose points keep
 * near the phases that they may have, and that is more than one step repeated with no symbol clock.
 */
import type { LearningPace } from '../passband/equalizer';
import { OFF_POWER, ON_POWER, PassbandDemodulator } from '../passband/passband-demodulator';
import { bitAt, type BitSink } from '../signal';
import { EIGHTH, pointAtEighths, V26_BAND, type V26Coding } from './v26-coding';

const SEARCHING: LearningPace = { phase: 0.3, frequency: 0, taps: 0 };
const FOLLOWING: LearningPace = { phase: 0.15, frequency: 0.005, taps: 0 };
const ADAPTING: LearningPace = { ...FOLLOWING, taps: 0.03 };

// In symbols.
const EQUALIZER_REACH = 2;
const MEMORY = { order: 16, level: 32, firstClock: 12, settled: 36, clock: 128 };
/** `order` is 1 for points on their ideal phases, 0.8 at a signal-to-noise ratio of 8 dB, 0 for noise. */
const ORDER = { on: 0.55, off: 0.15 };
const TONE = { clockBelow: 0.06, sameSteps: 6 };
/** A change of power by this factor is the end of a burst, or the start of a louder one. */
const LEAP = 4;
const FAINT_POWER = 0.25;

export class V26Demodulator extends PassbandDemodulator {
  adapting = true;
  private order = 0;
  /** Of the last symbol, in eighths of a turn. */
  private phase = 0;
  private lastStep = 0;
  private sameSteps = 0;

  constructor(
    private readonly coding: V26Coding,
    sink: BitSink,
  ) {
    super(V26_BAND, EQUALIZER_REACH, sink);
    this.sampler.clockMemory = MEMORY.firstClock;
  }

  protected symbol(): void {
    const { sampler, equalizer } = this;
    const { steps } = this.coding;
    equalizer.take(sampler, this.power);
    const { x, y } = equalizer.point;
    const faint = x * x + y * y < FAINT_POWER;
    const least = steps[0] ?? 0;
    const spacing = 8 / steps.length;
    const places = (Math.atan2(y, x) / EIGHTH - this.phase - least) / spacing;
    const step = (least + spacing * Math.round(places)) & 7;
    this.phase = (this.phase + step) & 7;
    // Zeros, because ones would pass the turn in the middle of the peer's burst.
    if (sampler.blind) return this.deliver(0, true);

    this.sameSteps = step === this.lastStep ? this.sameSteps + 1 : 0;
    this.lastStep = step;
    equalizer.learn(pointAtEighths(this.phase), this.pace);
    // Only the phase carries data, and half of the noise lies across it.
    const miss = (places - Math.round(places)) * spacing * EIGHTH;
    if (sampler.clockMemory > MEMORY.settled && !faint) equalizer.measure(2 * miss * miss);
    this.order += (Math.cos(2 * Math.PI * places) - this.order) / MEMORY.order;
    if (this.carrier) this.follow();
    else this.search();
    this.deliver(steps.indexOf(step), faint);
  }

  /** The synchronizing signal repeats one step. It is two tones, and says nothing of the band. */
  private get pace(): LearningPace {
    if (!this.carrier) return SEARCHING;
    return this.adapting && this.sameSteps === 0 ? ADAPTING : FOLLOWING;
  }

  private search(): void {
    const { power, clockStrength } = this.sampler;
    this.power = power;
    const tone = clockStrength < TONE.clockBelow && this.sameSteps > TONE.sameSteps;
    if (power < OFF_POWER || tone) this.order = 0;
    if (power < ON_POWER || this.order < ORDER.on) return;
    this.setCarrier(true);
  }

  private follow(): void {
    const { sampler } = this;
    const { power } = sampler;
    sampler.clockMemory = Math.min(sampler.clockMemory + 1, MEMORY.clock);
    if (this.order < ORDER.off) this.equalizer.reset();
    const leapt = power < this.power / LEAP || power > this.power * LEAP;
    if (leapt || this.order < ORDER.off || this.power < OFF_POWER) this.setCarrier(false);
    else this.power += (power - this.power) / MEMORY.level;
  }

  private setCarrier(present: boolean): void {
    this.carrier = present;
    this.sampler.clockMemory = MEMORY.firstClock;
    if (!present) this.order = 0;
    this.output.carrierChanged(present);
  }

  private deliver(value: number, faint: boolean): void {
    if (!this.carrier) return;
    for (let place = this.coding.bitsPerSymbol - 1; place >= 0; place--) {
      this.output.bit(bitAt(value, place), faint);
    }
  }
}
