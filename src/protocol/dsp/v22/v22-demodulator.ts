/**
 * One direction of V.22 or V.22 bis. It follows the far end's half of the handshake by itself, so it
 * can read a recording too: scrambled ones lead to data at 1200 bit/s, and S1 to training for 2400.
 */
import type { Role } from '../../core/services';
import type { LearningPace } from '../passband/equalizer';
import { OFF_POWER, ON_POWER, PassbandDemodulator } from '../passband/passband-demodulator';
import { bitAt, type Bit, type BitSink } from '../signal';
import { Patterns } from './patterns';
import {
  nearestV22Point,
  QUADRANT_CHANGES,
  Scrambler,
  symbolsIn,
  V22_BANDS,
  v22Point,
  type V22Rate,
} from './v22-coding';

/** `trained`: 32 ones have come at 2400 bit/s. `astray`: the points no longer make sense. */
export type Heard = 'unscrambled-ones' | 's1-ended' | 'scrambled-ones' | 'trained' | 'astray';

const PACES = {
  searching: { phase: 0.35, frequency: 0.03, taps: 0 },
  training: { phase: 0.2, frequency: 0.012, taps: 0.2 },
  data: { phase: 0.08, frequency: 0.002, taps: 0.03 },
} satisfies Record<string, LearningPace>;

// In symbols.
const EQUALIZER_REACH = 3;
const MEMORY = { power: 128, firstClock: 16, clock: 512 };
const SCRAMBLED_ONES = symbolsIn(270);
/** 450 ms from the end of S1, less the time that it takes to notice that end. */
const SIXTEEN_POINTS_AFTER = symbolsIn(435);
const LONGEST_CONFUSION = symbolsIn(500);
const LONGEST_MONOTONY = 10;
/** The descrambler needs 17 good bits. */
const RECOVERY = 10;
const TRAINED_ONES = 32;

/** By the rate: the power of a point too faint to be one, and the error of points that are guessed. */
const FAINT_POWER = { 1200: 0.3, 2400: 0.08 };
const HOPELESS_ERROR = { 1200: 0.3, 2400: 0.045 };
/** The power falls by this factor when the carrier has gone. */
const FADE = 16;

export class V22Demodulator extends PassbandDemodulator {
  rate: V22Rate = 1200;
  private state: keyof typeof PACES = 'searching';
  private readonly patterns = new Patterns();
  private readonly descrambler = new Scrambler();
  /** What the equalizer's input is scaled by. It stands still once the equalizer is learning. */
  private referencePower = OFF_POWER;
  private quadrant = 0;
  private symbolsSinceS1 = 0;
  private confusion = 0;
  private recovery = 0;
  /** For how many bits the descrambler has given the same one. */
  private sameBits = 0;
  private lastBit: Bit = 0;

  constructor(
    sender: Role,
    private readonly fastest: V22Rate,
    sink: BitSink,
    private readonly heard?: (what: Heard) => void,
  ) {
    super(V22_BANDS[sender], EQUALIZER_REACH, sink);
    this.sampler.clockMemory = MEMORY.firstClock;
  }

  protected symbol(): void {
    const { sampler, equalizer } = this;
    equalizer.take(sampler, this.referencePower);
    if (this.state === 'training' && ++this.symbolsSinceS1 === SIXTEEN_POINTS_AFTER) {
      [this.rate, this.sameBits] = [2400, 0];
    }
    const index = nearestV22Point(equalizer.point, this.rate);
    if (sampler.blind || !this.followPower()) this.recovery = RECOVERY;
    else if (this.recovery > 0) this.recovery--;
    this.readBits(index);
    if (this.recovery === RECOVERY) return;
    this.followPatterns();
    const [ideal, { x, y }] = [v22Point(index), equalizer.point];
    equalizer.learn(ideal, this.pace);
    equalizer.measure((ideal.x - x) ** 2 + (ideal.y - y) ** 2);
    if (this.state === 'searching') this.search();
    else this.follow();
  }

