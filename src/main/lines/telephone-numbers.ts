/** What is dialled for a telephone number in international form, by the country of the line. */
import { createRequire } from 'node:module';
import type * as NumberingPlans from 'libphonenumber-js/min';
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { checkDialString, plainNumber } from '../../protocol/modem/dial-string';
import type { DIALLING_PARAMETERS } from './dialling-parameters';
import type { SettingsWith } from './parameter';

type DiallingSettings = SettingsWith<typeof DIALLING_PARAMETERS>;

/** Loading them would add a third to the start of each command, and few commands need them. */
function plans(): typeof NumberingPlans {
  return createRequire(__filename)('libphonenumber-js/min') as typeof NumberingPlans;
}

/** Throws InputError if the line names a country that does not exist. */
export function countryOfLine({
  country,
}: DiallingSettings): NumberingPlans.CountryCode | undefined {
  if (country === undefined) return undefined;
  const code = country.toUpperCase().replace('UK', 'GB');
  if (plans().isSupportedCountry(code)) return code;
  throw new InputError(`There is no country "${code}": give its ISO code, such as DE, GB or US.`);
}

/** A dial string, or a number that keeps its `+` until the line is known. Throws InputError. */
export function checkTelephoneNumber(written: string): string {
  const plain = plainNumber(written);
  return /^\+\d/.test(plain) ? `+${checkDialString(plain.slice(1))}` : checkDialString(written);
}

/** The dial string for a number on this line. Throws InputError. */
export function numberToDial(written: string, settings: DiallingSettings): string {
  const number = checkTelephoneNumber(written);
  // Pauses, and what is dialled after them, stay as they are.
  const [, international, further = ''] = /^(\+\d+)(.*)$/.exec(number) ?? [];
  if (international === undefined) return number;

  const refuse = (reason: string): InputError =>
    new InputError(`"${printable(written.trim())}" cannot be dialled: ${reason}.`);
  const fromCountry = countryOfLine(settings);
  if (fromCountry === undefined) {
    throw refuse(
      "set the line's country, such as country=DE, or write 00 or 011 in place of the +",
    );
  }
  const parsed = plans().parsePhoneNumberFromString(international);
  if (!parsed?.isPossible()) throw refuse('no country has such a number, so check its digits');
  // The library gives nothing where a caller must choose a carrier, as in Brazil.
  const dialled = parsed.format('IDD', { fromCountry }) as string | undefined;
  if (!dialled)
    throw refuse(`${fromCountry} has several prefixes for abroad, so write yours for +`);
  return checkDialString(dialled.replace('~', 'W') + further);
}

/** The ISO codes that a line's `country` may have. */
export function dialledCountries(): string[] {
  return plans().getCountries();
}
