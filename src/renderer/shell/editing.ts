import type { Command } from '../../main/desktop/ipc/events';
import { request } from '../bridge/request';
import { undoTrash } from '../mailbox/trash';

/** Edit ▸ Undo and Redo: of typing where the cursor is in text, else of a move to the trash. */
export function undoOrRedo(action: Command): void {
  if (action !== 'undo' && action !== 'redo') return;
  const focused = document.activeElement;
  // The page editor keeps a history of its own, and takes the command itself.
  if (focused instanceof HTMLElement && focused.isContentEditable) return;
  if (focused?.matches('input, textarea')) void request('shell.edit', action);
  else if (action === 'undo') undoTrash();
}
