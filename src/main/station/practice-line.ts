import type { Clock } from '../../protocol/core/clock';
import { InputError } from '../../protocol/core/fault';
import { type PairConditions, SimulatedModemPair } from '../../protocol/simulation/modem-pair';
import { Mailbox } from '../mailbox/mailbox';
import type { Contact } from '../mailbox/records';
import { type AccessOpener, accessSettings } from './line-access';
import { isSimulated } from './line-settings';
import { correspond } from './practice-correspondent';
import { PRACTICE_LINE } from './saved-lines';
import type { Station, StationOptions } from './station';
import type { PracticeConditions } from './views';

/** Whom the practice line reaches. */
export const PRACTICE_CONTACT: Contact = {
  name: 'Practice correspondent (simulated)',
  number: '2400',
  mnemonic: 'PRACTICE',
  line: PRACTICE_LINE.name,
};

const CORRESPONDENT = { identifier: '9999-2400=PRACTICE' };
const RATES = { lowest: 300, highest: 64_000 };
const HIGHEST_ERROR_RATE = 0.01;

/**
 * Two simulated modems with a second, whole station behind the far one. It keeps its mailbox in
 * memory, and exists only once the line has been used.
 */
export class PracticeLine {
  private readonly line: PairConditions = {
    bitsPerSecond: 2400,
    bitErrorRate: 0,
    halfDuplex: true,
    turnRound: 100,
    dialTime: 700,
    trainingTime: 700,
  };
  private far: { readonly pair: SimulatedModemPair; readonly station: Station } | undefined;

  constructor(
    private readonly now: () => number,
    private readonly clock: Clock,
    private readonly createStation: (mailbox: Mailbox, options: StationOptions) => Station,
  ) {}

  get conditions(): PracticeConditions {
    const { bitsPerSecond, bitErrorRate = 0 } = this.line;
    return { bitsPerSecond, bitErrorRate };
  }

  /** Takes effect at once, in a call too. */
  setConditions(changes: Partial<PracticeConditions>): void {
    const { bitsPerSecond, bitErrorRate } = { ...this.conditions, ...changes };
    if (!(bitsPerSecond >= RATES.lowest && bitsPerSecond <= RATES.highest)) {
      throw new InputError(`The rate must be from ${RATES.lowest} to ${RATES.highest} bit/s.`);
    }
    if (!(bitErrorRate >= 0 && bitErrorRate <= HIGHEST_ERROR_RATE)) {
      throw new InputError(`The bit error rate must be from 0 to ${HIGHEST_ERROR_RATE}.`);
    }
    Object.assign(this.line, { bitsPerSecond, bitErrorRate });
  }

  cut(): void {
    this.far?.pair.cut();
  }

  /** Opens this line for its own address, and leaves every other to `openOther`. */
  beside(openOther: AccessOpener): AccessOpener {
    return (settings, clock, emit) =>
      isSimulated(settings)
        ? this.pair().a.access(accessSettings(settings), emit)
        : openOther(settings, clock, emit);
  }

  close(done: () => void): void {
    const station = this.far?.station;
    this.far = undefined;
    if (station === undefined) return done();
    station.close(() => {
      station.mailbox.close();
      done();
    });
  }

  private pair(): SimulatedModemPair {
    if (this.far !== undefined) return this.far.pair;
    const { clock, now } = this;
    const pair = new SimulatedModemPair(clock, this.line);
    const station = this.createStation(new Mailbox(undefined, now), {
      clock,
      overrides: CORRESPONDENT,
      openAccess: (settings, _, emit) => pair.b.access(accessSettings(settings), emit),
    });
    correspond(station, clock);
    this.far = { pair, station };
    return pair;
  }
}
