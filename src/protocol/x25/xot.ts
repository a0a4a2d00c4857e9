/** X.25 over TCP (RFC 1613): each packet is a record, with no link procedure beneath it. */
import type { Clock } from '../core/clock';
import type { OctetLine } from '../core/line';
import { RecordLink, type RecordFormat } from '../core/records';
import type { DataLink } from '../core/services';
import type { Tap } from '../core/traffic';
import type { MalformedBody, PacketBody, PacketType } from './packet';

const XOT: RecordFormat = {
  name: 'XOT',
  version: 0x0000,
  versionMask: 0xffff,
  lengthCountsHeader: false,
  minimumSize: 3,
  maximumSize: 4 + 4096,
};

/** The packet layer above it needs the setting `xot`. */
export function xotLink(line: OctetLine, clock: Clock, tap: Tap): DataLink {
  return new RecordLink(line, XOT, clock, tap);
}

const LOCAL_TYPES: readonly PacketType[] = [
  'restart-request',
  'restart-confirmation',
  'reject',
  'diagnostic',
];

/** Packets that concern one interface, registration included, are discarded in silence. */
export function travelsOnXot(body: PacketBody | MalformedBody): boolean {
  const type = body.type === 'malformed' ? body.intended : body.type;
  return type !== undefined && !LOCAL_TYPES.includes(type);
}
