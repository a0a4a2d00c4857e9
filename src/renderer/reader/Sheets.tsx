import { Minus, Plus } from 'lucide-react';
import { memo, type ReactNode, useEffect, useEffectEvent, useMemo, useRef } from 'react';
import { createPortal } from 'react-dom';
import type { StoredPage } from '../../main/mailbox/records';
import { callIdentificationLine } from '../../protocol/t61/call-identification';
import { decodePage } from '../../protocol/t61/decode';
import type { Page } from '../../protocol/t61/page';
import { useCommand } from '../bridge/events';
import { request } from '../bridge/request';
import { pageSize, PageSheet } from '../page/PageSheet';
import { Button, IconButton } from '../ui/Button';
import { Store, useStore } from '../ui/store';
import { useViewport } from '../ui/viewport';

const ZOOMS = [0.5, 0.67, 0.8, 1, 1.25, 1.5, 2, 3];
const LARGEST_FIT = 1.15;
const MARGIN = 20;
/** Between two sheets, with room for the mark where a call broke off. */
const GAP = 36;

/** Kept from one document to the next. With none chosen, the page fits the width. */
const chosenZoom = new Store<number | undefined>(undefined);

interface Sheet {
  readonly number: number;
  readonly page: Page;
  readonly heading: string | undefined;
  /** It travelled in another call than the page before it. */
  readonly continued: boolean;
}

function sheetsOf(pages: readonly StoredPage[]): Sheet[] {
  return pages.map(({ number, octets, reference }, index) => {
    const before = pages[index - 1]?.reference;
    return {
      number,
      page: decodePage(octets),
      heading: reference && callIdentificationLine(reference, number),
      continued:
        Boolean(reference && before) && JSON.stringify(reference) !== JSON.stringify(before),
    };
  });
}

/** Where each sheet begins, and last where the desk ends. */
function topsOf(sheets: readonly Sheet[], zoom: number): number[] {
  let top = MARGIN;
  return [MARGIN, ...sheets.map(({ page }) => (top += pageSize(page, zoom).height + GAP))];
}

interface SheetsProps {
  readonly pages: readonly StoredPage[];
  readonly search: string;
}

/** The pages on the desk. Only those in sight are drawn. */
export const Sheets = memo(function Sheets({ pages, search }: SheetsProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { top, height, width } = useViewport(scroller);
  const sheets = useMemo(() => sheetsOf(pages), [pages]);
  const widest = Math.max(1, ...sheets.map(({ page }) => pageSize(page, 1).width));
  const zoom = useStore(chosenZoom) ?? Math.min(LARGEST_FIT, (width - 2 * MARGIN) / widest);
  const tops = topsOf(sheets, zoom);
  const current = Math.max(1, tops.slice(0, -1).filter((at) => at <= top + height / 2).length);

  const zoomIn = (): void => chosenZoom.set(ZOOMS.find((step) => step > zoom + 0.02) ?? zoom);
  const zoomOut = (): void => {
    chosenZoom.set(ZOOMS.filter((step) => step < zoom - 0.02).at(-1) ?? zoom);
  };
  const fit = (): void => chosenZoom.set(undefined);
  useCommand('zoom-in', zoomIn);
  useCommand('zoom-out', zoomOut);
  useCommand('zoom-fit', fit);

  const inSight = (index: number): boolean =>
    width > 0 && (tops[index] ?? 0) < top + 2 * height && (tops[index + 1] ?? 0) > top - height;

  return (
    <div className="desk">
      <div ref={scroller} className="scroll sheets" tabIndex={0} role="region" aria-label="Pages">
        <div style={{ height: (tops.at(-1) ?? 0) + GAP, minWidth: widest * zoom + 2 * MARGIN }}>
          {sheets.map(
            ({ number, page, heading, continued }, index) =>
              inSight(index) && (
                <div
                  key={number}
                  className="sheet-place"
                  role="group"
                  aria-label={`Page ${number}`}
                  style={{ top: tops[index] }}
                >
                  {continued && (
                    <p className="sheet-break note">
                      The call broke off here, and a later one went on
                    </p>
                  )}
                  <PageSheet {...{ page, zoom, heading }} highlight={search} />
                </div>
              ),
          )}
        </div>
      </div>
      <div className="desk-controls row" role="group" aria-label="Zoom">
        {sheets.length > 1 && (
          <span className="note">
            Page {current} of {sheets.length}
          </span>
        )}
        <IconButton icon={Minus} label="Zoom out" onPress={zoomOut} />
        <Button variant="quiet" onPress={fit}>
          {Math.round(Math.max(0, zoom) * 100)}%
          <span className="visually-hidden">: fit to width</span>
        </Button>
        <IconButton icon={Plus} label="Zoom in" onPress={zoomIn} />
      </div>
    </div>
  );
});

interface PrintedSheetsProps {
  readonly pages: readonly StoredPage[];
  readonly onDone: () => void;
}

/** Lays every page out at its true size, where only the printer sees it, and prints. */
export function PrintedSheets({ pages, onDone }: PrintedSheetsProps): ReactNode {
  const sheets = useMemo(() => sheetsOf(pages), [pages]);
  const done = useEffectEvent(onDone);
  useEffect(() => void request('documents.print').finally(() => done()), []);
  return createPortal(
    <div className="printed">
      {sheets.map(({ number, page, heading }) => (
        <PageSheet key={number} page={page} heading={heading} zoom={1} />
      ))}
    </div>,
    document.body,
  );
}
