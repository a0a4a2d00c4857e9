import { type CSSProperties, memo, type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import {
  columnsPerLine,
  columnWidth,
  LINE_FEED,
  linesPerPage,
  sheetGeometry,
} from '../../protocol/t61/geometry';
import type { Layout } from '../../protocol/t61/layout';
import { baseLineIn, scaleOf, SHEET_GAP, typeStyle } from '../page/type';
import { useZoom } from '../page/zoom';
import { Store } from '../ui/store';
import { useViewport } from '../ui/viewport';

interface DeskProps {
  readonly layout: Layout;
  readonly pages: number;
  /** Another page has come to the middle of the window. */
  readonly onScroll: (page: number) => void;
  /** The sheets have another size, and so every line another place. */
  readonly onZoom: () => void;
  /** The text, which runs over all the sheets. */
  readonly children: ReactNode;
}

/** Kept from one letter to the next. */
const chosenZoom = new Store<number | undefined>(undefined);

/** Browsers round each line to a fraction of a pixel. Rounding first keeps text and sheets in step. */
const exact = (pixels: number): number => Math.round(pixels * 16) / 16;

/** Blank sheets with their margins, and the measures that put the text on them. */
export function Desk({ layout, pages, onScroll, onZoom, children }: DeskProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const sight = useViewport(scroller);
  const { width, height, home, top } = sheetGeometry(layout);
  const { zoom } = useZoom(chosenZoom, sight.width - 2 * SHEET_GAP, width * scaleOf(1));

  const scale = scaleOf(zoom);
  const feed = exact(LINE_FEED[layout.spacing] * scale);
  const stride = exact(height * scale) + SHEET_GAP;
  const page = 1 + Math.floor((sight.top + sight.height / 2) / stride);
  const tellPage = useEffectEvent(onScroll);
  useEffect(() => tellPage(page), [page]);
  const tellZoom = useEffectEvent(onZoom);
  useEffect(() => tellZoom(), [zoom]);

  const lengths = {
    '--feed': feed,
    '--stride': stride,
    '--gap': SHEET_GAP,
    '--home': home * scale,
    '--top': top * scale - baseLineIn(feed, layout.pitch, scale),
    '--line-length': columnsPerLine(layout, layout.pitch) * columnWidth(layout.pitch) * scale,
    '--depth': linesPerPage(layout, layout.spacing) * feed,
  };
  const style: CSSProperties = {
    ...typeStyle(layout.pitch, scale),
    ...Object.fromEntries(Object.entries(lengths).map(([name, pixels]) => [name, `${pixels}px`])),
    width: Math.floor(width * scale),
  };
  return (
    <div ref={scroller} className="scroll editor-desk">
      <div className="editor-paper" style={style}>
        <Sheets count={pages} />
        {children}
      </div>
    </div>
  );
}

const Sheets = memo(function Sheets({ count }: { readonly count: number }): ReactNode {
  return (
    <div aria-hidden>
      {Array.from({ length: count }, (_, number) => (
        <div key={number} className="editor-sheet" />
      ))}
    </div>
  );
});
