/** Finds the pages in a stream of them, such as a .t61 file. On the line, T.62 marks the boundaries. */
import { CR, CSI, FF } from '../core/characters';
import { LONGEST_SEQUENCE, readSequence } from './controls';

/** Whether the octets start as a page must: presentation functions, then CR FF or FF CR. */
export function opensPage(octets: Uint8Array): boolean {
  const feed = octets.indexOf(FF);
  const paired = octets[feed - 1] === CR || octets[feed + 1] === CR;
  return feed >= 0 && paired && startOfPage(octets, feed) === 0;
}

/** Cuts before the opening of each page but the first, so that the pieces make up the whole. */
export function* splitPages(octets: Uint8Array): Generator<Uint8Array> {
  let start = 0;
  let feed = octets.indexOf(FF);
  for (let next = octets.indexOf(FF, feed + 1); next >= 0; next = octets.indexOf(FF, feed + 1)) {
    // In FF CR FF CR, the first CR belongs to the first page.
    const opened = feed + (feed > start && octets[feed - 1] === CR ? 1 : 2);
    const end = Math.min(next, Math.max(opened, startOfPage(octets, next)));
    yield octets.subarray(start, end);
    [start, feed] = [end, next];
  }
  yield octets.subarray(start);
}

function startOfPage(octets: Uint8Array, feed: number): number {
  let start = octets[feed - 1] === CR ? feed - 1 : feed;
  for (;;) {
    const from = Math.max(0, start - LONGEST_SEQUENCE);
    const found = octets.subarray(from, start).lastIndexOf(CSI);
    if (found < 0 || readSequence(octets, from + found)?.length !== start - from - found) {
      return start;
    }
    start = from + found;
  }
}
