/** Sets pages that use options again, on the basic page. */
import { encodePage } from './encode';
import { columnsPerLine, linesPerPage } from './geometry';
import { BASIC_LAYOUT, type Layout, layOut, type Paragraph, paragraphOf } from './layout';
import { type PageLine, type Page, type Run, runsText, type Spacing } from './page';
import { FOREIGN, nearestTo } from './stand-ins';

const BASIC_SPACING: Partial<Record<Spacing, Layout['spacing']>> = {
  '1.5': '1.5',
  '7.5mm': '1.5',
  '2': '2',
  '10mm': '2',
};

/** Text runs on from a full page into the next; other page breaks and the orientation are kept. */
export function reflow(pages: readonly Page[]): Uint8Array[] {
  const sections: [Page, ...Page[]][] = [];
  pages.forEach((page, at) => {
    const before = pages[at - 1];
    if (before?.orientation === page.orientation && isFull(before)) sections.at(-1)?.push(page);
    else sections.push([page]);
  });
  return sections.flatMap((section) => {
    const [{ orientation, lines }] = section;
    const spacing = BASIC_SPACING[lines[0]?.spacing ?? '1'] ?? '1';
    const layout = { ...BASIC_LAYOUT, orientation, spacing };
    return layOut({ ...layout, paragraphs: rejoin(section, layout) }).map(encodePage);
  });
}

function isFull(page: Page): boolean {
  return page.lines.length >= linesPerPage(page, page.lines[0]?.spacing ?? '1');
}

/** Undoes the wrapping of lines that are too long now, which would else each leave a stub. */
function rejoin(pages: readonly Page[], layout: Layout): Paragraph[] {
  const width = columnsPerLine(layout, layout.pitch);
  const paragraphs: (Paragraph & { runs: Run[] })[] = [];
  let room: number | undefined;
  for (const page of pages) {
    for (const line of page.lines) {
      const text = runsText(line.runs);
      const paragraph = paragraphOf(line);
      const runs = paragraph.runs.map(sendable);
      const open = room !== undefined && firstWord(line, text) >= room && paragraphs.at(-1);
      if (open) for (const run of [{ text: ' ' }, ...runs]) open.runs.push(run);
      else paragraphs.push({ ...paragraph, runs });
      const end = line.column + text.length;
      room = end > width && isProse(text) ? columnsPerLine(page, line.pitch) - end : undefined;
    }
  }
  return paragraphs;
}

/** The length of the word that opens the line, if the line could be the rest of a paragraph. */
function firstWord(line: PageLine, text: string): number {
  const word = line.column === 0 && isProse(text) ? /^\S+/.exec(text) : null;
  return word?.[0].length ?? -Infinity;
}

/** The rows of a table have wide gaps, and are never joined. */
function isProse(text: string): boolean {
  return !/\S {3}/.test(text);
}

function sendable(run: Run): Run {
  return { ...run, text: run.text.replace(FOREIGN, nearestTo) };
}
