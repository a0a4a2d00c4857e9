/** X.25 over TCP (RFC 1613): each packet is a record, with no link procedure beneath it. */
import type { Clock } from '../core/clock';
import type { OctetLine } from '../core/line';
import { RecordLink, type RecordFormat } from '../core/records';
import type { DataLink } from '../core/services';
import type { Tap } from '../core/traffic';
import type { MalformedBody, PacketBody, PacketType } from './packet';
import type { PacketSettings } from './settings';
import { PermanentXotLink } from './xot-permanent';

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

/** Packets that concern one interface, registration included, are discarded in silence. */
export function travelsOnXot(body: PacketBody | MalformedBody): boolean {
  const type = body.type === 'malformed' ? body.intended : body.type;
  return type !== undefined && !LOCAL_TYPES.includes(type);
}
