/** X.3: the 22 parameters that say how a PAD treats its terminal. */
import { CAN, DC2, DEL, SPACE } from '../core/characters';
import { REFUSED, ParameterRefusal, type Setting } from './messages';

interface Definition {
  readonly number: number;
  readonly title: string;
  /** Absent for a parameter that can only be read. */
  readonly allows?: (value: number) => boolean;
}

const upTo = (highest: number) => (value: number) => value <= highest;
const sumOf = (bits: number) => (value: number) => (value & ~bits) === 0;
const isGraphic = (value: number): boolean => value >= SPACE && value < DEL;

const TABLE = {
  recall: { number: 1, title: 'recall character', allows: (n) => n <= 1 || isGraphic(n) },
  echo: { number: 2, title: 'echo', allows: (n) => n <= 2 || isGraphic(n) },
  forwarding: { number: 3, title: 'forwarding characters', allows: upTo(127) },
  idleTimer: { number: 4, title: 'idle timer', allows: upTo(255) },
  deviceControl: { number: 5, title: 'flow control by the PAD', allows: upTo(2) },
  serviceSignals: {
    number: 6,
    title: 'service signals',
    allows: (n) => n === 2 || n >= 8 || sumOf(1 | 4)(n),
  },
  onBreak: { number: 7, title: 'action on break', allows: upTo(31) },
  discardOutput: { number: 8, title: 'discard output', allows: upTo(1) },
  returnPadding: { number: 9, title: 'padding after CR', allows: upTo(255) },
  lineFolding: { number: 10, title: 'line folding', allows: upTo(255) },
  speed: { number: 11, title: 'speed' },
  flowControl: { number: 12, title: 'flow control by the terminal', allows: upTo(1) },
  lineFeed: { number: 13, title: 'LF after CR', allows: upTo(7) },
  lineFeedPadding: { number: 14, title: 'padding after LF', allows: upTo(255) },
  editing: { number: 15, title: 'editing', allows: upTo(1) },
  characterDelete: { number: 16, title: 'character delete', allows: upTo(130) },
  lineDelete: { number: 17, title: 'line delete', allows: upTo(127) },
  lineDisplay: { number: 18, title: 'line display', allows: upTo(127) },
  editingSignals: {
    number: 19,
    title: 'editing signals',
    allows: (n) => n <= 2 || n === 8 || isGraphic(n),
  },
  echoMask: { number: 20, title: 'echo mask', allows: upTo(255) },
  parity: { number: 21, title: 'parity', allows: upTo(4) },
  pageWait: { number: 22, title: 'page wait', allows: upTo(255) },
} satisfies Record<string, Definition>;

export type ParameterName = keyof typeof TABLE;
export type ParameterValues = Record<ParameterName, number>;

const NAMES = Object.keys(TABLE) as ParameterName[];
const nameOf = (number: number): ParameterName | undefined => NAMES[number - 1];

export const parameterNumber = (name: ParameterName): number => TABLE[name].number;

export function parameterTitle(number: number): string | undefined {
  const name = nameOf(number);
  return name && TABLE[name].title;
}

/** Values of parameter 2. Higher ones are the character to show in place of each that is typed. */
export const Echo = { none: 0, all: 1, allButForwarding: 2 } as const;
/** The bits of parameter 13. */
export const LineFeed = { toTerminal: 1, toHost: 2, inEcho: 4 } as const;
/** The bits of parameter 7. */
export const OnBreak = { interrupt: 1, reset: 2, indicate: 4, escape: 8, discard: 16 } as const;

const SPEED_9600 = 14;

const SIMPLE: ParameterValues = {
  ...(Object.fromEntries(NAMES.map((name) => [name, 0])) as ParameterValues),
  recall: 1,
  echo: 1,
  forwarding: 126,
  deviceControl: 1,
  serviceSignals: 1,
  onBreak: OnBreak.reset,
  speed: SPEED_9600,
  flowControl: 1,
  characterDelete: DEL,
  lineDelete: CAN,
  lineDisplay: DC2,
  editingSignals: 1,
};

const TRANSPARENT: ParameterValues = {
  ...SIMPLE,
  recall: 0,
  echo: 0,
  forwarding: 0,
  idleTimer: 20,
  deviceControl: 0,
  serviceSignals: 0,
  flowControl: 0,
};

/** 90 and 91 are X.28's standard profiles, and the others our own. */
export const PAD_PROFILES = {
  screen: {
    number: 1,
    values: {
      ...SIMPLE,
      serviceSignals: 5,
      lineFeed: LineFeed.inEcho,
      editing: 1,
      editingSignals: 2,
    },
  },
  script: {
    number: 2,
    values: { ...TRANSPARENT, recall: 1, forwarding: 2, idleTimer: 1, serviceSignals: 1 },
  },
  octets: { number: 3, values: { ...TRANSPARENT, idleTimer: 1 } },
  simple: { number: 90, values: SIMPLE },
  transparent: { number: 91, values: TRANSPARENT },
} satisfies Record<string, { number: number; values: ParameterValues }>;

export function profileNumbered(number: number): ParameterValues | undefined {
  return Object.values(PAD_PROFILES).find((profile) => profile.number === number)?.values;
}

export const isRefused = ([number]: Setting): boolean => (number & REFUSED) !== 0;

export class PadParameters {
  readonly values: ParameterValues;

  constructor(private initial: Readonly<ParameterValues>) {
    this.values = { ...initial };
  }

  /** Makes these the values that `restore` goes back to. */
  load(profile: Readonly<ParameterValues>): void {
    this.initial = { ...profile };
    this.restore();
  }

  restore(): void {
    Object.assign(this.values, this.initial);
  }

  /** With no numbers, all of them. */
  read(numbers: readonly number[] = []): Setting[] {
    const wanted = numbers.length > 0 ? numbers : NAMES.map(parameterNumber);
    return this.each(
      wanted.map((number) => [number, 0]),
      () => undefined,
    );
  }

  /** Gives each setting back, or its refusal. */
  set(settings: readonly Setting[]): Setting[] {
    return this.each(settings, (name, value) => {
      const { allows }: Definition = TABLE[name];
      if (!allows) return ParameterRefusal.readOnly;
      if (!allows(value)) return ParameterRefusal.badValue;
      this.values[name] = value;
      return undefined;
    });
  }

  private each(
    settings: readonly Setting[],
    refusal: (name: ParameterName, value: number) => number | undefined,
  ): Setting[] {
    // After number 0 come a network's own parameters, of which we have none.
    const national = settings.findIndex(([number]) => number === 0);
    return settings.map(([number, value], at) => {
      const name = national >= 0 && at > national ? undefined : nameOf(number);
      if (name === undefined) return [number | REFUSED, ParameterRefusal.unknown];
      const refused = refusal(name, value);
      return refused === undefined ? [number, this.values[name]] : [number | REFUSED, refused];
    });
  }
}
