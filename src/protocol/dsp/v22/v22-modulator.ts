import type { Role } from '../../core/services';
import type { Samples } from '../audio';
import { PassbandModulator } from '../passband/passband-modulator';
import type { SignalPoint } from '../passband/pulse';
import type { BitSource, Modulator } from '../signal';
import {
  QUADRANT_CHANGES,
  Scrambler,
  SLOW_POINT,
  symbolsIn,
  V22_BANDS,
  v22Point,
} from './v22-coding';

/** `ones` and `data` are scrambled. S1 is the dibits 00 and 11 in turn, and asks for 2400 bit/s. */
type V22Signal =
  'silence' | 'unscrambled-ones' | 's1' | 'ones-1200' | 'ones-2400' | 'data-1200' | 'data-2400';

/** Signals one after another. The last goes on after its time, until another programme is given. */
export type Programme = readonly (readonly [signal: V22Signal, milliseconds: number])[];

const NO_POINT: SignalPoint = { x: 0, y: 0 };
const ONES: BitSource = () => 1;

export class V22Modulator implements Modulator {
  private readonly passband: PassbandModulator;
  private readonly scrambler = new Scrambler();
  private programme: Programme = [];
  private signal: V22Signal = 'silence';
  private symbolsLeft = 0;
  private quadrant = 0;

  /** `finished` is told when a programme's time has run out. */
  constructor(
    role: Role,
    level: number,
    private readonly data: BitSource,
    private readonly finished?: () => void,
  ) {
    this.passband = new PassbandModulator(V22_BANDS[role], level, () => this.nextPoint());
  }

  play(programme: Programme): void {
    this.programme = programme;
    this.symbolsLeft = 0;
  }

  fill(samples: Samples): number {
    return this.passband.fill(samples);
  }

  private nextPoint(): Readonly<SignalPoint> | undefined {
    if (this.symbolsLeft === 0 && this.programme.length === 0) this.finished?.();
    const next = this.programme[0];
    if (this.symbolsLeft === 0 && next) {
      this.programme = this.programme.slice(1);
      [this.signal, this.symbolsLeft] = [next[0], symbolsIn(next[1])];
    }
    this.symbolsLeft--;
    switch (this.signal) {
      case 'silence':
        return NO_POINT;
      case 'unscrambled-ones':
        return this.pointFor(0b11, SLOW_POINT);
      case 's1':
        return this.pointFor(this.symbolsLeft % 2 === 0 ? 0b11 : 0b00, SLOW_POINT);
      case 'ones-1200':
      case 'ones-2400':
        return this.scrambled(ONES, this.signal === 'ones-2400');
      case 'data-1200':
      case 'data-2400':
        return this.scrambled(this.data, this.signal === 'data-2400');
    }
  }

  private scrambled(bits: BitSource, fast: boolean): Readonly<SignalPoint> | undefined {
    const first = bits();
    if (first === undefined) return undefined;
    let value: number = this.scrambler.scramble(first);
    for (let more = fast ? 3 : 1; more > 0; more--) {
      value = (value << 1) | this.scrambler.scramble(bits() ?? 1);
    }
    return fast ? this.pointFor(value >> 2, value & 3) : this.pointFor(value, SLOW_POINT);
  }

  private pointFor(dibit: number, withinQuadrant: number): Readonly<SignalPoint> {
    this.quadrant = (this.quadrant + (QUADRANT_CHANGES[dibit] ?? 0)) & 3;
    return v22Point(4 * this.quadrant + withinQuadrant);
  }
}
