/** The text of a mail, on basic pages. Nothing that it refers to is fetched. */
import type { Email } from 'postal-mime';
import { encodePage } from '../../../protocol/t61/encode';
import { decodePage } from '../../../protocol/t61/decode';
import { BASIC_LAYOUT, type Paragraph } from '../../../protocol/t61/layout';
import { runsText } from '../../../protocol/t61/page';
import { prepareDraft } from '../../../protocol/t61/prepare';
import { draftFromText, unifyLineEnds } from '../../../protocol/t61/text';
import { InputError } from '../../../protocol/core/fault';
import { draftFromFlow } from '../../files/import/flow/set-flow';
import { readHtml } from '../../files/import/html/html';
import { rewrap } from './rewrap';

const MOST_PAGES = 50;
const LINES_PER_PAGE = 55;
const MOST_LINES = MOST_PAGES * LINES_PER_PAGE;
/** No more than this can stand on that many pages. */
const MOST_CHARACTERS = MOST_LINES * 73;
const LONGEST_HTML = 512 * 1024;
const MOST_NAMED_PARTS = 20;
/** So that a closing line is one line, unless its characters need stand-ins. */
const LONGEST_PART_NAME = 54;

interface MailText {
  readonly paragraphs: readonly Paragraph[];
  readonly whole: boolean;
}

interface MailBody {
  readonly pages: Uint8Array[];
  /** Something was left out, and the last lines say what. */
  readonly incomplete: boolean;
}

/** `truncated` says that only the start of the mail was read. */
export function bodyOf({ text = '', html = '', attachments }: Email, truncated: boolean): MailBody {
  const { paragraphs, whole } = text.trim() === '' ? fromHtml(html) : fromText(text);
  const missing = attachments
    .slice(0, MOST_NAMED_PARTS)
    .map(({ filename, mimeType }) => (filename || mimeType).replace(/[\s\p{Cc}]+/gu, ' '));
  const unnamed = attachments.length - missing.length;
  if (unnamed > 0) missing.push(`${unnamed} more`);

  const pages = lay(paragraphs, missing);
  if (whole && !truncated && pages.length <= MOST_PAGES)
    return { pages, incomplete: missing.length > 0 };
  return {
    pages: cutShort(lay(paragraphs, []), [...missing, 'the rest of this mail']),
    incomplete: true,
  };
}

function fromText(text: string): MailText {
  const all = unifyLineEnds(text).replace(/^\n+/, '').trimEnd();
  const kept = firstParts(
    firstParts(all.slice(0, MOST_CHARACTERS), '\f', MOST_PAGES),
    '\n',
    MOST_LINES,
  );
  return { paragraphs: draftFromText(rewrap(kept)).paragraphs, whole: kept === all };
}

function fromHtml(html: string): MailText {
  const start = html.slice(0, LONGEST_HTML);
  try {
    const { paragraphs } = draftFromFlow(readHtml(start, true)).draft;
    const filled = paragraphs.map(({ runs }) => runsText(runs).trim() !== '');
    const all = paragraphs.slice(filled.indexOf(true), filled.lastIndexOf(true) + 1);
    // Page breaks are for a printer, and a run of them would pass every limit.
    const kept = all.slice(0, MOST_LINES).map((line) => ({ ...line, newPage: false }));
    return { paragraphs: kept, whole: start === html && kept.length === all.length };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Its markup is past following, but its words can still be delivered.
    const { paragraphs, whole } = fromText(start.replace(/<[^<>]*>/g, ' ').replace(/\s+/g, ' '));
    return { paragraphs, whole: whole && start === html };
  }
}

function firstParts(text: string, separator: string, count: number): string {
  return text.split(separator, count).join(separator);
}

function closingLines(missing: readonly string[]): string {
  return missing.map((name) => `\n[Not delivered: ${name.slice(0, LONGEST_PART_NAME)}]`).join('');
}

function lay(text: readonly Paragraph[], missing: readonly string[]): Uint8Array[] {
  const lines = (shown: string): readonly Paragraph[] => draftFromText(shown).paragraphs;
  const pagesOf = (paragraphs: readonly Paragraph[]): Uint8Array[] =>
    prepareDraft({ ...BASIC_LAYOUT, paragraphs }, true).pages;
  const shown = text.some(({ runs }) => runs.length > 0) ? text : lines('[No text]');
  try {
    return pagesOf([...shown, ...(missing.length > 0 ? lines(closingLines(missing)) : [])]);
  } catch (error) {
    // Every character of it was an invisible one.
    if (!(error instanceof InputError)) throw error;
    return pagesOf(lines('[No text]'));
  }
}

/** The closing lines take the end of the last page that is allowed. */
function cutShort(pages: readonly Uint8Array[], missing: readonly string[]): Uint8Array[] {
  const kept = pages.slice(0, MOST_PAGES);
  const [closing = new Uint8Array()] = prepareDraft(
    draftFromText(closingLines(missing)),
    true,
  ).pages;
  const added = decodePage(closing).lines;
  const last = decodePage(kept.pop() ?? closing);
  const lines = [...last.lines.slice(0, LINES_PER_PAGE - added.length), ...added];
  return [...kept, encodePage({ ...last, lines })];
}
