/** The made-up Ethernet, IP and TCP headers that put our traffic where Wireshark looks for it. */
import { concat, latin1Octets } from '../core/octets';
import type { Role } from '../core/services';
import { ETHER_TYPE } from './capture-format';
import { otherEnd } from './observation';

const HOST = { caller: 1, called: 2 } as const;
const TCP = 6;
const PUSH_AND_ACKNOWLEDGE = 0x18;
const FIRST_DYNAMIC_PORT = 49152;

export function ethernetFrame(sender: Role, type: number, payload: Uint8Array): Uint8Array {
  const address = (end: Role): number[] => [0x02, 0, 0, 0, 0, HOST[end]];
  return concat([address(otherEnd(sender)), address(sender), bigEndian(type, 2), payload]);
}

/** The payload of the Ethernet types `lapb` and `opaque`. */
export function countedFrame(frame: Uint8Array): Uint8Array {
  return concat([bigEndian(frame.length, 2).reverse(), frame]);
}

/** Wireshark's own link type 252: a unit for the dissector of this name. */
export function exportedPdu(dissector: string, sender: Role, unit: Uint8Array): Uint8Array {
  const tag = (code: number, value: ArrayLike<number>): Uint8Array =>
    concat([bigEndian(code, 2), bigEndian(value.length, 2), value]);
  const [name, source, destination, end] = [12, 20, 21, 0];
  return concat([
    tag(name, latin1Octets(dissector.padEnd(8, '\0'))),
    tag(source, ipAddress(sender)),
    tag(destination, ipAddress(otherEnd(sender))),
    tag(end, []),
    unit,
  ]);
}

/** One TCP connection between two addresses that are set aside for documentation (RFC 5737). */
export class TcpEnvelope {
  private readonly sequence = { caller: 1, called: 1 };
  private readonly ports: Record<Role, number>;

  constructor(ordinal: number, calledPort: number) {
    this.ports = { caller: FIRST_DYNAMIC_PORT + (ordinal % 16384), called: calledPort };
  }

  /** An Ethernet frame. The data must fit one IP packet. */
  wrap(sender: Role, data: Uint8Array): Uint8Array {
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
    segment.set(checksum(concat([addresses, [0, TCP], bigEndian(segment.length, 2), segment])), 16);
    const length = bigEndian(20 + segment.length, 2);
    const header = concat([[0x45, 0], length, [0, 0, 0x40, 0, 64, TCP, 0, 0], addresses]);
    header.set(checksum(header), 10);
    return ethernetFrame(sender, ETHER_TYPE.ipv4, concat([header, segment]));
  }
}

function ipAddress(end: Role): number[] {
  return [192, 0, 2, HOST[end]];
}

export function bigEndian(value: number, length: number): number[] {
  return Array.from({ length }, (_, at) => (value >>> (8 * (length - 1 - at))) & 0xff);
}

/** RFC 1071 */
function checksum(octets: Uint8Array): number[] {
  let sum = 0;
  for (let at = 0; at < octets.length; at += 2)
    sum += ((octets[at] ?? 0) << 8) | (octets[at + 1] ?? 0);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return bigEndian(~sum, 2);
}
