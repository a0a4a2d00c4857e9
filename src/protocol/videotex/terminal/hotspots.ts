/** What a click on the page should key. No page says so, but services write their menus alike. */
import type { Box, Drawing, Point } from '../geometry/drawing';
import { type VideotexProfileName, VIDEOTEX_PROFILES } from '../profiles/profiles';
import { isPicture } from '../screen/text';
import type { View } from '../screen/view';
import { type Key, KEYPADS } from './keys';

/** Text to type, and then a key to press. */
export interface Keying {
  readonly text: string;
  readonly key?: Key | undefined;
}

/** Here all places are fractions of the picture's width and height, from its top left. */
interface Hotspot extends Keying {
  readonly box: Box;
}

/** The text at some height, and where each of its characters begins and the last ends. */
interface Line {
  readonly text: string;
  readonly edges: readonly number[];
  readonly y: number;
  readonly height: number;
}

interface Word {
  readonly text: string;
  readonly from: number;
  readonly to: number;
  /** What stands between it and the word before. */
  readonly before: string;
}

/** A command, a price or date, a number, or letters. */
const WORD = /\*[\p{L}\d]*#|\*\d\d|#|\d+(?:[.,:/]\d+)+|\d+|\p{L}[\p{L}\d]*(?:\/fin)?/giu;
/** Two spaces, or dots that lead to a number, part the entries of a menu. */
const WIDE_GAP = /\s\s|[.>→_-]{2}|[>→]/;
const LEADERS = /[.>→_-]{2}|[>→]/;

/** As pages spell and shorten them. */
const FUNCTION_KEYS: readonly (readonly [RegExp, Key])[] = [
  [/^envoi$/i, 'envoi'],
  [/^retour$/i, 'retour'],
  [/^r[eé]p[eé]t(ition)?$/i, 'repetition'],
  [/^guide$/i, 'guide'],
  [/^annul(ation)?$/i, 'annulation'],
  [/^somm(aire)?$/i, 'sommaire'],
  [/^corr(ection)?$/i, 'correction'],
  [/^suite$/i, 'suite'],
  [/^(connexion|cnx|cx)\/fin$/i, 'connexion-fin'],
];

const legible = (character: string): string =>
  isPicture(character) || character.length > 1 ? ' ' : character;

/** A tall character is read in both its rows, and a wide one once. */
function lineOfCells({ rows }: View, y: number, reveal: boolean): Line {
  const row = Math.floor(y * rows.length);
  const cells = (rows[row] ?? [])
    .map((cell, column, { length }) => ({ ...cell, x: column / length }))
    .filter(({ across }) => across !== 'right');
  return {
    text: cells.map((cell) => (cell.concealed && !reveal ? ' ' : legible(cell.character))).join(''),
    edges: [...cells.map(({ x }) => x), 1],
    y: row / rows.length,
    height: 1 / rows.length,
  };
}

/** A drawing's y runs upwards. Its letters are taken to be equally wide. */
function lineOfCaptions({ captions, top }: Drawing, y: number): Line {
  const level = captions
    .filter(({ box }) => box.y <= top * (1 - y) && top * (1 - y) < box.y + box.height)
    .sort((a, b) => a.box.x - b.box.x);
  let text = '';
  const edges: number[] = [];
  for (const { box, text: caption } of level) {
    const letters = [...Array.from(caption, legible), ' ', ' '];
    const step = box.width / (letters.length - 2);
    edges.push(...letters.map((_, at) => box.x + Math.min(at * step, box.width)));
    text += letters.join('');
  }
  const { y: foot = 0, height = 0 } = level[0]?.box ?? {};
  return { text, edges, y: 1 - (foot + height) / top, height: height / top };
}

function wordsOf({ text: line, edges }: Line): Word[] {
  let end = 0;
  return Array.from(line.matchAll(WORD), ({ 0: text, index }) => {
    const before = end === 0 ? '  ' : line.slice(end, index);
    end = index + text.length;
    return { text, before, from: edges[index] ?? 0, to: edges[end] ?? 1 };
  });
}

/** What a word sends if it is itself a key or a number. */
function keyingOf(profile: VideotexProfileName, text: string): Keying | undefined {
  const isNumber = /^\d+$/.test(text);
  if (profile === 'minitel') {
    const key = isNumber ? 'envoi' : FUNCTION_KEYS.find(([name]) => name.test(text))?.[1];
    return key && { text: isNumber ? text : '', key };
  }
  // A choice has one digit or two. More make the number of a page.
  if (isNumber)
    return { text: text.length > 2 && !VIDEOTEX_PROFILES[profile].drawn ? `*${text}#` : text };
  return /^[*#]/.test(text) ? { text } : undefined;
}

/** The number or key of the menu entry that the word at `index` belongs to. */
function choiceFor(
  profile: VideotexProfileName,
  words: readonly Word[],
  index: number,
): Word | undefined {
  const isKey = (word: Word | undefined): boolean =>
    word !== undefined && keyingOf(profile, word.text) !== undefined;
  const opens = (at: number): boolean => WIDE_GAP.test(words[at]?.before ?? '  ');
  let [first, last] = [index, index];
  while (!opens(first)) first--;
  while (!opens(last + 1)) last++;
  const [earlier, later] = [words[first - 1], words[last + 1]];
  const aloneBefore = isKey(earlier) && opens(first - 1) && !LEADERS.test(earlier?.before ?? '');
  const aloneAfter = isKey(later) && opens(last + 2);
  if (isKey(words[first])) return words[first];
  if (aloneAfter && LEADERS.test(later?.before ?? '')) return later;
  if (aloneBefore) return earlier;
  // A bare number at the end of a phrase is more often a quantity.
  if (isKey(words[last]) && !/^\d/.test(words[last]?.text ?? '')) return words[last];
  return aloneAfter ? later : undefined;
}

export function hotspotAt(view: View, { x, y }: Point, reveal = false): Hotspot | undefined {
  const { profile, drawing } = view;
  const line =
    drawing && VIDEOTEX_PROFILES[profile].drawn
      ? lineOfCaptions(drawing, y)
      : lineOfCells(view, y, reveal);
  const words = wordsOf(line);
  const index = words.findIndex(({ from, to }) => x >= from && x < to);
  const word = words[index];
  if (word === undefined) return undefined;
  const choice = keyingOf(profile, word.text) ? word : choiceFor(profile, words, index);
  const [from, to] = [Math.min(word.from, choice?.from ?? 1), Math.max(word.to, choice?.to ?? 0)];
  const place = {
    text: word.text,
    box: { x: from, y: line.y, width: to - from, height: line.height },
  };
  if (choice) return { ...place, ...keyingOf(profile, choice.text) };
  // A Minitel's services are called by words in capitals, and any service may letter its menu.
  if (profile === 'minitel' && /^[A-Z][A-Z\d]*$/.test(word.text)) return { ...place, key: 'envoi' };
  return /^[A-Z]$/.test(word.text) && WIDE_GAP.test(word.before) ? place : undefined;
}

/** `2 Envoi`, as a user would say it. */
export function describeKeying(profile: VideotexProfileName, { text, key }: Keying): string {
  return `${text} ${KEYPADS[profile].find((each) => each.key === key)?.label ?? ''}`.trim();
}
