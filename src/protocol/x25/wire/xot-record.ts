/** How RFC 1613 puts packets on TCP, and which packets it leaves out. */
import type { RecordFormat } from '../../core/records';
import { Diagnostic } from './diagnostics';
import type { MalformedBody, PacketBody, PacketType } from './packet';

export const XOT: RecordFormat = {
  name: 'XOT',
  version: 0x0000,
  versionMask: 0xffff,
  lengthCountsHeader: false,
  minimumSize: 3,
  maximumSize: 4 + 4096,
};

const LOCAL_TYPES: readonly PacketType[] = [
  'restart-request',
  'restart-confirmation',
  'reject',
  'diagnostic',
];

/** The type octets of registration, which the codec does not know. */
const REGISTRATION_CODES: readonly number[] = [0xf3, 0xf7];

/** Packets that concern one interface are discarded in silence, as are those of Table C.1. */
export function travelsOnXot(body: PacketBody | MalformedBody, octets: Uint8Array): boolean {
  if (body.type !== 'malformed') return !LOCAL_TYPES.includes(body.type);
  if (body.intended) return !LOCAL_TYPES.includes(body.intended);
  const unknownType = body.diagnostic === Diagnostic.unidentifiablePacket;
  return unknownType && !REGISTRATION_CODES.includes(octets[2] ?? 0);
}
