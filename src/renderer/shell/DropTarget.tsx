import { FileUp } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { InputError } from '../../protocol/core/fault';
import { request } from '../bridge/request';
import { EmptyState } from '../ui/layout';

/** As in the main process, which would refuse more; here it saves reading the file. */
const MAXIMUM_OPENED_OCTETS = 256 * 1024 * 1024;

const hasFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes('Files') ?? false;

/** Takes a file dropped anywhere on the window. Its content goes to the main process, never its path. */
export function DropTarget(): ReactNode {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const ending = new AbortController();
    const on = (name: 'dragover' | 'dragleave' | 'drop', act: (event: DragEvent) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!hasFiles(event)) return;
        event.preventDefault();
        event.stopPropagation();
        act(event);
      };
      addEventListener(name, listener, { capture: true, signal: ending.signal });
    };
    on('dragover', () => setOver(true));
    on('dragleave', (event) => setOver(event.relatedTarget !== null));
    on('drop', (event) => {
      setOver(false);
      void open([...(event.dataTransfer?.files ?? [])]);
    });
    return () => ending.abort();
  }, []);

  return (
    over && (
      <div className="drop-target">
        <EmptyState icon={FileUp} title="Drop to open">
          Text, Word and Teletex documents open as a letter.
        </EmptyState>
      </div>
    )
  );
}

async function open([file, ...others]: readonly File[]): Promise<void> {
  if (file === undefined) return;
  if (others.length > 0) throw new InputError('Drop one file at a time.');
  if (file.size > MAXIMUM_OPENED_OCTETS) throw new InputError(`${file.name} is too large to open.`);
  const content = await file.arrayBuffer().catch(() => {
    throw new InputError(`${file.name} cannot be read: drop a file, not a folder.`);
  });
  await request('shell.dropFile', { name: file.name, octets: new Uint8Array(content) });
}
