/**
 * The commands that prepare a modem. Makers disagree on all but a few, so each purpose lists the
 * commands known to serve it, and the first that the modem takes wins. They go one to a line,
 * since a modem drops the rest of a line after an error. But each line costs a tenth of a second
 * (V.250 §5.5), so those that nearly every modem has are first tried together.
 */
import { InputError } from '../core/fault';
import { printable } from '../core/octets';

export interface HayesSettings {
  /** V.80 synchronous access: the modem puts bit-synchronous HDLC on the line. */
  readonly v80?: boolean | undefined;
  /** DCD may then drop at every turn-round, and does not mean the end of the call. */
  readonly halfDuplex?: boolean | undefined;
  /** Asks for V.42, as X.445's V.42-dependent mode needs. Otherwise it is turned off. */
  readonly errorControl?: boolean | undefined;
  /** `v23` is Videotex's 1200/75 bit/s. */
  readonly modulation?: 'v23' | undefined;
  /** RTS/CTS unless `none`. XON/XOFF is never used: it would eat octets of the frames. */
  readonly flowControl?: 'hardware' | 'none' | undefined;
  /** The user's own commands. They come after ours, so they overrule them, and must succeed. */
  readonly setup?: readonly string[] | undefined;
}

export interface SetupStep {
  readonly choices: readonly string[];
  /** What the answer to a query among the choices must show. */
  readonly shows?: RegExp;
  /** Where the modem is of no use without it: what the user might try. */
  readonly needed?: string;
  /** Where a call may work without it, but the user should know. */
  readonly notice?: string;
  /** For several commands on one line: the same one by one, should the line be refused. */
  readonly singly?: readonly SetupStep[];
}

/** S12 in milliseconds. A fifth of the usual second, so that hanging up by +++ is quick. */
export const SHORT_GUARD = 200;
const GUARD_UNIT = 20;
export const CALLER_ID: SetupStep = { choices: ['AT+VCID=1', 'AT#CID=1'] };

const anyOf = (...choices: string[]): SetupStep => ({ choices });

/** V.250 §5.2.1 promises only 40 characters to a line. */
const together = (...commands: string[]): SetupStep => ({
  choices: [`AT${commands.join('')}`],
  singly: commands.map((text) => anyOf(`AT${text}`)),
});

const RESULTS_IN_WORDS = ['Q0', 'E0', 'V1'];

const BASICS = [
  'X4', // detect dial tone and busy
  '&C1', // DCD follows the carrier
  '&D2', // DTR off hangs up
  'S0=0', // we answer, not the modem
  `S12=${SHORT_GUARD / GUARD_UNIT}`,
];

/** Has CONNECT report the line's rate, not the port's. */
const LINE_RATE = anyOf('ATW2', 'AT+MR=1');

const FLOW_CONTROL = {
  hardware: anyOf('AT+IFC=2,2', 'AT&H1', 'AT&K3'),
  none: anyOf('AT+IFC=0,0', 'AT&H0', 'AT&K0'),
};

const NO_COMPRESSION = anyOf('AT+DS=0', 'AT%C0');
const NO_ERROR_CONTROL = [anyOf('AT+ES=1,0,1', 'AT\\N0', 'AT&Q6', 'AT&M0'), NO_COMPRESSION];

const ERROR_CONTROL: SetupStep = {
  choices: ['AT+ES=3,0,2', 'AT\\N3', 'AT&Q5', 'AT&M4'],
  notice: 'The modem knows no command for V.42 error control, which this profile relies on.',
};

const LACKS_V80 = 'it lacks V.80 synchronous access, so use it as a plain Hayes modem';

const V80: readonly SetupStep[] = [
  NO_COMPRESSION,
  { choices: ['AT+ES=6,,8'], needed: LACKS_V80 },
  { choices: ['AT+ES?'], shows: /\b6, *\d?, *8\b/, needed: LACKS_V80 },
  // Flags when idle, abort on underrun, the FCS left to us, no NRZI. Asked first, because the SM56
  // will not answer a call once +ESA has been set.
  { choices: ['AT+ESA?', 'AT+ESA=0,0,0,,0,0', 'AT+ESA=0,0,0,,0'], shows: /\b0,0,0,0?,0,0\b/ },
];

const V23: SetupStep = {
  choices: ['AT+MS=V23C,0', 'AT+MS=V23,0', 'AT+MS=3,0'],
  notice: 'The modem knows no usual command for V.23: add its own as a set-up command.',
};

const RESET = /^AT(Z|&F)/i;
const LONGEST_COMMAND = 80;

/** One set-up command as it is sent. The AT may be left out. */
export function checkSetupCommand(text: string): string {
  const body = text.trim().replace(/^AT/i, '');
  const refuse = (reason: string): InputError =>
    new InputError(`"${printable(text)}" cannot be a set-up command: ${reason}.`);
  if (/[^ -~]/.test(body)) throw refuse('write one command of plain ASCII on each line');
  if (body.length > LONGEST_COMMAND) throw refuse('it is too long, so split it into several');
  if (/^ *(D|[AO]\d* *$)/i.test(body)) throw refuse('leave dialling and answering to Teletex');
  return `AT${body}`;
}

export function setupSteps(settings: HayesSettings): SetupStep[] {
  const own = (settings.setup ?? []).map(checkSetupCommand);
  const insist = (text: string): SetupStep => ({
    choices: [text],
    needed: "check it against the modem's manual, or take it out of the line's set-up",
  });
  // A reset among the user's commands would undo ours, so it takes the place of our own.
  const resets = own.filter((text) => RESET.test(text)).map(insist);
  const others = own.filter((text) => !RESET.test(text)).map(insist);
  const startStop = settings.errorControl ? [ERROR_CONTROL] : NO_ERROR_CONTROL;
  return [
    ...(resets.length > 0 ? resets : [anyOf('ATZ')]),
    together(...RESULTS_IN_WORDS, ...BASICS),
    LINE_RATE,
    FLOW_CONTROL[settings.flowControl ?? 'hardware'],
    ...(settings.v80 ? V80 : startStop),
    ...(settings.modulation === 'v23' ? [V23] : []),
    CALLER_ID,
    ...others,
    ...(others.length > 0 ? [together(...RESULTS_IN_WORDS)] : []),
  ];
}
