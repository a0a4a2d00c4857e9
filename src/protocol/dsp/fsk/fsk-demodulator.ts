/**
 * Start/stop characters from V.21 or V.23. Noise and other tones have a level too, so a carrier
 * begins only with a mark that keeps its phase from bit to bit, or with a character that is beyond
 * doubt. It ends when the level falls, or when edges keep leading to no characters.
 */
import { amplitudeAt, levelOf, SAMPLE_RATE, type Samples } from '../audio';
import { Filter } from '../filters/biquad';
import { MeanError } from '../filters/mean-error';
import {
  CARRIER_OFF_LEVEL,
  CARRIER_ON_LEVEL,
  decibels,
  type Demodulator,
  type OctetSink,
} from '../signal';
import { CharacterFinder, type FoundCharacter } from './character-finder';
import { Correlator, STEPS_IN_BIT, STEPS_IN_WINDOW } from './correlator';
import type { FskChannel } from './fsk-channels';

/** In bits. */
const MEMORY = { recent: 4, steadiness: 8, amplitude: 64, background: 128 };
/** A carrier that comes back within so many bits needs no new proof. */
const LONGEST_DIP = 100;
const STEADY = 0.6;
/** As parts of the carrier's amplitude. */
const [FADED, RESTORED, LEAP] = [0.5, 0.8, 2];
const MOST_DOUBTS = 24;
const [ON_AMPLITUDE, OFF_AMPLITUDE] = [
  amplitudeAt(CARRIER_ON_LEVEL),
  amplitudeAt(CARRIER_OFF_LEVEL),
];
const PIECE = 1024;

export class FskDemodulator implements Demodulator {
  carrier = false;
  private readonly filter: Filter;
  private readonly correlator: Correlator;
  private readonly finder: CharacterFinder;
  private readonly filtered = new Float32Array(PIECE);
  private filteredCount = 0;
  private stepsToJudgement = STEPS_IN_WINDOW;
  private readonly lastMark = { x: 0, y: 0 };
  private marksInRow = 0;
  private steadiness = 0;
  private recent = 0;
  private amplitude = 0;
  /** The amplitude of what there is when there is no carrier. */
  private background = 0;
  /** The variance of a bit's amplitude, as a part of its square. */
  private readonly noise = new MeanError();
  private doubts = 0;
  // Times in the correlator's steps.
  private carrierSince = 0;
  private dipSince = -Infinity;
  private gap = { from: 0, until: 0 };

  constructor(
    private readonly channel: FskChannel,
    private readonly sink: OctetSink,
  ) {
    this.filter = new Filter(channel.filter);
    this.correlator = new Correlator(channel);
    this.finder = new CharacterFinder(this.correlator, {
      found: (character) => this.found(character),
      misled: () => this.doubts++,
      roughness: () => Math.sqrt(this.noise.value),
    });
  }

  get level(): number {
    return levelOf(this.amplitude ** 2 / 2);
  }

  get signalToNoise(): number {
    return decibels(this.channel.baud / SAMPLE_RATE / this.noise.value);
  }

  receive(samples: Samples): void {
    const { filtered, correlator } = this;
    for (let taken = 0; taken < samples.length;) {
      const piece = samples.subarray(taken, taken + PIECE - this.filteredCount);
      const end = this.filteredCount + piece.length;
      filtered.set(piece, this.filteredCount);
      this.filter.apply(filtered.subarray(this.filteredCount, end));
      let at = 0;
      for (; at + correlator.samplesInStep <= end; at += correlator.samplesInStep) {
        correlator.step(filtered, at);
        if (--this.stepsToJudgement === 0) this.judgeCarrier();
        this.finder.look();
      }
      filtered.copyWithin(0, at, end);
      this.filteredCount = end - at;
      taken += piece.length;
    }
  }

  lost(count: number): void {
    const { now, samplesInStep } = this.correlator;
    const from = now > this.gap.until ? now : this.gap.from;
    this.gap = { from, until: now + count / samplesInStep + STEPS_IN_WINDOW };
    this.receive(new Float32Array(count));
  }

  private judgeCarrier(): void {
    const { now } = this.correlator;
    this.stepsToJudgement = STEPS_IN_WINDOW;
    if (now <= this.gap.until) return;
    this.recent += (this.correlator.strengthAt(now) - this.recent) / MEMORY.recent;
    const steady = this.followMark();
    if (steady) this.doubts = 0;
    const { recent, amplitude } = this;
    if (!this.carrier) {
      this.background += (recent - this.background) / MEMORY.background;
      const dipped = now - this.dipSince < LONGEST_DIP * STEPS_IN_BIT;
      if (!dipped) this.finder.forgetRate();
      if (steady && recent > ON_AMPLITUDE) this.begin(recent, now);
      else if (dipped && recent > RESTORED * amplitude) this.begin(amplitude, this.dipSince);
    } else if (recent < FADED * amplitude) this.end(now);
    else if (amplitude < OFF_AMPLITUDE || this.doubts > MOST_DOUBTS) this.end(-Infinity);
    // A louder carrier has taken over, as the peer's does from our echo.
    else if (recent > LEAP * amplitude) this.end(-Infinity);
    else this.amplitude += (recent - amplitude) / (steady ? MEMORY.steadiness : MEMORY.amplitude);
  }

  /** Whether the last few bits were marks, each in phase with the one before. */
  private followMark(): boolean {
    const { correlator, lastMark } = this;
    const { x, y } = correlator.mark;
    const [power, lastPower] = [x * x + y * y, lastMark.x ** 2 + lastMark.y ** 2];
    const balance = correlator.balanceAt(correlator.now);
    const isMark = balance > OFF_AMPLITUDE / 4;
    const likeness = isMark ? (2 * (x * lastMark.x + y * lastMark.y)) / (power + lastPower) : -0.5;
    this.steadiness += (likeness - this.steadiness) / MEMORY.steadiness;
    this.marksInRow = balance > this.amplitude / 4 ? this.marksInRow + 1 : 0;
    if (this.carrier && this.marksInRow >= 5) this.measureNoise();
    lastMark.x = x;
    lastMark.y = y;
    return this.steadiness > STEADY;
  }

  /** Two marks in the midst of others differ only by noise. */
  private measureNoise(): void {
    const { correlator } = this;
    const first = correlator.strengthAt(correlator.now - STEPS_IN_WINDOW);
    const second = correlator.strengthAt(correlator.now - STEPS_IN_WINDOW - correlator.ripple);
    const variance = (2 * (first - second) ** 2) / (first + second) ** 2;
    this.noise.add(variance);
  }

  private found({ octet, time, strength, clean, run }: FoundCharacter): void {
    if (time - STEPS_IN_BIT < this.gap.until && time + 8 * STEPS_IN_BIT > this.gap.from) return;
    if (clean || run > 2) this.doubts = 0;
    const loud = strength > Math.max(ON_AMPLITUDE, LEAP * this.background);
    if (clean && loud && !this.carrier) this.begin(strength, time);
    const trusted = clean || time >= this.carrierSince;
    if (this.carrier && trusted && strength > FADED * this.amplitude) this.sink.octet(octet);
  }

  private begin(amplitude: number, since: number): void {
    this.carrier = true;
    this.amplitude = amplitude;
    if (since !== this.dipSince) this.noise.loosen();
    this.carrierSince = since;
    this.sink.carrierChanged(true);
  }

  private end(dipSince: number): void {
    this.carrier = false;
    this.steadiness = this.doubts = 0;
    this.dipSince = dipSince;
    this.sink.carrierChanged(false);
  }
}
