import { plainLetters } from '../../protocol/t61/plain-letters';

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;

/**
 * Cuts text into pieces, of which every second is a word that begins with one of the search words.
 * Like the mailbox's search, it ignores case and accents.
 */
export function splitAtMatches(text: string, search: string): string[] {
  const sought = plainLetters(search).match(WORD) ?? [];
  const pieces: string[] = [];
  let from = 0;
  for (const { 0: word, index } of sought.length > 0 ? text.matchAll(WORD) : []) {
    const plain = plainLetters(word);
    if (!sought.some((start) => plain.startsWith(start))) continue;
    pieces.push(text.slice(from, index), word);
    from = index + word.length;
  }
  return [...pieces, text.slice(from)];
}
