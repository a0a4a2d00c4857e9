import { issue } from '../bridge/events';
import { request } from '../bridge/request';
import { editDraft, forward, reply } from '../compose/composition';
import type { MenuEntry } from '../ui/overlays';
import type { Listing } from './selection';
import { isFromStranger } from './status';

/** What is done to all the documents that are selected. */
export interface SelectionActions {
  readonly remove: () => void;
  readonly restore: () => void;
  readonly markUnread: (unread: boolean) => void;
  readonly export: () => void;
}

/** For a row that is one of `count` selected. */
export function rowMenu(
  row: Listing['rows'][number],
  count: number,
  actions: () => SelectionActions,
): (MenuEntry | false)[] {
  const { id, folder, direction, unread, delivery } = row;
  const [single, isDraft] = [count === 1, folder === 'drafts'];
  const waits = single && folder === 'outbox' && delivery?.state !== 'sending';
  return [
    single && isDraft && { label: 'Edit', run: () => void editDraft(id) },
    single &&
      !isDraft && {
        label: direction === 'incoming' ? 'Reply' : 'Write again',
        run: () => void reply(id),
      },
    single && { label: 'Forward', run: () => void forward(id) },
    waits && { label: 'Send now', run: () => void request('documents.retry', id) },
    single &&
      folder === 'outbox' && {
        label: 'Cancel sending',
        run: () => void request('documents.cancel', id),
      },
    folder === 'inbox' && {
      label: unread ? 'Mark as read' : 'Mark as unread',
      run: () => actions().markUnread(!unread),
    },
    single && isFromStranger(row) && { label: 'Add to directory…', run: () => issue('add-sender') },
    { label: 'Export…', run: () => actions().export() },
    single && { label: 'Print…', run: () => issue('print') },
    folder === 'trash'
      ? { label: 'Restore', run: () => actions().restore() }
      : { label: 'Move to trash', run: () => actions().remove() },
  ];
}
