import type { Contact } from '../../main/mailbox/records';
import { plainLetters } from '../../protocol/t61/plain-letters';

/** Those whose name, number or mnemonic holds the text, whatever the case and the accents. */
export function matching<Entry extends Contact>(contacts: readonly Entry[], text: string): Entry[] {
  const wanted = plainLetters(text.trim());
  return contacts.filter(({ name, number, mnemonic = '' }) =>
    plainLetters(`${name} ${number} ${mnemonic}`).includes(wanted),
  );
}
