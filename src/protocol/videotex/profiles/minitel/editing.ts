/** The Minitel's control sequences (CSI). None acts on row 0, and none changes the attributes. */
import { LAST_COLUMN } from '../../decode/decoder';
import { numericParameters, type Rule } from '../../decode/parser';
import { COLUMNS } from '../../screen/screen';
import { FIRST_ROW, LAST_ROW, type Minitel, STATUS_ROW } from './minitel';

const INSERT_MODE = 4;

function moveTo(d: Minitel, row: number, column: number): void {
  d.row = Math.min(Math.max(row, FIRST_ROW), LAST_ROW);
  d.column = Math.min(Math.max(column, 0), LAST_COLUMN);
}

/** 0 erases from the cursor, 1 up to it, and 2 all. The cursor's cell is always among them. */
function erase(d: Minitel, extent: number, from: number, to: number): void {
  if (extent <= 2) d.screen.erase(extent === 0 ? d.at : from, extent === 1 ? d.at + 1 : to);
}

function eraseInPage(d: Minitel, extent: number): void {
  if (extent === 2) d.erasePage();
  else erase(d, extent, FIRST_ROW * COLUMNS, (LAST_ROW + 1) * COLUMNS);
}

function setInserting(d: Minitel, mode: number, on: boolean): void {
  if (mode === INSERT_MODE) d.inserting = on;
}

const FUNCTIONS: Readonly<Record<string, (d: Minitel, first: number, second: number) => void>> = {
  '40': (d, count) => d.screen.shift(d.at, d.rowEnd, count || 1), // ICH
  '41': (d, count) => moveTo(d, d.row - (count || 1), d.column), // CUU
  '42': (d, count) => moveTo(d, d.row + (count || 1), d.column), // CUD
  '43': (d, count) => moveTo(d, d.row, d.column + (count || 1)), // CUF
  '44': (d, count) => moveTo(d, d.row, d.column - (count || 1)), // CUB
  '48': (d, row, column) => moveTo(d, row, column - 1), // CUP
  '4A': eraseInPage, // ED
  '4B': (d, extent) => erase(d, extent, d.rowEnd - COLUMNS, d.rowEnd), // EL
  '4C': (d, count) => d.screen.scroll(d.row, LAST_ROW, count || 1), // IL
  '4D': (d, count) => d.screen.scroll(d.row, LAST_ROW, -(count || 1)), // DL
  '50': (d, count) => d.screen.shift(d.at, d.rowEnd, -(count || 1)), // DCH
  '68': (d, mode) => setInserting(d, mode, true), // SM
  '6C': (d, mode) => setInserting(d, mode, false), // RM
};

export const EDITING_RULES: readonly Rule<Minitel>[] = [
  ...Object.entries(FUNCTIONS).map(([final, act]): Rule<Minitel> => [
    `1B 5B 30-39,3B* ${final}`,
    (d, _, sequence) => {
      const [first = 0, second = 0] = numericParameters(sequence, 2);
      if (d.row !== STATUS_ROW) act(d, first, second);
    },
  ]),
  ['1B 5B 20-3F* 40-7F'],
];
