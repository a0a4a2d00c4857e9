import { BookUser, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Contact, Recipient } from '../../main/mailbox/records';
import { namesMail } from '../../protocol/control/mail-address';
import { namesTelex } from '../../protocol/telex/address';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { matching } from '../directory/matching';
import { RecipientFields } from '../directory/RecipientFields';
import { IconButton } from '../ui/Button';
import { EditDialog } from '../ui/edit-dialogs';
import { dotted } from '../ui/words';

const MOST_SUGGESTED = 8;

interface RecipientsProps {
  readonly recipients: readonly Recipient[];
  readonly contacts: readonly Contact[];
  /** For the recipients that have no line of their own. */
  readonly letterLine: string;
  readonly onChange: (recipients: readonly Recipient[]) => void;
  /** Takes the keyboard on to where the writing begins. */
  readonly onTab: () => void;
}

/** A chip for each recipient, then a box that takes a number or finds a name in the directory. */
export function Recipients({
  recipients,
  contacts,
  letterLine,
  onChange,
  onTab,
}: RecipientsProps): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState('');
  const [listing, setListing] = useState(false);
  const [marked, setMarked] = useState<number>();
  const [edited, setEdited] = useState<number>();

  const isChosen = ({ number }: Recipient): boolean =>
    recipients.some((to) => to.number === number);
  const found = matching(contacts, typed).filter((contact) => !isChosen(contact));
  const suggested = listing ? found.slice(0, typed === '' ? undefined : MOST_SUGGESTED) : [];
  // A name stands for its first match, but a number is never completed unasked.
  const isName = /\p{L}/u.test(typed) && !namesTelex(typed) && !namesMail(typed);
  const choice = suggested[marked ?? (isName ? 0 : -1)];

  const add = (contact: Contact | undefined): void => {
    // A list that was pasted still has its semicolons.
    const numbers = new Set(typed.split(';').map((each) => each.trim()));
    const given: Recipient[] = contact ? [contact] : [...numbers].map((number) => ({ number }));
    const added = given
      .filter((to) => to.number !== '' && !isChosen(to))
      .map(({ number, dial, mnemonic, line }) => ({ number, dial, mnemonic, line }));
    if (added.length > 0) onChange([...recipients, ...added]);
    setTyped('');
    setListing(false);
    setMarked(undefined);
  };
  const finish = (contact?: Contact): void => {
    const exact = found.find(({ number }) => number === typed.trim());
    add(contact ?? exact ?? (isName && found.length === 1 ? found[0] : undefined));
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return;
    const at = choice ? suggested.indexOf(choice) : -1;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      const next = at + (event.key === 'ArrowDown' ? 1 : -1);
      setListing(true);
      setMarked(Math.max(0, Math.min(next, suggested.length - 1)));
    } else if (event.key === 'Tab' && !event.shiftKey) {
      // A mail address brings a field for the subject with it.
      flushSync(() => finish(choice));
      onTab();
    } else if (event.key === 'Escape') setListing(false);
    else if (event.key === ';' || event.key === 'Enter') finish(choice);
    // Held down to empty the box, it must not go on through the recipients.
    else if (event.key === 'Backspace' && typed === '' && !event.repeat)
      onChange(recipients.slice(0, -1));
    else return;
    event.preventDefault();
  };

  const replaceEdited = async (recipient: Recipient): Promise<void> => {
    const checked = await request('directory.check', { recipient, letterLine });
    onChange(recipients.map((to, index) => (index === edited ? checked : to)));
  };
  const editedRecipient = edited === undefined ? undefined : recipients[edited];
  return (
    <div className="recipients">
      <label htmlFor={id} className="muted">
        To
      </label>
      {recipients.map((recipient, index) => (
        <Chip
          key={index}
          recipient={recipient}
          name={contacts.find(({ number }) => number === recipient.number)?.name}
          letterLine={letterLine}
          onEdit={() => setEdited(index)}
          onRemove={() => onChange(recipients.filter((other) => other !== recipient))}
        />
      ))}
      <div className="recipient-box">
        <input
          id={id}
          role="combobox"
          autoComplete="off"
          autoFocus={recipients.length === 0}
          maxLength={254}
          placeholder={
            recipients.length === 0
              ? 'A number, telex:NUMBER, a mail address, or a name from the directory'
              : ''
          }
          aria-autocomplete="list"
          aria-expanded={suggested.length > 0}
          aria-controls={suggested.length > 0 ? `${id}-list` : undefined}
          aria-activedescendant={choice && `${id}-${suggested.indexOf(choice)}`}
          value={typed}
          onChange={(event) => {
            setTyped(event.target.value);
            setListing(event.target.value !== '');
            setMarked(undefined);
          }}
          onKeyDown={onKeyDown}
          onBlur={({ target }) => {
            // While another window has the keyboard, a number may still be half typed.
            if (document.activeElement !== target) finish();
          }}
        />
        {suggested.length > 0 && (
          <div id={`${id}-list`} className="popover" role="listbox" aria-label="Directory">
            {suggested.map((contact, index) => (
              <div
                key={`${contact.name} ${contact.number}`}
                id={`${id}-${index}`}
                ref={(row) => {
                  if (contact === choice) row?.scrollIntoView({ block: 'nearest' });
                }}
                className="popover-item row"
                role="option"
                aria-selected={contact === choice}
                onMouseDown={(event) => event.preventDefault()}
                onClick={() => add(contact)}
              >
                <span className="truncate">{contact.name}</span>
                <span className="note row push">{contact.number}</span>
              </div>
            ))}
          </div>
        )}
        <IconButton
          icon={BookUser}
          label="Choose from the directory"
          isDisabled={found.length === 0}
          onPress={() => {
            document.getElementById(id)?.focus();
            setListing(true);
          }}
        />
      </div>
      {editedRecipient && (
        <EditDialog
          title="Recipient"
          submit="Done"
          initial={editedRecipient}
          onSave={replaceEdited}
          onClose={() => setEdited(undefined)}
        >
          {(recipient, change) => <RecipientFields recipient={recipient} onChange={change} />}
        </EditDialog>
      )}
    </div>
  );
}

interface ChipProps {
  readonly recipient: Recipient;
  readonly name: string | undefined;
  readonly letterLine: string;
  readonly onEdit: () => void;
  readonly onRemove: () => void;
}

function Chip({ recipient, name, letterLine, onEdit, onRemove }: ChipProps): ReactNode {
  const { number, mnemonic, line } = recipient;
  const country = useQuery('directory.country', { recipient, letterLine });
  const details = dotted(name ? number : mnemonic && `=${mnemonic}`, country, line && `on ${line}`);
  return (
    <span className="chip">
      <button className="truncate" title="Mnemonic, dialling and line" onClick={onEdit}>
        {name ?? number} <span className="muted">{details}</span>
      </button>
      <button aria-label={`Remove ${name ?? number}`} onClick={onRemove}>
        <X aria-hidden />
      </button>
    </span>
  );
}
