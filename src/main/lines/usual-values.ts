/** What each parameter of a line comes to if it is left out, so that a form can show it. */
import { MODEMS } from '../../protocol/modem/kinds';
import type { LineSettings } from '../mailbox/records';
import { kindOf } from './kinds';
import { driverSettings, portSettings } from './modem-access';
import type { LineParameter, ParameterTable } from './parameter';
import { defaultSettings, usualFraming } from './settings';
import { softModemSettings } from './sound/settings';

/** A parameter's help states a fixed default in these words, and that is the only place for it. */
const STATED = /(?:^| )(\w+) unless set/;

/** `settings` need not go together yet. */
export function usualValues(settings: LineSettings, table: ParameterTable): Record<string, string> {
  const stated = Object.entries(table).map(([name, parameter]): [string, string] => [
    name,
    statedFor(parameter),
  ]);
  return { ...Object.fromEntries(stated), ...following(settings) };
}

function statedFor(parameter: LineParameter): string {
  const word = STATED.exec(parameter.help)?.[1] ?? 'none';
  if (parameter.kind === 'switch') return word.toLowerCase() === 'on' ? 'on' : 'off';
  return word === 'once' ? '1' : word;
}

/** Those that follow from other settings, or from the line as it is found. */
function following(settings: LineSettings): Record<string, string> {
  const { url, stack, modem, modulo } = settings;
  const bare = { url, stack, modem, framing: settings.framing };
  const isSoftware = kindOf(url).framing !== undefined;
  return {
    modem: defaultSettings(url).modem,
    framing: usualFraming(settings),
    baud: String(MODEMS[modem].baud),
    format: '8N1',
    flowControl: portSettings(bare).hardwareFlow ? 'hardware' : 'none',
    errorControl: driverSettings(bare).errorControl ? 'on' : 'off',
    modulation: isSoftware ? softModemSettings(bare).modulation : 'as the modems choose',
    window: modulo === 128 ? '32' : '7',
    carrierLead: 'by the modulation',
    t1: 'by the round trip',
    t3: stack === 'multilink' ? '10000' : '30000',
    channels: 'any',
    remoteChannel: 'ours',
    output: 'that of the input',
    authUser: 'that in the address',
    answerback: 'from the identifier',
  };
}
