import { z } from 'zod';
import { InputError } from '../../../protocol/core/fault';
import type { Contact } from '../../mailbox/records';
import { checkRecipient } from '../../station/queue';
import { feature, procedure } from '../ipc/procedure';
import { recipient, text } from '../ipc/shapes';
import { contactsOf } from '../names';

const byName = (one: Contact, other: Contact): number => one.name.localeCompare(other.name);

export const directory = feature(({ station }) => ({
  list: procedure(z.undefined(), () => station.mailbox.directory.list().sort(byName)),
  /** Everyone who can be offered as a recipient. */
  contacts: procedure(z.undefined(), () => contactsOf(station).sort(byName)),
  check: procedure(recipient, checkRecipient),
  save: procedure(
    z.object({ contact: recipient.extend({ name: text }), formerName: text.optional() }),
    ({ contact, formerName }) => {
      const taken = station.mailbox.directory.get(contact.name.trim());
      if (taken && taken.name !== formerName) {
        throw new InputError(`${taken.name} is in the directory already: choose another name.`);
      }
      station.saveContact(contact, formerName);
    },
  ),
  remove: procedure(text, (name) => station.mailbox.directory.remove(name)),
}));
