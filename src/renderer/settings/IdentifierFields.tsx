import './settings.css';
import type { ReactNode } from 'react';
import { type IdentifierParts } from '../../protocol/t61/identifier';
import { IDENTIFIER_LENGTH } from '../../protocol/t62/wire/codes';
import { request } from '../bridge/request';
import { countryOfTerminal } from '../directory/countries';
import { TextField } from '../ui/fields';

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
      <div className="identifier-parts">
        <TextField
          label="Network"
          help={
            country
              ? `A code of ${country}.`
              : 'The X.121 code of your country or network; 9999 is nobody’s.'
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
