import { z } from 'zod';
import type { Contact, Recipient, SavedLine } from '../../mailbox/records';
import { countryOn } from '../../lines/numbers';
import { checkRecipient } from '../../services/services';
import { feature, procedure } from '../ipc/procedure';
import { id, recipient, text } from '../ipc/shapes';
import { contactsOf } from '../names';
import { contactFor } from '../replying';

const byName = (one: Contact, other: Contact): number => one.name.localeCompare(other.name);

const addressed = z.object({ recipient, letterLine: text });

function lineOf(
  to: Recipient,
  lines: readonly SavedLine[],
  otherwise: string | undefined,
): SavedLine | undefined {
  return lines.find(({ name }) => name === (to.line ?? otherwise));
}

function countryOf(
  to: Recipient,
  lines: readonly SavedLine[],
  otherwise: string | undefined,
): string | undefined {
  const line = lineOf(to, lines, otherwise);
  return line && countryOn(line, to.number);
}

export const directory = feature(({ station }) => ({
  list: procedure(z.undefined(), () => {
    const lines = station.lines.list();
    return station.mailbox.directory
      .list()
      .sort(byName)
      .map((contact) => ({ ...contact, country: countryOf(contact, lines, lines[0]?.name) }));
  }),
  /** Everyone who can be offered as a recipient. */
  contacts: procedure(z.undefined(), () => contactsOf(station).sort(byName)),
  check: procedure(addressed, ({ recipient: to, letterLine }) =>
    checkRecipient(to, lineOf(to, station.lines.list(), letterLine)),
  ),
  country: procedure(addressed, ({ recipient: to, letterLine }) =>
    countryOf(to, station.lines.list(), letterLine),
  ),
  senderOf: procedure(id, (document) => contactFor(station, document)),
  save: procedure(
    z.object({ contact: recipient.extend({ name: text }), formerName: text.optional() }),
    ({ contact, formerName }) => {
      station.mailbox.directory.checkFree(contact.name, formerName);
      station.saveContact(contact, formerName);
    },
  ),
  remove: procedure(text, (name) => station.mailbox.directory.remove(name)),
}));
