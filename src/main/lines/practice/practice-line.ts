import type { Cancel, Clock } from '../../../protocol/core/clock';
import { InputError } from '../../../protocol/core/fault';
import type { LineAccess } from '../../../protocol/core/line';
import type { Samples } from '../../../protocol/dsp/audio';
import type { Modulation, SoftModemSettings } from '../../../protocol/dsp/modulations';
import type { Emit } from '../../../protocol/modem/events';
import { MODEMS } from '../../../protocol/modem/kinds';
import type { PairConditions } from '../../../protocol/simulation/modem-pair';
import type { LineSettings } from '../../mailbox/records';
import type { AccessOpener } from '../kind';
import { softModemSettings } from '../sound/settings';
import { PRACTICE_LINE } from './kind';
import { eitherModems, simulatedModems, type SimulatedModems } from './modems';
import { SoftwareModems } from './software-modems';

const RATES = { lowest: 300, highest: 64_000 };
const HIGHEST_ERROR_RATE = 0.01;

export interface PracticeConditions {
  readonly bitsPerSecond: number;
  readonly bitErrorRate: number;
  /** Sends the calls through our own modems, as sound, whatever modem the line's settings name. */
  readonly modulation: Modulation | 'none';
}

/** Starts whoever is behind the far modem, with the same settings as ours. */
type StartCorrespondent = (
  settings: LineSettings,
  openAccess: AccessOpener,
) => { close(done: () => void): void };

interface FarEnd {
  readonly settings: LineSettings;
  readonly modems: SimulatedModems;
  readonly correspondent: ReturnType<StartCorrespondent>;
}

/** Two simulated modems with a correspondent behind the far one, who exists once the line is used. */
export class PracticeLine {
  private readonly line: PairConditions = {
    bitsPerSecond: 2400,
    bitErrorRate: 0,
    turnRound: 100,
    dialTime: 700,
    trainingTime: 700,
  };
  private modulation: PracticeConditions['modulation'] = 'none';
  private readonly listeners = new Set<(samples: Samples) => void>();
  private far: FarEnd | undefined;
  private readonly others = new Map<string, LineAccess>();

  constructor(
    private readonly clock: Clock,
    private readonly startCorrespondent: StartCorrespondent,
  ) {}

  get conditions(): PracticeConditions {
    const { bitsPerSecond, bitErrorRate = 0 } = this.line;
    return { bitsPerSecond, bitErrorRate, modulation: this.modulation };
  }

  /** Takes effect at once, in a call too. Only a change of modems waits for the next call. */
  setConditions({
    bitsPerSecond = this.conditions.bitsPerSecond,
    bitErrorRate = this.conditions.bitErrorRate,
    modulation = this.modulation,
  }: {
    readonly [Name in keyof PracticeConditions]?: PracticeConditions[Name] | undefined;
  }): void {
    if (!(bitsPerSecond >= RATES.lowest && bitsPerSecond <= RATES.highest)) {
      throw new InputError(`The rate must be from ${RATES.lowest} to ${RATES.highest} bit/s.`);
    }
    if (!(bitErrorRate >= 0 && bitErrorRate <= HIGHEST_ERROR_RATE)) {
      throw new InputError(`The bit error rate must be from 0 to ${HIGHEST_ERROR_RATE}.`);
    }
    Object.assign(this.line, { bitsPerSecond, bitErrorRate });
    this.modulation = modulation;
  }

  /** Gives the sound on the caller's line, while a call goes through the software modems. */
  overhear(listener: (samples: Samples) => void): Cancel {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  cut(): void {
    this.far?.modems.cut();
  }

  /** Puts the simulated host of another service behind an address of its own, and returns that. */
  provide(name: string, access: LineAccess): string {
    const url = PRACTICE_LINE.settings.url + name;
    this.others.set(url, access);
    return url;
  }

  open(settings: LineSettings, emit: Emit): LineAccess {
    return (
      this.others.get(settings.url) ?? this.farEnd(settings).modems.access('a', settings, emit)
    );
  }

  close(done: () => void): void {
    const { far } = this;
    this.far = undefined;
    if (far === undefined) done();
    else far.correspondent.close(done);
  }

  private farEnd(settings: LineSettings): FarEnd {
    if (this.far && JSON.stringify(this.far.settings) === JSON.stringify(settings)) return this.far;
    this.close(() => undefined);
    const modems = this.modemsFor(settings);
    // From the correspondent's side its modem is an ordinary one.
    const correspondent = this.startCorrespondent(
      { ...settings, url: 'serial:practice' },
      (own, _, emit) => modems.access('b', own, emit),
    );
    return (this.far = { settings, modems, correspondent });
  }

  /** The correspondent stays through a change of modems, and with it a letter that was cut off. */
  private modemsFor(settings: LineSettings): SimulatedModems {
    const modem = (): SoftModemSettings => ({
      ...softModemSettings(settings),
      ...(this.modulation !== 'none' && { modulation: this.modulation }),
    });
    const choices = { modem, bitErrorRate: () => this.conditions.bitErrorRate };
    const software = new SoftwareModems(this.clock, choices, (samples) => {
      for (const listener of this.listeners) listener(samples);
    });
    if (MODEMS[settings.modem].sounds) return software;
    const plain = simulatedModems(settings, this.line, this.clock);
    return eitherModems(plain, software, () => (this.modulation === 'none' ? 'first' : 'second'));
  }
}
