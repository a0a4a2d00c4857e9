import { request } from '../bridge/request';
import { dismiss, notices, notify } from '../ui/notices';
import { counted } from '../ui/words';

const moves: number[][] = [];

export async function moveToTrash(ids: readonly number[]): Promise<void> {
  await request('documents.trash', [...ids]);
  moves.push([...ids]);
  withdrawOffer();
  notify({
    message: `${counted(ids.length, 'document')} moved to the trash.`,
    action: { label: 'Undo', run: undoTrash },
  });
}

/** Takes back the last move to the trash, then the one before it. */
export function undoTrash(): void {
  const ids = moves.pop();
  withdrawOffer();
  if (ids) void request('documents.restore', ids);
}

export async function emptyTrash(): Promise<void> {
  await request('documents.emptyTrash');
  moves.length = 0;
  withdrawOffer();
}

function withdrawOffer(): void {
  for (const notice of notices.get()) if (notice.action?.run === undoTrash) dismiss(notice);
}
