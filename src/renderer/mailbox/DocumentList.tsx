import { type KeyboardEvent, type MouseEvent, type ReactNode, useEffect, useRef } from 'react';
import { useSelectAll } from '../shell/editing';
import { useContextMenu } from '../ui/ContextMenu';
import type { MenuEntry } from '../ui/overlays';
import { useRows } from '../ui/rows';
import { DocumentRow } from './DocumentRow';
import type { Listing, Manner, Selection } from './selection';

const ROW_HEIGHT = 78;

interface DocumentListProps {
  readonly label: string;
  readonly listing: Listing;
  readonly selection: Selection;
  /** The first row in sight has changed. */
  readonly onScroll: (index: number) => void;
  readonly namesFolders: boolean;
  /** What the menu of a row offers. */
  readonly actionsFor: (row: Listing['rows'][number]) => (MenuEntry | false)[];
  readonly onOpen: () => void;
  readonly onDelete: () => void;
}

export function DocumentList(props: DocumentListProps): ReactNode {
  const { label, listing, selection, onScroll } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const { firstInSight, follow, ...drawn } = useRows(scroller, listing.total, ROW_HEIGHT);
  useEffect(() => onScroll(firstInSight), [onScroll, firstInSight]);
  useEffect(() => {
    if (document.activeElement?.matches('main, body')) scroller.current?.focus();
  }, []);

  useEffect(() => {
    const [element, index] = [scroller.current, selection.revealed?.index];
    if (element === null || index === undefined) return;
    const top = index * ROW_HEIGHT - element.scrollTop;
    if (top < 0 || top + ROW_HEIGHT > element.clientHeight)
      element.scrollBy({ top: top - element.clientHeight / 3 });
  }, [selection.revealed]);
  useSelectAll(scroller, () => void selection.selectAll(), false);
  const { menu, open } = useContextMenu();

  const from = Math.max(listing.offset, drawn.from);
  const to = Math.max(from, drawn.to);
  const rows = listing.rows.slice(from - listing.offset, to - listing.offset);

  const onKeyDown = (event: KeyboardEvent): void => {
    const row = follow(event.key, selection.activeIndex);
    if (row !== undefined) void selection.select(row, event.shiftKey ? 'extend' : 'only');
    else if (event.key === 'Enter') props.onOpen();
    else if (event.key === 'Delete' || event.key === 'Backspace') props.onDelete();
    else return;
    event.preventDefault();
  };

  const active = rows.find((row) => row.id === selection.activeId);
  const openByKey = (event: MouseEvent): void => {
    if (event.defaultPrevented || event.target !== scroller.current || !active) return;
    open(event, props.actionsFor(active), document.getElementById(`document-${active.id}`));
  };
  return (
    <>
      <div
        ref={scroller}
        className="scroll documents"
        role="listbox"
        tabIndex={0}
        aria-label={label}
        aria-multiselectable
        aria-activedescendant={active && `document-${active.id}`}
        onKeyDown={onKeyDown}
        onContextMenu={openByKey}
      >
        <div style={{ height: listing.total * ROW_HEIGHT }} />
        {rows.map((row, at) => (
          <div
            key={row.id}
            id={`document-${row.id}`}
            className={row.unread ? 'document unread' : 'document'}
            style={{ top: (from + at) * ROW_HEIGHT, height: ROW_HEIGHT }}
            role="option"
            aria-selected={selection.ids.has(row.id)}
            aria-posinset={from + at + 1}
            aria-setsize={listing.total}
            onClick={(event) => void selection.select(from + at, mannerOf(event))}
            onDoubleClick={props.onOpen}
            onContextMenu={(event) => {
              void selection.select(from + at, 'point');
              open(event, props.actionsFor(row));
            }}
          >
            <DocumentRow document={row} search={listing.search} namesFolder={props.namesFolders} />
          </div>
        ))}
      </div>
      {menu}
    </>
  );
}

function mannerOf({ shiftKey, ctrlKey, metaKey }: MouseEvent): Manner {
  if (shiftKey) return 'extend';
  return ctrlKey || metaKey ? 'toggle' : 'only';
}
