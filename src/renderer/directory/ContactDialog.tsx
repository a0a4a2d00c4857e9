import type { ReactNode } from 'react';
import type { Contact } from '../../main/mailbox/records';
import { request } from '../bridge/request';
import { EntryDialog } from '../ui/edit-dialogs';
import { RecipientFields } from './RecipientFields';

export function ContactDialog(props: {
  contact: Contact;
  isNew?: boolean;
  onClose: () => void;
}): ReactNode {
  return (
    <EntryDialog
      entry={props.contact}
      isNew={props.isNew}
      titles={{ add: 'Add to the directory', edit: 'Edit the entry' }}
      onSave={(contact, formerName) => request('directory.save', { contact, formerName })}
      onClose={props.onClose}
    >
      {(contact, change) => <RecipientFields recipient={contact} onChange={change} />}
    </EntryDialog>
  );
}
