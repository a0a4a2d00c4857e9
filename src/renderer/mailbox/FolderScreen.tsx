import './mailbox.css';
import { Files, FileText, type LucideIcon, SearchX, SquarePen } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import type { Folder } from '../../main/mailbox/records';
import { useCommand } from '../bridge/events';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { editDraft, writeLetter } from '../compose/composition';
import { ExportDialog } from '../reader/ExportDialog';
import { Reader } from '../reader/Reader';
import { Boundary } from '../shell/Boundary';
import { Button } from '../ui/Button';
import { SearchField, Switch } from '../ui/fields';
import { EmptyState } from '../ui/layout';
import { Dialog } from '../ui/overlays';
import { Splitter } from '../ui/Splitter';
import { useSettled } from '../ui/time';
import { counted } from '../ui/words';
import { DocumentList } from './DocumentList';
import { rowMenu, type SelectionActions } from './row-menu';
import { searchAsked } from './searching';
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
  const [everywhere, setEverywhere] = useState(false);
  const [offset, setOffset] = useState(0);
  const [exporting, setExporting] = useState(false);
  const words = useSettled(typed, TYPING_PAUSE);
  const query = { folder: everywhere && words !== '' ? ('all' as const) : folder, search: words };
  const listing = useQuery('documents.list', { ...query, offset, limit: 4 * BLOCK });
  const selection = useSelection(folder, query, listing);
  const follow = useCallback((index: number) => {
    setOffset(Math.max(0, Math.floor(index / BLOCK) - 1) * BLOCK);
  }, []);

  const isListed = listing !== undefined;
  useEffect(() => {
    const begin = (): void => {
      if (!isListed || !searchAsked.get()) return;
      searchAsked.set(false);
      setEverywhere(true);
      document.querySelector<HTMLInputElement>('.folder-list .search input')?.select();
    };
    queueMicrotask(begin);
    return searchAsked.subscribe(begin);
  }, [isListed]);

  const ids = [...selection.ids];
  const [single] = ids.length === 1 ? ids : [];
  const inTrash = query.folder === 'trash';
  const actions: SelectionActions = {
    remove: () => {
      if (ids.length > 0 && !inTrash) void moveToTrash(ids).then(selection.selectNeighbour);
    },
    restore: () => void request('documents.restore', ids).then(selection.selectNeighbour),
    markUnread: (unread) => {
      selection.stopReading();
      void request('documents.markUnread', { ids, unread });
    },
    export: () => setExporting(true),
  };
  // A menu is built as its row is selected, and must act on the selection as it is by then.
  const latest = useRef(actions);
  useEffect(() => void (latest.current = actions));
  const open = (): void => {
    const isDraft = listing?.rows.find(({ id }) => id === single)?.folder === 'drafts';
    if (isDraft && single !== undefined) void editDraft(single);
    else document.querySelector<HTMLElement>('.sheets')?.focus();
  };
  const narrowing =
    <Value,>(change: (value: Value) => void) =>
    (value: Value): void => {
      // Of several, those that the search hides would still go to the trash with the rest.
      if (ids.length > 1 || query.folder === 'all') selection.clear();
      change(value);
    };
  useCommand('trash', actions.remove, ids.length > 0 && !inTrash);
  useCommand('export', actions.export, ids.length > 1);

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
          <h1>{listing.folder === 'all' ? 'All folders' : title}</h1>
          <span className="note" role="status">
            {listing.search === ''
              ? listing.total > 0 && counted(listing.total, 'document')
              : `${listing.total.toLocaleString()} found`}
          </span>
          {folder === 'trash' && listing.total > 0 && listing.search === '' && (
            <EmptyTrash count={listing.total} onEmptied={selection.clear} />
          )}
        </header>
        <SearchField
          label={everywhere ? 'Search all folders' : `Search ${title}`}
          value={typed}
          onChange={narrowing(setTyped)}
          takesFind={single === undefined}
        />
        {(typed !== '' || everywhere) && (
          <Switch
            label="In all folders but the trash"
            checked={everywhere}
            onChange={narrowing(setEverywhere)}
          />
        )}
        {listing.total > 0 && (
          <DocumentList
            key={`${listing.folder} ${listing.search}`}
            label={`Documents in ${title}`}
            listing={listing}
            selection={selection}
            namesFolders={listing.folder === 'all'}
            actionsFor={(row) =>
              rowMenu(row, selection.ids.has(row.id) ? ids.length : 1, () => latest.current)
            }
            onScroll={follow}
            onOpen={open}
            onDelete={actions.remove}
          />
        )}
        {listing.total === 0 && listing.search !== '' && (
          <EmptyState icon={SearchX} title="Nothing found">
            Search looks at the text, the identifier and the number, and ignores accents.
          </EmptyState>
        )}
      </section>
      <Splitter name="list" label="Width of the list" />
      <div className="folder-reader">
        {single !== undefined && (
          <Boundary key={single}>
            <Reader
              id={single}
              search={listing.search}
              passive={selection.passive}
              onUnread={() => actions.markUnread(true)}
              onTrash={actions.remove}
              onRestore={actions.restore}
            />
          </Boundary>
        )}
        {ids.length > 1 && <Several folder={query.folder} count={ids.length} actions={actions} />}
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
      {exporting && <ExportDialog ids={ids} onClose={() => setExporting(false)} />}
    </div>
  );
}

interface SeveralProps {
  readonly folder: Folder | 'all';
  readonly count: number;
  readonly actions: SelectionActions;
}

function Several({ folder, count, actions }: SeveralProps): ReactNode {
  const buttons = (
    <>
      {folder === 'inbox' && (
        <Button onPress={() => actions.markUnread(false)}>Mark as read</Button>
      )}
      <Button onPress={actions.export}>Export…</Button>
      {folder === 'trash' ? (
        <Button onPress={actions.restore}>Restore</Button>
      ) : (
        <Button onPress={actions.remove}>Move to trash</Button>
      )}
    </>
  );
  return (
    <EmptyState icon={Files} title={`${counted(count, 'document')} selected`} action={buttons} />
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
