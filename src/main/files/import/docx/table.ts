import type { Paragraph } from '../../../../protocol/t61/layout';
import { type Run, runsText } from '../../../../protocol/t61/page';
import { FOREIGN, nearestTo } from '../../../../protocol/t61/stand-ins';
import { composed } from '../../../../protocol/t61/text';

type Cell = readonly Paragraph[];

const GUTTER = 2;

/** A table in aligned columns. If it is too wide for that, each row's cells go one under another. */
export function* tableLines(
  rows: readonly (readonly Cell[])[],
  columns: number,
): Generator<Paragraph> {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, at) => {
      widths[at] = cell.reduce((most, { runs }) => Math.max(most, widthOf(runs)), widths[at] ?? 0);
    });
  }
  const fits = widths.reduce((sum, width) => sum + width + GUTTER, -GUTTER) <= columns;
  for (const row of rows) {
    const paragraphs = row.flat();
    const newPage = paragraphs.some((paragraph) => paragraph.newPage);
    if (!fits && !newPage && row !== rows[0]) yield { runs: [] };
    const lines = fits ? [...sideBySide(row, widths)] : paragraphs.map(({ runs }) => runs);
    yield* lines.map((runs, at) => (newPage && at === 0 ? { runs, newPage } : { runs }));
  }
}

function* sideBySide(row: readonly Cell[], widths: readonly number[]): Generator<Run[]> {
  for (let line = 0; row.some((cell) => line < cell.length); line++) {
    let owed = 0;
    yield row.flatMap((cell, at) => {
      const runs = cell[line]?.runs ?? [];
      const padded = runs.length > 0 && owed > 0 ? [{ text: ' '.repeat(owed) }, ...runs] : runs;
      owed = (runs.length > 0 ? 0 : owed) + (widths[at] ?? 0) + GUTTER - widthOf(runs);
      return padded;
    });
  }
}

/** As it will be once stand-ins have been put in. */
function widthOf(runs: readonly Run[]): number {
  return composed(runsText(runs)).replace(FOREIGN, nearestTo).length;
}
