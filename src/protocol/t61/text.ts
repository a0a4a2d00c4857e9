/** Between pages and plain text. */
import { BASIC_LAYOUT, type Draft, type Layout, type Paragraph } from './layout';
import { type Page, runsText } from './page';
import { shiftSignsAsRuns, textWithShiftSigns } from './shift-signs';

/** More lines than any format holds. Past them, bare LFs cannot swell a page's text with spaces. */
const MOST_INDENTED = 200;

/**
 * The page's lines, each ended by LF, with no other control code. If the left margin is used, all
 * lines move right so that they stay aligned. Overprinted text follows on a line of its own.
 */
export function pageText(page: Page): string {
  return pageTextBy(runsText, page);
}

export function pageTextBy(textOf: typeof runsText, { lines }: Page): string {
  const left = lines.reduce((least, line) => Math.min(least, line.column), 0);
  const texts = lines.map(({ runs, column, overprint }, at) => {
    const indent = overprint || runs.length === 0 || at >= MOST_INDENTED ? 0 : column - left;
    return `${' '.repeat(indent)}${textOf(runs)}\n`;
  });
  return texts.join('');
}

/** For a reader, who must see what was raised or lowered. */
export function exportedText(page: Page): string {
  return pageTextBy(textWithShiftSigns, page);
}

/** Every kind of line end becomes LF. */
export function unifyLineEnds(text: string): string {
  // CR CR LF (converted twice) and Acorn's LF CR count as one line end only if used throughout.
  const reversed = text.includes('\n\r') && !/\n(?!\r)/.test(text);
  const once = text.replaceAll(reversed ? '\n\r' : '\r\r\n', '\n');
  return (once.includes('\r') ? text : once).replace(/\r\n?|[\v\u0085\u2028\u2029]/g, '\n');
}

/** Unicode's NFC. It takes quadratic time over a pile of accents, so a pile is first cut short. */
export function composed(text: string): string {
  return text.replace(/(\p{M}{30})\p{M}{1,9999}/gu, '$1\u034F').normalize('NFC');
}

/** Each line becomes a paragraph, and a form feed starts a page. */
export function draftFromText(text: string, layout: Layout = BASIC_LAYOUT): Draft {
  const paragraphs: Paragraph[] = [];
  const pages = unifyLineEnds(text).split('\f');
  // Printers' files open or close with a form feed, and mean no blank page by it.
  if (pages.length > 1 && pages[0]?.trim() === '') pages.shift();
  while (pages.length > 1 && pages.at(-1)?.trim() === '') pages.pop();
  for (const page of pages) {
    const lines = page.split('\n');
    while (lines.length > 1 && lines.at(-1) === '') lines.pop();
    lines.forEach((line, at) => {
      const runs = line === '' ? [] : shiftSignsAsRuns({ text: line });
      paragraphs.push(at === 0 && paragraphs.length > 0 ? { runs, newPage: true } : { runs });
    });
  }
  return { ...layout, paragraphs };
}
