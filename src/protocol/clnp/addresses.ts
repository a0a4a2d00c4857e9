/** NSAP addresses. By custom the last octet selects the user, and with 00 there it is a system's title. */
import { concat, hexOctet, hexOctets } from '../core/octets';
import { nsapAddress } from '../x25/call/call-options';

/** The authority for addresses that mean something only between those who agree on them. */
const LOCAL = '49';
/** DECnet's selector for ISO transport, and the one behind which Wireshark looks for it. */
const TRANSPORT_SELECTOR = 0x21;

/** The address that was set, or else a local one made of the terminal's number. */
export function transportNsap(set: string | undefined, number: string): Uint8Array {
  const octets = hexOctets(nsapAddress(set ?? LOCAL + number).digits);
  return set === undefined ? concat([octets, [TRANSPORT_SELECTOR]]) : octets;
}

export function titleOf(address: Uint8Array): Uint8Array {
  return concat([address.subarray(0, -1), [0]]);
}

/** As routers print them: 49.0001.0b21. */
export function describeNsap(address: Uint8Array): string {
  const digits = Array.from(address, hexOctet).join('').toLowerCase();
  return [digits.slice(0, 2), ...(digits.slice(2).match(/.{1,4}/g) ?? [])].join('.');
}
