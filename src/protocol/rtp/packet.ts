/** RTP packets (RFC 3550 §5.1). */
import { bigEndian, concat, readBigEndian } from '../core/octets';

export interface RtpPacket {
  readonly marker: boolean;
  readonly type: number;
  readonly sequence: number;
  /** Of its first sample, counted in samples. */
  readonly timestamp: number;
  /** The SSRC. */
  readonly source: number;
  readonly payload: Uint8Array;
}

const HEADER = 12;
const VERSION_2 = 0x80;
const PADDING = 0x20;
const EXTENSION = 0x10;
const MARKER = 0x80;
/** 250 ms of G.711. RFC 3551 §4.2 asks a receiver to take 200. */
const LONGEST_PAYLOAD = 2000;

export function encodeRtp(packet: RtpPacket): Uint8Array {
  return concat([
    [VERSION_2, (packet.marker ? MARKER : 0) | packet.type],
    bigEndian(packet.sequence, 2),
    bigEndian(packet.timestamp, 4),
    bigEndian(packet.source, 4),
    packet.payload,
  ]);
}

/** Nothing for what is not RTP, such as RTCP or STUN on the same port. */
export function decodeRtp(octets: Uint8Array): RtpPacket | undefined {
  const [first = 0, second = 0] = octets;
  // RFC 5761 §4.
  const isRtcp = second >= 192 && second <= 223;
  if ((first & 0xc0) !== VERSION_2 || isRtcp) return undefined;
  let start = HEADER + 4 * (first & 0x0f);
  if (first & EXTENSION) start += 4 + 4 * readBigEndian(octets, start + 2, 2);
  const end = octets.length - (first & PADDING ? (octets.at(-1) ?? 0) : 0);
  if (end < start || end - start > LONGEST_PAYLOAD) return undefined;
  return {
    marker: (second & MARKER) !== 0,
    type: second & ~MARKER,
    sequence: readBigEndian(octets, 2, 2),
    timestamp: readBigEndian(octets, 4, 4),
    source: readBigEndian(octets, 8, 4),
    payload: octets.subarray(start, end),
  };
}
