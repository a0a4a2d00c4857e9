import type { Alignment } from '../../../../protocol/t61/layout';
import { type Run, runsText } from '../../../../protocol/t61/page';
import { FOREIGN, nearestTo } from '../../../../protocol/t61/stand-ins';

/** In columns, once stand-ins have been put in. */
export function sentWidth(text: string): number {
  return text.replace(FOREIGN, nearestTo).length;
}

/** A line that is being filled. Blank space is written only once text follows it. */
export class SetLine {
  runs: Run[] = [];
  column = 0;
  private written = 0;

  moveTo(column: number, leader = ' '): void {
    if (column <= this.column) return;
    if (leader === ' ') this.column = column;
    else this.add([{ text: leader.repeat(column - this.column) }]);
  }

  add(runs: readonly Run[]): void {
    if (runs.length === 0) return;
    const blank = this.column - this.written;
    if (blank > 0) this.runs.push({ text: ' '.repeat(blank) });
    // By now the lines are broken, and a no-break space has done its work.
    for (const run of runs) this.runs.push({ ...run, text: run.text.replace(/\p{Zs}/gu, ' ') });
    this.written = this.column += sentWidth(runsText(runs));
  }

  /** The line so far, aligned on the column `end`. This one starts again. */
  take(align?: Alignment, end = 0): Run[] {
    const { runs } = this;
    const spare = end - this.written;
    const shift = align === 'right' ? spare : align === 'centre' ? spare >> 1 : 0;
    [this.runs, this.column, this.written] = [[], 0, 0];
    return shift > 0 && runs.length > 0 ? [{ text: ' '.repeat(shift) }, ...runs] : runs;
  }
}
