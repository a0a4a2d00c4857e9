import { type ReactNode, useState } from 'react';
import type { Contact } from '../../main/mailbox/records';
import { request } from '../bridge/request';
import { TextField } from '../ui/fields';
import { Dialog } from '../ui/overlays';
import { RecipientFields } from './RecipientFields';

interface ContactDialogProps {
  /** One with no name is new. */
  readonly contact: Contact;
  readonly onClose: () => void;
}

export function ContactDialog({ contact: former, onClose }: ContactDialogProps): ReactNode {
  const [contact, setContact] = useState(former);
  const change = (changes: Partial<Contact>): void => setContact({ ...contact, ...changes });
  const save = async (): Promise<void> => {
    await request('directory.save', { contact, formerName: former.name || undefined });
    onClose();
  };
  return (
    <Dialog
      title={former.name ? 'Edit the entry' : 'Add to the directory'}
      submit="Save"
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label="Name"
        autoFocus
        value={contact.name}
        onChange={(name) => change({ name })}
      />
      <RecipientFields recipient={contact} onChange={change} />
    </Dialog>
  );
}
