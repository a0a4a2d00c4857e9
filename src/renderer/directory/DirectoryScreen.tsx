import './directory.css';
import { BookUser, Pencil, Plus, SearchX, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import type { Contact } from '../../main/mailbox/records';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { writeLetter } from '../compose/composition';
import type { AppScreen } from '../shell/navigation';
import { Button, IconButton } from '../ui/Button';
import { useContextMenu } from '../ui/ContextMenu';
import { SearchField } from '../ui/fields';
import { EmptyState, ScreenFrame } from '../ui/layout';
import { notify } from '../ui/notices';
import { ContactDialog } from './ContactDialog';
import { matching } from './matching';

export const directoryScreen: AppScreen = {
  id: 'directory',
  title: 'Directory',
  icon: BookUser,
  group: 'Station',
  component: DirectoryScreen,
};

function DirectoryScreen(): ReactNode {
  const contacts = useQuery('directory.list');
  const [search, setSearch] = useState('');
  const [edited, setEdited] = useState<Contact>();
  const shown = matching(contacts ?? [], search);
  const actions = (
    <>
      <SearchField label="Search the directory" value={search} onChange={setSearch} />
      <Button icon={Plus} onPress={() => setEdited({ name: '', number: '' })}>
        Add an entry
      </Button>
    </>
  );

  return (
    <ScreenFrame title="Directory" actions={actions}>
      {contacts?.length === 0 && (
        <EmptyState icon={BookUser} title="Nobody here yet">
          Add the terminals that you write to. You can then pick them by name, and their documents
          arrive under it.
        </EmptyState>
      )}
      {shown.length === 0 && Boolean(contacts?.length) && (
        <EmptyState icon={SearchX} title="Nobody found" />
      )}
      {shown.length > 0 && <Entries contacts={shown} onEdit={setEdited} />}
      {edited && <ContactDialog contact={edited} onClose={() => setEdited(undefined)} />}
    </ScreenFrame>
  );
}

interface EntriesProps {
  readonly contacts: OutputOf<'directory.list'>;
  readonly onEdit: (contact: Contact) => void;
}

function Entries({ contacts, onEdit }: EntriesProps): ReactNode {
  const { menu, open } = useContextMenu();
  return (
    <div className="scroll">
      <table className="table directory">
        <thead>
          <tr>
            <th>Name</th>
            <th>Number</th>
            <th>Mnemonic</th>
            <th>Line</th>
            <th>
              <span className="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {contacts.map(({ country, ...contact }) => {
            const { name, ...recipient } = contact;
            const actions = [
              { label: 'Write a letter', run: () => void writeLetter(recipient) },
              { label: 'Edit…', run: () => onEdit(contact) },
              { label: 'Remove', run: () => void remove(contact) },
            ];
            return (
              <tr key={name} onContextMenu={(event) => open(event, actions)}>
                <td>
                  <strong>{name}</strong>
                </td>
                <td>
                  {contact.number}
                  <span className="note">{country}</span>
                </td>
                <td>{contact.mnemonic}</td>
                <td>{contact.line ?? <span className="muted">Any</span>}</td>
                <td>
                  <div className="row">
                    <Button
                      aria-label={`Write to ${name}`}
                      onPress={() => void writeLetter(recipient)}
                    >
                      Write
                    </Button>
                    <IconButton
                      icon={Pencil}
                      label={`Edit ${name}`}
                      onPress={() => onEdit(contact)}
                    />
                    <IconButton
                      icon={Trash2}
                      label={`Remove ${name}`}
                      onPress={() => void remove(contact)}
                    />
                  </div>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {menu}
    </div>
  );
}

async function remove(contact: Contact): Promise<void> {
  await request('directory.remove', contact.name);
  notify({
    message: `${contact.name} was removed from the directory.`,
    action: { label: 'Undo', run: () => void request('directory.save', { contact }) },
  });
}
