import { bareMailAddress, namesMail } from '../../protocol/control/mail-address';
import { identifierParts } from '../../protocol/t61/identifier';
import { namesTelex, readTelexAddress } from '../../protocol/telex/address';
import { telexNumberIn, withoutTelexCode } from '../../protocol/telex/text/answerback';
import type { Contact, Folder } from '../mailbox/records';
import { PRACTICE_CONTACT } from '../lines/practice/kind';
import {
  isOnPracticeNetwork,
  NETWORK_HOSTS,
  NETWORK_LINE,
  NETWORK_SUBSCRIBERS,
} from '../lines/practice/network-plan';
import { addressOf } from '../lines/numbers';
import { serviceFor } from '../services/services';
import { PRACTICE_TELEPRINTER } from '../services/telex/practice';
import { TELEX } from '../services/telex/telex';
import type { Station } from '../station/station';

/** The window marks whatever is simulated, so the name need not. */
const PRACTICE: Contact = { ...PRACTICE_CONTACT, name: 'Practice correspondent' };

/** The directory, and the practice correspondent and teleprinter, and the practice network's subscribers while it runs. */
export function contactsOf(station: Station): Contact[] {
  const attached = station.lines.list().includes(NETWORK_LINE) ? NETWORK_SUBSCRIBERS : [];
  return [...station.mailbox.directory.list(), PRACTICE, PRACTICE_TELEPRINTER, ...attached];
}

interface Party {
  readonly peer: string;
  readonly number: string;
  readonly simulated: boolean;
  readonly folder?: Folder;
}

/** Finds the other party of a call or a document in the directory, by its number or its identifier. */
export function contactFinder(station: Station): (party: Party) => Contact | undefined {
  const lines = station.lines.list();
  const [byNumber, byTelexNumber] = [new Map<string, Contact>(), new Map<string, Contact>()];
  const byMailAddress = new Map<string, Contact>();
  for (const entry of station.mailbox.directory.list()) {
    const line = lines.find(({ name }) => name === entry.line);
    const telex = serviceFor(entry.number, line) === TELEX && readTelexAddress(entry.number);
    if (telex) byTelexNumber.set(telex.number, entry);
    else if (namesMail(entry.number)) byMailAddress.set(entry.number.toLowerCase(), entry);
    else byNumber.set(addressOf(entry.number), entry);
  }
  return ({ peer, number, simulated, folder }) => {
    if (namesMail(number)) return byMailAddress.get(bareMailAddress(number).toLowerCase());
    // Telex and Teletex number their subscribers apart.
    const answered = telexNumberIn(peer);
    const telex = readTelexAddress(number)?.number ?? answered ?? '';
    if (answered !== undefined || namesTelex(number)) {
      const isPractice =
        simulated || (folder === 'drafts' && number === PRACTICE_TELEPRINTER.number);
      return isPractice ? PRACTICE_TELEPRINTER : byTelexNumber.get(telex);
    }
    if (simulated && isOnPracticeNetwork(number))
      return [...NETWORK_SUBSCRIBERS, ...NETWORK_HOSTS].find((party) => party.number === number);
    // The practice services of Videotex are simulated too, and have names of their own.
    if (simulated)
      return peer === '' || identifierParts(peer).mnemonic === PRACTICE.mnemonic
        ? PRACTICE
        : undefined;
    const { network, subscriber } = identifierParts(peer);
    const known = [addressOf(number), network + subscriber, subscriber]
      .map((digits) => (digits === '' ? undefined : byNumber.get(digits)))
      .find((contact) => contact !== undefined);
    if (known === undefined && peer === '' && byTelexNumber.has(telex))
      return byTelexNumber.get(telex);
    // A real terminal may have the practice correspondent's number, but a draft has no line yet.
    return known ?? (folder === 'drafts' && number === PRACTICE.number ? PRACTICE : undefined);
  };
}

export type Named<Record> = Record & {
  /** What to call the other party: its name in the directory, else its identifier or number. */
  readonly name: string;
  /** The directory has it. */
  readonly known: boolean;
};

export function namer(station: Station): <Record extends Party>(party: Record) => Named<Record> {
  const find = contactFinder(station);
  return (party) => {
    const contact = find(party);
    return { ...party, name: contact?.name ?? plainName(party), known: contact !== undefined };
  };
}

/** The peer of a mail that went through a gateway is only the gateway. */
function plainName({ peer, number }: Party): string {
  return namesMail(number) ? bareMailAddress(number) : withoutTelexCode(peer) || number;
}
