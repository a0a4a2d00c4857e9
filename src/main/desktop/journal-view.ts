import { withoutCallAgain } from '../calls/advice';
import type { CallRecord, DocumentSummary } from '../mailbox/records';
import type { Station } from '../station/station';
import { type Named, namer } from './names';

/** A call that has ended, and where its documents are now. */
export type PastCall<Entry = CallRecord> = Named<Omit<Entry, 'documents'>> & {
  readonly documents: readonly Pick<DocumentSummary, 'id' | 'folder' | 'title'>[];
  /** When what it left undelivered is dialled again. */
  readonly nextTry: number | undefined;
};

export function pastCalls(
  station: Station,
): <Entry extends CallRecord>(entry: Entry) => PastCall<Entry> {
  const name = namer(station);
  return (entry) => {
    const documents = (entry.documents ?? []).flatMap(
      (id) => station.mailbox.documents.get(id) ?? [],
    );
    const waiting = documents.filter(({ folder }) => folder === 'outbox');
    const isHeld = waiting.some(({ delivery }) => delivery?.state === 'held');
    const needsNoCall = documents.length > 0 && !isHeld;
    return {
      ...name(entry),
      outcome: needsNoCall ? withoutCallAgain(entry.outcome) : entry.outcome,
      documents: documents.map(({ id, folder, title }) => ({ id, folder, title })),
      nextTry: waiting.map(({ delivery }) => delivery?.nextTry).find((time) => time !== undefined),
    };
  };
}
