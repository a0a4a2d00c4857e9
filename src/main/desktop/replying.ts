/** Who sent a document, and the way back to them. */
import { capital } from '../../protocol/core/capital';
import { InputError } from '../../protocol/core/fault';
import { bareMailAddress, namesMail } from '../../protocol/control/mail-address';
import { identifierParts } from '../../protocol/t61/identifier';
import { namesTelex } from '../../protocol/telex/address';
import { withoutTelexCode } from '../../protocol/telex/text/answerback';
import { kindOf } from '../lines/kinds';
import { PRACTICE_LINE } from '../lines/practice/kind';
import { isOnPracticeNetwork, NETWORK_LINE } from '../lines/practice/network-plan';
import { isOneCircuit, isSimulated } from '../lines/traits';
import type { Contact, DocumentSummary, SavedLine } from '../mailbox/records';
import { recipientsFor } from '../services/teletex/drafts';
import { lineForReply } from '../services/telex/lines';
import type { Station } from '../station/station';

interface WayBack {
  /** Unknown if nothing is known of the call, or its line cannot be used. */
  readonly line?: string | undefined;
  /** Why it is not the line that the document came on. */
  readonly note?: string;
}

/** The line that the document came on or went by, as far as a call can be made on it. */
export function wayBack(station: Station, document: DocumentSummary): WayBack {
  if (document.simulated)
    return { line: (isOnPracticeNetwork(document.number) ? NETWORK_LINE : PRACTICE_LINE).name };
  const saved = station.lines.list().filter(({ settings }) => !isSimulated(settings));
  const name =
    document.delivery?.line ?? station.mailbox.journal.callOf(document.id, document.peer)?.line;
  const used =
    saved.find((line) => line.name === name) ?? saved.find(({ settings }) => settings.url === name);
  if (used && (document.direction === 'outgoing' || !onlyListens(used))) return { line: used.name };
  if (recipientsFor(station.mailbox, document.id).some(({ number }) => namesTelex(number))) {
    return { line: lineForReply(saved)?.name };
  }
  if (name === undefined || name === PRACTICE_LINE.name || document.direction === 'outgoing')
    return {};
  const able = saved.filter((line) => !onlyListens(line));
  const alike = able.find(
    ({ settings }) => used && kindOf(settings.url) === kindOf(used.settings.url),
  );
  const why = used ? 'only listens at an address of this computer' : 'is not one of your lines';
  return {
    line: (alike ?? able[0] ?? PRACTICE_LINE).name,
    note: `The letter came on ${name}, which ${why}: check the line for this reply.`,
  };
}

/** To call on such a line would be to call ourselves. */
function onlyListens({ answers, settings }: SavedLine): boolean {
  return answers && !isOneCircuit(settings);
}

/** An entry for the directory, filled in with all that the document and its call tell. */
export function contactFor(station: Station, id: number): Contact {
  const document = station.mailbox.documents.get(id);
  if (document === undefined) throw new InputError(`There is no document ${id} in the mailbox.`);
  const { peer, number } = document;
  // A mail's replies may be asked to go elsewhere than to its sender.
  if (namesMail(number))
    return { name: asName(bareMailAddress(number).replace(/@.*/, '')), number };
  const [recipient = { number: '' }] = recipientsFor(station.mailbox, id);
  const { line, note } = wayBack(station, document);
  const known = { ...recipient, line: note === undefined ? line : undefined };
  if (namesTelex(recipient.number)) return { ...known, name: asName(withoutTelexCode(peer)) };
  const { mnemonic } = identifierParts(peer);
  return { ...known, name: asName(mnemonic), ...(/^[A-Za-z]+$/.test(mnemonic) && { mnemonic }) };
}

/** `ALPHA` is Alpha, and `sales.desk` is Sales Desk. */
function asName(text: string): string {
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  return words.map(capital).join(' ');
}
