/** The text of a mail, on basic pages. Nothing that it refers to is fetched. */
import { compile } from 'html-to-text';
import type { Email } from 'postal-mime';
import { encodePage } from '../../../protocol/t61/encode';
import { decodePage } from '../../../protocol/t61/decode';
import { prepareDraft } from '../../../protocol/t61/prepare';
import { draftFromText, unifyLineEnds } from '../../../protocol/t61/text';
import { InputError } from '../../../protocol/core/fault';
import { rewrap } from './rewrap';

const MOST_PAGES = 50;
const LINES_PER_PAGE = 55;
/** No more than this can stand on that many pages. */
const MOST_CHARACTERS = MOST_PAGES * LINES_PER_PAGE * 73;
const LONGEST_HTML = 512 * 1024;
const MOST_NAMED_PARTS = 20;
/** So that a closing line is one line, unless its characters need stand-ins. */
const LONGEST_PART_NAME = 54;

const htmlToText = compile({
  wordwrap: false,
  limits: { maxDepth: 200 },
  selectors: [
    ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((selector) => ({
      selector,
      options: { uppercase: false },
    })),
    { selector: 'a', options: { hideLinkHrefIfSameAsText: true } },
    // The last two are how a sender hides the line that a mail program shows in its list.
    ...['img', 'title', '[style*="display:none"]', '[style*="display: none"]'].map((selector) => ({
      selector,
      format: 'skip',
    })),
    { selector: 'tr', format: 'block', options: { leadingLineBreaks: 1, trailingLineBreaks: 1 } },
    ...['td', 'th'].map((selector) => ({
      selector,
      format: 'inlineSurround',
      options: { suffix: ' ' },
    })),
  ],
});

interface MailBody {
  readonly pages: Uint8Array[];
  /** Something was left out, and the last lines say what. */
  readonly incomplete: boolean;
}

/** `truncated` says that only the start of the mail was read. */
export function bodyOf({ text = '', html = '', attachments }: Email, truncated: boolean): MailBody {
  const fromHtml = text.trim() === '';
  const whole = unifyLineEnds(fromHtml ? htmlToText(html.slice(0, LONGEST_HTML)) : text)
    .replace(/^\n+/, '')
    .trimEnd();
  const kept = firstParts(
    firstParts(whole.slice(0, MOST_CHARACTERS), '\f', MOST_PAGES),
    '\n',
    MOST_PAGES * LINES_PER_PAGE,
  );
  const missing = attachments
    .slice(0, MOST_NAMED_PARTS)
    .map(({ filename, mimeType }) => (filename || mimeType).replace(/[\s\p{Cc}]+/gu, ' '));
  const unnamed = attachments.length - missing.length;
  if (unnamed > 0) missing.push(`${unnamed} more`);

  const wrapped = rewrap(kept);
  const pages = lay(wrapped, missing);
  const cut = truncated || kept !== whole || (fromHtml && html.length > LONGEST_HTML);
  if (!cut && pages.length <= MOST_PAGES) return { pages, incomplete: missing.length > 0 };
  return {
    pages: cutShort(lay(wrapped, []), [...missing, 'the rest of this mail']),
    incomplete: true,
  };
}

function firstParts(text: string, separator: string, count: number): string {
  return text.split(separator, count).join(separator);
}

function closingLines(missing: readonly string[]): string {
  return missing.map((name) => `\n[Not delivered: ${name.slice(0, LONGEST_PART_NAME)}]`).join('');
}

function lay(text: string, missing: readonly string[]): Uint8Array[] {
  const pagesOf = (shown: string): Uint8Array[] => prepareDraft(draftFromText(shown), true).pages;
  try {
    return pagesOf(
      text === '' ? `[No text]\n${closingLines(missing)}` : `${text}\n${closingLines(missing)}`,
    );
  } catch (error) {
    // Every character of it was an invisible one.
    if (!(error instanceof InputError)) throw error;
    return pagesOf('[No text]');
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
