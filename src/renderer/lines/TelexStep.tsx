import type { ReactNode } from 'react';
import { Button } from '../ui/Button';
import { TextField } from '../ui/fields';
import type { StepProps } from './attachments';
import { PasswordField } from './PasswordField';

/** They are only ever used once the user has put them in the form. */
const PUBLIC_SERVERS =
  'tlnserv.teleprinter.net, tlnserv2.teleprinter.net, tlnserv3.teleprinter.net';

export function TelexStep({ form, onChange }: StepProps): ReactNode {
  const { attachment, values } = form;
  const set = (name: string, value: string): void =>
    onChange({ values: { ...values, [name]: value } });
  return (
    <>
      <div className="field-with-button">
        <TextField
          label={attachment.address.label}
          autoFocus
          maxLength={500}
          help={attachment.address.help}
          value={values.directory ?? ''}
          onChange={(directory) => set('directory', directory)}
        />
        <Button onPress={() => set('directory', PUBLIC_SERVERS)}>Use the public ones</Button>
      </div>
      <p className="muted">
        That is enough to send. To take calls too, ask the keepers of i-Telex for a number, its PIN
        and the name of a Centralex relay, which passes calls on to a computer at home.
      </p>
      <div className="pair">
        <TextField
          label="Centralex relay"
          placeholder="None"
          value={values.centralex ?? ''}
          onChange={(centralex) =>
            onChange({ values: { ...values, centralex }, answers: centralex.trim() !== '' })
          }
        />
        <TextField
          label="Our telex number"
          value={values.number ?? ''}
          onChange={(number) => set('number', number)}
        />
      </div>
      {[values.centralex, values.publicPort].some(Boolean) && (
        <PasswordField form={form} always onChange={onChange} />
      )}
    </>
  );
}
