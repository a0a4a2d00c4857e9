/** The Minitel's videotex mode (STUM 1B), with the redefinable characters of the Minitel 2. */
import { MOSAICS } from '../../screen/characters';
import { addressRules, FORMAT_RULES, syntaxName } from '../../decode/decoder';
import { AGAIN, Grammar, type Rule } from '../../decode/parser';
import { parallelAttribute } from '../../screen/style';
import {
  FIRST_LOADED_LETTER,
  FIRST_LOADED_MOSAIC,
  LETTERS,
  LOADED_LETTERS,
  LOADED_MOSAICS,
} from './characters';
import { editingRules } from './editing';
import type { Minitel, MinitelGrammars } from './minitel';
import { PROTOCOL_RULES } from './protocol';
import { WIDE_GRAMMARS } from './wide-rules';

/** ESC 2/5 hides whatever follows. The user is told of that only if it is another syntax of T.101. */
const HIDING_RULES: readonly Rule<Minitel>[] = [
  ['1B 25 40', (d) => d.resume()],
  ['1B 2F 3F', (d) => d.resume()],
  ['1B 25 41,43', (d, final) => d.skip(syntaxName(final), HIDDEN)],
];

const CONTROL_RULES: readonly Rule<Minitel>[] = [
  ...FORMAT_RULES,
  ['07', (d) => d.effects.bell()],
  ['0E', (d) => d.shiftOut()],
  ['0F', (d) => d.shiftIn()],
  ['12 40-7F', (d, count) => d.repeat(count & 0x3f)],
  ['13,1D 20-7F'],
  ['18', (d) => d.cancel()],
  ['1A', (d) => d.character(0x7f)], // The error symbol

  ['1F 23 20 20 20 42 49', (d) => (d.loader.first = FIRST_LOADED_LETTER)],
  ['1F 23 20 20 20 43 49', (d) => (d.loader.first = FIRST_LOADED_MOSAIC)],
  ['1F 23 21-7E 30', (d, _, [, , code = 0]) => startLoading(d, code)],
  ...addressRules<Minitel>((d, row, column) => d.locate(row, column)),
  ['1F 20-22,24-7F 20-7F'],

  ...PROTOCOL_RULES,
  ...editingRules((d: Minitel) => d),
  ['1B 61', (d) => d.effects.reply([0x1f, 0x40 + d.row, 0x41 + d.column])],
  ['1B 23 20 58,5F', (d, code) => (d.revealed = code === 0x5f)],
  ['1B 28 40', (d) => d.designate(LETTERS, d.mosaics)],
  ['1B 28 20 42', (d) => d.designate(LOADED_LETTERS, d.mosaics)],
  ['1B 29 63', (d) => d.designate(d.letters, MOSAICS)],
  ['1B 29 20 43', (d) => d.designate(d.letters, LOADED_MOSAICS)],
  ...HIDING_RULES,
  ['1B 25 xx', (d) => (d.grammar = HIDDEN), AGAIN],
  ['1B 35-37 20-7F'],
  ['1B 20-2F 20-2F* 30-7F'],
];

/** G0 is in use. */
const TEXT: Grammar<Minitel> = new Grammar<Minitel>([
  ['20-7F', (d, code) => d.letter(code)],
  ['16,19 41-43,48,4B 20-7F', (d, code, octets) => d.accentedLetter(octets[1] ?? 0, code)],
  ['16,19 20-40,44-47,49,4A,4C-7F', (d, code) => d.symbol(code)],
  ['1B 40-49,4C-4F,5C,5D', (d, code) => d.setAttribute(parallelAttribute(code))],
  ['1B 50-5A,5F', (d, code) => d.setZoneAttribute(parallelAttribute(code))],
  ...CONTROL_RULES,
]);

/** G1 is in use: there is no single shift, size or polarity, and lining does not wait. */
const GRAPHICS: Grammar<Minitel> = new Grammar<Minitel>([
  ['20-7F', (d, code) => d.mosaic(code)],
  ['1B 40-49,59,5A', (d, code) => d.setAttribute(parallelAttribute(code))],
  ['1B 50-58,5F', (d, code) => d.setZoneAttribute(parallelAttribute(code))],
  ...CONTROL_RULES,
]);

const LOADING: Grammar<Minitel> = new Grammar<Minitel>([
  ['40-7F', (d, code) => d.loader.data(code)],
  ['30', (d) => d.loader.next()],
  ['1F', stopLoading, AGAIN],
  ...PROTOCOL_RULES,
]);

function startLoading(d: Minitel, code: number): void {
  d.loader.start(code);
  d.grammar = LOADING;
}

function stopLoading(d: Minitel): void {
  d.loader.end();
  d.resume();
}

/** The protocol module comes before the screen, and so hears what the screen does not. */
const HIDDEN: Grammar<Minitel> = new Grammar([...HIDING_RULES, ...PROTOCOL_RULES]);

export const MINITEL_GRAMMARS: MinitelGrammars = {
  text: TEXT,
  graphics: GRAPHICS,
  ...WIDE_GRAMMARS,
};
