import type { ReactNode } from 'react';
import { request } from '../bridge/request';
import { Button } from '../ui/Button';
import { Choices, TextField } from '../ui/fields';
import { type StepProps, settingsOf } from './attachments';
import { PasswordField } from './PasswordField';
import { useTrial } from './Trial';

const WAYS = [
  {
    value: 'true',
    label: 'Through an account',
    detail: 'At a home router, a private exchange or a provider. It reaches any telephone number.',
  },
  {
    value: '',
    label: 'Straight to another terminal',
    detail: 'By its address on the network, with no account.',
  },
];

const DIRECT_HELP =
  'HOST or HOST:PORT of the other terminal. To take calls instead, give an address of this computer.';

export function TelephoneStep({ form, onChange }: StepProps): ReactNode {
  const { attachment, address, values, password } = form;
  const registers = values.register === 'true';
  const { report, start } = useTrial([address, registers, password]);
  const test = (): void => {
    start('Registering…', () =>
      request('lines.test', { settings: settingsOf(form), number: '', password }),
    );
  };
  return (
    <>
      <Choices
        label="How calls are made"
        hideLabel
        value={registers ? 'true' : ''}
        options={WAYS}
        onChange={(register) =>
          onChange({ values: { ...values, register }, answers: register !== '' })
        }
      />
      <TextField
        label={attachment.address.label}
        autoFocus
        help={registers ? attachment.address.help : DIRECT_HELP}
        value={address}
        onChange={(typed) => onChange({ address: typed })}
      />
      {registers && (
        <div className="field-with-button">
          <PasswordField form={form} always onChange={onChange} />
          <Button onPress={test}>Test the account</Button>
        </div>
      )}
      {report}
    </>
  );
}
