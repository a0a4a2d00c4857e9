import { hexOctet } from '../core/octets';
import { decodePadMessage, PadError, REFUSED, ParameterRefusal, type Setting } from './messages';
import { isRefused, parameterTitle } from './parameters';

const NAMES = {
  indication: 'Parameter indication',
  'invitation-to-clear': 'Invitation to clear',
  set: 'Set',
  break: 'Indication of break',
  read: 'Read',
  error: 'Error',
  'set-and-read': 'Set and read',
  reselection: 'Reselection',
  malformed: 'Malformed PAD message',
} as const;

const ERRORS: Readonly<Record<number, string>> = {
  [PadError.empty]: 'empty message',
  [PadError.unknownCode]: 'unknown message code',
  [PadError.badParameterField]: 'bad parameter field',
  [PadError.notWholeOctets]: 'no whole number of octets',
  [PadError.unsolicitedIndication]: 'unsolicited indication',
  [PadError.tooLong]: 'message too long',
  [PadError.reselectionNotAllowed]: 'reselection not allowed',
};

const REFUSALS: Readonly<Record<number, string>> = {
  [ParameterRefusal.unknown]: 'unknown',
  [ParameterRefusal.badValue]: 'bad value',
  [ParameterRefusal.readOnly]: 'read-only',
};

function describeParameter(number: number): string {
  const title = parameterTitle(number);
  return title === undefined ? `parameter ${number}` : `${title} (${number})`;
}

export function describeSetting(setting: Setting): string {
  const [number, value] = setting;
  if (!isRefused(setting)) return `${describeParameter(number)} = ${value}`;
  return `${describeParameter(number & ~REFUSED)} refused: ${REFUSALS[value] ?? `reason ${value}`}`;
}

interface PadMessageWords {
  readonly type: keyof typeof NAMES;
  readonly name: string;
  readonly details: string[];
}

export function describePadMessage(octets: Uint8Array): PadMessageWords {
  const message = decodePadMessage(octets);
  const named = { type: message.type, name: NAMES[message.type] };
  if ('error' in message) {
    return { ...named, details: [ERRORS[message.error] ?? `type ${hexOctet(message.error)}`] };
  }
  if (!('settings' in message)) return { ...named, details: [] };
  const details = message.settings.map((setting) =>
    message.type === 'read' ? describeParameter(setting[0]) : describeSetting(setting),
  );
  return { ...named, details };
}
