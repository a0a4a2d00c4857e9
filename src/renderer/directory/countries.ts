import type { SavedLine } from '../../main/mailbox/records';
import { PROFILES } from '../../protocol/stack/profiles';
import { identifierParts } from '../../protocol/t61/identifier';
import { DATA_COUNTRIES } from '../../protocol/x25/countries';
import { countryOf } from '../../protocol/x25/x121';

/** An identifier begins with an X.121 country or network code (F.200). */
export function countryOfTerminal(identifier: string): string | undefined {
  const { network } = identifierParts(identifier);
  return /^\d{3,4}$/.test(network) ? DATA_COUNTRIES[network.slice(0, 3)] : undefined;
}

/** Only on a line to a packet network is a number X.121's: a telephone number's digits would mislead. */
export function countryOnLine(number: string, line: SavedLine | undefined): string | undefined {
  const stack = line?.settings.stack;
  const packets = stack !== undefined && (stack === 'xot' || PROFILES[stack].facing === 'network');
  return packets ? countryOf(number) : undefined;
}
