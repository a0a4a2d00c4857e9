/** X.25 over TCP (RFC 1613): each packet is a record, with no link procedure beneath it. */
import type { Clock } from '../../core/clock';
import type { OctetLine } from '../../core/line';
import { RecordLink } from '../../core/records';
import type { DataLink } from '../../core/services';
import type { Tap } from '../../core/traffic';
import type { PacketSettings } from '../call/settings';
import { XOT } from '../wire/xot-record';
import { PermanentXotLink } from './permanent';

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
