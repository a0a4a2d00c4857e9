import type { Named } from '../../main/desktop/names';
import type { DeliveryStatus, DocumentNotice, DocumentSummary } from '../../main/mailbox/records';
import type { Tone } from '../ui/layout';
import { when } from '../ui/words';

interface Standing {
  readonly label: string;
  readonly tone: Tone;
}

/** From the least to the most telling. Reports may come in any order. */
export const NOTICE_STANDINGS: Readonly<Record<DocumentNotice['kind'], Standing>> = {
  accepted: { label: 'Passed on', tone: 'plain' },
  delivered: { label: 'Delivered', tone: 'good' },
  deleted: { label: 'Deleted unread', tone: 'warning' },
  failed: { label: 'Not delivered', tone: 'problem' },
  read: { label: 'Opened', tone: 'good' },
};

export function foremostNotice(
  notices: readonly DocumentNotice[] = [],
): DocumentNotice | undefined {
  const rank = ({ kind }: DocumentNotice): number => Object.keys(NOTICE_STANDINGS).indexOf(kind);
  return [...notices].sort((one, other) => rank(one) - rank(other)).at(-1);
}

/** What is not as it should be about a document, where it stands in the outbox, or what was reported of it. */
export function standingOf(document: DocumentSummary, arriving: boolean): Standing | undefined {
  if (arriving) return { label: 'Receiving', tone: 'good' };
  if (document.delivery) return deliveryStanding(document.delivery);
  const notice = foremostNotice(document.notices);
  if (notice) return NOTICE_STANDINGS[notice.kind];
  if (document.direction === 'outgoing') {
    return document.folder === 'sent' && document.relay
      ? { label: 'At the gateway', tone: 'plain' }
      : undefined;
  }
  if (document.discarded) return { label: 'Withdrawn', tone: 'problem' };
  return document.complete ? undefined : { label: 'Incomplete', tone: 'warning' };
}

function deliveryStanding({ state, failure, nextTry }: DeliveryStatus): Standing {
  if (state === 'sending') return { label: 'Sending', tone: 'good' };
  if (state === 'held' || nextTry === undefined) return { label: 'Not sent', tone: 'problem' };
  if (state === 'scheduled') return { label: `To go ${when(nextTry)}`, tone: 'plain' };
  return failure
    ? { label: `Next try ${when(nextTry)}`, tone: 'warning' }
    : { label: 'Waiting for the line', tone: 'plain' };
}

/** It came in, and the directory has no name for its sender. */
export function isFromStranger({ direction, known }: Named<DocumentSummary>): boolean {
  return direction === 'incoming' && !known;
}
