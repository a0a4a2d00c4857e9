/**
 * The Minitel's control sequences (CSI), in 40 columns and in 80. None acts on row 0, and none
 * changes the attributes.
 */
import { numericParameters, type Rule } from '../../decode/parser';
import { COLUMNS, type Screen } from '../../screen/screen';
import { FIRST_ROW, LAST_ROW, STATUS_ROW } from './rows';

interface Page {
  readonly screen: Screen;
  readonly row: number;
  readonly column: number;
  readonly at: number;
  readonly rowEnd: number;
  inserting: boolean;
  /** It stops at the edges. */
  moveTo(row: number, column: number): void;
  erasePage(): void;
}

const INSERT_MODE = 4;

/** 0 erases from the cursor, 1 up to it, and 2 all. The cursor's cell is always among them. */
function erase(p: Page, extent: number, from: number, to: number): void {
  if (extent <= 2) p.screen.erase(extent === 0 ? p.at : from, extent === 1 ? p.at + 1 : to);
}

function eraseInPage(p: Page, extent: number): void {
  const { columns } = p.screen;
  const [from, to] = [FIRST_ROW * columns, (LAST_ROW + 1) * columns];
  if (extent === 2 || (extent === 0 && p.at === from)) p.erasePage();
  else erase(p, extent, from, to);
}

/** STUM 1B moves the cursor only in 80 columns (part 3, chapter 2, §4.5). */
function moveRows(p: Page, count: number): void {
  p.screen.scroll(p.row, LAST_ROW, count);
  if (p.screen.columns > COLUMNS) p.moveTo(p.row, 0);
}

function setInserting(p: Page, mode: number, on: boolean): void {
  if (mode === INSERT_MODE) p.inserting = on;
}

const FUNCTIONS: Readonly<Record<string, (p: Page, first: number, second: number) => void>> = {
  '40': (p, count) => p.screen.shift(p.at, p.rowEnd, count || 1), // ICH
  '41': (p, count) => p.moveTo(p.row - (count || 1), p.column), // CUU
  '42': (p, count) => p.moveTo(p.row + (count || 1), p.column), // CUD
  '43': (p, count) => p.moveTo(p.row, p.column + (count || 1)), // CUF
  '44': (p, count) => p.moveTo(p.row, p.column - (count || 1)), // CUB
  '48': (p, row, column) => p.moveTo(row, column - 1), // CUP
  '4A': eraseInPage, // ED
  '4B': (p, extent) => erase(p, extent, p.rowEnd - p.screen.columns, p.rowEnd), // EL
  '4C': (p, count) => moveRows(p, count || 1), // IL
  '4D': (p, count) => moveRows(p, -(count || 1)), // DL
  '50': (p, count) => p.screen.shift(p.at, p.rowEnd, -(count || 1)), // DCH
  '68': (p, mode) => setInserting(p, mode, true), // SM
  '6C': (p, mode) => setInserting(p, mode, false), // RM
};

export function editingRules<Target>(pageOf: (target: Target) => Page): Rule<Target>[] {
  return [
    ...Object.entries(FUNCTIONS).map(([final, act]): Rule<Target> => [
      `1B 5B 30-39,3B* ${final}`,
      (target, _, sequence) => {
        const page = pageOf(target);
        const [first = 0, second = 0] = numericParameters(sequence, 2);
        if (page.row !== STATUS_ROW) act(page, first, second);
      },
    ]),
    ['1B 5B 20-3F* 40-7F'],
  ];
}
