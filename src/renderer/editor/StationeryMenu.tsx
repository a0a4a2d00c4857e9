import { Signature } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { request } from '../bridge/request';
import { StationeryDialog } from '../settings/StationeryDialog';
import { IconButton } from '../ui/Button';
import { Menu } from '../ui/overlays';
import { addParagraphs } from './commands';
import type { Editing } from './state';

type Part = 'letterhead' | 'signature';

/** For a letter that did not begin on the stationery. A part that has not been written yet is asked for. */
export function StationeryMenu({ run }: Pick<Editing, 'run'>): ReactNode {
  const [editing, setEditing] = useState<{ wanted?: Part }>();
  const add = async (part: Part): Promise<boolean> => {
    const paragraphs = (await request('compose.stationery')).paragraphs[part];
    // Once the menu has gone: until then it keeps the keyboard to itself.
    await new Promise(requestAnimationFrame);
    if (paragraphs.length > 0)
      run(addParagraphs(part === 'letterhead' ? 'head' : 'foot', paragraphs));
    return paragraphs.length > 0;
  };
  const offer = (part: Part) => (): void =>
    void add(part).then((added) => added || setEditing({ wanted: part }));
  const items = [
    { label: 'Add the letterhead', run: offer('letterhead') },
    { label: 'Add the signature', run: offer('signature') },
    { label: 'Change them…', run: () => setEditing({}) },
  ];
  return (
    <>
      <Menu items={items}>
        <IconButton icon={Signature} label="Letterhead and signature" />
      </Menu>
      {editing && (
        <StationeryDialog
          onSaved={() => editing.wanted && void add(editing.wanted)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </>
  );
}
