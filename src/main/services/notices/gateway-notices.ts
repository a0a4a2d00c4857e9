/** Puts what a gateway reports on the document that was sent through it. */
import { elementLines } from '../../../protocol/control/document';
import { readControl } from '../../../protocol/control/read';
import { readMessageIds } from '../../../protocol/control/t330/names';
import { ELEMENT, T330 } from '../../../protocol/control/t330/vocabulary';
import type { DocumentReference } from '../../../protocol/t62/user';
import type { NoticeEvent } from '../../calls/views';
import { referenceKey } from '../../mailbox/continuation';
import type { Mailbox } from '../../mailbox/mailbox';
import { controlIn, readNotice } from './read-notice';

function aliasOf(about: DocumentReference | string): string {
  return typeof about === 'string' ? `ipm ${about}` : `submission ${referenceKey(about)}`;
}

/** The control document of outbox entry `id` is about to leave. Each attempt has a reference of its own. */
export function awaitNotices(
  mailbox: Mailbox,
  id: number,
  control: readonly Uint8Array[],
  reference: DocumentReference,
): void {
  const send = readControl(control, T330);
  const identifiers = send ? readMessageIds(elementLines(send, ELEMENT.thisIpm)) : [];
  mailbox.relays.mark(id, { by: 'gateway' }, [reference, ...identifiers].map(aliasOf));
}

/**
 * Reads a control document that has come whole, and gives the news in it. A notice counts only from
 * the terminal that took the document. Any other gets its words too, but on itself.
 */
export function fileNotice(mailbox: Mailbox, carrier: number): NoticeEvent[] {
  const { documents, relays } = mailbox;
  const { about, notices = [] } = readNotice(controlIn(mailbox, carrier)) ?? {};
  const document = about === undefined ? undefined : relays.find(aliasOf(about));
  if (document === undefined || documents.get(document)?.peer !== documents.get(carrier)?.peer) {
    for (const notice of notices) relays.note(carrier, notice);
    return [];
  }
  return notices
    .filter((notice) => relays.note(document, notice, carrier) === 'news')
    .map((notice) => ({ kind: 'notice', document, notice }));
}
