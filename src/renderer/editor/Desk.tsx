import { type CSSProperties, memo, type ReactNode, useRef, useState } from 'react';
import {
  columnsPerLine,
  columnWidth,
  LINE_FEED,
  linesPerPage,
  sheetGeometry,
} from '../../protocol/t61/geometry';
import type { Layout } from '../../protocol/t61/layout';
import { useCommand } from '../bridge/events';
import { baseLineIn, scaleOf, SHEET_GAP, typeStyle } from '../page/type';
import { useViewport } from '../ui/viewport';

interface DeskProps {
  readonly layout: Layout;
  readonly pages: number;
  /** The text, which runs over all the sheets. */
  readonly children: ReactNode;
}

const ZOOM = { least: 0.4, most: 3, mostWhenFitting: 1.25, step: 1.15 };

/** Browsers round each line to a fraction of a pixel. Rounding first keeps text and sheets in step. */
const exact = (pixels: number): number => Math.round(pixels * 16) / 16;

/** Blank sheets with their margins, and the measures that put the text on them. */
export function Desk({ layout, pages, children }: DeskProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const room = useViewport(scroller).width - 2 * SHEET_GAP;
  const { width, height, home, top } = sheetGeometry(layout);
  const [chosen, setChosen] = useState<number>();
  const fitting = room > 0 ? Math.min(room / (width * scaleOf(1)), ZOOM.mostWhenFitting) : 1;
  const zoom = chosen ?? fitting;
  useCommand('zoom-in', () => setChosen(Math.min(zoom * ZOOM.step, ZOOM.most)));
  useCommand('zoom-out', () => setChosen(Math.max(zoom / ZOOM.step, ZOOM.least)));
  useCommand('zoom-fit', () => setChosen(undefined));

  const scale = scaleOf(zoom);
  const feed = exact(LINE_FEED[layout.spacing] * scale);
  const stride = exact(height * scale) + SHEET_GAP;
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
