import { Minus, Plus } from 'lucide-react';
import { memo, type ReactNode, useEffectEvent, useLayoutEffect, useMemo, useRef } from 'react';
import type { StoredPage } from '../../main/mailbox/records';
import { decodePage } from '../../protocol/t61/decode';
import { pageSize } from '../page/PageSheet';
import { useZoom } from '../page/zoom';
import { Button, IconButton } from '../ui/Button';
import { FindBar } from '../ui/FindBar';
import { Store } from '../ui/store';
import { useViewport } from '../ui/viewport';
import { useCopying } from './copying';
import { useFinding } from './finding';
import { StoredSheet } from './StoredSheet';

const MARGIN = 20;
/** Between two sheets, with room for the mark where a call broke off. */
const GAP = 36;

/** Kept from one document to the next. */
const chosenZoom = new Store<number | undefined>(undefined);

/** A page is decoded to be measured, but kept as octets: a peer's may be huge once decoded. */
interface Sheet {
  readonly stored: StoredPage;
  readonly width: number;
  readonly heightAt: (zoom: number) => number;
  /** It travelled in another call than the page before it. */
  readonly continued: boolean;
}

function measure(pages: readonly StoredPage[]): Sheet[] {
  return pages.map((stored, index) => {
    const page = decodePage(stored.octets);
    const { width, height } = pageSize(page, 1);
    // The gaps in a page that runs over its paper do not grow with the zoom.
    const gaps = pageSize(page, 0).height;
    const [before, now] = [pages[index - 1]?.reference, stored.reference];
    return {
      stored,
      width,
      heightAt: (zoom) => gaps + (height - gaps) * zoom,
      continued: Boolean(before && now) && JSON.stringify(before) !== JSON.stringify(now),
    };
  });
}

/** Where each sheet begins, and last where the desk ends. */
function topsOf(sheets: readonly Sheet[], zoom: number): number[] {
  let top = MARGIN;
  return [MARGIN, ...sheets.map(({ heightAt }) => (top += heightAt(zoom) + GAP))];
}

interface SheetsProps {
  readonly pages: readonly StoredPage[];
  readonly search: string;
}

/** The pages on the desk. Only those in sight are drawn. */
export const Sheets = memo(function Sheets({ pages, search }: SheetsProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { top, height, width } = useViewport(scroller);
  const sheets = useMemo(() => measure(pages), [pages]);
  const widest = Math.max(1, ...sheets.map((sheet) => sheet.width));
  const { zoom, zoomIn, zoomOut, fit } = useZoom(chosenZoom, width - 2 * MARGIN, widest);
  const tops = topsOf(sheets, zoom);
  const current = Math.max(1, tops.slice(0, -1).filter((at) => at <= top + height / 2).length);

  // Whatever was at the top stays there when the size of the pages changes.
  const length = tops.at(-1) ?? 0;
  const former = useRef({ zoom, length });
  const keepPlace = useEffectEvent(() => {
    if (former.current.zoom !== zoom)
      scroller.current?.scrollTo({ top: (top * length) / former.current.length });
    former.current = { zoom, length };
  });
  useLayoutEffect(() => keepPlace(), [zoom, length]);

  const { bar, currentPage, turn, marksOn } = useFinding(pages, search);
  const held = [...useCopying(scroller, pages), currentPage];
  const measured = width > 0;
  useLayoutEffect(() => showCurrentMark(scroller.current), [turn, measured]);

  const inSight = (index: number): boolean =>
    (tops[index] ?? 0) < top + 2 * height && (tops[index + 1] ?? 0) > top - height;
  const isDrawn = (index: number): boolean => measured && (inSight(index) || held.includes(index));

  return (
    <>
      <FindBar {...bar} onClosed={() => scroller.current?.focus()} />
      <div className="desk">
        <div ref={scroller} className="scroll sheets" tabIndex={0} role="region" aria-label="Pages">
          <div style={{ height: length + GAP, minWidth: widest * zoom + 2 * MARGIN }}>
            {sheets.map(
              ({ stored, continued }, index) =>
                isDrawn(index) && (
                  <div
                    key={stored.number}
                    className="sheet-place"
                    data-index={index}
                    role="group"
                    aria-label={`Page ${stored.number}`}
                    style={{ top: tops[index] }}
                  >
                    {continued && (
                      <p className="sheet-break note">
                        The call broke off here, and a later one went on
                      </p>
                    )}
                    <StoredSheet stored={stored} zoom={zoom} marks={marksOn(index)} />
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
            {Math.round(zoom * 100)}%<span className="visually-hidden">: fit to width</span>
          </Button>
          <IconButton icon={Plus} label="Zoom in" onPress={zoomIn} />
        </div>
      </div>
    </>
  );
});

function showCurrentMark(desk: HTMLElement | null): void {
  const mark = desk?.querySelector('mark.current')?.getBoundingClientRect();
  if (!desk || !mark) return;
  const sight = desk.getBoundingClientRect();
  const isHigh = mark.top >= sight.top && mark.bottom <= sight.bottom - 2 * GAP;
  const isWithin = mark.left >= sight.left && mark.right <= sight.right - MARGIN;
  desk.scrollBy({
    top: isHigh ? 0 : mark.top - sight.top - sight.height / 3,
    left: isWithin ? 0 : mark.left - sight.left - sight.width / 2,
  });
}
