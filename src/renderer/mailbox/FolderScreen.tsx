import './mailbox.css';
import { Files, FileText, type LucideIcon, SearchX, SquarePen } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useEffectEvent, useState } from 'react';
import type { Folder } from '../../main/mailbox/records';
import { useCommand } from '../bridge/events';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { editDraft, writeLetter } from '../compose/composition';
import { Reader } from '../reader/Reader';
import { Boundary } from '../shell/Boundary';
import { place } from '../shell/navigation';
import { Button } from '../ui/Button';
import { SearchField } from '../ui/fields';
import { EmptyState } from '../ui/layout';
import { Dialog } from '../ui/overlays';
import { useSettled } from '../ui/time';
import { counted } from '../ui/words';
import { DocumentList } from './DocumentList';
import { useSelection } from './selection';
import { emptyTrash, moveToTrash } from './trash';

export interface FolderDescription {
  readonly folder: Folder;
  readonly title: string;
  readonly icon: LucideIcon;
  readonly whenEmpty: string;
}

/** Rows are fetched in blocks: the one in sight, one before it and two after. */
const BLOCK = 50;
const TYPING_PAUSE = 100;

export function FolderScreen({ folder, title, icon, whenEmpty }: FolderDescription): ReactNode {
  const [typed, setTyped] = useState('');
  const [offset, setOffset] = useState(0);
  const query = { folder, search: useSettled(typed, TYPING_PAUSE) };
  const listing = useQuery('documents.list', { ...query, offset, limit: 4 * BLOCK });
  const selection = useSelection(query, listing, place.get().document);
  const follow = useCallback((index: number) => {
    setOffset(Math.max(0, Math.floor(index / BLOCK) - 1) * BLOCK);
  }, []);

  const showAsked = useEffectEvent(() => {
    const { document } = place.get();
    if (document !== undefined) selection.reset(document);
  });
  useEffect(() => place.subscribe(() => showAsked()), []);

  const ids = [...selection.ids];
  const [single] = ids.length === 1 ? ids : [];
  const remove = (): void => {
    if (ids.length === 0 || folder === 'trash') return;
    void moveToTrash(ids).then(selection.selectNeighbour);
  };
  const restore = (): void => {
    void request('documents.restore', ids).then(selection.selectNeighbour);
  };
  const open = (): void => {
    if (folder === 'drafts' && single !== undefined) void editDraft(single);
    else document.querySelector<HTMLElement>('.sheets')?.focus();
  };
  const search = (text: string): void => {
    // Of several, those that the search hides would still go to the trash with the rest.
    if (ids.length > 1) selection.reset();
    setTyped(text);
  };
  useCommand('trash', remove);

  if (listing === undefined) return null;
  const isEmpty = listing.total === 0 && listing.search === '' && typed === '';
  const write = (
    <Button icon={SquarePen} onPress={() => void writeLetter()}>
      Write a letter
    </Button>
  );

  return (
    <div className="folder">
      <section className="folder-list" aria-label={title}>
        <header className="bar">
          <h1>{title}</h1>
          <span className="note" role="status">
            {listing.search === ''
              ? listing.total > 0 && counted(listing.total, 'document')
              : `${listing.total.toLocaleString()} found`}
          </span>
          {folder === 'trash' && listing.total > 0 && listing.search === '' && (
            <EmptyTrash count={listing.total} onEmptied={() => selection.reset()} />
          )}
        </header>
        <SearchField label={`Search ${title}`} value={typed} onChange={search} />
        {listing.total > 0 && (
          <DocumentList
            key={listing.search}
            label={`Documents in ${title}`}
            {...{ listing, selection }}
            onScroll={follow}
            onOpen={open}
            onDelete={remove}
          />
        )}
        {listing.total === 0 && listing.search !== '' && (
          <EmptyState icon={SearchX} title="Nothing found">
            Search looks at the text, the identifier and the number, and ignores accents.
          </EmptyState>
        )}
      </section>

      <div className="folder-reader">
        {single !== undefined && (
          <Boundary key={single}>
            <Reader id={single} search={listing.search} onTrash={remove} onRestore={restore} />
          </Boundary>
        )}
        {ids.length > 1 && <Several {...{ folder, ids, remove, restore }} />}
        {ids.length === 0 && isEmpty && (
          <EmptyState
            icon={icon}
            title={`Nothing in ${title}`}
            action={folder !== 'trash' && write}
          >
            {whenEmpty}
          </EmptyState>
        )}
        {ids.length === 0 && !isEmpty && (
          <EmptyState icon={FileText} title="No document selected">
            Choose one from the list to read it.
          </EmptyState>
        )}
      </div>
    </div>
  );
}

interface SeveralProps {
  readonly folder: Folder;
  readonly ids: number[];
  readonly remove: () => void;
  readonly restore: () => void;
}

function Several({ folder, ids, remove, restore }: SeveralProps): ReactNode {
  const markRead = (): void => void request('documents.markUnread', { ids, unread: false });
  const actions =
    folder === 'trash' ? (
      <Button onPress={restore}>Restore</Button>
    ) : (
      <>
        {folder === 'inbox' && <Button onPress={markRead}>Mark as read</Button>}
        <Button onPress={remove}>Move to trash</Button>
      </>
    );
  return (
    <EmptyState
      icon={Files}
      title={`${counted(ids.length, 'document')} selected`}
      action={actions}
    />
  );
}

function EmptyTrash(props: { readonly count: number; readonly onEmptied: () => void }): ReactNode {
  const [asking, setAsking] = useState(false);
  const empty = async (): Promise<void> => {
    await emptyTrash();
    setAsking(false);
    props.onEmptied();
  };
  return (
    <div className="push">
      <Button onPress={() => setAsking(true)}>Empty…</Button>
      {asking && (
        <Dialog
          title="Empty the trash?"
          submit="Delete for good"
          danger
          onSubmit={empty}
          onClose={() => setAsking(false)}
        >
          <p>{counted(props.count, 'document')} will be deleted. This cannot be undone.</p>
        </Dialog>
      )}
    </div>
  );
}
