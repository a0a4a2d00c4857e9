/** X.28: what the user says to the PAD, and the service signals with which it answers. */
import { InputError } from '../core/fault';
import { printable } from '../core/octets';
import type { CallOptions } from '../x25/call/call-options';
import type { Clearing, Reset } from '../x25/call/call-user';
import { ClearCause, isFromDte, ResetCause } from '../x25/wire/causes';
import { describeSetting } from './describe';
import { REFUSED, type Setting } from './messages';
import { isRefused, PAD_PROFILES, PadParameters } from './parameters';

/** BREAK stands in for a key that terminal programs lack. It, HELP and QUIT are our own. */
const PLAIN_COMMANDS = ['CLR', 'STAT', 'RESET', 'INT', 'BREAK', 'HELP', 'QUIT'] as const;

export type PadCommand =
  | { readonly type: (typeof PLAIN_COMMANDS)[number] }
  | { readonly type: 'PAR?'; readonly numbers: readonly number[] }
  | { readonly type: 'SET' | 'SET?'; readonly settings: readonly Setting[] }
  | { readonly type: 'PROF'; readonly number: number }
  | { readonly type: 'selection'; readonly options: CallOptions; readonly callData: string };

export const HELP = [
  '[R,C,Gnn,Nuser-]NUMBER[Dtext]  call; reverse charging, charges, user group, NUI',
  'CLR  clear the call          STAT  is there a call?     QUIT  clear and leave',
  'PAR? [2,3]  show parameters  SET 2:0,3:2  set them      SET? 2:0  set and show',
  'PROF 1|2|3|90|91  a profile  RESET, INT, BREAK  send that signal',
];

const SELECTION = /^(?:CALL *)?(?:(.+?)-(?=\d))??(\d[\d ]*)(?:[DP](.*))?$/i;

/** `2:0,3:126`. Nothing if the text is not such a list. */
function parseSettings(text: string): Setting[] | undefined {
  const settings = text.split(',').map((pair): Setting => {
    const [, number, value] = /^ *(\d{1,3}) *: *(\d{1,3}) *$/.exec(pair) ?? [];
    return [Number(number), Number(value)];
  });
  return settings.every(([number, value]) => number < REFUSED && value <= 0xff)
    ? settings
    : undefined;
}

/** Parameters that a user gave under this name. Throws InputError unless X.3 has them all. */
export function checkX3(text: string, name: string): Setting[] {
  const settings = parseSettings(text);
  if (!settings) {
    throw new InputError(
      `${name} takes NUMBER:VALUE pairs, such as 2:0,13:5, not "${printable(text)}".`,
    );
  }
  const refused = new PadParameters(PAD_PROFILES.simple.values).set(settings).find(isRefused);
  if (refused) throw new InputError(`In ${name}, ${describeSetting(refused)}.`);
  return settings;
}

function parseFacility(text: string): CallOptions | undefined {
  if (/^R$/i.test(text)) return { reverseCharging: true };
  if (/^C$/i.test(text)) return { chargingInformation: true };
  if (/^G\d{1,4}$/i.test(text)) return { closedUserGroup: Number(text.slice(1)) };
  return /^N./i.test(text) ? { networkUser: text.slice(1) } : undefined;
}

function parseSelection(line: string): PadCommand | undefined {
  const [, block, called, callData = ''] = SELECTION.exec(line) ?? [];
  const facilities = block?.split(',').map(parseFacility) ?? [];
  if (called === undefined || facilities.includes(undefined)) return undefined;
  const options = facilities.reduce<CallOptions>((all, one) => ({ ...all, ...one }), { called });
  return { type: 'selection', options, callData };
}

/** Nothing for a line that is no command. */
export function parseCommand(line: string): PadCommand | undefined {
  const words = line.replaceAll(' ', '').toUpperCase();
  const plain = PLAIN_COMMANDS.find((name) => name === words);
  if (plain) return { type: plain };
  if (/^PAR\?(\d{1,2}(,\d{1,2})*)?$/.test(words)) {
    return { type: 'PAR?', numbers: words.match(/\d+/g)?.map(Number) ?? [] };
  }
  if (/^PROF\d+$/.test(words)) return { type: 'PROF', number: Number(words.slice(4)) };
  if (!words.startsWith('SET')) return parseSelection(line.trim());
  const type = words.startsWith('SET?') ? 'SET?' : 'SET';
  const settings = parseSettings(words.slice(type.length));
  return settings && { type, settings };
}

export function parameterSignal(settings: readonly Setting[]): string {
  const pairs = settings.map((setting) =>
    isRefused(setting) ? `${setting[0] & ~REFUSED}:INV` : setting.join(':'),
  );
  return `PAR ${pairs.join(', ')}`;
}

const CLEAR_SIGNALS: Readonly<Record<number, string>> = {
  [ClearCause.busy]: 'OCC',
  [ClearCause.invalidFacility]: 'INV',
  [ClearCause.congestion]: 'NC',
  [ClearCause.outOfOrder]: 'DER',
  [ClearCause.accessBarred]: 'NA',
  [ClearCause.notObtainable]: 'NP',
  [ClearCause.remoteProcedureError]: 'RPE',
  [ClearCause.carrierOutOfOrder]: 'ROO',
  [ClearCause.reverseChargingRefused]: 'RNA',
  [ClearCause.incompatibleDestination]: 'ID',
  [ClearCause.fastSelectRefused]: 'FNA',
  [ClearCause.shipAbsent]: 'SA',
};

const RESET_SIGNALS: Readonly<Record<number, string>> = {
  [ResetCause.remoteProcedureError]: 'RPE',
  [ResetCause.congestion]: 'NC',
};

const codes = ({ cause, diagnostic }: Reset | Clearing): string => `C:${cause} D:${diagnostic}`;

export function clearSignal(clearing: Clearing, invited: boolean): string {
  switch (clearing.origin) {
    case 'user':
      return invited ? 'CLR PAD' : 'CLR CONF';
    case 'link':
    case 'restart':
      return 'CLR DER';
    case 'error':
      return `CLR ERR ${codes(clearing)}`;
    case 'peer': {
      const word = isFromDte(clearing.cause) ? 'DTE' : (CLEAR_SIGNALS[clearing.cause] ?? 'ERR');
      return `CLR ${word} ${codes(clearing)}`;
    }
  }
}

export function resetSignal(reset: Reset): string {
  const byHost = reset.origin === 'peer' && isFromDte(reset.cause);
  return `RESET ${byHost ? 'DTE' : (RESET_SIGNALS[reset.cause] ?? 'ERR')} ${codes(reset)}`;
}
