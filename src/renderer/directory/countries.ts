import { identifierParts } from '../../protocol/t61/identifier';
import { DATA_COUNTRIES } from '../../protocol/x25/wire/countries';

/** An identifier begins with an X.121 country or network code (F.200). */
export function countryOfTerminal(identifier: string): string | undefined {
  const { network } = identifierParts(identifier);
  return /^\d{3,4}$/.test(network) ? DATA_COUNTRIES[network.slice(0, 3)] : undefined;
}
