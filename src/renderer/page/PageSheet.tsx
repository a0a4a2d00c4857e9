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
import { type PageLine, type Page, type Run, runsText } from '../../protocol/t61/page';
import { type Mark, Marked } from './Marked';
import { shownSheets } from './shown';
import { baseLineIn, scaleOf, SHEET_GAP, typeStyle } from './type';

interface PageSheetProps {
  readonly page: Page;
  /** 1 is true size, and the zoom for printing. */
  readonly zoom: number;
  /** The call identification line. */
  readonly heading?: string | undefined;
  /** What a search has found in its `shownText`. */
  readonly marks?: readonly Mark[] | undefined;
}

/** A page at true geometry. One that overruns its paper goes on over further sheets. */
export const PageSheet = memo(function PageSheet(props: PageSheetProps): ReactNode {
  const { page, zoom, heading, marks = [] } = props;
  const scale = scaleOf(zoom);
  const { width, height, home, top } = sheetGeometry(page);
  const { sheets, whole } = shownSheets(page);
  const place = { scale, home };
  return (
    <div className="page-sheets" style={{ width: width * scale, gap: SHEET_GAP }}>
      {sheets.map((lines, number) => (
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
          {placeLines(lines).map(({ line, drop }, at) => (
            <TypedLine
              key={at}
              {...place}
              line={line}
              at={top + drop}
              start={lines[at]?.start}
              marks={marks}
            />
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

interface TypedLineProps {
  readonly line: PageLine;
  /** Its base line and the home column, in millimetres from the edges. */
  readonly at: number;
  readonly home: number;
  readonly scale: number;
  /** Where it begins in the page's text. A heading is no part of that. */
  readonly start?: number | undefined;
  readonly marks?: readonly Mark[];
}

function TypedLine({ line, at, home, scale, start, marks = [] }: TypedLineProps): ReactNode {
  const lineHeight = LINE_FEED['1'] * scale;
  const style = {
    ...typeStyle(line.pitch, scale),
    lineHeight: `${lineHeight}px`,
    top: at * scale - baseLineIn(lineHeight, line.pitch, scale),
    left: (home + line.column * columnWidth(line.pitch)) * scale,
  };
  const startOf = (run: number): number => (start ?? 0) + runsText(line.runs.slice(0, run)).length;
  return (
    <div className="page-line typed" style={style} data-start={start}>
      {line.runs.length === 0 && <br />}
      {line.runs.map((run, number) => (
        <TypedRun key={number} run={run}>
          {marks.length > 0 ? (
            <Marked text={run.text} marks={marks} start={startOf(number)} />
          ) : (
            run.text
          )}
        </TypedRun>
      ))}
    </div>
  );
}

function TypedRun({ run, children }: { run: Run; children: ReactNode }): ReactNode {
  let text = children;
  if (run.shift) text = run.shift === 'subscript' ? <sub>{text}</sub> : <sup>{text}</sup>;
  return run.underline ? <u>{text}</u> : text;
}
