/** What to send in place of a character that T.61 lacks. The choices are ours, not CCITT's. */
import { printable } from '../core/octets';
import { characterClass, REPERTOIRE_CLASS, REPLACEMENT } from './repertoire';

const TABLE: readonly (readonly [characters: string, standIn: string])[] = [
  ['‘’‚‛′ʼʻʹ', "'"],
  ['“”„‟″ʺ', '"'],
  ['‹⟨', '<'],
  ['›⟩', '>'],
  ['‐‑‒–−⁃', '-'],
  ['—―', '--'],
  ['…', '...'],
  ['€', 'EUR'],
  ['{', '('],
  ['}', ')'],
  ['\\⁄∕', '/'],
  ['¦', '|'],
  ['•‣∙◦▪●⋅', '·'],
  ['∗', '*'],
  ['©', '(C)'],
  ['®', '(R)'],
  ['™', '(TM)'],
  ['№', 'No.'],
  ['‰', 'o/oo'],
  ['℃', '°C'],
  ['→', '->'],
  ['←', '<-'],
  ['↔', '<->'],
  ['⇒', '=>'],
  ['≤', '<='],
  ['≥', '>='],
  ['≠', '<>'],
  ['≈', '~='],
  ['☐', '[ ]'],
  ['☑☒', '[x]'],
  ['✓✔', '(tick)'],
  ['✗✘', '(cross)'],
  ['ˆ', '^'],
  ['˜', '~'],
  ['ẞ', 'SS'],
  // Romanian was written with the cedilla until Unicode told the comma apart.
  ['Ș', 'Ş'],
  ['ș', 'ş'],
  ['Ț', 'Ţ'],
  ['ț', 'ţ'],
  ...Array.from('ﬀﬁﬂﬃﬄﬅﬆ⅓⅔⅛⅜⅝⅞', (each) => [each, spelledOut(each)] as const),
  ['\u00A0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000', ' '],
  // Invisible: the soft hyphen, zero-width spaces and joiners, direction marks.
  ['\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF', ''],
];

/** A fraction gets a space before it, or 1⅓ would read as 11/3. */
function spelledOut(character: string): string {
  return character.normalize('NFKC').replace(/(\d)⁄/, ' $1/');
}

const STAND_INS = new Map(
  TABLE.flatMap(([characters, standIn]) => Array.from(characters, (each) => [each, standIn])),
);

const INVISIBLE_NAMES: Readonly<Record<string, string>> = {
  '\t': 'tab',
  '\u00A0': 'no-break space',
  '\u00AD': 'soft hyphen',
  '\u200B': 'zero-width space',
  '\u202F': 'narrow no-break space',
  '\uFEFF': 'byte-order mark',
};

/** Finds each character that cannot be sent as it is. The replacement mark can: it is SUB. */
export const FOREIGN = new RegExp(`[^${REPERTOIRE_CLASS}${REPLACEMENT}]`, 'gu');

/** Finds a character that cannot be sent without loss. Tabs and line ends are for the layout. */
export const WITHOUT_STAND_IN = new RegExp(
  `[^${REPERTOIRE_CLASS}${REPLACEMENT}\\t\\n\\f${characterClass(STAND_INS.keys())}]`,
  'u',
);

/** The plain stand-in that says the same, if there is one. It may be empty. */
export function standInFor(character: string): string | undefined {
  return STAND_INS.get(character);
}

/** The stand-in; failing that the letter without its accents; failing that a question mark. */
export function nearestTo(character: string): string {
  const standIn = standInFor(character);
  if (standIn !== undefined) return standIn;
  const bare = character.normalize('NFKD').replace(/[\p{M}\p{Cf}]/gu, '');
  return bare.search(FOREIGN) < 0 ? bare : '?';
}

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** The character itself if it can be seen and is safe on a terminal, else its name or number. */
export function characterName(character: string): string {
  const visible = printable(character) === character && !/[\p{Z}\p{M}\p{C}]/u.test(character);
  return visible ? character : (INVISIBLE_NAMES[character] ?? codePointName(character));
}
