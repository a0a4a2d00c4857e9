import type { ReactNode } from 'react';
import type { InputOf } from '../../main/desktop/ipc/contract';
import { request } from '../bridge/request';
import { Choices } from '../ui/fields';
import { notify } from '../ui/notices';
import { Dialog } from '../ui/overlays';
import { Store, useStore } from '../ui/store';
import { counted } from '../ui/words';

type Format = InputOf<'documents.export'>['format'];

const FORMATS: readonly { value: Format; label: string; detail: string }[] = [
  { value: 'pdf', label: 'PDF', detail: 'The pages as they look here, with text to select.' },
  { value: 'txt', label: 'Plain text', detail: 'UTF-8, with a form feed between pages.' },
  { value: 't61', label: 'Teletex (T.61)', detail: 'The octets exactly as they went on the line.' },
  {
    value: 'tiff',
    label: 'Fax image (TIFF)',
    detail: 'One file with all the pages, for fax programs.',
  },
];

/** Kept from one export to the next. */
const chosenFormat = new Store<Format>('pdf');

export function ExportDialog({
  ids,
  onClose,
}: {
  ids: readonly number[];
  onClose: () => void;
}): ReactNode {
  const format = useStore(chosenFormat);
  const save = async (): Promise<void> => {
    const message = await exported(ids, format);
    onClose();
    if (message !== undefined) notify({ message });
  };
  const title = `Export ${ids.length > 1 ? counted(ids.length, 'document') : 'the document'}`;
  return (
    <Dialog title={title} submit="Export…" edited={false} onSubmit={save} onClose={onClose}>
      <Choices
        label="Format"
        hideLabel
        value={format}
        options={FORMATS}
        onChange={chosenFormat.set}
      />
      {ids.length > 1 && (
        <p className="note">
          Each becomes a file in the folder that you choose next. No file is replaced.
        </p>
      )}
    </Dialog>
  );
}

/** Gives a sentence, or nothing if the user thought again. */
async function exported(ids: readonly number[], format: Format): Promise<string | undefined> {
  const [id] = ids;
  if (id !== undefined && ids.length === 1) {
    const name = await request('documents.export', { id, format });
    return name && `Exported as ${name}.`;
  }
  const done = await request('documents.exportSeveral', { ids: [...ids], format });
  if (done === undefined) return undefined;
  const rest = done.count < ids.length ? ' The others have no pages.' : '';
  return `Exported ${counted(done.count, 'document')} to ${done.folder}.${rest}`;
}
