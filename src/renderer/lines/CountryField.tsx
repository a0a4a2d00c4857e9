import type { ReactNode } from 'react';
import { useQuery } from '../bridge/query';
import { Select } from '../ui/fields';

const NAMES = new Intl.DisplayNames('en', { type: 'region' });

interface CountryFieldProps {
  /** An ISO code, or empty. */
  readonly value: string;
  readonly onChange: (code: string) => void;
  readonly autoFocus?: boolean;
}

export function CountryField({ value, onChange, autoFocus }: CountryFieldProps): ReactNode {
  const countries = (useQuery('lines.countries') ?? [])
    .map((code) => ({ value: code, label: NAMES.of(code) ?? code }))
    .sort((one, other) => one.label.localeCompare(other.label));
  return (
    <Select
      label="Country"
      help="Where the line is. It can then dial a number that begins with +, at home or abroad."
      value={value.toUpperCase()}
      options={[{ value: '', label: 'Not set' }, ...countries]}
      onChange={onChange}
      autoFocus={autoFocus}
    />
  );
}
