/** ES-IS (ISO 9542), by which neighbours learn each other's addresses. Only the monitor reads it. */
import { hexOctet, readBigEndian } from '../../core/octets';
import { checkedHeader, FIXED_PART, HeaderReader, unreadable } from './header';
import type { HeaderOption, Unreadable } from './header';

const TYPES: Readonly<Record<number, EsIsPdu['type']>> = {
  0x02: 'end-system-hello',
  0x04: 'router-hello',
  0x06: 'redirect',
};

export interface EsIsPdu {
  readonly type: 'end-system-hello' | 'router-hello' | 'redirect';
  readonly holdingSeconds: number;
  /**
   * An end system's own; a router's title; or a destination, the subnetwork address that is better
   * for it, and the title of the router there, which is empty if the way is direct.
   */
  readonly addresses: readonly Uint8Array[];
  readonly options: readonly HeaderOption[];
}

export function decodeEsIs(octets: Uint8Array): EsIsPdu | Unreadable {
  const header = checkedHeader(octets);
  if ('problem' in header) return header;
  const code = (header[4] ?? 0) & 0x1f;
  const type = TYPES[code];
  if (type === undefined) return unreadable(`unknown type ${hexOctet(code)}`);
  const reader = new HeaderReader(header, FIXED_PART);
  const length = type === 'end-system-hello' ? reader.number(1) : type === 'redirect' ? 3 : 1;
  const addresses = Array.from({ length }, () => reader.counted());
  const options = reader.options();
  if (reader.overrun) return unreadable('fields that overrun the header');
  return { type, holdingSeconds: readBigEndian(header, 5, 2), addresses, options };
}
