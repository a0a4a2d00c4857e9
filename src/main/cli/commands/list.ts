import type { DeliveryStatus, DocumentSummary, Folder } from '../../mailbox/records';
import { isoTime, localTime } from '../../words';
import type { JsonOptions } from '../definitions/common';
import { DONE } from '../exit';
import { readingMailbox } from '../open-mailbox';
import { printJson, printTable, say } from '../output';

interface ListOptions extends JsonOptions {
  readonly search?: string;
  readonly limit?: number;
}

export async function listDocuments(folder: Folder, options: ListOptions): Promise<number> {
  const { search, limit } = options;
  const documents =
    (await readingMailbox(options, async (mailbox) => {
      if (search) await mailbox.index.catchUp();
      return mailbox.documents.list({ folder, search, limit });
    })) ?? [];
  if (options.json) printJson(documents.map(documentJson));
  else if (documents.length === 0)
    say(`Nothing ${search ? 'matches' : 'is'} in ${folder === 'sent' ? folder : `the ${folder}`}.`);
  else printTable(['ID', 'Time', 'Terminal', 'Pages', 'Begins', 'State'], documents.map(row));
  return DONE;
}

/** The public shape: times in ISO 8601, and null for what is absent. */
function documentJson({ delivery, relay, notices, ...document }: DocumentSummary): object {
  return {
    ...document,
    time: isoTime(document.time),
    ...(relay?.messageId !== undefined && { messageId: relay.messageId }),
    ...(notices && {
      notices: notices.map((notice) => ({ ...notice, time: isoTime(notice.time) })),
    }),
    ...(delivery && {
      delivery: {
        ...delivery,
        nextTry: delivery.nextTry === undefined ? null : isoTime(delivery.nextTry),
        failure: delivery.failure ?? null,
      },
    }),
  };
}

function row(document: DocumentSummary): string[] {
  const { id, time, peer, number, pages, title, type, delivery } = document;
  const state = [
    document.unread && 'new',
    !document.complete && 'incomplete',
    document.discarded && 'withdrawn by its sender',
    document.simulated && 'simulated',
    type !== 'normal' && `${type} document`,
    delivery && describeDelivery(delivery),
    document.notices?.map(({ words }) => words).join(' '),
  ];
  const cells = [String(id), localTime(time), peer || number, String(pages), title.slice(0, 32)];
  return [...cells, state.filter(Boolean).join(', ')];
}

function describeDelivery({ state, nextTry, failure }: DeliveryStatus): string {
  if (state === 'sending') return 'being sent';
  const next = nextTry === undefined ? 'held' : `due ${localTime(nextTry)}`;
  return failure === undefined ? next : `${next}. ${failure.message}`;
}
