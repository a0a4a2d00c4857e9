/** Transport blocks straight on TCP, each behind a TPKT header (RFC 1006 §6). */
import type { Clock } from '../core/clock';
import type { OctetLine } from '../core/line';
import { sameOctets } from '../core/octets';
import { type RecordFormat, RecordLink } from '../core/records';
import type { NetworkConnection } from '../core/services';
import type { Tap } from '../core/traffic';

export const TPKT: RecordFormat = {
  name: 'RFC 1006',
  version: 0x0300,
  versionMask: 0xff00,
  lengthCountsHeader: true,
  minimumSize: 3,
  maximumSize: 65531,
};

/** A TDT with no data and no end mark. T.70 forbids it, but Siemens controllers send it on TCP. */
const FILLER = Uint8Array.of(0x02, 0xf0, 0x00);

export function rfc1006Network(line: OctetLine, clock: Clock, tap: Tap): NetworkConnection {
  const records = new RecordLink(line, TPKT, clock, tap);
  return {
    preferredSize: records.preferredSize,
    wake: () => records.wake(),
    close: () => records.close(),
    attach: (user) =>
      records.attach({
        opened: () => user.opened(),
        next: () => user.next(),
        received: (block) => {
          if (!sameOctets(block, FILLER)) user.received(block);
        },
        reset: () => user.reset(),
        closed: (fault) => user.closed(fault),
      }),
  };
}