  private get pace(): LearningPace {
    if (this.patterns.inS1) return PACES.searching;
    const scrambled = this.state === 'searching' && this.sameBits > TRAINED_ONES;
    return PACES[scrambled ? 'training' : this.state];
  }

  /** Whether there is a signal. */
  private followPower(): boolean {
    const { power } = this.sampler;
    if (this.state === 'searching' || this.patterns.inS1) {
      this.power += (power - this.power) / 4;
      if (this.pace.taps === 0) this.referencePower = this.power;
      return power > ON_POWER;
    }
    const least = this.carrier ? this.power / FADE : this.power / 4;
    const present = power > least && this.power > OFF_POWER;
    if (present) this.power += (power - this.power) / MEMORY.power;
    if (this.state === 'data') this.setCarrier(present);
    return present;
  }

  private followPatterns(): void {
    const pattern = this.patterns.take(this.sampler.point);
    if (pattern === 'unscrambled-ones') {
      this.restart('searching');
      this.setCarrier(false);
      this.heard?.(pattern);
    } else if (this.fastest === 1200) return;
    else if (pattern === 's1-began') this.restart('training');
    else if (pattern === 's1-ended') {
      this.symbolsSinceS1 = 0;
      this.heard?.(pattern);
    }
  }

  private restart(state: 'searching' | 'training'): void {
    this.state = state;
    this.rate = 1200;
    this.symbolsSinceS1 = this.sameBits = this.confusion = 0;
    this.sampler.clockMemory = MEMORY.firstClock;
    this.equalizer.reset();
  }

  private search(): void {
    if (this.patterns.monotony > LONGEST_MONOTONY) this.sameBits = 0;
    if (this.sameBits <= TRAINED_ONES) return this.restartSearch();
    this.sampler.clockMemory++;
    if (this.sameBits >= 2 * SCRAMBLED_ONES) this.enterData('scrambled-ones');
  }

  private restartSearch(): void {
    if (this.sampler.clockMemory === MEMORY.firstClock) return;
    this.restart('searching');
  }

  private follow(): void {
    const { sampler, rate } = this;
    if (!this.patterns.inS1) sampler.clockMemory = Math.min(sampler.clockMemory + 1, MEMORY.clock);
    if (this.state === 'training') {
      const trained = rate === 2400 && this.lastBit === 1 && this.sameBits >= TRAINED_ONES;
      if (trained) this.enterData('trained');
      return;
    }
    this.confusion = this.equalizer.error.value > HOPELESS_ERROR[rate] ? this.confusion + 1 : 0;
    if (this.confusion < LONGEST_CONFUSION) return;
    this.confusion = 0;
    sampler.clockMemory = MEMORY.firstClock;
    this.equalizer.reset();
    this.referencePower = this.power;
    this.heard?.('astray');
  }

  private enterData(because: Heard): void {
    this.state = 'data';
    this.setCarrier(true);
    this.heard?.(because);
  }

  private setCarrier(present: boolean): void {
    if (present === this.carrier) return;
    this.carrier = present;
    this.output.carrierChanged(present);
  }

  private readBits(index: number): void {
    const { x, y } = this.equalizer.point;
    const faint = x * x + y * y < FAINT_POWER[this.rate];
    const dibit = QUADRANT_CHANGES[((index >> 2) - this.quadrant) & 3] ?? 0;
    const value = 4 * dibit + (index & 3);
    this.quadrant = index >> 2;
    for (let place = 3; place >= (this.rate === 2400 ? 0 : 2); place--) {
      const bit = this.descrambler.descramble(bitAt(value, place));
      if (this.state === 'data' && this.carrier) this.output.bit(this.recovery ? 1 : bit, faint);
      if (this.recovery > 0) continue;
      this.sameBits = bit === this.lastBit ? this.sameBits + 1 : 0;
      this.lastBit = bit;
    }
  }
}
