/** What the window shows of a page. A place in it is an offset into its lines, each with its line end. */
import { type Page, type PageLine, runsText } from '../../protocol/t61/page';
import { sheetsOf } from '../../protocol/t61/sheets';

/** A peer's page may run to thousands of sheets or overprinted lines; the window shows this many. */
const MOST_SHEETS = 12;
const MOST_LINES = 400;

interface ShownLine extends PageLine {
  readonly start: number;
}

export function shownSheets(page: Page): { sheets: ShownLine[][]; whole: boolean } {
  const sheets: ShownLine[][] = [];
  let next = 0;
  const withStart = (line: PageLine): ShownLine => {
    const start = next;
    next += runsText(line.runs).length + 1;
    return { ...line, start };
  };
  for (const { lines } of sheetsOf(page)) {
    if (sheets.length === MOST_SHEETS) return { sheets, whole: false };
    sheets.push(lines.slice(0, MOST_LINES).map(withStart));
    if (lines.length > MOST_LINES) return { sheets, whole: false };
  }
  return { sheets, whole: true };
}

export function shownText(page: Page): string {
  return shownSheets(page)
    .sheets.flat()
    .map(({ runs }) => `${runsText(runs)}\n`)
    .join('');
}
