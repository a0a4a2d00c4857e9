/** CLNP and ES-IS in words. */
import { describeNsap } from '../clnp/addresses';
import { segmentKey } from '../clnp/segments';
import type { EsIsPdu } from '../clnp/wire/es-is';
import { CHECKSUM_AT, FIXED_PART, optionValue } from '../clnp/wire/header';
import type { HeaderOption, Unreadable } from '../clnp/wire/header';
import { ClnpFlag, ClnpOption, LIFETIME_UNIT } from '../clnp/wire/pdu';
import type { ClnpPdu, ReceivedClnpPdu } from '../clnp/wire/pdu';
import { describeDiscard } from '../clnp/wire/reasons';
import { readBigEndian } from '../core/octets';
import { bits, briefHex, coded, countOctets, fieldsOf, inWords } from './layer';
import { malformedLayer, payload, phrase, type Field, type Layer } from './layer';
import { CLNP_LESSONS, ES_IS_LESSONS } from './lessons/connectionless';

const ABBREVIATIONS: Record<ClnpPdu['type'] | EsIsPdu['type'], string> = {
  data: 'DT',
  'error-report': 'ER',
  'echo-request': 'ERQ',
  'echo-reply': 'ERP',
  multicast: 'MD',
  'end-system-hello': 'ESH',
  'router-hello': 'ISH',
  redirect: 'RD',
};

/** An option of ES-IS, which has the others too. */
const HELLO_INTERVAL = 0xc6;

const OPTION_NAMES: Readonly<Record<number, string>> = {
  [ClnpOption.reason]: 'Reason for discard',
  [ClnpOption.quality]: 'Quality of service',
  [ClnpOption.security]: 'Security',
  [ClnpOption.sourceRoute]: 'Source route',
  [ClnpOption.recordRoute]: 'Record route',
  [ClnpOption.padding]: 'Padding',
  [ClnpOption.priority]: 'Priority',
  [HELLO_INTERVAL]: 'Seconds between hellos',
  0xe1: 'Address mask',
  0xe2: 'Subnetwork mask',
};

const ADDRESS_NAMES: Record<EsIsPdu['type'], readonly string[]> = {
  'end-system-hello': [],
  'router-hello': ['Router'],
  redirect: ['Destination', 'Better subnetwork address', 'Router'],
};

export function clnpLayer(pdu: ReceivedClnpPdu | Unreadable, octets: Uint8Array): Layer {
  if (pdu.type === 'unreadable') return malformedLayer('CLNP', pdu.problem, octets);
  if (pdu.incomplete) return malformedLayer('CLNP', 'shorter than its header says', octets);
  const { type, segmentation, destination, source, data } = pdu;
  const at = fieldsOf(octets);
  const segment = segmentKey(pdu) !== undefined;
  const [reason] = optionValue(pdu.options, ClnpOption.reason) ?? [];
  const flag = (name: string, mask: number): Field =>
    bits(at(name, Number(((octets[4] ?? 0) & mask) !== 0), 4), mask);
  const partAt = FIXED_PART + 2 + destination.length + source.length;
  const word = (name: string, start: number): Field =>
    at(name, readBigEndian(octets, start, 2), start, 2);
  return {
    name: 'CLNP',
    summary: `${phrase(
      ABBREVIATIONS[type],
      type !== 'data' && inWords(type),
      reason !== undefined && `(${describeDiscard(reason)})`,
      `to ${describeNsap(destination)}`,
      segment && `from offset ${segmentation?.offset ?? 0}`,
    )}, ${countOctets(data)}`,
    lesson: CLNP_LESSONS[segment ? 'segment' : type],
    octets,
    problem: type === 'error-report',
    fields: () => [
      ...openingFields('CLNP', octets),
      at('Lifetime', `${(pdu.lifetime * LIFETIME_UNIT) / 1000} s`, 3),
      flag('Segmentation permitted', ClnpFlag.segmentable),
      flag('More segments', ClnpFlag.more),
      flag('Report errors', ClnpFlag.reportErrors),
      bits(at('Type', `${ABBREVIATIONS[type]}, ${inWords(type)}`, 4), ClnpFlag.type),
      word('Segment length', 5),
      checksumField(octets),
      addressField('Destination', destination),
      addressField('Source', source),
      ...(segmentation ? ['Data unit', 'Offset', 'Total length'] : []).map((name, index) =>
        word(name, partAt + 2 * index),
      ),
      ...pdu.options.map(optionField),
      ...payload('Data', data),
    ],
  };
}

export function inactiveLayer(octets: Uint8Array): Layer {
  const data = octets.subarray(1);
  return {
    name: 'CLNP',
    summary: `Inactive subset, ${countOctets(data)}`,
    lesson: CLNP_LESSONS.inactive,
    octets,
    fields: () => [fieldsOf(octets)('Protocol', coded('none', 0), 0), ...payload('Data', data)],
  };
}

export function esIsLayer(pdu: EsIsPdu | Unreadable, octets: Uint8Array): Layer {
  if (pdu.type === 'unreadable') return malformedLayer('ES-IS', pdu.problem, octets);
  const { type, addresses, holdingSeconds } = pdu;
  const at = fieldsOf(octets);
  const [first] = addresses;
  return {
    name: 'ES-IS',
    summary: `${phrase(ABBREVIATIONS[type], inWords(type), first && describeNsap(first))}, for ${holdingSeconds} s`,
    lesson: ES_IS_LESSONS[type],
    octets,
    fields: () => [
      ...openingFields('ES-IS', octets),
      bits(at('Type', `${ABBREVIATIONS[type]}, ${inWords(type)}`, 4), ClnpFlag.type),
      at('Holding time', `${holdingSeconds} s`, 5, 2),
      checksumField(octets),
      ...addresses.map((each, index) =>
        addressField(ADDRESS_NAMES[type][index] ?? 'Address', each),
      ),
      ...pdu.options.map(optionField),
    ],
  };
}

function openingFields(protocol: string, octets: Uint8Array): Field[] {
  const at = fieldsOf(octets);
  const [identifier, length = 0, version = 0] = octets;
  return [
    at('Protocol', coded(protocol, identifier), 0),
    at('Header length', length, 1),
    at('Version', version, 2),
  ];
}

/** A wrong one makes the PDU unreadable. */
function checksumField(octets: Uint8Array): Field {
  const used = readBigEndian(octets, CHECKSUM_AT, 2) !== 0;
  return fieldsOf(octets)('Checksum', used ? 'good' : 'none', CHECKSUM_AT, 2);
}

function addressField(name: string, octets: Uint8Array): Field {
  return { name, value: describeNsap(octets) || 'none', octets };
}

function optionField({ code, value: octets }: HeaderOption): Field {
  const name = OPTION_NAMES[code] ?? coded('Unknown option', code);
  const [reason = 0, place = 0] = octets;
  if (code === ClnpOption.reason) {
    return {
      name,
      value: phrase(coded(describeDiscard(reason), reason), place > 0 && `at octet ${place}`),
      octets,
    };
  }
  const numeric = code === ClnpOption.priority || code === HELLO_INTERVAL;
  return { name, value: numeric ? String(readBigEndian(octets, 0, 2)) : briefHex(octets), octets };
}
