/** The character sets. A glyph is a Unicode code point, or a number above them for what is none. */
import { SPACE } from '../../core/characters';
import { spacingCharacter, withDiacritic } from '../../t61/repertoire';

/** Plus the six bits of a block mosaic: top left is 1, bottom right 32 (T.101 §I.7). */
export const MOSAIC = 0x110000;
/** Plus the number of a dynamically redefinable character (DRCS). */
export const REDEFINED = 0x120000;
/** Plus a code whose meaning depends on the serial attributes to its left. */
export const SERIAL_CODE = 0x130000;
/** Plus the code of a serial attribute. */
export const SERIAL_ATTRIBUTE = 0x140000;

/** The glyph for each 7-bit code. */
export type CharacterSet = Int32Array;

export function glyphOf(character: string): number {
  return character.codePointAt(0) ?? SPACE;
}

/** `base`, but for runs of characters that start at the given codes. */
export function characterSet(
  base: (code: number) => number,
  runs: Readonly<Record<number, string>> = {},
): CharacterSet {
  const set = Int32Array.from({ length: 128 }, (_, code) => (code < SPACE ? SPACE : base(code)));
  for (const [first, run] of Object.entries(runs)) set.set(Array.from(run, glyphOf), Number(first));
  return set;
}

export const ascii = (code: number): number => code;

/** Bit 7 of the code is the sixth block. Columns 4 and 5 come out as columns 6 and 7. */
export const mosaic = (code: number): number => MOSAIC + ((code & 0x1f) | ((code & 0x40) >> 1));

/** Space stays what it is in a redefinable set. */
export function redefinableSet(first: number): CharacterSet {
  return characterSet((code) => (code === SPACE ? SPACE : REDEFINED + first + code));
}

export const MOSAICS = characterSet(mosaic);

/** T.100 Figure 3, where 5/15 is the terminator key's sign. */
export const T100_PRIMARY = characterSet(ascii, { 0x24: '¤', 0x5f: '#', 0x7e: '‾█' });

export const PRESTEL_PRIMARY = characterSet(ascii, { 0x23: '£', 0x5b: '←½→↑#—', 0x7b: '¼‖¾÷■' });

/** T.100 Figure 4 and the later additions of ISO 6937: T.61's upper half, with its gaps filled. */
export const SUPPLEMENTARY = characterSet((code) => glyphOf(spacingCharacter(code | 0x80) ?? ' '), {
  0x29: '‘“«←↑→↓',
  0x39: '’”',
  0x50: '―¹®©™♪',
  0x5c: '⅛⅜⅝⅞',
});

/** Column 4 of the supplementary set holds the accents, which are sent before their letter. */
export function isAccent(code: number): boolean {
  return code > 0x40 && code < 0x50;
}

/** The bare letter, if Unicode has no one character for the pair. */
export function accented(accent: number, letter: number): number {
  if (letter >= MOSAIC) return letter;
  const composed = withDiacritic(accent | 0x80, String.fromCodePoint(letter));
  return composed?.length === 1 ? glyphOf(composed) : letter;
}

/** The Unicode character for a block mosaic. Four of them are older than the sextants. */
export function sextant(blocks: number): string {
  const older = { 0: ' ', 21: '▌', 42: '▐', 63: '█' }[blocks];
  return older ?? String.fromCodePoint(0x1fb00 + blocks - 1 - Math.floor(blocks / 21));
}
