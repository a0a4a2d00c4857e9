/** The made-up Ethernet, IP and TCP headers that put our traffic where Wireshark looks for it. */
import { bigEndian, concat, latin1Octets } from '../core/octets';
import { recordHeader } from '../core/records';
import { otherEnd, type Role } from '../core/services';
import { ETHER_TYPE, EXPORT_TAG, TCP_CARRIERS, TCP_PROTOCOL } from './capture-format';

const HOST = { caller: 1, called: 2 } as const;
const PUSH_AND_ACKNOWLEDGE = 0x18;
const LONGEST_SEGMENT = 32_768;
const FIRST_DYNAMIC_PORT = 49152;

export function ethernetFrame(sender: Role, type: number, payload: Uint8Array): Uint8Array {
  const address = (end: Role): number[] => [0x02, 0, 0, 0, 0, HOST[end]];
  return concat([address(otherEnd(sender)), address(sender), bigEndian(type, 2), payload]);
}

/** The payload of the Ethernet types `lapb` and `opaque`. */
export function countedFrame(frame: Uint8Array): Uint8Array {
  return concat([bigEndian(frame.length, 2).reverse(), frame]);
}

/** A unit for Wireshark's dissector of this name. */
export function exportedPdu(dissector: string, sender: Role, unit: Uint8Array): Uint8Array {
  const tag = (code: number, value: ArrayLike<number>): Uint8Array =>
    concat([bigEndian(code, 2), bigEndian(value.length, 2), value]);
  return concat([
    tag(EXPORT_TAG.dissector, latin1Octets(dissector.padEnd(8, '\0'))),
    tag(EXPORT_TAG.source, ipAddress(sender)),
    tag(EXPORT_TAG.destination, ipAddress(otherEnd(sender))),
    tag(EXPORT_TAG.direction, bigEndian(sender === 'caller' ? 0 : 1, 4)),
    tag(EXPORT_TAG.end, []),
    unit,
  ]);
}

/** One TCP connection between two addresses that are set aside for documentation (RFC 5737). */
export class TcpEnvelope {
  private readonly sequence = { caller: 1, called: 1 };
  private readonly ports: Record<Role, number>;

  constructor(
    private readonly kind: keyof typeof TCP_CARRIERS,
    ordinal: number,
  ) {
    this.ports = {
      caller: FIRST_DYNAMIC_PORT + (ordinal % 16384),
      called: TCP_CARRIERS[kind].port,
    };
  }

  /** The Ethernet frames that carry one record. */
  wrap(sender: Role, unit: Uint8Array): Uint8Array[] {
    const record = concat([recordHeader(TCP_CARRIERS[this.kind].format, unit.length), unit]);
    return Array.from({ length: Math.ceil(record.length / LONGEST_SEGMENT) }, (_, index) =>
      this.segment(sender, record.subarray(index * LONGEST_SEGMENT, (index + 1) * LONGEST_SEGMENT)),
    );
  }

  private segment(sender: Role, data: Uint8Array): Uint8Array {
    const receiver = otherEnd(sender);
    const addresses = [...ipAddress(sender), ...ipAddress(receiver)];
    const segment = concat([
      bigEndian(this.ports[sender], 2),
      bigEndian(this.ports[receiver], 2),
      bigEndian(this.sequence[sender], 4),
      bigEndian(this.sequence[receiver], 4),
      [0x50, PUSH_AND_ACKNOWLEDGE, 0xff, 0xff, 0, 0, 0, 0],
      data,
    ]);
    this.sequence[sender] = (this.sequence[sender] + data.length) >>> 0;
    segment.set(
      checksum(concat([addresses, [0, TCP_PROTOCOL], bigEndian(segment.length, 2), segment])),
      16,
    );
    const length = bigEndian(20 + segment.length, 2);
    const header = concat([[0x45, 0], length, [0, 0, 0x40, 0, 64, TCP_PROTOCOL, 0, 0], addresses]);
    header.set(checksum(header), 10);
    return ethernetFrame(sender, ETHER_TYPE.ipv4, concat([header, segment]));
  }
}

function ipAddress(end: Role): number[] {
  return [192, 0, 2, HOST[end]];
}

/** RFC 1071 */
function checksum(octets: Uint8Array): number[] {
  let sum = 0;
  for (let at = 0; at < octets.length; at += 2)
    sum += ((octets[at] ?? 0) << 8) | (octets[at + 1] ?? 0);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return bigEndian(~sum, 2);
}
