import { type KeyboardEvent, type MouseEvent, type ReactNode, useEffect, useRef } from 'react';
import { Badge } from '../ui/layout';
import { useRows } from '../ui/rows';
import { briefTime, counted } from '../ui/words';
import type { Listing, Manner, Selection } from './selection';
import { standingOf } from './status';

const ROW_HEIGHT = 78;

interface DocumentListProps {
  readonly label: string;
  readonly listing: Listing;
  readonly selection: Selection;
  /** The first row in sight has changed. */
  readonly onScroll: (index: number) => void;
  readonly onOpen: () => void;
  readonly onDelete: () => void;
}

export function DocumentList(props: DocumentListProps): ReactNode {
  const { label, listing, selection, onScroll } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const { firstInSight, follow, ...drawn } = useRows(scroller, listing.total, ROW_HEIGHT);
  useEffect(() => onScroll(firstInSight), [onScroll, firstInSight]);
  useEffect(() => {
    if (document.activeElement?.matches('main')) scroller.current?.focus();
  }, []);

  const from = Math.max(listing.offset, drawn.from);
  const to = Math.max(from, drawn.to);
  const rows = listing.rows.slice(from - listing.offset, to - listing.offset);

  const onKeyDown = (event: KeyboardEvent): void => {
    const row = follow(event.key, selection.activeIndex);
    if (row !== undefined) void selection.select(row, event.shiftKey ? 'extend' : 'only');
    else if (event.key === 'Enter') props.onOpen();
    else if (event.key === 'Delete' || event.key === 'Backspace') props.onDelete();
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) void selection.selectAll();
    else return;
    event.preventDefault();
  };

  const active = rows.find((row) => row.id === selection.activeId);
  return (
    <div
      ref={scroller}
      className="scroll documents"
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-multiselectable
      aria-activedescendant={active && `document-${active.id}`}
      onKeyDown={onKeyDown}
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
        >
          <Row document={row} />
        </div>
      ))}
    </div>
  );
}

function mannerOf({ shiftKey, ctrlKey, metaKey }: MouseEvent): Manner {
  if (shiftKey) return 'extend';
  return ctrlKey || metaKey ? 'toggle' : 'only';
}

function Row({ document }: { readonly document: Listing['rows'][number] }): ReactNode {
  const { name, title, pages, delivery, direction } = document;
  const standing = standingOf(document);
  const sent = delivery?.pagesAcknowledged;
  return (
    <>
      <div className="row">
        {document.unread && <span className="visually-hidden">Unread.</span>}
        <span className="document-party truncate">
          {name || (direction === 'incoming' ? 'Unknown terminal' : 'No recipient yet')}
        </span>
        <span className="note document-time push">{briefTime(document.time)}</span>
      </div>
      <div className="document-title truncate">{title || 'No text'}</div>
      <div className="row note">
        <span>
          {sent ? `${sent} of ` : ''}
          {counted(pages, 'page')}
        </span>
        {standing && <Badge tone={standing.tone}>{standing.label}</Badge>}
        {document.simulated && <span className="truncate push">Simulated</span>}
      </div>
    </>
  );
}
