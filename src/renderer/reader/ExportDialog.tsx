import { type ReactNode, useState } from 'react';
import type { InputOf } from '../../main/desktop/ipc/contract';
import { request } from '../bridge/request';
import { Choices } from '../ui/fields';
import { notify } from '../ui/notices';
import { Dialog } from '../ui/overlays';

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

export function ExportDialog({ id, onClose }: { id: number; onClose: () => void }): ReactNode {
  const [format, setFormat] = useState<Format>('pdf');
  const save = async (): Promise<void> => {
    const name = await request('documents.export', { id, format });
    onClose();
    if (name !== undefined) notify({ message: `Exported as ${name}.` });
  };
  return (
    <Dialog title="Export the document" submit="Export…" onSubmit={save} onClose={onClose}>
      <Choices label="Format" hideLabel value={format} options={FORMATS} onChange={setFormat} />
    </Dialog>
  );
}
