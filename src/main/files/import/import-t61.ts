import { InputError } from '../../../protocol/core/fault';
import { decodePage } from '../../../protocol/t61/decode';
import {
  columnsPerLine,
  placeLines,
  sheetGeometry,
  TOLERANCE,
} from '../../../protocol/t61/geometry';
import { BASIC_LAYOUT, type Draft, draftFromPages } from '../../../protocol/t61/layout';
import { cellsOf, type Page, runsText } from '../../../protocol/t61/page';
import { type PreparedDocument, tooManyPages } from '../../../protocol/t61/prepare';
import { splitPages } from '../../../protocol/t61/split';
import { MAXIMUM_PAGE_OCTETS, MAXIMUM_PAGES } from '../../../protocol/t62/limits';
import { checkTextSize } from './size-limit';

/** Pages are decoded only to warn of faults in them, so no more than this is decoded. */
const CHECKED_OCTETS = 1024 * 1024;

/** Pages that are ready for the wire, as `export` writes them. No octet is changed. */
export function readPages(octets: Uint8Array): PreparedDocument {
  const pages = limitedPages(octets);
  let checked = 0;
  const overfull = pages.findIndex(
    (page) => (checked += page.length) <= CHECKED_OCTETS && !keepsToFormat(decodePage(page)),
  );
  const note = `Page ${overfull + 1} runs over the printable area, and is left as it is`;
  return { pages, notes: overfull < 0 ? [] : [note] };
}

/** Pages to be edited, or laid out anew. */
export function draftFromT61(octets: Buffer): Draft {
  checkTextSize(octets.toString('latin1'), BASIC_LAYOUT);
  return draftFromPages(Array.from(splitPages(octets), decodePage));
}

/** T.61 characters as iconv writes them: with no page opening, and perhaps with LF for a new line. */
export function draftFromLooseT61(octets: Buffer): Draft {
  const text = octets.toString('latin1');
  checkTextSize(text, BASIC_LAYOUT);
  const paged = `\f${text}`.replace(/\r?\n/g, '\r\n').replaceAll('\f', '\r\f');
  return draftFromT61(Buffer.from(paged, 'latin1'));
}

function limitedPages(octets: Uint8Array): Uint8Array[] {
  const pages: Uint8Array[] = [];
  for (const page of splitPages(octets)) {
    if (pages.push(page) > MAXIMUM_PAGES) throw tooManyPages();
    if (page.length > MAXIMUM_PAGE_OCTETS) {
      throw new InputError(
        `Page ${pages.length} is larger than ${MAXIMUM_PAGE_OCTETS / 1024} KiB, the most that a ` +
          'page may be: split it.',
      );
    }
  }
  return pages;
}

function keepsToFormat(page: Page): boolean {
  const { depth } = sheetGeometry(page);
  return placeLines(page.lines).every(({ line, drop }) => {
    const text = runsText(line.runs).trimEnd();
    const room = columnsPerLine(page, line.pitch) - line.column;
    const fits = text.length <= room || cellsOf(text).length <= room;
    return text === '' || (fits && drop <= depth + TOLERANCE);
  });
}
