import { setImmediate } from 'node:timers/promises';
import { wordFinder } from '../../protocol/t61/word-finder';
import { LARGE_DOCUMENT, textOf } from './pages';
import type { StoredPage } from './records';

/** Where a search has found a document. */
interface Snippet {
  readonly page: number;
  /** One line, which begins shortly before the word. */
  readonly text: string;
}

const AROUND = { before: 16, after: 120 };
/** Calls and the window get their turn after this many octets. */
const STRETCH = 32 * 1024;

/** The first word that begins with one of the search's, within what the window shows at once. */
export async function findSnippet(
  pages: Iterable<StoredPage>,
  search: string,
): Promise<Snippet | undefined> {
  const find = wordFinder(search);
  let [read, rested] = [0, 0];
  for (const { number, octets } of pages) {
    const text = textOf(octets).replace(/\s+/g, ' ');
    const [word] = find(text);
    if (word) return { page: number, text: excerpt(text, word.from) };
    read += octets.length;
    if (read >= LARGE_DOCUMENT) break;
    if (read - rested >= STRETCH) rested = await setImmediate(read);
  }
  return undefined;
}

function excerpt(text: string, at: number): string {
  const end = at + AROUND.after;
  if (at <= AROUND.before) return text.slice(0, end).trim();
  const space = text.indexOf(' ', at - AROUND.before);
  return `…${text.slice(space >= 0 && space < at ? space + 1 : at, end).trim()}`;
}
