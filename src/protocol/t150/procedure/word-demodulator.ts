/**
 * Words of 11 bits from V.21's channel 2. An ordinary V.21 receiver takes 300 ms to trust a carrier;
 * T.150 must find one within a gap of 100 ms, and with speech beside it.
 */
import { amplitudeAt, type Samples } from '../../dsp/audio';
import { Filter } from '../../dsp/filters/biquad';
import { Correlator, STEPS_IN_BIT, STEPS_IN_WINDOW } from '../../dsp/fsk/correlator';
import { V21_CHANNEL_2 } from '../../dsp/fsk/fsk-channels';
import { CARRIER_ON_LEVEL } from '../../dsp/signal';
import { parityOf, WORD_BITS } from './timing';

/** What there is after each bit's time. */
export interface Hearing {
  /** Of the stronger tone. */
  readonly amplitude: number;
  /** The last few bits were marks, each in phase with the one before. Noise and speech are not. */
  readonly steadyMark: boolean;
}

interface WordUser {
  heard(hearing: Hearing): void;
  word(octet: number, flaw: 'parity' | 'framing' | undefined): void;
}

/** In milliseconds, between two hearings: the correlator's window. */
export const HEARING_INTERVAL = 3.5;
/** At the two tones. */
const FILTER_GAIN = 0.5;
const FAINTEST = amplitudeAt(CARRIER_ON_LEVEL);
/** A carrier that falls to this part of its amplitude has dropped out. */
export const FADED = 0.35;
const STEPS_IN_WORD = WORD_BITS * STEPS_IN_BIT;
const PLACES = Array.from({ length: WORD_BITS }, (_, place) => place);
/** In words: for so long their rhythm is kept up through a drop-out. */
const LONGEST_COAST = 3;
const STEADY = { likeness: 0.85, bits: 4 };

export class WordDemodulator {
  private readonly filter = new Filter([
    ['band-pass', 1660, 5],
    ['band-pass', 1750, 4],
    ['band-pass', 1840, 5],
  ]);
  private readonly correlator = new Correlator(V21_CHANNEL_2);
  private unused: Samples = new Float32Array(0);
  private lastMark = { x: 0, y: 0 };
  private steadyBits = 0;
  /** The step at which the start bit of the present word was half over. */
  private edge: number | undefined;

  /** The last word that was whole. */
  private good = { edge: -Infinity, strength: 0 };
  private coasting = false;

  constructor(private readonly user: WordUser) {}

  receive(samples: Samples): void {
    const { correlator, unused } = this;
    const all = new Float32Array(unused.length + samples.length);
    all.set(unused);
    all.set(samples, unused.length);
    this.filter.apply(all.subarray(unused.length));
    let at = 0;
    for (; at + correlator.samplesInStep <= all.length; at += correlator.samplesInStep) {
      correlator.step(all, at);
      if (correlator.now % STEPS_IN_WINDOW === 0) this.listen();
      this.frame();
    }
    this.unused = all.subarray(at);
  }

  private listen(): void {
    const { correlator, lastMark } = this;
    const { x, y } = correlator.mark;
    const powers = x * x + y * y + lastMark.x ** 2 + lastMark.y ** 2;
    const likeness = (2 * (x * lastMark.x + y * lastMark.y)) / powers;
    const amplitude = correlator.strengthAt(correlator.now) / FILTER_GAIN;
    const isMark = amplitude > FAINTEST && correlator.balanceAt(correlator.now) > 0;
    this.steadyBits = isMark && likeness > STEADY.likeness ? this.steadyBits + 1 : 0;
    this.lastMark = { x, y };
    this.user.heard({ amplitude, steadyMark: this.steadyBits >= STEADY.bits });
  }

  /** A word is read when its stop bit has come, from the correlator's memory. */
  private frame(): void {
    const { correlator, edge } = this;
    const { now } = correlator;
    const bitEnd = (start: number, bit: number): number => start + (bit + 0.5) * STEPS_IN_BIT;
    if (edge === undefined) {
      const [before, after] = [correlator.balanceAt(now - 1), correlator.balanceAt(now)];
      if (before > 0 && after <= 0) this.edge = now - after / (after - before);
      return;
    }
    const bit = (place: number): number => Number(correlator.balanceAt(bitEnd(edge, place)) > 0);
    const weak = (place: number): boolean =>
      correlator.strengthAt(bitEnd(edge, place)) < FADED * this.good.strength;
    const isGlitch = now >= bitEnd(edge, 0) && bit(0) === 1 && !(this.coasting && weak(0));
    if (isGlitch) [this.edge, this.coasting] = [undefined, false];
    if (isGlitch || now < bitEnd(edge, WORD_BITS - 1)) return;
    let octet = 0;
    for (let place = 8; place >= 1; place--) octet = (octet << 1) | bit(place);
    const recent = edge - this.good.edge < (LONGEST_COAST + 1) * STEPS_IN_WORD;
    const framed = bit(10) === 1 && !(recent && PLACES.some(weak));
    this.edge = framed || !recent ? undefined : this.nextInRhythm(edge);
    this.coasting = this.edge !== undefined;
    if (framed) this.good = { edge, strength: correlator.strengthAt(bitEnd(edge, 0)) };
    const parity = bit(9) === parityOf(octet) ? undefined : 'parity';
    this.user.word(octet, framed ? parity : 'framing');
  }

  /** Words mostly follow each other without a gap, so after a drop-out that is the place to look. */
  private nextInRhythm(edge: number): number {
    const words = Math.ceil((edge + STEPS_IN_BIT - this.good.edge) / STEPS_IN_WORD);
    return this.good.edge + words * STEPS_IN_WORD;
  }
}
