import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { checkSetupCommand } from '../../protocol/modem/setup';
import { PROFILE_NAMES, PROFILES, type ProfileName } from '../../protocol/stack/profiles';
import { checkStackSettings } from '../../protocol/stack/settings';
import { isSerial, ownStack, parseLineUrl } from './url';
import { LINE_PARAMETERS, type LineParameters, type Values } from './parameters';

export const MODEMS = ['hayes', 'v80', 'none'] as const;
export const FRAMINGS = ['start-stop', 'sync'] as const;

/** The address of the built-in, simulated line. */
export const PRACTICE_URL = 'practice:';

/** All that says how to use one line, as plain JSON. */
export interface LineSettings extends LineParameters {
  readonly url: string;
  readonly stack: ProfileName;
  readonly modem: (typeof MODEMS)[number];
  readonly framing: (typeof FRAMINGS)[number];
  readonly baud?: number | undefined;
}

const RULES = new Map<string, Values>([
  ['stack', { kind: 'choice', choices: PROFILE_NAMES }],
  ['modem', { kind: 'choice', choices: MODEMS }],
  ['framing', { kind: 'choice', choices: FRAMINGS }],
  ['baud', { kind: 'number', minimum: 50, maximum: 4_000_000 }],
  ...Object.entries(LINE_PARAMETERS),
]);

const SWITCH_WORDS = new Map([
  ['true', true],
  ['yes', true],
  ['on', true],
  ['false', false],
  ['no', false],
  ['off', false],
]);

/** Checks what a user gave, and fills in the defaults. Numbers and switches may come as text. */
export function checkLineSettings(given: Readonly<Record<string, unknown>>): LineSettings {
  const { url, ...rest } = given;
  if (typeof url !== 'string')
    throw new InputError('A line needs an address, such as serial:COM3.');
  const checked = Object.entries(rest)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]): [string, unknown] => [name, checkParameter(name, value)]);
  const chosen = Object.fromEntries(checked) as Partial<LineSettings>;
  const address = url === PRACTICE_URL ? undefined : parseLineUrl(url);
  const records = address && ownStack(address);
  const settings: LineSettings = {
    url,
    stack: records ?? 'lapx',
    modem: !address || isSerial(address) ? 'hayes' : 'none',
    framing: chosen.modem === 'v80' ? 'sync' : 'start-stop',
    ...chosen,
  };
  const conflict = findConflict(settings, records);
  if (conflict !== undefined) throw new InputError(conflict);
  checkStackSettings(settings);
  furtherLines(settings).forEach(parseLineUrl);
  setupCommands(settings).forEach(checkSetupCommand);
  return settings;
}

export function isSimulated({ url }: LineSettings): boolean {
  return url === PRACTICE_URL;
}

export function furtherLines({ moreLines }: LineSettings): string[] {
  return moreLines?.split(/\s+/) ?? [];
}

export function setupCommands({ setup }: LineSettings): string[] {
  return setup?.split(/\s+(?=AT)/i) ?? [];
}

/** One parameter's value, in its proper type. */
export function checkParameter(name: string, value: unknown): string | number | boolean {
  const rule = RULES.get(name);
  if (rule === undefined) {
    throw new InputError(
      `A line has no parameter "${printable(name)}": "teletex lines parameters" lists them.`,
    );
  }
  const text = typeof value === 'string' ? value : JSON.stringify(value ?? null);
  const checked = read(rule, text.trim());
  if (checked !== undefined) return checked;
  throw new InputError(`${name} must be ${allowedValues(rule)}, not "${printable(text)}".`);
}

export function allowedValues(rule: Values): string {
  switch (rule.kind) {
    case 'switch':
      return 'on or off';
    case 'number':
      return `a whole number from ${rule.minimum} to ${rule.maximum}`;
    case 'choice':
      return `one of ${rule.choices.join(', ')}`;
    case 'text':
      return rule.form;
  }
}

function read(rule: Values, text: string): string | number | boolean | undefined {
  switch (rule.kind) {
    case 'switch':
      return SWITCH_WORDS.get(text.toLowerCase());
    case 'number':
      return /^\d+$/.test(text) && +text >= rule.minimum && +text <= rule.maximum
        ? +text
        : undefined;
    case 'choice':
      return rule.choices.find((choice) => String(choice) === text);
    case 'text':
      return new RegExp(`^(?:${rule.pattern})$`).test(text) ? text : undefined;
  }
}

/** Values that are each allowed, but not together. */
function findConflict(settings: LineSettings, records: string | undefined): string | undefined {
  const { stack, modem, framing, modulo = 8 } = settings;
  const profile = PROFILES[stack];
  if (isSimulated(settings) && (profile.facing === 'network' || profile.link === 'tcp-records')) {
    return `The practice line leads by modem to another terminal, which the ${stack} stack does not.`;
  }
  if (isSimulated(settings) && modem === 'none' && profile.link !== 'lapx') {
    return 'With no dialling, the practice line has half-duplex modems keyed by RTS: use lapx.';
  }
  if (records !== undefined && (stack !== records || modem !== 'none' || framing === 'sync')) {
    return `An ${records}:// line has its own stack and no modem: leave those out, or use tcp://.`;
  }
  if (records === undefined && profile.link === 'tcp-records') {
    return `The ${stack} stack needs a line of the form ${stack}://HOST:PORT.`;
  }
  if (modem === 'v80' && framing !== 'sync') {
    return 'A V.80 modem puts synchronous HDLC on the line: leave out the framing, or choose sync.';
  }
  if (profile.selection !== undefined && (framing === 'sync' || modulo !== 8)) {
    return 'X.445 allows only start-stop framing and modulo 8: leave those out.';
  }
  if (settings.transparency !== undefined && framing === 'sync') {
    return 'Transparency belongs to start-stop framing: leave it out on a synchronous line.';
  }
  if ((settings.format ?? '8N1') !== '8N1' && settings.transparency !== '7-bit') {
    return 'A port with 7 data bits cannot carry frames unless the transparency is 7-bit.';
  }
  if ((stack === 'multipoint') !== (settings.station !== undefined)) {
    return 'A station address goes with the multipoint stack, which needs one: set station=1, say.';
  }
  if (settings.moreLines !== undefined && stack !== 'multilink') {
    return 'Only the multilink stack uses more than one line.';
  }
  if (settings.leased && (profile.facing !== 'network' || modem !== 'none')) {
    return 'Only a line that leads to a network with no modem can stay connected: choose pspdn.';
  }
  return undefined;
}
