/** X.25 and X.75 packets in words. */
import { hexOctet, printable } from '../core/octets';
import { describeCause, describeReason, type PacketProcedure } from '../x25/wire/causes';
import { describeFacilities } from '../x25/wire/describe-facilities';
import { describeDiagnostic, Diagnostic } from '../x25/wire/diagnostics';
import {
  type CallFields,
  dataHeaderSize,
  type Packet,
  type PacketBody,
  type PacketFormat,
  type PacketType,
  type Reason,
} from '../x25/wire/packet';
import type { CircuitSetup } from '../x25/wire/circuit-setup';
import {
  bits,
  briefHex,
  coded,
  countOctets,
  type Field,
  fieldsOf,
  type Layer,
  malformedLayer,
  payload,
  phrase,
} from './layer';
import { PACKET_LESSONS, PERMANENT_SETUP_LESSON } from './lessons/network';

const PACKET_NAMES: Record<PacketType, string> = {
  'call-request': 'Call request',
  'call-accepted': 'Call accepted',
  'clear-request': 'Clear request',
  'clear-confirmation': 'Clear confirmation',
  data: 'Data',
  'receive-ready': 'RR',
  'receive-not-ready': 'RNR',
  reject: 'REJ',
  interrupt: 'Interrupt',
  'interrupt-confirmation': 'Interrupt confirmation',
  'reset-request': 'Reset request',
  'reset-confirmation': 'Reset confirmation',
  'restart-request': 'Restart request',
  'restart-confirmation': 'Restart confirmation',
  diagnostic: 'Diagnostic',
};

const PROCEDURES = {
  'clear-request': 'clear',
  'reset-request': 'reset',
  'restart-request': 'restart',
} as const;

export function packetLayer(packet: Packet, octets: Uint8Array, format: PacketFormat): Layer {
  const name = format === 'x75' ? 'X.75' : 'X.25';
  const { body, channel, modulo } = packet;
  if (body.type === 'malformed')
    return malformedLayer(name, describeDiagnostic(body.diagnostic), octets);
  const at = fieldsOf(octets);
  return {
    name,
    summary: phrase(PACKET_NAMES[body.type], channel > 1 && `[${channel}]`, details(body)),
    lesson: PACKET_LESSONS[body.type],
    octets,
    problem:
      ['reset-request', 'reject', 'diagnostic'].includes(body.type) ||
      (body.type === 'clear-request' && body.cause !== 0),
    fields: () => [
      bits(at('Format', `modulo ${modulo}`, 0), 0x30),
      bits(at('Logical channel', channel, 0, 2), 0x0fff),
      bits(at('Type', PACKET_NAMES[body.type], 2), typeMask(body, modulo)),
      ...bodyFields(body, octets, modulo),
    ],
  };
}

/** The one packet that XOT adds to X.25 (RFC 1613). */
export function permanentSetupLayer(
  { status, initiator, responder }: CircuitSetup,
  octets: Uint8Array,
): Layer {
  const end = ({ name, channel }: CircuitSetup['initiator']): string =>
    `${printable(name)} channel ${channel}`;
  const at = fieldsOf(octets);
  return {
    name: 'X.25',
    summary: `PVC set-up from ${end(initiator)} to ${end(responder)}`,
    lesson: PERMANENT_SETUP_LESSON,
    octets,
    fields: () => [
      at('Status', hexOctet(status), 4),
      at('Initiator', end(initiator), 5, 3),
      at('Responder', end(responder), 8, 3),
    ],
  };
}

function details(body: PacketBody): string {
  switch (body.type) {
    case 'data': {
      const bits = phrase(
        body.more && 'M',
        body.qualified && 'Q',
        body.deliveryConfirmation && 'D',
      );
      return `${phrase(`P(S)=${body.sendSequence} P(R)=${body.receiveSequence}`, bits)}, ${countOctets(body.data)}`;
    }
    case 'receive-ready':
    case 'receive-not-ready':
    case 'reject':
      return `P(R)=${body.receiveSequence}`;
    case 'call-request':
      return phrase(body.calling && `from ${body.calling}`, body.called && `to ${body.called}`);
    case 'clear-request':
    case 'reset-request':
    case 'restart-request':
      return body.cause === 0 && body.diagnostic === Diagnostic.none
        ? ''
        : `(${describeReason(PROCEDURES[body.type], body)})`;
    case 'diagnostic':
      return `(${describeDiagnostic(body.diagnostic)})`;
    default:
      return '';
  }
}

function typeMask(body: PacketBody, modulo: Packet['modulo']): number {
  if (body.type === 'data') return 0x01;
  return 'receiveSequence' in body && modulo === 8 ? 0x1f : 0xff;
}

function bodyFields(body: PacketBody, octets: Uint8Array, modulo: Packet['modulo']): Field[] {
  const at = fieldsOf(octets);
  // P(R) is in the last octet of a numbered packet's header.
  const last = dataHeaderSize(modulo) - 1;
  const [send, receive, more] = modulo === 8 ? [0x0e, 0xe0, 0x10] : [0xfe, 0xfe, 0x01];
  switch (body.type) {
    case 'data':
      return [
        bits(at('Send number P(S)', body.sendSequence, 2), send),
        bits(at('Receive number P(R)', body.receiveSequence, last), receive),
        bits(at('More data M', Number(body.more), last), more),
        bits(at('Qualifier Q', Number(body.qualified), 0), 0x80),
        bits(at('Delivery confirmation D', Number(body.deliveryConfirmation), 0), 0x40),
        ...payload('User data', body.data),
      ];
    case 'receive-ready':
    case 'receive-not-ready':
    case 'reject':
      return [bits(at('Receive number P(R)', body.receiveSequence, last), receive)];
    case 'call-request':
    case 'call-accepted':
    case 'clear-confirmation':
      return callFields(body, octets.subarray(3));
    case 'clear-request':
      return [...reasonFields('clear', body, octets), ...callFields(body, octets.subarray(5))];
    case 'reset-request':
    case 'restart-request':
      return reasonFields(PROCEDURES[body.type], body, octets);
    case 'interrupt':
      return [{ name: 'User data', value: briefHex(body.data), octets: body.data }];
    case 'diagnostic':
      return [
        at('Diagnostic', coded(describeDiagnostic(body.diagnostic), body.diagnostic), 3),
        ...payload('Header at fault', body.explanation),
      ];
    default:
      return [];
  }
}

function reasonFields(
  procedure: PacketProcedure,
  { cause, diagnostic }: Reason,
  octets: Uint8Array,
): Field[] {
  const at = fieldsOf(octets);
  return [
    at('Cause', coded(describeCause(procedure, cause), cause), 3),
    at('Diagnostic', coded(describeDiagnostic(diagnostic), diagnostic), 4),
  ];
}

/** `octets` begin with the address lengths. The two addresses may share an octet. */
function callFields(
  { called, calling, facilities, userData }: CallFields,
  octets: Uint8Array,
): Field[] {
  const at = fieldsOf(octets);
  const callingStart = 1 + Math.floor(called.length / 2);
  const addressesEnd = 1 + Math.ceil((called.length + calling.length) / 2);
  const dataStart = octets.length - userData.length;
  return [
    at('Called address', called, 1, Math.ceil(called.length / 2)),
    at('Calling address', calling, callingStart, addressesEnd - callingStart),
    at(
      'Facilities',
      describeFacilities(facilities).join(', '),
      addressesEnd,
      dataStart - addressesEnd,
    ),
    at('User data', briefHex(userData), dataStart, userData.length),
  ].filter(({ value }) => value !== '');
}
