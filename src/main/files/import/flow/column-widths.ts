/** How wide a table's columns are: as the author made them if the text fits, else by their text. */
import { runsText } from '../../../../protocol/t61/page';
import { type FlowBlock, type FlowTable, MOST_COLUMNS, QUOTE_MARK } from './flow';
import { sentWidth } from './set-line';
import { indentsOf, type TextMeasure, writtenLines } from './set-text';

/** The width with every line broken at each space, and with none broken. */
type Extent = readonly [least: number, most: number];

export const GUTTER = 2;
/** A longer word, such as a web address, may be broken to save the table. */
const LONGEST_WHOLE_WORD = 24;

const extents = new WeakMap<FlowTable, readonly [least: number[], most: number[]]>();

/** Each width includes the gutter after it. Nothing, if the columns cannot stand side by side. */
export function columnWidths(table: FlowTable, measure: TextMeasure): number[] | undefined {
  const [least, most] = columnExtents(table, measure);
  const room = measure.columns + GUTTER;
  if (least.length > MOST_COLUMNS || totalWidth(least) > room) return undefined;

  const given = most.map((_, at) => (table.widths?.[at] ?? 0) / measure.twipsPerColumn);
  const scale = Math.min(1, room / totalWidth(given));
  const authors = given.map((width) => Math.floor(width * scale));
  if (most.every((width, at) => width <= (authors[at] ?? 0))) return authors;

  // The narrowest column that still wraps grows first, so that short entries stay on one line.
  const widths = [...least];
  for (let spare = room - totalWidth(least); spare > 0; spare--) {
    const wanting = widths.map((width, at) => (width < (most[at] ?? 0) ? width : Infinity));
    const narrowest = Math.min(...wanting);
    if (narrowest === Infinity) break;
    widths[wanting.indexOf(narrowest)] = narrowest + 1;
  }
  return widths;
}

export function totalWidth(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width, 0);
}

function columnExtents(table: FlowTable, measure: TextMeasure): readonly [number[], number[]] {
  const known = extents.get(table);
  if (known !== undefined) return known;
  const cells = table.rows.flat().sort((a, b) => a.span - b.span);
  const count = cells.reduce((most, { column, span }) => Math.max(most, column + span), 0);
  const zeros = (): number[] => Array<number>(Math.min(count, MOST_COLUMNS + 1)).fill(0);
  const both = [zeros(), zeros()] as const;
  const measured = new Map<readonly FlowBlock[], Extent>();
  for (const { column, span, blocks } of cells) {
    // Rows that a file repeats share their cells.
    const extent = measured.get(blocks) ?? extentOf(blocks, measure);
    measured.set(blocks, extent);
    extent.forEach((width, which) => {
      const widths = which === 0 ? both[0] : both[1];
      const spanned = widths.slice(column, column + span);
      const lacking = width === 0 ? 0 : Math.max(0, width + GUTTER - totalWidth(spanned));
      spanned.forEach((had, at) => {
        widths[column + at] = had + Math.floor((lacking + at) / spanned.length);
      });
    });
  }
  extents.set(table, both);
  return both;
}

function extentOf(blocks: readonly FlowBlock[], measure: TextMeasure): Extent {
  let [least, most] = [0, 0];
  const widen = (narrow: number, wide: number): void => {
    [least, most] = [Math.max(least, narrow), Math.max(most, wide)];
  };
  for (const block of blocks) {
    if (block.kind === 'table') {
      const [narrow, wide] = columnExtents(block, measure);
      widen(Math.min(totalWidth(narrow), measure.columns) - GUTTER, totalWidth(wide) - GUTTER);
    } else if (block.kind === 'text') {
      const { first, left } = indentsOf(block, { ...measure, inCell: true });
      for (const runs of writtenLines(block)) {
        const text = runsText(runs).replaceAll('\t', ' '.repeat(8)).trimEnd();
        if (text === '' && !block.label) continue;
        const word = text
          .split(' ')
          .reduce((longest, each) => Math.max(longest, sentWidth(each)), 0);
        const indent = Math.max(first, left) + QUOTE_MARK.length * (block.quoted ?? 0);
        widen(indent + Math.min(word, LONGEST_WHOLE_WORD), indent + sentWidth(text));
      }
    }
  }
  return [least, most];
}
