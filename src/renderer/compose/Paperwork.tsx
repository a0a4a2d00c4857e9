import { type ReactNode, useState } from 'react';
import type { StoredPage } from '../../main/mailbox/records';
import { InputError } from '../../protocol/core/fault';
import { useCommand } from '../bridge/events';
import { request } from '../bridge/request';
import { ExportDialog } from '../reader/ExportDialog';
import { PrintedSheets } from '../reader/PrintedSheets';
import type { Composition } from './composition';

/** File ▸ Export and Print in the composer. They act on the draft, which is saved first. */
export function Paperwork({ letter }: { readonly letter: Composition }): ReactNode {
  const [task, setTask] = useState<{ id: number; pages?: readonly StoredPage[] }>();
  const begin = async (verb: 'export' | 'print'): Promise<void> => {
    const isEmpty = letter.record.get().content.paragraphs.every(({ runs }) => runs.length === 0);
    const id = isEmpty ? undefined : await letter.stored();
    const { pages = [] } =
      id === undefined ? {} : await request('documents.part', { id, after: 0 });
    if (id === undefined || pages.length === 0)
      throw new InputError(`There is no page to ${verb}.`);
    setTask(verb === 'print' ? { id, pages } : { id });
  };
  useCommand('export', () => void begin('export'));
  useCommand('print', () => void begin('print'));
  const finish = (): void => setTask(undefined);
  if (task?.pages) return <PrintedSheets pages={task.pages} onDone={finish} />;
  return task && <ExportDialog ids={[task.id]} onClose={finish} />;
}
