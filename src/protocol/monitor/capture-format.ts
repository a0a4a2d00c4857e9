/**
 * The numbers of pcapng (draft-ietf-opsawg-pcapng), and how our traffic is laid into it.
 *
 * Wireshark 4.0 does not read the link type meant for LAPB, so every record is an Ethernet frame.
 * Each connection is an interface whose description names its Wire. The caller's records are
 * marked outbound, whichever end made the capture: that is how Wireshark tells P from F.
 *
 * Wireshark knows only LAPB modulo 8 with X.25 in it. Any other frame is stored as opaque, and
 * the packet or transport block that it completes follows on an interface of its own.
 */
import { WIRE_NETWORKS, WIRE_UNITS, type Wire } from '../core/traffic';
import { TPKT } from '../t70/rfc1006';
import { XOT } from '../x25/wire/xot-record';

export const BLOCK = {
  section: 0x0a0d0d0a,
  interface: 1,
  simplePacket: 3,
  packet: 6,
  /** A type for local use, which other readers skip. It is laid out like a packet with no data. */
  turn: 0x80005458,
} as const;

export const BYTE_ORDER_MAGIC = 0x1a2b3c4d;

export const OPTION = {
  comment: 1,
  interfaceName: 2,
  packetFlags: 2,
  interfaceDescription: 3,
  application: 4,
  timeResolution: 9,
} as const;

export const PACKET_FLAG = { inbound: 1, outbound: 2, damaged: 1 << 24 } as const;
export const REPEATED_COMMENT = 'Sent again.';

export const LINK_TYPE = {
  loopback: 0,
  ethernet: 1,
  rawIp: 101,
  openBsdLoopback: 108,
  linuxCooked: 113,
  lapbWithDirection: 207,
  ipv4: 228,
  ipv6: 229,
  exportedPdu: 252,
  linuxCooked2: 276,
} as const;

/** The tags before a unit of the link type `exportedPdu`, which is Wireshark's own. */
export const EXPORT_TAG = {
  end: 0,
  dissector: 12,
  source: 20,
  destination: 21,
  direction: 35,
} as const;

export const ETHER_TYPE = {
  ipv4: 0x0800,
  ipv6: 0x86dd,
  vlan: 0x8100,
  /** LAPB over Ethernet: a little-endian length, then the frame without flags and FCS. */
  lapb: 0x6000,
  /** IEEE 802's experimental type, with the same layout, for frames that Wireshark would misread. */
  opaque: 0x88b5,
} as const;

export const TCP_PROTOCOL = 6;

export const TCP_CARRIERS = {
  xot: { port: 1998, format: XOT },
  rfc1006: { port: 102, format: TPKT },
} as const;

export function describeWire({ units, network, role }: Wire): string {
  return `teletex units=${units} network=${network} role=${role}`;
}

export function parseWire(description: string): Wire | undefined {
  const match = /^teletex units=(\S+) network=(\S+) role=(caller|called)$/.exec(description);
  const units = WIRE_UNITS.find((name) => name === match?.[1]);
  const network = WIRE_NETWORKS.find((name) => name === match?.[2]);
  return (
    units && network && { units, network, role: match?.[3] === 'caller' ? 'caller' : 'called' }
  );
}
