/** Finds a frame or a TCP segment beneath the headers that other people's captures put around it. */
import { latin1Text, readBigEndian, toHex } from '../core/octets';
import { ETHER_TYPE, EXPORT_TAG, LINK_TYPE, TCP_PROTOCOL } from './capture-format';

export interface CarriedFrame {
  readonly kind: 'frame';
  readonly octets: Uint8Array;
  /** Tells the two stations apart, where the record's flags do not. */
  readonly station: string;
}

export interface Segment {
  readonly kind: 'segment';
  /** Address and port. */
  readonly source: string;
  readonly destination: string;
  readonly sourcePort: number;
  readonly sequence: number;
  readonly acknowledgement: number | undefined;
  readonly opens: boolean;
  readonly data: Uint8Array;
}

type Carried = CarriedFrame | Segment | undefined;

const SYN = 0x02;
const ACK = 0x10;

export function unwrap(linkType: number, data: Uint8Array): Carried {
  switch (linkType) {
    case LINK_TYPE.ethernet:
      return fromEthernet(data);
    case LINK_TYPE.loopback:
    case LINK_TYPE.openBsdLoopback:
      return fromIp(data.subarray(4));
    case LINK_TYPE.rawIp:
    case LINK_TYPE.ipv4:
    case LINK_TYPE.ipv6:
      return fromIp(data);
    case LINK_TYPE.linuxCooked:
      return isIp(readBigEndian(data, 14, 2)) ? fromIp(data.subarray(16)) : undefined;
    case LINK_TYPE.linuxCooked2:
      return isIp(readBigEndian(data, 0, 2)) ? fromIp(data.subarray(20)) : undefined;
    case LINK_TYPE.lapbWithDirection:
      return { kind: 'frame', octets: data.subarray(1), station: String(data[0] === 0) };
    case LINK_TYPE.exportedPdu:
      return fromExportedPdu(data);
    default:
      return undefined;
  }
}

function fromEthernet(data: Uint8Array): Carried {
  let at = 12;
  while (readBigEndian(data, at, 2) === ETHER_TYPE.vlan) at += 4;
  const type = readBigEndian(data, at, 2);
  const content = data.subarray(at + 2);
  if (isIp(type)) return fromIp(content);
  if (type !== ETHER_TYPE.lapb && type !== ETHER_TYPE.opaque) return undefined;
  const [low = 0, high = 0] = content;
  return {
    kind: 'frame',
    octets: content.subarray(2, 2 + low + 256 * high),
    station: toHex(data.subarray(6, 12)),
  };
}

function fromExportedPdu(data: Uint8Array): Carried {
  const tags = new Map<number, Uint8Array>();
  let at = 0;
  while (at < data.length && !tags.has(EXPORT_TAG.end)) {
    const end = at + 4 + readBigEndian(data, at + 2, 2);
    tags.set(readBigEndian(data, at, 2), data.subarray(at + 4, end));
    at = end;
  }
  const name = tags.get(EXPORT_TAG.dissector);
  if (name === undefined || latin1Text(name).replaceAll('\0', '') !== 'lapb') return undefined;
  return {
    kind: 'frame',
    octets: data.subarray(at),
    station: toHex(tags.get(EXPORT_TAG.direction) ?? []),
  };
}

function isIp(type: number): boolean {
  return type === ETHER_TYPE.ipv4 || type === ETHER_TYPE.ipv6;
}

/** Fragments and IPv6 extension headers are passed over: TCP as good as never has them. */
function fromIp(data: Uint8Array): Segment | undefined {
  const first = data[0] ?? 0;
  if (first >> 4 === 6 && data[6] === TCP_PROTOCOL) {
    return fromTcp(
      data.subarray(40, 40 + readBigEndian(data, 4, 2)),
      data.subarray(8, 24),
      data.subarray(24, 40),
    );
  }
  if (first >> 4 !== 4 || data[9] !== TCP_PROTOCOL || readBigEndian(data, 6, 2) & 0x3fff)
    return undefined;
  // A length of 0 is left by a sender whose network card does the segmenting.
  const segment = data.subarray(4 * (first & 0x0f), readBigEndian(data, 2, 2) || data.length);
  return fromTcp(segment, data.subarray(12, 16), data.subarray(16, 20));
}

function fromTcp(segment: Uint8Array, source: Uint8Array, destination: Uint8Array): Segment {
  const flags = readBigEndian(segment, 13, 1);
  const sourcePort = readBigEndian(segment, 0, 2);
  return {
    kind: 'segment',
    source: `${source.join()}:${sourcePort}`,
    destination: `${destination.join()}:${readBigEndian(segment, 2, 2)}`,
    sourcePort,
    sequence: readBigEndian(segment, 4, 4),
    acknowledgement: flags & ACK ? readBigEndian(segment, 8, 4) : undefined,
    opens: (flags & SYN) !== 0,
    data: segment.subarray(4 * (readBigEndian(segment, 12, 1) >> 4)),
  };
}
