import type { Clock } from '../../protocol/core/clock';
import { InputError } from '../../protocol/core/fault';
import type { PairConditions } from '../../protocol/simulation/modem-pair';
import { Mailbox } from '../mailbox/mailbox';
import type { Contact } from '../mailbox/records';
import type { AccessOpener } from './line-access';
import { isSimulated, type LineSettings } from '../lines/settings';
import { correspond } from './practice-correspondent';
import { simulatedModems, type SimulatedModems } from './practice-modems';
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

/** The two modems, and the whole station behind the far one. */
interface FarEnd {
  readonly settings: LineSettings;
  readonly modems: SimulatedModems;
  readonly station: Station;
}

/**
 * Two simulated modems with a second station behind the far one, which takes the settings of ours.
 * It keeps its mailbox in memory, and exists only once the line has been used.
 */
export class PracticeLine {
  private readonly line: PairConditions = {
    bitsPerSecond: 2400,
    bitErrorRate: 0,
    turnRound: 100,
    dialTime: 700,
    trainingTime: 700,
  };
  private far: FarEnd | undefined;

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
  setConditions({
    bitsPerSecond = this.conditions.bitsPerSecond,
    bitErrorRate = this.conditions.bitErrorRate,
  }: {
    readonly [Name in keyof PracticeConditions]?: number | undefined;
  }): void {
    if (!(bitsPerSecond >= RATES.lowest && bitsPerSecond <= RATES.highest)) {
      throw new InputError(`The rate must be from ${RATES.lowest} to ${RATES.highest} bit/s.`);
    }
    if (!(bitErrorRate >= 0 && bitErrorRate <= HIGHEST_ERROR_RATE)) {
      throw new InputError(`The bit error rate must be from 0 to ${HIGHEST_ERROR_RATE}.`);
    }
    Object.assign(this.line, { bitsPerSecond, bitErrorRate });
  }

  cut(): void {
    this.far?.modems.cut();
  }

  /** Opens this line for its own address, and leaves every other to `openOther`. */
  beside(openOther: AccessOpener): AccessOpener {
    return (settings, clock, emit) =>
      isSimulated(settings)
        ? this.farEnd(settings).modems.access('a', settings, emit)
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

  private farEnd(settings: LineSettings): FarEnd {
    if (this.far && JSON.stringify(this.far.settings) === JSON.stringify(settings)) return this.far;
    this.close(() => undefined);
    const { clock, now } = this;
    const modems = simulatedModems(settings, this.line, clock);
    const station = this.createStation(new Mailbox(undefined, now), {
      clock,
      overrides: CORRESPONDENT,
      openAccess: (own, _, emit) => modems.access('b', own, emit),
    });
    // From the correspondent's side its modem is an ordinary one.
    correspond(station, { settings: { ...settings, url: 'serial:practice' } }, clock);
    return (this.far = { settings, modems, station });
  }
}
