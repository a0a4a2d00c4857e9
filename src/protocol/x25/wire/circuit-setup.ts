/** The packet with which RFC 1613 sets up a permanent circuit. */
import { bigEndian, concat, latin1Octets, latin1Text, readBigEndian } from '../../core/octets';
import type { PacketHeader } from './packet';
import { encodePacket } from './packet-codec';

const SETUP_TYPE = 0xf5;
const VERSION = 0x81;
const FIXED_SIZE = 15;

export const CircuitStatus = {
  fine: 0x00,
  connected: 0x12,
  noInterface: 0x13,
  noCircuit: 0x16,
  flow: 0x18,
  protocol: 0x1a,
};

export const CIRCUIT_STATUS_WORDS: Readonly<Record<number, string>> = {
  [CircuitStatus.noInterface]: 'no such interface',
  0x14: 'the interface is down',
  0x15: 'not an X.25 interface',
  [CircuitStatus.noCircuit]: 'no such circuit',
  0x17: 'the configurations differ',
  [CircuitStatus.flow]: 'packet size or window differ',
  0x19: 'packet size or window not supported',
  [CircuitStatus.protocol]: 'protocol error',
};

interface End {
  readonly name: string;
  readonly channel: number;
}

export interface CircuitSetup {
  readonly status: number;
  readonly initiator: End;
  readonly responder: End;
  /** The sender's windows in and out, then the logarithms of its packet sizes in and out. */
  readonly flow: readonly number[];
}

export function encodeSetup(
  header: PacketHeader,
  { status, initiator, responder, flow }: CircuitSetup,
): Uint8Array {
  const end = ({ name, channel }: End): number[] => [name.length, ...bigEndian(channel, 2)];
  return concat([
    encodePacket(header, { type: 'reset-confirmation' }).subarray(0, 2),
    [SETUP_TYPE, VERSION, status, ...end(initiator), ...end(responder), ...flow],
    latin1Octets(initiator.name + responder.name),
  ]);
}

export function decodeSetup(octets: Uint8Array): CircuitSetup | undefined {
  const [, , type, version, status = 0, firstLength = 0, , , secondLength = 0] = octets;
  const whole = octets.length === FIXED_SIZE + firstLength + secondLength;
  if (type !== SETUP_TYPE || version !== VERSION || !whole) return undefined;
  const names = latin1Text(octets.subarray(FIXED_SIZE));
  return {
    status,
    initiator: { name: names.slice(0, firstLength), channel: readBigEndian(octets, 6, 2) },
    responder: { name: names.slice(firstLength), channel: readBigEndian(octets, 9, 2) },
    flow: [...octets.subarray(11, FIXED_SIZE)],
  };
}
