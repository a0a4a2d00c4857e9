import { setImmediate } from 'node:timers/promises';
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

export function saveDraft(
  mailbox: Mailbox,
  id: number | undefined,
  record: DraftRecord,
  pages = previewAtOnce(record.content),
): number {
  return mailbox.drafts.save(id, record, pages);
}

/** The pages for `saveDraft`, made a few at a time. Keys pass through this process on their way to the window. */
export async function previewInSteps(content: Draft): Promise<readonly Uint8Array[]> {
  const steps = preview(content);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await setImmediate();
  }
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

function previewAtOnce(content: Draft): readonly Uint8Array[] {
  const steps = preview(content);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** For the list, search and export. The record keeps every character, whatever becomes of these. */
function* preview(content: Draft): Generator<void, readonly Uint8Array[]> {
  const pages: Uint8Array[] = [];
  try {
    for (const page of nearestPages(content)) if (pages.push(page) % PAGES_PER_STEP === 0) yield;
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
