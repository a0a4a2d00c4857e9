import { request } from '../bridge/request';
import { undoTrash } from '../mailbox/trash';

/** Edit ▸ Undo and Redo: of typing where the cursor is in text, else of a move to the trash. */
export function undoOrRedo(action: 'undo' | 'redo'): void {
  const focused = document.activeElement;
  // The page editor keeps a history of its own, and takes the command itself.
  if (focused instanceof HTMLElement && focused.isContentEditable) return;
  if (focused?.matches('input, textarea')) void request('shell.edit', action);
  else if (action === 'undo') undoTrash();
}
