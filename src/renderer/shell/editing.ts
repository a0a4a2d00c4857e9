import type { Command } from '../../main/desktop/ipc/events';
import { isDialogOpen } from '../bridge/events';
import { request } from '../bridge/request';
import { undoTrash } from '../mailbox/trash';
import { place } from './navigation';

export function isInField(): boolean {
  return document.activeElement?.matches('input, textarea') ?? false;
}

/** Edit ▸ Undo and Redo: of typing in a field, else of a move to the trash. */
export function undoOrRedo(action: Command): void {
  if (action !== 'undo' && action !== 'redo') return;
  if (isInField()) void request('shell.edit', action);
  // The page editor keeps a history of its own, and takes the command itself.
  else if (action === 'undo' && place.get().screen !== 'compose' && !isDialogOpen()) undoTrash();
}
