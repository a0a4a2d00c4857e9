import { addressOf, isTcpOrigin, routesByAddress } from '../lines/numbers';
import { dials } from '../lines/traits';
import type { Addresses } from '../mailbox/party';
import type { LineChoice } from '../mailbox/records';

/** Of a call that we make. Whoever is at the end of a cable or a socket answers to any number. */
export function calledAddresses(line: LineChoice, number: string): Addresses {
  const chooses = dials(line.settings) || routesByAddress(line);
  return { route: line.settings.url, dialled: (chooses && addressOf(number)) || undefined };
}

/** Of a call that we take. `origin` is what the line said of it, and `calling` what X.25 said. */
export function callerAddresses(origin: string | undefined = '', calling: string): Addresses {
  // A listener on both IP versions writes an IPv4 address as a mapped one.
  const host = origin.replace(/:\d+$/, '').replace(/^\[(?:::ffff:)?(.*)\]$/, '$1');
  // A withheld number is reported as a letter, and so has no digits.
  const fromLine = isTcpOrigin(origin) ? { host } : { callerId: addressOf(origin) || undefined };
  return { ...fromLine, calling: calling || undefined };
}
