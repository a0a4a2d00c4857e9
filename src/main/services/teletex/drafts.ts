import { setImmediate, setTimeout } from 'node:timers/promises';
import { namesMail } from '../../../protocol/control/mail-address';
import { InputError } from '../../../protocol/core/fault';
import { decodePage } from '../../../protocol/t61/decode';
import { identifierParts } from '../../../protocol/t61/identifier';
import { type Draft, draftFromPages } from '../../../protocol/t61/layout';
import { nearestPages } from '../../../protocol/t61/prepare';
import { namesTelex, TELEX_SCHEME } from '../../../protocol/telex/address';
import { telexNumberIn } from '../../../protocol/telex/text/answerback';
import type { Mailbox } from '../../mailbox/mailbox';
import type { DocumentSummary, DraftRecord, Recipient } from '../../mailbox/records';

const PAGES_PER_STEP = 8;

/** It works a little at a time, since keys pass through this process on their way to the window. */
export async function saveDraft(
  mailbox: Mailbox,
  id: number | undefined,
  record: DraftRecord,
): Promise<number> {
  const pages = await preview(record.content);
  if (pages.length <= PAGES_PER_STEP) return mailbox.drafts.save(id, record, pages);
  await setTimeout(1);
  const saved = mailbox.drafts.save(id, record, undefined);
  await setTimeout(1);
  mailbox.drafts.setPages(saved, pages);
  return saved;
}

export function openDraft(mailbox: Mailbox, id: number): DraftRecord {
  const recipients = recipientsFor(mailbox, id);
  const record = mailbox.drafts.record(id);
  return { recipients, ...record, content: record?.content ?? contentOf(mailbox, id) };
}

/** To whom a reply goes. No page is read for it. */
export function recipientsFor(mailbox: Mailbox, id: number): readonly Recipient[] {
  const document = mailbox.documents.get(id);
  if (document === undefined) throw new InputError(`There is no document ${id} in the mailbox.`);
  return mailbox.drafts.record(id)?.recipients ?? otherParty(document);
}

function contentOf(mailbox: Mailbox, id: number): Draft {
  const { pages, highest } = mailbox.documents.part(id);
  if ((pages.at(-1)?.number ?? 0) < highest) {
    throw new InputError(`Document ${id} is too large to be edited: export it instead.`);
  }
  return draftFromPages(pages.map((page) => decodePage(page.octets)));
}

/** For the list, search and export. The record keeps every character, whatever becomes of these. */
async function preview(content: Draft): Promise<readonly Uint8Array[]> {
  const pages: Uint8Array[] = [];
  try {
    for (const page of nearestPages(content)) {
      if (pages.push(page) % PAGES_PER_STEP === 0) await setImmediate();
    }
    return pages;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [];
  }
}

/** A caller's number is seldom passed on by the line, but its identifier holds one. */
function otherParty({ direction, number, peer }: DocumentSummary): Recipient[] {
  if (namesMail(number)) return [{ number }];
  const telex = telexNumberIn(peer);
  if (telex !== undefined && direction === 'outgoing') {
    return [{ number: namesTelex(number) ? number : TELEX_SCHEME + number }];
  }
  // A line that leads to one machine takes any number, so the answerback must bear it out.
  if (telex !== undefined) return telex ? [{ number: TELEX_SCHEME + telex, mnemonic: telex }] : [];
  const { subscriber } = identifierParts(peer);
  const known = direction === 'outgoing' || /^\d+$/.test(number) ? number : subscriber;
  return /\d/.test(known) ? [{ number: known }] : [];
}
