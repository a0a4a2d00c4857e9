import type { DeliveryStatus, DocumentSummary } from '../../main/mailbox/records';
import type { Tone } from '../ui/layout';
import { when } from '../ui/words';

interface Standing {
  readonly label: string;
  readonly tone: Tone;
}

/** What is not as it should be about a document, or where it stands in the outbox. */
export function standingOf(document: DocumentSummary): Standing | undefined {
  if (document.delivery) return deliveryStanding(document.delivery);
  if (document.direction === 'outgoing') return undefined;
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
