import { plainLetters } from './plain-letters';

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;

/** Finds each word that begins with one of the search's, whatever its case and accents. */
export function wordFinder(search: string): (text: string) => { from: number; to: number }[] {
  const sought = plainLetters(search).match(WORD) ?? [];
  return (text) => {
    const plain = plainLetters(text);
    if (!sought.some((start) => plain.includes(start))) return [];
    return [...text.matchAll(WORD)]
      .filter(([word]) => sought.some((start) => plainLetters(word).startsWith(start)))
      .map(({ 0: word, index }) => ({ from: index, to: index + word.length }));
  };
}
