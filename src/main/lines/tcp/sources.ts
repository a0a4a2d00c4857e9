import { BlockList, isIP } from 'node:net';
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';

/** Whether a listener may talk to this IP address. */
export type Admits = (address: string | undefined) => boolean;

const FAMILIES = { 4: ['ipv4', 32], 6: ['ipv6', 128] } as const;

function familyOf(address: string): (typeof FAMILIES)[4 | 6] | undefined {
  const version = isIP(address);
  return version === 4 || version === 6 ? FAMILIES[version] : undefined;
}

/**
 * From a list of addresses and networks; with none, everyone. Names are not taken, since whoever
 * answers for one would decide who gets in. Throws InputError.
 */
export function allowedSources(list: string | undefined): Admits {
  if (list === undefined) return () => true;
  const sources = new BlockList();
  for (const entry of list.trim().split(/[\s,]+/)) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(entry) ?? [];
    const [family, length] = familyOf(address) ?? [];
    if (family === undefined || Number(bits ?? 0) > length) {
      throw new InputError(
        `An allowed caller is an IP address or a network, such as 192.0.2.0/24, not "${printable(entry)}".`,
      );
    }
    sources.addSubnet(address, Number(bits ?? length), family);
  }
  // An IPv4 address matches also in the mapped form in which a listener on both versions sees it.
  return (address = '') => sources.check(address.replace(/%.*/, ''), familyOf(address)?.[0]);
}
