/** Checks a line's settings by the row of its kind. */
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { MODEMS } from '../../protocol/modem/kinds';
import { PROFILE_NAMES, PROFILES } from '../../protocol/stack/profiles';
import { checkStackSettings } from '../../protocol/stack/settings';
import type { LineSettings } from '../mailbox/records';
import { notALine, splitUrl, withScheme } from './address';
import { DIALLING_PARAMETERS } from './dialling-parameters';
import type { LineKind } from './kind';
import { kindOf, unknownLine } from './kinds';
import { setupCommands } from './modem-access';
import { MODEM_PARAMETERS } from './modem-parameters';
import { checkValue, choice, number, type ParameterRule, type SettingsWith } from './parameter';
import { STACK_PARAMETERS } from './stack-parameters';
import { LISTENER_PARAMETERS } from './tcp/parameters';
import { countryOfLine } from './telephone-numbers';
import { allowedSources } from './tcp/sources';
import { furtherLines } from './traits';

export const FRAMINGS = ['start-stop', 'sync'] as const;

/** Every kind takes these, and ignores those that it has no use for, so one set can serve several lines. */
export const COMMON_PARAMETERS = {
  ...DIALLING_PARAMETERS,
  ...MODEM_PARAMETERS,
  ...LISTENER_PARAMETERS,
  ...STACK_PARAMETERS,
};

/** The settings that the command has flags of their own for. */
const BASIC_SETTINGS: Readonly<Record<string, ParameterRule>> = {
  stack: choice(...PROFILE_NAMES),
  modem: choice(...Object.keys(MODEMS)),
  framing: choice(...FRAMINGS),
  baud: number(50, 4_000_000),
};

/** A line with nothing set but its address. */
export function defaultSettings(url: string): LineSettings {
  const { profile, modems } = kindOf(url);
  return { url, stack: profile, modem: modems[0], framing: 'start-stop' };
}

/** The framing that follows from the modem, unless the user chooses one. */
export function usualFraming(settings: LineSettings): LineSettings['framing'] {
  const ofModem = MODEMS[settings.modem].framing ? 'sync' : 'start-stop';
  return kindOf(settings.url).framing?.(settings) ?? ofModem;
}

/** Checks what a user gave, and fills in the defaults. Numbers and switches may come as text. */
export function checkLineSettings(given: Readonly<Record<string, unknown>>): LineSettings {
  const { url, ...rest } = given;
  if (typeof url !== 'string') {
    throw new InputError('A line needs an address, such as serial:COM3.');
  }
  const kind = kindOf(url);
  if (kind.form === undefined && !kind.simulated) throw unknownLine(url);
  const checked = Object.entries(rest)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]): [string, unknown] => [name, checkParameter(name, value, kind)]);
  const chosen = Object.fromEntries(checked) as Partial<LineSettings>;
  kind.locate(url);
  const plain: LineSettings = { ...defaultSettings(withScheme(url)), ...chosen };
  const settings = { ...plain, framing: chosen.framing ?? usualFraming(plain) };
  const conflict = kind.conflict?.(settings) ?? findConflict(settings, kind);
  if (conflict !== undefined) throw new InputError(conflict);
  checkStackSettings(settings);
  furtherLines(settings).forEach(checkFurtherLine);
  setupCommands(settings);
  allowedSources((settings as SettingsWith<typeof LISTENER_PARAMETERS>).allow);
  countryOfLine(settings);
  return settings;
}

/** One parameter's value, in its proper type. A kind's own parameter hides a common one of its name. */
export function checkParameter(
  name: string,
  value: unknown,
  kind: LineKind | undefined,
): string | number | boolean {
  const tables: Readonly<Record<string, ParameterRule>>[] = [
    BASIC_SETTINGS,
    kind?.parameters ?? {},
    COMMON_PARAMETERS,
  ];
  const rule = tables.find((table) => Object.hasOwn(table, name))?.[name];
  if (rule !== undefined) return checkValue(name, rule, value);
  throw new InputError(
    `A line has no parameter "${printable(name)}": "teletex lines parameters" lists them.`,
  );
}

function checkFurtherLine(url: string): void {
  const kind = kindOf(url);
  if (!('moreLines' in kind.parameters)) throw notALine(url, 'a multilink needs ports or tcp://');
  kind.locate(url);
}

/** Values that are each allowed, but not together. */
function findConflict(
  settings: SettingsWith<typeof COMMON_PARAMETERS>,
  kind: LineKind,
): string | undefined {
  const { stack, modem, framing, modulo = 8 } = settings;
  const { scheme } = splitUrl(settings.url);
  const profile = PROFILES[stack];
  const modemFits = kind.modems.includes(modem);
  if (kind.bringsProfile && (stack !== kind.profile || !modemFits || framing === 'sync')) {
    return `An ${scheme}:// line has its own stack and no modem: leave those out, or use tcp://.`;
  }
  if (!modemFits) return `A ${scheme}: line cannot have that modem: leave it out.`;
  if (!kind.bringsProfile && profile.link === 'tcp-records') {
    return `The ${stack} stack needs a line of the form ${stack}://HOST:PORT.`;
  }
  if (MODEMS[modem].framing !== undefined && framing !== 'sync') {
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
  if (settings.role === 'dce' && stack !== 'pspdn') {
    return 'The DCE role belongs to the pspdn stack: choose that, as the DTE at the other end has it.';
  }
  if (settings.leased && (profile.facing !== 'network' || MODEMS[modem].dials)) {
    return 'Only a line that leads to a network with no modem can stay connected: choose pspdn.';
  }
  return undefined;
}
