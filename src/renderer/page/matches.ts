/** Finding words in text. Like the mailbox's search, it ignores case and accents. */
import { plainLetters } from '../../protocol/t61/plain-letters';

export interface Stretch {
  readonly from: number;
  readonly to: number;
}

type Finder = (text: string) => Stretch[];

/** More are not marked or counted. */
export const MOST_MATCHES = 9999;

/** Finds the phrase anywhere, also within a word and over the end of a line. */
export function phraseFinder(phrase: string): Finder {
  const words = plainLetters(phrase).match(/\S+/g);
  if (words === null) return () => [];
  const pattern = new RegExp(
    words.map((word) => word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('\\s+'),
    'g',
  );
  return (text) => {
    const matches = [...plainLetters(text).matchAll(pattern)];
    const origins = matches.length > 0 ? originsIn(text) : [];
    return matches.map(({ 0: found, index }) => ({
      from: origins[index] ?? 0,
      to: (origins[index + found.length - 1] ?? 0) + 1,
    }));
  };
}

/** For each of a text's plain letters, where in the text it comes from: ß makes two, an accent none. */
function originsIn(text: string): number[] {
  const origins: number[] = [];
  let at = 0;
  for (const character of text) {
    const count = character < '\x80' ? 1 : plainLetters(character).length;
    for (let made = 0; made < count; made++) origins.push(at);
    at += character.length;
  }
  return origins;
}
