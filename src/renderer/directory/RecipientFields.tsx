import type { ReactNode } from 'react';
import type { Recipient } from '../../main/mailbox/records';
import { namesMail } from '../../protocol/control/mail-address';
import { countryOf } from '../../protocol/x25/wire/x121';
import { useQuery } from '../bridge/query';
import { Select, TextField } from '../ui/fields';

interface RecipientFieldsProps {
  readonly recipient: Recipient;
  readonly onChange: (changes: Partial<Recipient>) => void;
}

/** How to reach a terminal: for an entry in the directory, or for one letter. */
export function RecipientFields({ recipient, onChange }: RecipientFieldsProps): ReactNode {
  const lines = useQuery('lines.list') ?? [];
  const country = countryOf(recipient.number);
  const isMail = namesMail(recipient.number);
  // Only fields that are filled in must stay in sight, so that they can be emptied.
  const isDialled = !isMail || Boolean(recipient.mnemonic || recipient.dial);
  return (
    <>
      <TextField
        label="Number"
        help={
          country
            ? `As an X.121 number, this is in ${country}.`
            : 'A telephone number, an X.121 number on a packet network, telex:55501 for a teleprinter, or a mail address.'
        }
        value={recipient.number}
        onChange={(number) => onChange({ number })}
      />
      {isDialled && (
        <div className="pair">
          <TextField
            label="Mnemonic"
            placeholder="Not checked"
            help="Nothing is sent unless the terminal that answers has this after the = of its identifier, or in its answerback."
            value={recipient.mnemonic ?? ''}
            onChange={(mnemonic) => onChange({ mnemonic })}
          />
          <TextField
            label="Dial instead"
            placeholder="The number"
            help="What the modem dials, if it needs a prefix or the number of a network."
            value={recipient.dial ?? ''}
            onChange={(dial) => onChange({ dial })}
          />
        </div>
      )}
      {!isMail && (
        <Select
          label="Line"
          value={recipient.line ?? ''}
          options={[
            { value: '', label: 'The line chosen for the letter' },
            ...lines.map(({ name }) => ({ value: name, label: name })),
          ]}
          onChange={(line) => onChange({ line: line || undefined })}
        />
      )}
    </>
  );
}
