/**
 * The traffic in a capture: our own, LAPB frames from other tools, or XOT and RFC 1006 in TCP on
 * any port. Other people's captures are read as if the caller had made them.
 */
import { NO_OCTETS } from '../core/octets';
import { RECORD_HEADER_SIZE, recordSize } from '../core/records';
import { otherEnd, type Role } from '../core/services';
import type { Traffic, Wire } from '../core/traffic';
import { decodeFrame } from '../link/frame/frame';
import { PACKET_FLAG, parseWire, REPEATED_COMMENT, TCP_CARRIERS } from './capture-format';
import { type CarriedFrame, type Segment, unwrap } from './carriers';
import { isCallersAddress } from './link-reader';
import { Recent } from './memory';
import { directionOf, type Observation } from './observation';
import { PacketFile, type PacketRecord } from './packet-file';
import { TcpStream } from './tcp-stream';

export const CUT_SHORT = 'The capture ends in the middle of a record, which is left out.';
export const NOTHING_KNOWN = 'The capture holds no LAPB, XOT or RFC 1006 traffic.';

const MOST_CONNECTIONS = 1024;
const PLAIN_LAPB: Wire = { units: 'lapb', network: 'x25', role: 'caller' };
const TCP_WIRES = {
  xot: { units: 'xot', network: 'x25', role: 'caller' },
  rfc1006: { units: 'rfc1006', network: 'none', role: 'caller' },
} as const satisfies Record<string, Wire>;

type TcpKind = keyof typeof TCP_WIRES;

interface TcpConnection {
  readonly caller: string;
  readonly streams: Record<Role, TcpStream>;
  kind?: TcpKind | undefined;
}

export class CaptureReader {
  private readonly file = new PacketFile();
  private readonly numbers = new Recent<string, number>(MOST_CONNECTIONS);
  private readonly tcp = new Recent<string, TcpConnection>(MOST_CONNECTIONS);
  /** For each interface whose frames are not ours, the first station heard and its part. */
  private readonly stations = new Recent<number, { name: string; role: Role }>(MOST_CONNECTIONS);
  private connections = 0;

  /** Takes the file in pieces of any size. Throws InputError at what is no capture. */
  *read(octets: Uint8Array): Generator<Observation> {
    for (const record of this.file.read(octets)) {
      const { source, data, time } = record;
      const ours = parseWire(source.description);
      const carried = data && unwrap(source.linkType, data);
      if (carried?.kind === 'segment') {
        yield* this.readSegment(carried, record, ours);
      } else if (carried !== undefined || (ours !== undefined && data === undefined)) {
        const wire = ours ?? PLAIN_LAPB;
        const sender = ours || !carried ? flaggedSender(record) : this.guessSender(carried, record);
        const traffic = trafficOf(record, carried, directionOf(sender, wire));
        // A call's dialogue and its frames are interfaces of one name.
        const connection = this.numberOf((ours && source.name) || `${source.id}`);
        yield { connection, time, wire, traffic };
      }
    }
  }

  /** Whether the file ended after a whole record. */
  end(): boolean {
    return this.file.end();
  }

  /** The first frame is as a rule a command, whose address shows who sent it. */
  private guessSender({ station, octets }: CarriedFrame, { source, flags }: PacketRecord): Role {
    const name = `${station} ${flags & (PACKET_FLAG.inbound | PACKET_FLAG.outbound)}`;
    const { type, address } = decodeFrame(octets, 8);
    const response = type === 'UA' || type === 'DM';
    const role = isCallersAddress(address) === response ? 'caller' : 'called';
    const first = this.stations.get(source.id, () => ({ name, role }));
    return name === first.name ? first.role : otherEnd(first.role);
  }

  private *readSegment(
    segment: Segment,
    record: PacketRecord,
    ours: Wire | undefined,
  ): Generator<Observation> {
    const { source, destination, acknowledgement, opens } = segment;
    const key = ours ? `${record.source.id}` : [source, destination].sort().join(' ');
    if (opens && acknowledgement === undefined) {
      this.tcp.forget(key);
      this.numbers.forget(key);
    }
    const fromServer = opens
      ? acknowledgement !== undefined
      : Object.values(TCP_CARRIERS).some(({ port }) => port === segment.sourcePort);
    const connection = this.tcp.get(key, () => ({
      caller: fromServer ? destination : source,
      streams: { caller: new TcpStream(), called: new TcpStream() },
    }));
    const sender = source === connection.caller ? 'caller' : 'called';
    if (acknowledgement !== undefined)
      connection.streams[otherEnd(sender)].acknowledged(acknowledgement);
    connection.streams[sender].add(segment);

    for (const end of [otherEnd(sender), sender] as const) {
      const stream = connection.streams[end];
      const kind = (connection.kind ??= recognize(stream));
      if (kind === undefined) continue;
      const wire = ours ?? TCP_WIRES[kind];
      for (const octets of stream.records(TCP_CARRIERS[kind].format)) {
        const traffic = { kind: 'unit', direction: directionOf(end, wire), octets } as const;
        yield { connection: this.numberOf(key), time: record.time, wire, traffic };
      }
    }
  }

  private numberOf(key: string): number {
    return this.numbers.get(key, () => ++this.connections);
  }
}

function flaggedSender({ flags }: PacketRecord): Role {
  return flags & PACKET_FLAG.outbound ? 'caller' : 'called';
}

function trafficOf(
  record: PacketRecord,
  frame: CarriedFrame | undefined,
  direction: 'sent' | 'received',
): Traffic {
  if (frame === undefined) return { kind: 'turn', direction };
  const { octets } = frame;
  if (record.flags & PACKET_FLAG.damaged) return { kind: 'damaged', octets };
  return {
    kind: 'unit',
    direction,
    octets,
    ...(record.comment.startsWith(REPEATED_COMMENT) && { repeated: true }),
  };
}

/**
 * Tells XOT from RFC 1006 by a valid header and the start of a packet or block behind it. Octets
 * that are neither are dropped.
 */
function recognize(stream: TcpStream): TcpKind | undefined {
  const { pending } = stream;
  const [first, second] = pending.subarray(RECORD_HEADER_SIZE);
  if (first === undefined || second === undefined) return undefined;
  const size = (kind: TcpKind): number => recordSize(TCP_CARRIERS[kind].format, pending, 0) ?? 0;
  if (size('xot') > 0 && [0x10, 0x20].includes(first & 0x30)) return 'xot';
  if (size('rfc1006') > first && second >= 0x70) return 'rfc1006';
  stream.pending = NO_OCTETS;
  return undefined;
}
