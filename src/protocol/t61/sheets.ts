/** Puts a page on paper without losing any of it, however little its sender kept to T.60. */
import { columnsPerLine, LINE_FEED, sheetGeometry, TOLERANCE } from './geometry';
import { cellsOf, type PageLine, type Page, runCutter, runsText } from './page';

/** No base line is nearer to the bottom edge than this many millimetres. */
const FOOT = 8;

/**
 * One sheet for a page that keeps to its format. Otherwise long lines are folded at the right
 * margin, and what does not fit on the paper goes on further sheets, leaving out blank ones.
 */
export function* sheetsOf(page: Page): Generator<Page> {
  const { height, top, depth } = sheetGeometry(page);
  const room = Math.max(depth, height - top - FOOT) + TOLERANCE;
  let lines: PageLine[] = [];
  let next = 0;
  let first = true;
  for (const whole of page.lines) {
    for (const line of fold(whole, columnsPerLine(page, whole.pitch))) {
      if (!line.overprint && next > room) {
        if (first || lines.some(hasText)) yield { ...page, lines };
        [lines, next, first] = [[], 0, false];
      }
      lines.push(line);
      if (!line.overprint) next += LINE_FEED[line.spacing];
    }
  }
  if (first || lines.some(hasText)) yield { ...page, lines };
}

function hasText(line: PageLine): boolean {
  return line.runs.some((run) => run.text.trim() !== '');
}

function* fold(line: PageLine, columns: number): Generator<PageLine> {
  const text = runsText(line.runs);
  if (line.column + text.length <= columns) {
    yield line;
    return;
  }
  const cells = cellsOf(text.trimEnd());
  const cut = runCutter(line.runs);
  let { column, overprint = false } = line.column < columns ? line : { column: 0 };
  let at = 0;
  let from = 0;
  do {
    const count = columns - column;
    const to = from + cells.slice(at, at + count).join('').length;
    yield { ...line, runs: cut(from, to), column, overprint };
    [at, from, column, overprint] = [at + count, to, 0, false];
  } while (at < cells.length);
}
