/** The two small network layers in words: T.70's circuit header and X.445. */
import { toHex } from '../core/octets';
import type { CircuitBlock } from '../t70/circuit';
import { type ApsPdu, describeApsDiagnostic, ApsDiagnostic } from '../x445/pdu';
import {
  bits,
  coded,
  countOctets,
  type Field,
  fieldsOf,
  inWords,
  type Layer,
  malformedLayer,
  payload,
  phrase,
} from './layer';
import { APS_LESSONS, CIRCUIT_LESSON } from './lessons/network';

const APS_NAMES: Record<ApsPdu['kind'], string> = {
  'connect-request': 'cr-NPDU',
  'connect-confirm': 'cc-NPDU',
  data: 'dt-NPDU',
  'disconnect-request': 'dr-NPDU',
  'disconnect-confirm': 'dc-NPDU',
};

export function circuitLayer(block: CircuitBlock | undefined, octets: Uint8Array): Layer {
  if (block === undefined) return malformedLayer('T.70 network', 'no network header', octets);
  const at = fieldsOf(octets);
  return {
    name: 'T.70 network',
    summary: `${phrase('Data', block.more && 'M')}, ${countOctets(block.data)}`,
    lesson: CIRCUIT_LESSON,
    octets,
    fields: () => [
      at('Length indicator', 1, 0),
      bits(at('More data M', Number(block.more), 1), 0x80),
      ...payload('User data', block.data),
    ],
  };
}

export function apsLayer(pdu: ApsPdu | undefined, octets: Uint8Array): Layer {
  if (pdu === undefined) return malformedLayer('X.445', 'no network PDU', octets);
  const at = fieldsOf(octets);
  const name = APS_NAMES[pdu.kind];
  const ending = pdu.kind === 'disconnect-request' && `(${describeApsDiagnostic(pdu.diagnostic)})`;
  return {
    name: 'X.445',
    summary:
      pdu.kind === 'data'
        ? `${phrase(name, pdu.more && 'M')}, ${countOctets(pdu.data)}`
        : phrase(name, inWords(pdu.kind), ending),
    lesson: APS_LESSONS[pdu.kind],
    octets,
    problem: pdu.kind === 'disconnect-request' && pdu.diagnostic !== ApsDiagnostic.normal,
    fields: () => [
      at('Length indicator', octets[0] ?? 0, 0),
      bits(at('Type', `${name}, ${inWords(pdu.kind)}`, 1), 0xf0),
      ...apsFields(pdu, octets),
    ],
  };
}

function apsFields(pdu: ApsPdu, octets: Uint8Array): Field[] {
  const at = fieldsOf(octets);
  switch (pdu.kind) {
    case 'connect-request':
      return [
        bits(at('Versions', pdu.versions, 1), 0x0f),
        { name: 'Calling address', value: toHex(pdu.calling) || 'none', octets: pdu.calling },
        { name: 'Called address', value: toHex(pdu.called) || 'none', octets: pdu.called },
        ...payload('User data', pdu.data),
      ];
    case 'connect-confirm':
      return [bits(at('Versions', pdu.versions, 1), 0x0f)];
    case 'data':
      return [
        bits(at('More data M', Number(pdu.more), 1), 0x08),
        ...payload('User data', pdu.data),
      ];
    case 'disconnect-request':
      return [
        bits(at('Hold the line', Number(pdu.hold), 1), 0x08),
        at('Diagnostic', coded(describeApsDiagnostic(pdu.diagnostic), pdu.diagnostic), 2),
      ];
    case 'disconnect-confirm':
      return [bits(at('Hold the line', Number(pdu.hold), 1), 0x08)];
  }
}
