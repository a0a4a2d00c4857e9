/**
 * The Minitel in 80 columns. Its mixed mode still has the protocol module, and its ASCII standard
 * (téléinformatique) has not. Clauses are those of STUM 1B, part 3, chapter 2.
 */
import { SPACE } from '../../../core/characters';
import { Grammar, numericParameters, type Rule } from '../../decode/parser';
import { characterSet, glyphOf } from '../../screen/characters';
import * as Style from '../../screen/style';
import { ACCENTED, AMERICAN, FRENCH, LETTERS, SYMBOLS } from './characters';
import { editingRules } from './editing';
import type { Minitel, WideGrammars } from './minitel';
import { PROTOCOL_RULES, reset } from './protocol';
import { INTENSE } from './wide-page';

const ERROR_SYMBOL = glyphOf('█');

const SPACES = characterSet(() => SPACE);

const on = (bit: number): Style.Change => ({ mask: bit, value: bit });
const off = (bit: number): Style.Change => ({ mask: bit, value: 0 });

/** §4.4, by the parameter of SGR. */
const RENDITIONS: Readonly<Record<number, Style.Change>> = {
  0: { mask: ~0, value: Style.WHITE },
  1: Style.foreground(INTENSE),
  4: on(Style.LINED),
  5: on(Style.FLASH),
  7: on(Style.INVERSE),
  22: Style.foreground(Style.WHITE),
  24: off(Style.LINED),
  25: off(Style.FLASH),
  27: off(Style.INVERSE),
};

function render({ wide }: Minitel, _: number, sequence: Uint8Array): void {
  for (const parameter of numericParameters(sequence, 2)) {
    const change = RENDITIONS[parameter];
    if (change) wide.setAttribute(change);
  }
}

const ON_EVERY_ROW: readonly Rule<Minitel>[] = [
  ['07', (d) => d.effects.bell()],
  ['08', ({ wide }) => wide.moveInRow(wide.column - 1)],
  ['0D', ({ wide }) => wide.moveInRow(0)],
  ['1A', ({ wide }) => wide.print(ERROR_SYMBOL)],
  [
    '1F 40 41-7F',
    (d, column) => {
      d.wide.enterStatusRow(column & 0x3f);
      d.resume();
    },
  ],
];

/** §4.5 and §4.6. */
const PAGE_RULES: readonly Rule<Minitel>[] = [
  ['20-7E', ({ wide }, code) => wide.print(wide.letters[code] ?? SPACE)],
  ['09', ({ wide }) => wide.tab()],
  ['0A-0C', ({ wide }) => wide.index(1)],
  ['0E', ({ wide }) => (wide.letters = FRENCH)],
  ['0F', ({ wide }) => (wide.letters = AMERICAN)],
  ['18', ({ wide }) => wide.print(ERROR_SYMBOL)],
  ['1B 37', ({ wide }) => wide.save()],
  ['1B 38', ({ wide }) => wide.restore()],
  ['1B 44', ({ wide }) => wide.index(1)], // IND
  ['1B 45', ({ wide }) => wide.nextRow()], // NEL
  ['1B 4D', ({ wide }) => wide.index(-1)], // RI
  ['1B 63', ({ wide }) => wide.reset()], // RIS
  ['1B 5B 30-39,3B* 6D', render],
  ...editingRules((d: Minitel) => d.wide),
];

/** Part 2, chapter 2, §2.3: G0 and G2, with mosaics as spaces. Only a line feed leaves. */
const STATUS_ROW_RULES: readonly Rule<Minitel>[] = [
  ['20-7F', ({ wide }, code) => wide.print(wide.letters[code] ?? SPACE)],
  [
    '16,19 41-43,48,4B 20-7F',
    ({ wide }, code, [, accent = 0]) =>
      wide.print(ACCENTED.get((accent << 8) | code) ?? LETTERS[code] ?? SPACE),
  ],
  ['16,19 20-40,44-47,49,4A,4C-7F', ({ wide }, code) => wide.print(SYMBOLS[code] ?? SPACE)],
  ['09', ({ wide }) => wide.moveInRow(wide.column + 1)],
  [
    '0A',
    (d) => {
      d.wide.leaveStatusRow();
      d.resume();
    },
  ],
  ['0E', ({ wide }) => (wide.letters = SPACES)],
  ['0F', ({ wide }) => (wide.letters = LETTERS)],
  // The only way to hide the cursor, and the one that terminfo knows.
  ['11,14', (d, code) => (d.cursorShown = code === 0x11)],
  ['12 40-7F', ({ wide }, count) => wide.repeat(count & 0x3f)],
  ['13,1D 20-7F'],
  ['18', ({ wide }) => wide.screen.erase(wide.at, wide.rowEnd)],
  ['1B 5B 20-3F* 40-7F'],
];

/** The protocol module takes its sequences before the screen sees them. */
const MIXED: readonly Rule<Minitel>[] = [
  ...PROTOCOL_RULES,
  // An address can name no column beyond 63.
  [
    '1B 61',
    ({ effects, wide }) =>
      effects.reply([0x1f, 0x40 + wide.row, Math.min(0x41 + wide.column, 0x7f)]),
  ],
];

const ASCII: readonly Rule<Minitel>[] = [
  ['1B 5B 3F 7B', reset],
  ['1B 5B 32 68,6C', (d, code) => (d.modes.keyboardLocked = code === 0x68)],
];

/** Any other escape sequence is dropped, but not at the octet that opens a longer one. */
function grammar(own: readonly Rule<Minitel>[], rows: readonly Rule<Minitel>[]): Grammar<Minitel> {
  const others = own === MIXED ? '1B 30-38,3C-5A,5C-7F' : '1B 30-5A,5C-7F';
  return new Grammar([...own, ...ON_EVERY_ROW, ...rows, [others], ['1B 20-2F 20-2F* 30-7F']]);
}

export const WIDE_GRAMMARS: WideGrammars = {
  mixed: { page: grammar(MIXED, PAGE_RULES), statusRow: grammar(MIXED, STATUS_ROW_RULES) },
  ascii: { page: grammar(ASCII, PAGE_RULES), statusRow: grammar(ASCII, STATUS_ROW_RULES) },
};
