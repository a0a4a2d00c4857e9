import type { Contact } from '../../main/mailbox/records';

const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Those whose name, number or mnemonic holds the text, whatever the case and the accents. */
export function matching(contacts: readonly Contact[], text: string): Contact[] {
  const wanted = fold(text.trim());
  return contacts.filter(({ name, number, mnemonic = '' }) =>
    fold(`${name} ${number} ${mnemonic}`).includes(wanted),
  );
}
