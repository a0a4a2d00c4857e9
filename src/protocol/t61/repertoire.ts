/** T.61's graphic characters and their codes. The code is neither ASCII nor Latin-1. */

/** Stands for SUB, and for an octet that T.61 leaves unassigned. */
export const REPLACEMENT = '\uFFFD';

export const NON_SPACING_UNDERLINE = 0xcc;

/** The rows of the code table that hold spacing characters. `∅` is an unassigned position. */
const ROWS: readonly (readonly [first: number, characters: string])[] = [
  [0x20, ` !"∅∅%&'()*+,-./`],
  [0x30, '0123456789:;<=>?'],
  [0x40, '@ABCDEFGHIJKLMNO'],
  [0x50, 'PQRSTUVWXYZ[∅]∅_'],
  [0x60, '∅abcdefghijklmno'],
  [0x70, 'pqrstuvwxyz∅|∅∅∅'],
  [0xa0, '∅¡¢£$¥#§¤∅∅«∅∅∅∅'],
  [0xb0, '°±²³×\u00B5¶·÷∅∅»¼½¾¿'],
  [0xe0, '\u2126Æ\u00D0ªĦ∅ĲĿŁØŒºÞŦŊŉ'],
  [0xf0, 'ĸæđðħıĳŀłøœßþŧŋ∅'],
];

interface Diacritic {
  readonly combining: string;
  /** What the mark is before a space. */
  readonly alone: string;
  /** The letters that may follow it. */
  readonly letters: string;
}

const both = (capitals: string): string => capitals + capitals.toLowerCase();

const ACUTE = 0xc2;
const DIAERESIS = 0xc8;
/** The 1980 edition had an umlaut apart from the diaeresis. */
const OLD_UMLAUT = 0xc9;

const DIACRITICS = new Map<number, Diacritic>([
  [0xc1, { combining: '\u0300', alone: '`', letters: both('AEIOU') }],
  [ACUTE, { combining: '\u0301', alone: '´', letters: both('ACEILNORSUYZ') + 'g' }],
  [0xc3, { combining: '\u0302', alone: '^', letters: both('ACEGHIJOSUWY') }],
  [0xc4, { combining: '\u0303', alone: '~', letters: both('AINOU') }],
  [0xc5, { combining: '\u0304', alone: '¯', letters: both('AEIOU') }],
  [0xc6, { combining: '\u0306', alone: '˘', letters: both('AGU') }],
  [0xc7, { combining: '\u0307', alone: '˙', letters: both('CEGZ') + 'I' }],
  [DIAERESIS, { combining: '\u0308', alone: '¨', letters: both('AEIOUY') }],
  [0xca, { combining: '\u030A', alone: '˚', letters: both('AU') }],
  [0xcb, { combining: '\u0327', alone: '¸', letters: both('CKLNRST') + 'G' }],
  [0xcd, { combining: '\u030B', alone: '˝', letters: both('OU') }],
  [0xce, { combining: '\u0328', alone: '˛', letters: both('AEIU') }],
  [0xcf, { combining: '\u030C', alone: 'ˇ', letters: both('CDELNRSTZ') }],
]);

/** Unicode has two characters where T.61 has one: omega and ohm, mu and micro, the two barred Ds. */
const TWINS = { '\u03A9': 0xe0, '\u03BC': 0xb5, '\u0110': 0xe2 };

const spacing = new Array<string | undefined>(256).fill(undefined);
/** By UTF-16 unit: one octet, or a diacritic in the high half and its letter in the low. */
const codes = new Uint16Array(0x2127);
const accented = new Map<number, string>();
const repertoire: string[] = [];

function assign(character: string, code: number): void {
  codes[character.charCodeAt(0)] = code;
  repertoire.push(character);
  if (code > 0xff) accented.set(code, character);
  else spacing[code] = character;
}

function compose(mark: number, { combining, alone }: Diacritic, base: string): string {
  if (base === ' ') return alone;
  // The cedilla of a small g is written above it, so T.61 codes it as an acute.
  return mark === ACUTE && base === 'g' ? 'ģ' : (base + combining).normalize('NFC');
}

for (const [first, characters] of ROWS) {
  Array.from(characters).forEach((character, at) => {
    if (character !== '∅') assign(character, first + at);
  });
}
for (const [mark, diacritic] of DIACRITICS) {
  for (const base of diacritic.letters + ' ') {
    assign(compose(mark, diacritic, base), (mark << 8) | base.charCodeAt(0));
  }
}
for (const [character, code] of Object.entries(TWINS)) codes[character.charCodeAt(0)] = code;
// Read but never sent: the 7-bit positions of the number and currency signs.
spacing[0x23] = '#';
spacing[0x24] = '¤';

/** Every character that can be sent, space included, in the order of the code table. */
export const REPERTOIRE: readonly string[] = repertoire;

/** Characters as the inside of a regular expression's brackets. */
export function characterClass(characters: Iterable<string>): string {
  return [...characters].join('').replace(/[[\]\\^-]/g, '\\$&');
}

export const REPERTOIRE_CLASS = characterClass([...repertoire, ...Object.keys(TWINS)]);

/** The code for a UTF-16 unit, with any diacritic in the high octet; 0 if T.61 lacks it. */
export function codeOf(unit: number): number {
  return codes[unit] ?? 0;
}

export function spacingCharacter(octet: number): string | undefined {
  return spacing[octet];
}

/**
 * A spacing character under the diacritic `octet`, or undefined if that is no diacritic. A pair
 * outside the repertoire is read all the same, as the character and a combining mark.
 */
export function withDiacritic(octet: number, base: string): string | undefined {
  const mark = octet === OLD_UMLAUT ? DIAERESIS : octet;
  const diacritic = DIACRITICS.get(mark);
  if (diacritic === undefined) return undefined;
  return accented.get((mark << 8) | codeOf(base.charCodeAt(0))) ?? compose(mark, diacritic, base);
}
