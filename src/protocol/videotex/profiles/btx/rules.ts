/** Bildschirmtext (CEPT profile 1), an 8-bit code. */
import { FORMAT_RULES, OTHER_ESCAPES, SWITCHING_RULES } from '../../decode/decoder';
import { AGAIN, Grammar, numericParameters, type Rule } from '../../decode/parser';
import * as Style from '../../screen/style';
import type { Btx } from './btx';
import { DESIGNATED, LOADED, PRIMARY } from './characters';

/** After US, a unit of definitions runs to the next US. What its rules do not know is skipped. */
function unit(...rules: Rule<Btx>[]): Grammar<Btx> {
  return new Grammar([['1F', leaveUnit, AGAIN], ...rules]);
}

function leaveUnit(d: Btx): void {
  d.loader.end();
  d.resume();
}

const UNKNOWN_UNIT = unit();

const FORMAT = unit(
  ['42', (d) => d.setRows(20)],
  ['70,71', (d, code) => (d.state.wraps = code === 0x70)],
);

const COLOUR_HEADER = unit(['22', (d) => (d.colours.target = 'four-colours')]);

const COLOUR_DATA = unit(
  ['30-39', (d, digit) => d.colours.addDigit(digit & 15)],
  ['40-7F', (d, octet) => d.colours.data(octet)],
);

const PATTERN_HEADER = unit(
  ['28 20 40', (d) => d.loader.patterns.fill(undefined)],
  ['41-4F 41,42,44', (d, depth, [matrix = 0]) => d.loader.setFormat(matrix, depth & 7)],
);

const PATTERN_DATA = unit(
  ['40-7F', (d, octet) => d.loader.data(octet)],
  ['30-33', (d, code) => d.loader.selectPlane(code & 3)],
  ['20', (d) => d.loader.fill('zeros')],
  ['21-2A', (d, code) => d.loader.fill('last', code & 15)],
  ['2C', (d) => d.loader.fill('zeros', 1)],
  ['2D', (d) => d.loader.fill('ones', 1)],
  ['2E', (d) => d.loader.fill('last')],
  ['2F', (d) => d.loader.fill('ones')],
);

function opens(pattern: string, grammar: Grammar<Btx>, start?: Rule<Btx>[1]): Rule<Btx> {
  return [
    pattern,
    (d, code, sequence) => {
      d.definitionStarts();
      start?.(d, code, sequence);
      d.grammar = grammar;
    },
  ];
}

const UNIT_RULES: readonly Rule<Btx>[] = [
  ['1F 40-7F 40-7F', (d, column, [, row = 0]) => d.locate(row & 0x3f, column & 0x3f)],
  ['1F 2F 40 40-7F', (d, row) => d.startServiceBreak(row & 0x3f)],
  ['1F 2F 41,42', (d, code) => d.reset(code === 0x41)],
  ['1F 2F 43,44', (d, code) => d.resetSets(code === 0x43)],
  ['1F 2F 4F', (d) => d.endServiceBreak()],
  opens('1F 23 20', PATTERN_HEADER),
  opens('1F 23 21-7F', PATTERN_DATA, (d, code) => d.loader.start(code)),
  opens('1F 26 20', COLOUR_HEADER, (d) => (d.colours.target = 'palette')),
  opens('1F 26 21', UNKNOWN_UNIT, (d) => d.colours.reset()),
  opens('1F 26 30-39', COLOUR_DATA, (d, digit) => d.colours.start(digit & 15)),
  opens('1F 2D', FORMAT, (d) => d.resetFormat()),
  ['1F 20-22,24,25,27-2C,2E,30-3F', (d) => (d.grammar = UNKNOWN_UNIT)],
];

function setFlash(d: Btx, mode: number): void {
  if (mode > 1) d.setFlashRate(mode - 1);
  else
    d.setAttribute({
      mask: Style.FLASH_KIND,
      value: mode ? Style.FLASH_DIMMED : Style.FLASH_INVERTED,
    });
}

const CONTROL_SEQUENCES: readonly Rule<Btx>[] = [
  ['9B 30-33 40', (d, _, [, table = 0]) => (d.state.table = table & 3)],
  ['9B 30-36 41', (d, _, [, mode = 0]) => setFlash(d, mode & 7)],
  ['9B 42', (d) => d.stopConcealing()],
  ['9B 31 50,51', (d, code) => d.protectRow(code === 0x50)],
  ['9B 30-39,3B* 55', (d, _, sequence) => d.createScrollingArea(numericParameters(sequence, 1))],
  ['9B 30-39,3B* 56', (d) => (d.area = undefined)],
  ['9B 30,31 60', (d, _, [, way]) => d.scroll(way === 0x30 ? -1 : 1)],
  ['9B 32,33 60', (d, _, [, on]) => (d.scrollsItself = on === 0x32)],
  ['9B 20-3F* 40-7F'], // Marked areas, among others
];

const CODE_EXTENSION: readonly Rule<Btx>[] = [
  ['0F', (d) => d.invokeLeft(0)], // LS0
  ['0E', (d) => d.invokeLeft(1)], // LS1
  ['1B 6E,6F', (d, code) => d.invokeLeft(code - 0x6c)], // LS2, LS3
  ['1B 7C-7E', (d, code) => (d.state.right = 0x7f - code)], // LS3R, LS2R, LS1R
  ['19 20-7F,A0-FF', (d, code) => d.characterFrom(2, code)], // SS2
  ['1D 20-7F,A0-FF', (d, code) => d.characterFrom(3, code)], // SS3
  [
    '1B 28-2B 40,62-64',
    (d, code, [, g = 0]) => (d.state.sets[g & 3] = DESIGNATED[code] ?? PRIMARY),
  ],
  ['1B 28-2B 20 40', (d, _, [, g = 0]) => (d.state.sets[g & 3] = LOADED)],
  ['1B 22 40,41', (d, code) => d.setSerial(code === 0x40)],
];

export const BTX_GRAMMAR: Grammar<Btx> = new Grammar<Btx>([
  ['20-7F,A0-FF', (d, code) => d.character(code)],
  ['80-9A,9C-9F', (d, code) => d.attribute(code)],
  ['1B 40-5A,5C-5F', (d, code) => d.attribute(code + 0x40)],
  ['1B 23 20 50-57,5E', (d, code) => d.setScreenColour(code)],
  ['1B 23 21 40-5F', (d, code) => d.setRowAttribute(code)],
  ['12 40-7F', (d, count) => d.repeat(count & 0x3f)],
  ['18', (d) => d.cancel()],
  ['1A', (d) => (d.pageComplete = true)], // DCT
  ...FORMAT_RULES,
  ...CODE_EXTENSION,
  ...CONTROL_SEQUENCES,
  ...UNIT_RULES,
  ...SWITCHING_RULES,
  OTHER_ESCAPES,
]);
