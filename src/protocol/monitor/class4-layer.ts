/** The TPDUs of transport class 4 in words. */
import type { HeaderOption, Unreadable } from '../clnp/wire/header';
import { readBigEndian } from '../core/octets';
import { describeRejectCause } from '../t70/faults';
import { decodeOptions } from '../t70/wire/options';
import { describeDisconnection } from '../tp4/faults';
import { DisconnectReason, TpduParameter, type ReceivedTpdu, type Tpdu } from '../tp4/wire/tpdu';
import { bits, briefHex, coded, countOctets, fieldsOf, malformedLayer } from './layer';
import { payload, phrase, type Field, type Layer } from './layer';
import { TPDU_LESSONS } from './lessons/connectionless';

const NAMES: Record<Tpdu['kind'], string> = {
  CR: 'connection request',
  CC: 'connection confirm',
  DR: 'disconnect request',
  DC: 'disconnect confirm',
  DT: 'data',
  AK: 'acknowledgement',
  ER: 'error',
};

const PARAMETER_NAMES: Readonly<Record<number, string>> = {
  [TpduParameter.acknowledgementTime]: 'Acknowledgement time',
  [TpduParameter.size]: 'TPDU size',
  [TpduParameter.callingSelector]: 'Calling selector',
  [TpduParameter.calledSelector]: 'Called selector',
  [TpduParameter.checksum]: 'Checksum',
  [TpduParameter.version]: 'Version',
  [TpduParameter.options]: 'Additional options',
};

/** `again`: it is a DT that has been seen before, or lies beyond the credit. */
export function class4Layer(
  tpdu: ReceivedTpdu | Unreadable,
  datagram: Uint8Array,
  again = false,
): Layer {
  if ('problem' in tpdu) return malformedLayer('Class 4', tpdu.problem, datagram);
  const { kind, octets, checksum } = tpdu;
  const at = fieldsOf(octets);
  return {
    name: 'Class 4',
    summary: phrase(
      kind,
      details(tpdu),
      again && '(again)',
      checksum === 'bad' && '(wrong checksum)',
    ),
    lesson: TPDU_LESSONS[kind],
    octets,
    problem:
      checksum === 'bad' ||
      kind === 'ER' ||
      (kind === 'DR' && tpdu.reason !== DisconnectReason.normal),
    fields: () => [
      at('Length indicator', octets[0] ?? 0, 0),
      bits(at('Type', `${kind}, ${NAMES[kind]}`, 1), 0xf0),
      ...('credit' in tpdu ? [bits(at('Credit', tpdu.credit, 1), 0x0f)] : []),
      at('Destination reference', tpdu.destination, 2, 2),
      ...('source' in tpdu ? [at('Source reference', tpdu.source, 4, 2)] : []),
      ...ownFields(tpdu),
      ...tpdu.parameters.map((parameter) => parameterField(tpdu, parameter)),
      ...(kind === 'DT' ? payload('User data', tpdu.data) : []),
    ],
  };
}

function details(tpdu: ReceivedTpdu): string {
  switch (tpdu.kind) {
    case 'CR':
    case 'CC':
      return `${NAMES[tpdu.kind]} (class ${tpdu.classOptions >> 4}, credit ${tpdu.credit})`;
    case 'DR':
      return `${NAMES.DR} (${describeDisconnection(tpdu.reason)})`;
    case 'DC':
      return NAMES.DC;
    case 'DT':
      return `${tpdu.number} ${tpdu.end ? 'end' : 'more'}, ${countOctets(tpdu.data)}`;
    case 'AK':
      return `${tpdu.next}, credit ${tpdu.credit}`;
    case 'ER':
      return `${NAMES.ER} (${describeRejectCause(tpdu.cause)})`;
  }
}

function ownFields(tpdu: ReceivedTpdu): Field[] {
  const at = fieldsOf(tpdu.octets);
  switch (tpdu.kind) {
    case 'CR':
    case 'CC':
      return [
        bits(at('Class', tpdu.classOptions >> 4, 6), 0xf0),
        bits(at('Formats', tpdu.classOptions & 0x02 ? 'extended' : 'normal', 6), 0x02),
      ];
    case 'DR':
      return [at('Reason', coded(describeDisconnection(tpdu.reason), tpdu.reason), 6)];
    case 'DC':
      return [];
    case 'DT':
      return [
        bits(at('End mark', Number(tpdu.end), 4), 0x80),
        bits(at('Number', tpdu.number, 4), 0x7f),
      ];
    case 'AK':
      return [bits(at('Next expected', tpdu.next, 4), 0x7f)];
    case 'ER':
      return [at('Cause', coded(describeRejectCause(tpdu.cause), tpdu.cause), 4)];
  }
}

function parameterField({ kind, checksum }: ReceivedTpdu, parameter: HeaderOption): Field {
  const { code, value: octets } = parameter;
  // Elsewhere than in CR and CC, the same codes mean other things.
  const known = kind === 'CR' || kind === 'CC' || code === TpduParameter.checksum;
  const name = known ? PARAMETER_NAMES[code] : undefined;
  if (name === undefined)
    return { name: coded('Parameter', code), value: briefHex(octets), octets };
  const values: Partial<Record<number, string>> = {
    [TpduParameter.checksum]: checksum,
    [TpduParameter.size]: `${decodeOptions({ parameters: [parameter] }).blockSize || 'invalid'}`,
    [TpduParameter.acknowledgementTime]: `${readBigEndian(octets, 0, 2)} ms`,
  };
  return { name, value: values[code] ?? briefHex(octets), octets };
}
