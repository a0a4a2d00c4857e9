/** The parameters of T.62 in words, in the order in which they stand on the wire. */
import { latin1Text, printable } from '../core/octets';
import { describeCapability } from '../t61/options';
import {
  CAPABILITY_CODES,
  DOCUMENT_TYPE_CODES,
  GROUP,
  nameOfCode,
  PARAMETER,
  TELEMATIC_SERVICE,
  TERMINATION,
} from '../t62/wire/codes';
import { describeSessionReason, describeTermination } from '../t62/faults';
import { decodeUnits, type Unit } from '../t62/wire/units';
import { decodeInactivity, decodeStorage, splitCapabilities } from '../t62/wire/values';
import { briefHex, coded, type Field, inWords, phrase } from './layer';

/** A peer can put thousands of parameters in one PDU, and as many values in one parameter. */
const MOST_SHOWN = 64;

const GROUP_NAMES: Record<keyof typeof GROUP, string> = {
  sessionReference: 'Session reference',
  sessionCapabilities: 'Non-basic session capabilities',
  continuation: 'Document linking',
  terminalCapabilities: 'Non-basic terminal capabilities',
};

const CAPABILITY_NAMES: Record<keyof typeof CAPABILITY_CODES, string> = {
  'graphic-set': 'Graphic character sets',
  'control-set': 'Control character sets',
  'page-format': 'Page formats',
  miscellaneous: 'Miscellaneous capabilities',
};

const text = (value: Uint8Array): string => printable(latin1Text(value)).trim();
const flag = ([bits = 0]: Uint8Array): string => (bits & 1 ? 'yes' : 'no');

const PARAMETERS: Record<
  keyof typeof PARAMETER,
  readonly [name: string, show: (value: Uint8Array) => string]
> = {
  service: [
    'Service identifier',
    ([code]) => coded(code === TELEMATIC_SERVICE ? 'telematic' : 'unknown', code),
  ],
  called: ['Called terminal', text],
  calling: ['Calling terminal', text],
  dateTime: ['Date and time', text],
  additional: ['Additional reference', text],
  miscellaneousSession: ['Miscellaneous session capabilities', briefHex],
  window: ['Window size', ([size = 0]) => `${size}`],
  control: ['Asks for control', flag],
  termination: ['Termination', termination],
  inactivity: ['Inactivity timer', inactivity],
  functions: ['Session service functions', briefHex],
  interworking: ['Fit for telex', flag],
  document: ['Document number', text],
  checkpoint: ['Checkpoint number', text],
  acceptance: ['Everything accepted', flag],
  storage: ['Storage', storage],
  jeopardized: ['Receiving ability jeopardized', flag],
  documentType: ['Document type', ([code]) => nameOfCode(DOCUMENT_TYPE_CODES, code) ?? 'normal'],
  reflected: ['Reflected command', briefHex],
  reason: [
    'Reason',
    (value) => phrase(describeSessionReason(value[0] ?? 0), text(value.subarray(1))),
  ],
  userData: ['Session user data', briefHex],
  nonStandard: ['Non-standard capabilities', briefHex],
};

export function parameterFields(octets: Uint8Array, inGroup = false): Field[] {
  return (decodeUnits(octets) ?? []).slice(0, MOST_SHOWN).map((unit) => {
    const group = inGroup ? undefined : nameOfCode(GROUP, unit.code);
    if (group === undefined) return { ...describe(unit), octets: unit.whole };
    return {
      name: GROUP_NAMES[group],
      value: '',
      octets: unit.whole,
      fields: parameterFields(unit.value, true),
    };
  });
}

function describe(unit: Unit): { name: string; value: string } {
  const value = unit.value.subarray(0, 2 * MOST_SHOWN);
  const kind = nameOfCode(CAPABILITY_CODES, unit.code);
  if (kind !== undefined) {
    const words = splitCapabilities(kind, value).map(describeCapability);
    return { name: CAPABILITY_NAMES[kind], value: words.join(', ') };
  }
  const known = nameOfCode(PARAMETER, unit.code);
  if (known === undefined)
    return { name: coded('Unknown parameter', unit.code), value: briefHex(value) };
  const [name, show] = PARAMETERS[known];
  return { name, value: show(value) };
}

function termination([bits = 0]: Uint8Array): string {
  const transport = `${bits & TERMINATION.clearTransport ? 'clear' : 'keep'} the transport connection`;
  return bits > TERMINATION.clearTransport
    ? `${describeTermination(bits)}, ${transport}`
    : transport;
}

function inactivity([octet]: Uint8Array): string {
  const seconds = decodeInactivity(octet);
  return seconds === Infinity ? 'never' : seconds === undefined ? 'invalid' : `${seconds} s`;
}

function storage(value: Uint8Array): string {
  const decoded = decodeStorage(value);
  if (decoded === undefined) return briefHex(value);
  return decoded.kind === 'amount' ? `${decoded.octets / 1024} kilo-octets` : inWords(decoded.kind);
}
