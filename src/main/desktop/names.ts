import { identifierParts } from '../../protocol/t61/identifier';
import type { Contact, Folder } from '../mailbox/records';
import { PRACTICE_CONTACT } from '../lines/practice/kind';
import { addressOf } from '../lines/numbers';
import type { Station } from '../station/station';

/** The window marks whatever is simulated, so the name need not. */
const PRACTICE: Contact = { ...PRACTICE_CONTACT, name: 'Practice correspondent' };

/** The directory, and the practice correspondent, who is always there. */
export function contactsOf(station: Station): Contact[] {
  return [...station.mailbox.directory.list(), PRACTICE];
}

interface Party {
  readonly peer: string;
  readonly number: string;
  readonly simulated: boolean;
  readonly folder?: Folder;
}

/** Finds the other party of a call or a document in the directory, by its number or its identifier. */
export function contactFinder(station: Station): (party: Party) => Contact | undefined {
  const byNumber = new Map(
    station.mailbox.directory.list().map((entry) => [addressOf(entry.number), entry]),
  );
  return ({ peer, number, simulated, folder }) => {
    // The practice services of Videotex are simulated too, and have names of their own.
    if (simulated)
      return peer === '' || identifierParts(peer).mnemonic === PRACTICE.mnemonic
        ? PRACTICE
        : undefined;
    const { network, subscriber } = identifierParts(peer);
    const known = [addressOf(number), network + subscriber, subscriber]
      .map((digits) => (digits === '' ? undefined : byNumber.get(digits)))
      .find((contact) => contact !== undefined);
    // A real terminal may have the practice correspondent's number, but a draft has no line yet.
    return known ?? (folder === 'drafts' && number === PRACTICE.number ? PRACTICE : undefined);
  };
}

export type Named<Record> = Record & {
  /** What to call the other party: its name in the directory, else its identifier or number. */
  readonly name: string;
};

export function namer(station: Station): <Record extends Party>(party: Record) => Named<Record> {
  const find = contactFinder(station);
  return (party) => ({ ...party, name: find(party)?.name ?? (party.peer || party.number) });
}
