import './settings.css';
import type { ReactNode } from 'react';
import { type IdentifierParts } from '../../protocol/t61/identifier';
import { IDENTIFIER_LENGTH } from '../../protocol/t62/wire/codes';
import { DATA_COUNTRIES } from '../../protocol/x25/wire/countries';
import { request } from '../bridge/request';
import { countryOfTerminal } from '../directory/countries';
import { Select, TextField } from '../ui/fields';

const NOBODYS = '9999';
const COUNTRIES = [
  { value: '', label: 'None' },
  ...[...new Set(Object.values(DATA_COUNTRIES))]
    .sort()
    .map((name) => ({ value: name, label: name })),
];

/** The country's first X.121 code, which F.200 allows in place of a network's. */
function codeOf(country: string): string {
  return Object.keys(DATA_COUNTRIES).find((code) => DATA_COUNTRIES[code] === country) ?? NOBODYS;
}

export function saveIdentifier(parts: IdentifierParts): Promise<void> {
  return request('settings.change', { identifier: joinIdentifier(parts) });
}

function joinIdentifier({ network, subscriber, extension, mnemonic }: IdentifierParts): string {
  return `${network}-${subscriber}${extension && `-${extension}`}=${mnemonic}`;
}

interface IdentifierFieldsProps {
  readonly parts: IdentifierParts;
  readonly onChange: (parts: IdentifierParts) => void;
}

/** F.200's terminal identifier, part by part. */
export function IdentifierFields({ parts, onChange }: IdentifierFieldsProps): ReactNode {
  const identifier = joinIdentifier(parts);
  const country = countryOfTerminal(identifier);
  const part = (
    name: keyof IdentifierParts,
  ): { value: string; onChange: (text: string) => void } => ({
    value: parts[name],
    onChange: (text) => onChange({ ...parts, [name]: text.replace(/\s/g, '').toUpperCase() }),
  });
  return (
    <>
      <div className="identifier-country">
        <Select
          label="Country"
          value={country ?? ''}
          options={COUNTRIES}
          onChange={(chosen) => onChange({ ...parts, network: codeOf(chosen) })}
        />
      </div>
      <div className="identifier-parts">
        <TextField
          label="Network"
          help={
            country
              ? `A code of ${country}.`
              : 'Choose a country, or type an X.121 code; 9999 is nobody’s.'
          }
          maxLength={4}
          {...part('network')}
        />
        <TextField
          label="Your number"
          help="The number at which others reach you. Replies go to it."
          maxLength={12}
          {...part('subscriber')}
        />
        <TextField
          label="Extension"
          help="Only if terminals share the number."
          maxLength={4}
          {...part('extension')}
        />
        <TextField
          label="Mnemonic"
          help="A short name for you: three or more letters, A to Z."
          maxLength={IDENTIFIER_LENGTH}
          autoFocus
          onFocus={(event) => event.target.select()}
          {...part('mnemonic')}
        />
      </div>
      <p className="identifier-whole row">
        <span className="mono truncate">{identifier}</span>
        <span
          className={
            identifier.length > IDENTIFIER_LENGTH ? 'note problem row push' : 'note row push'
          }
        >
          {identifier.length} of {IDENTIFIER_LENGTH} characters
        </span>
      </p>
    </>
  );
}
