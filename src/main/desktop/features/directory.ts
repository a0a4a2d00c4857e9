import { z } from 'zod';
import type { Contact, Recipient, SavedLine } from '../../mailbox/records';
import { countryOn } from '../../station/numbers';
import { checkRecipient } from '../../station/queue';
import { feature, procedure } from '../ipc/procedure';
import { recipient, text } from '../ipc/shapes';
import { contactsOf } from '../names';

const byName = (one: Contact, other: Contact): number => one.name.localeCompare(other.name);

const addressed = z.object({ recipient, letterLine: text });

export const directory = feature(({ station }) => {
  const lineOf = (to: Recipient, otherwise: string | undefined): SavedLine | undefined =>
    station.lines.list().find(({ name }) => name === (to.line ?? otherwise));
  const countryOf = (to: Recipient, otherwise: string | undefined): string | undefined => {
    const line = lineOf(to, otherwise);
    return line && countryOn(line, to.number);
  };

  return {
    list: procedure(z.undefined(), () => {
      const firstLine = station.lines.list()[0]?.name;
      return station.mailbox.directory
        .list()
        .sort(byName)
        .map((contact) => ({ ...contact, country: countryOf(contact, firstLine) }));
    }),
    /** Everyone who can be offered as a recipient. */
    contacts: procedure(z.undefined(), () => contactsOf(station).sort(byName)),
    check: procedure(addressed, ({ recipient: to, letterLine }) =>
      checkRecipient(to, lineOf(to, letterLine)),
    ),
    country: procedure(addressed, ({ recipient: to, letterLine }) => countryOf(to, letterLine)),
    save: procedure(
      z.object({ contact: recipient.extend({ name: text }), formerName: text.optional() }),
      ({ contact, formerName }) => {
        station.mailbox.directory.checkFree(contact.name, formerName);
        station.saveContact(contact, formerName);
      },
    ),
    remove: procedure(text, (name) => station.mailbox.directory.remove(name)),
  };
});
