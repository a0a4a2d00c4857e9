import { setImmediate } from 'node:timers/promises';
import { plainLetters } from '../../protocol/t61/plain-letters';
import { LARGE_DOCUMENT, textOf } from './pages';
import type { StoredPage } from './records';

/** Where a search has found a document. */
interface Snippet {
  readonly page: number;
  /** One line, which begins shortly before the word. */
  readonly text: string;
}

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;
const AROUND = { before: 16, after: 120 };
/** Calls and the window get their turn after this many octets. */
const STRETCH = 32 * 1024;

/** The first word that begins with one of the search's, within what the window shows at once. */
export async function findSnippet(
  pages: Iterable<StoredPage>,
  search: string,
): Promise<Snippet | undefined> {
  const sought = plainLetters(search).match(WORD) ?? [];
  let [read, rested] = [0, 0];
  for (const { number, octets } of pages) {
    const text = textOf(octets).replace(/\s+/g, ' ');
    const at = placeOfWord(text, sought);
    if (at !== undefined) return { page: number, text: excerpt(text, at) };
    read += octets.length;
    if (read >= LARGE_DOCUMENT) break;
    if (read - rested >= STRETCH) rested = await setImmediate(read);
  }
  return undefined;
}

function placeOfWord(text: string, sought: readonly string[]): number | undefined {
  const whole = plainLetters(text);
  if (!sought.some((start) => whole.includes(start))) return undefined;
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const plain = plainLetters(word);
    if (sought.some((start) => plain.startsWith(start))) return index;
  }
  return undefined;
}

function excerpt(text: string, at: number): string {
  const end = at + AROUND.after;
  if (at <= AROUND.before) return text.slice(0, end).trim();
  const space = text.indexOf(' ', at - AROUND.before);
  return `…${text.slice(space >= 0 && space < at ? space + 1 : at, end).trim()}`;
}
