/** X.25 over TCP (RFC 1613): each packet is a record, with no link procedure beneath it. */
import type { Clock } from '../../core/clock';
import type { OctetLine } from '../../core/line';
import { RecordLink, type RecordFormat } from '../../core/records';
import type { DataLink } from '../../core/services';
import type { Tap } from '../../core/traffic';
import { Diagnostic } from '../wire/diagnostics';
import type { MalformedBody, PacketBody, PacketType } from '../wire/packet';
import type { PacketSettings } from '../call/settings';
import { PermanentXotLink } from './permanent';

export const XOT: RecordFormat = {
  name: 'XOT',
  version: 0x0000,
  versionMask: 0xffff,
  lengthCountsHeader: false,
  minimumSize: 3,
  maximumSize: 4 + 4096,
};

/** `settings` are those of the packet layer above. With a permanent channel, TCP carries that. */
export function xotLink(
  line: OctetLine,
  clock: Clock,
  tap: Tap,
  settings?: PacketSettings,
): DataLink {
  const records = new RecordLink(line, XOT, clock, tap);
  const channel = settings?.channels?.permanent?.[0];
  return settings && channel ? new PermanentXotLink(records, channel, settings, clock) : records;
}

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
