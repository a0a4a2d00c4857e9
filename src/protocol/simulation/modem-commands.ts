/** The settings of a simulated modem, and the AT commands that read and change them. */

export const Register = { ringsToAnswer: 0, connectLimit: 7, guardTime: 12 } as const;

interface ModemProfile {
  echo: boolean;
  verbose: boolean;
  quiet: boolean;
  dcdFollowsCarrier: boolean;
  dtrHangsUp: boolean;
  callerId: boolean;
  /** The value of +ES. */
  errorControl: string;
  readonly registers: Map<number, number>;
}

const SYNCHRONOUS_ACCESS = '6,0,8';

/** As modems leave the factory: they ignore DTR and keep DCD on until told otherwise. */
export function factoryProfile(): ModemProfile {
  return {
    echo: true,
    verbose: true,
    quiet: false,
    dcdFollowsCarrier: false,
    dtrHangsUp: false,
    callerId: false,
    errorControl: '3,0,2',
    registers: new Map([
      [Register.connectLimit, 50],
      [Register.guardTime, 50],
    ]),
  };
}

export const inSynchronousAccess = (profile: ModemProfile): boolean =>
  profile.errorControl === SYNCHRONOUS_ACCESS;

/** V.250 §5.2.1: a dial command takes the rest of the line, an extended one runs to a semicolon. */
export function splitCommands(line: string): string[] {
  const commands = line
    .replaceAll(' ', '')
    .match(/D.*|S\d+(=\d*|\?)|[&\\%]?[A-Z]\d*|[+#][^;]*|[^;]/g);
  return commands ?? [];
}

/** A setter's result is of no interest; a query's is its answer. */
type Setting = readonly [RegExp, (profile: ModemProfile, first: string, second: string) => unknown];

const SETTINGS: readonly Setting[] = [
  [/^E([01]?)$/, (profile, value) => (profile.echo = value === '1')],
  [/^V([01]?)$/, (profile, value) => (profile.verbose = value === '1')],
  [/^Q([01]?)$/, (profile, value) => (profile.quiet = value === '1')],
  [/^&C([01]?)$/, (profile, value) => (profile.dcdFollowsCarrier = value === '1')],
  [/^&D([0-3]?)$/, (profile, value) => (profile.dtrHangsUp = Number(value) >= 2)],
  [/^\+VCID=([01])$/, (profile, value) => (profile.callerId = value === '1')],
  [/^\+ES=([0-4],[0-4],[0-6])$/, (profile, value) => (profile.errorControl = value)],
  [/^\+ES=6,0?,8$/, (profile) => (profile.errorControl = SYNCHRONOUS_ACCESS)],
  [
    /^S(\d{1,2})=(\d{0,3})$/,
    (profile, at, value) => profile.registers.set(Number(at), Number(value)),
  ],
  // Taken, and of no effect on a simulated line.
  [/^([LMWX]\d?|[PT]|&K[03]|\+(DS|IFC|MR|MS)=.+|\+ESA=0,0,0,,0(,0)?)$/, () => undefined],
];

const QUERIES: readonly (readonly [RegExp, (profile: ModemProfile, first: string) => string])[] = [
  [/^I\d?$/, () => 'Teletex simulated modem'],
  [/^S(\d+)\?$/, (profile, at) => String(profile.registers.get(Number(at)) ?? 0).padStart(3, '0')],
  [/^\+ES\?$/, (profile) => `+ES: ${profile.errorControl}`],
  [/^\+ES=\?$/, () => '+ES: (0-4,6),(0-4),(0-6,8)'],
  [/^\+ESA\?$/, () => '+ESA: 0,0,0,,0,0,255,'],
];

/** Gives the lines of the answer, or undefined for a command that is unknown. */
export function obeySetting(profile: ModemProfile, command: string): string[] | undefined {
  for (const [pattern, answer] of QUERIES) {
    const match = pattern.exec(command);
    if (match) return [answer(profile, match[1] ?? '')];
  }
  for (const [pattern, set] of SETTINGS) {
    const match = pattern.exec(command);
    if (!match) continue;
    set(profile, match[1] ?? '', match[2] ?? '');
    return [];
  }
  return undefined;
}
