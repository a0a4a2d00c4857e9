import type { ReactNode } from 'react';
import { useQuery } from '../bridge/query';
import { TextField } from '../ui/fields';
import { type LineForm, settingsOf } from './attachments';

interface PasswordFieldProps {
  readonly form: LineForm;
  /** Shown even before the address is whole. */
  readonly always?: boolean;
  readonly onChange: (changes: Partial<LineForm>) => void;
}

/** For a line that signs in. What is kept never comes back to the window. */
export function PasswordField({ form, always = false, onChange }: PasswordFieldProps): ReactNode {
  const state = useQuery('lines.password', { settings: settingsOf(form), anyway: always });
  if (!state) return null;
  const known = state.keeping === 'kept' || state.keeping === 'for-now';
  const where = state.canKeep
    ? "It is kept encrypted, with a key from the system's key store."
    : 'This system has no key store, so Teletex holds it only until you quit.';
  return (
    <TextField
      label={form.attachment.passwordName ?? 'Password'}
      type="password"
      maxLength={1000}
      placeholder={known ? 'Unchanged' : undefined}
      help={where}
      value={form.password ?? ''}
      onChange={(password) => onChange({ password })}
    />
  );
}
