import {
  ChevronLeft,
  ChevronRight,
  Copy,
  Download,
  FastForward,
  Maximize,
  SquarePen,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { VisitState } from '../../main/services/videotex/visit';
import { useCommand } from '../bridge/events';
import { request } from '../bridge/request';
import { composeFromFile } from '../compose/composition';
import { Button, IconButton } from '../ui/Button';
import { notify } from '../ui/notices';
import { Menu } from '../ui/overlays';
import { look } from './state';

const FORMATS = [
  { format: 'png', label: 'As a picture (PNG)…' },
  { format: 'txt', label: 'As text…' },
  { format: 'raw', label: 'As a page file…' },
] as const;

/** Under the screen: the way back through the pages, and what can be made of the one shown. */
export function PageBar({
  visit: { page, pages, waits },
}: {
  readonly visit: VisitState;
}): ReactNode {
  useCommand('export', () => void save('png'));
  return (
    <div className="row videotex-page-bar">
      <IconButton
        icon={ChevronLeft}
        label="Earlier page"
        isDisabled={page === 1}
        onPress={() => void request('videotex.turn', -1)}
      />
      <span className="muted truncate">
        Page {page} of {pages}
      </span>
      <IconButton
        icon={ChevronRight}
        label="Later page"
        isDisabled={page === pages}
        onPress={() => void request('videotex.turn', 1)}
      />
      {waits && (
        <IconButton
          icon={FastForward}
          label="Skip the waits"
          onPress={() => void request('videotex.skipWaits')}
        />
      )}
      <div className="row push">
        <Button variant="quiet" icon={SquarePen} onPress={() => void makeDraft()}>
          Make a letter
        </Button>
        <Menu items={FORMATS.map(({ format, label }) => ({ label, run: () => void save(format) }))}>
          <Button variant="quiet" icon={Download}>
            Save
          </Button>
        </Menu>
        <IconButton icon={Copy} label="Copy the text" onPress={() => void copy()} />
        <IconButton
          icon={Maximize}
          label="Full screen"
          onPress={() => void request('videotex.fullScreen', true)}
        />
      </div>
    </div>
  );
}

async function save(format: (typeof FORMATS)[number]['format']): Promise<void> {
  const name = await request('videotex.save', { format, ...look.get() });
  if (name !== undefined) notify({ message: `The page was saved as ${name}.` });
}

async function copy(): Promise<void> {
  await request('videotex.copy', look.get());
  notify({ message: 'The text of the page was copied.' });
}

async function makeDraft(): Promise<void> {
  const content = await request('videotex.draft', look.get());
  await composeFromFile({ ...(await request('compose.begin')), content });
}
