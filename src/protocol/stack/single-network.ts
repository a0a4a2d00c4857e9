import type { Clock } from '../core/clock';
import { hexOctets } from '../core/octets';
import type { NetworkConnection, Role } from '../core/services';
import { CircuitNetwork } from '../t70/circuit';
import { nsapAddress } from '../x25/call/call-options';
import { ApsNetwork } from '../x445/network';
import type { StartedLink } from './data-link';
import type { StackSettings } from './settings';

/** The one network connection of a profile that has no X.25. */
export function singleNetwork(
  { link, profile }: StartedLink,
  settings: StackSettings,
  role: Role,
  clock: Clock,
): NetworkConnection {
  if (profile.network === 'circuit') return new CircuitNetwork(link);
  if (profile.network === 'rfc1006') return link;
  const [callingNsap, calledNsap] = [settings.nsap, settings.calledNsap].map((text) =>
    text === undefined ? undefined : hexOctets(nsapAddress(text).digits),
  );
  return new ApsNetwork(link, { role, callingNsap, calledNsap }, clock);
}
