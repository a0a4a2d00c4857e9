/** The Minitel's character sets, as a 1B draws them. */
import { accented, ascii, characterSet, glyphOf, redefinableSet } from '../../screen/characters';

export const LETTERS = characterSet(ascii, { 0x5e: '↑_─', 0x7b: '▏|▕‾█' });

/** The two sets of 80 columns (STUM 1B, part 3, chapter 3, §2.1). */
export const AMERICAN = characterSet(ascii, { 0x5e: '↑' });
export const FRENCH = characterSet(ascii, { 0x23: '£', 0x40: 'à', 0x5b: '°ç§↑', 0x7b: 'éùè¨' });

const UNASSIGNED = glyphOf('_');

/** G2, reached by a single shift. */
export const SYMBOLS = characterSet(() => UNASSIGNED, {
  0x23: '£$',
  0x26: '#§',
  0x2c: '←↑→↓°±',
  0x38: '÷',
  0x3c: '¼½¾',
  0x6a: 'Œ',
  0x7a: 'œß',
});

/** The letters that each accent of G2 can go on. Any other comes out bare. */
const ACCENTS = { 0x41: 'aeu', 0x42: 'e', 0x43: 'aeiou', 0x48: 'aeiou', 0x4b: 'c' };

/** By the accent's code times 256, plus the letter's. */
export const ACCENTED: ReadonlyMap<number, number> = new Map(
  Object.entries(ACCENTS).flatMap(([accent, letters]) =>
    Array.from(letters, glyphOf).map(
      (letter) => [(Number(accent) << 8) | letter, accented(Number(accent), letter)] as const,
    ),
  ),
);

/** Where the patterns of the Minitel 2's alternative G0 and G1 start. */
export const FIRST_LOADED_LETTER = 0;
export const FIRST_LOADED_MOSAIC = 128;

export const LOADED_LETTERS = redefinableSet(FIRST_LOADED_LETTER);
export const LOADED_MOSAICS = redefinableSet(FIRST_LOADED_MOSAIC);
