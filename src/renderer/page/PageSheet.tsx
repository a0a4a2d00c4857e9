import './page.css';
import { memo, type ReactNode } from 'react';
import {
  columnWidth,
  headingLine,
  IDENTIFICATION_RISE,
  LINE_FEED,
  placeLines,
  sheetGeometry,
} from '../../protocol/t61/geometry';
import type { PageLine, Page, Run } from '../../protocol/t61/page';
import { sheetsOf } from '../../protocol/t61/sheets';
import { splitAtMatches } from './matches';
import { baseLineIn, scaleOf, SHEET_GAP, typeStyle } from './type';

interface PageSheetProps {
  readonly page: Page;
  /** 1 is true size, and the zoom for printing. */
  readonly zoom: number;
  /** The call identification line. */
  readonly heading?: string | undefined;
  /** The words of a search, to be marked. */
  readonly highlight?: string | undefined;
}

/** A peer's page may run to thousands of sheets or overprinted lines; the window shows this many. */
const MOST_SHEETS = 12;
const MOST_LINES = 400;

/** A page at true geometry. One that overruns its paper goes on over further sheets. */
export const PageSheet = memo(function PageSheet(props: PageSheetProps): ReactNode {
  const { page, zoom, heading, highlight = '' } = props;
  const scale = scaleOf(zoom);
  const { width, height, home, top } = sheetGeometry(page);
  const { sheets, whole } = shownSheets(page);
  const place = { scale, home, highlight };
  return (
    <div className="page-sheets" style={{ width: width * scale, gap: SHEET_GAP }}>
      {sheets.map(({ lines }, number) => (
        <div
          key={number}
          className={`page-sheet ${page.paper} ${page.orientation}`}
          style={{ height: height * scale }}
        >
          {heading !== undefined && (
            <div className="page-heading">
              <TypedLine {...place} line={headingLine(heading)} at={top - IDENTIFICATION_RISE} />
            </div>
          )}
          {placeLines(lines.slice(0, MOST_LINES)).map(({ line, drop }, at) => (
            <TypedLine key={at} {...place} line={line} at={top + drop} />
          ))}
          {(number < sheets.length - 1 || !whole) && (
            <p className="page-overrun">
              {number < sheets.length - 1
                ? 'This page runs over its paper, and goes on below.'
                : 'This page holds more than can be shown here: export it to read it all.'}
            </p>
          )}
        </div>
      ))}
    </div>
  );
});

/** The size of a `PageSheet`, in pixels. */
export function pageSize(page: Page, zoom: number): { width: number; height: number } {
  const { width, height } = sheetGeometry(page);
  const count = shownSheets(page).sheets.length;
  return {
    width: width * scaleOf(zoom),
    height: count * (height * scaleOf(zoom) + SHEET_GAP) - SHEET_GAP,
  };
}

function shownSheets(page: Page): { sheets: Page[]; whole: boolean } {
  const sheets: Page[] = [];
  for (const sheet of sheetsOf(page)) {
    if (sheets.length === MOST_SHEETS) return { sheets, whole: false };
    sheets.push(sheet);
    if (sheet.lines.length > MOST_LINES) return { sheets, whole: false };
  }
  return { sheets, whole: true };
}

interface TypedLineProps {
  readonly line: PageLine;
  /** Its base line and the home column, in millimetres from the edges. */
  readonly at: number;
  readonly home: number;
  readonly scale: number;
  readonly highlight: string;
}

function TypedLine({ line, at, home, scale, highlight }: TypedLineProps): ReactNode {
  const lineHeight = LINE_FEED['1'] * scale;
  const style = {
    ...typeStyle(line.pitch, scale),
    lineHeight: `${lineHeight}px`,
    top: at * scale - baseLineIn(lineHeight, line.pitch, scale),
    left: (home + line.column * columnWidth(line.pitch)) * scale,
  };
  // An empty line keeps its place in copied text.
  return (
    <div className="page-line typed" style={style}>
      {line.runs.length === 0 && <br />}
      {line.runs.map((run, number) => (
        <TypedRun key={number} run={run} highlight={highlight} />
      ))}
    </div>
  );
}

function TypedRun({ run, highlight }: { run: Run; highlight: string }): ReactNode {
  let text: ReactNode = splitAtMatches(run.text, highlight).map((piece, at) =>
    at % 2 === 1 ? <mark key={at}>{piece}</mark> : piece,
  );
  if (run.shift) text = run.shift === 'subscript' ? <sub>{text}</sub> : <sup>{text}</sup>;
  return run.underline ? <u>{text}</u> : text;
}
