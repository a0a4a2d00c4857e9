/** One paragraph on lines of a given width: indents, a label, tab stops and alignment. */
import type { Paragraph } from '../../../../protocol/t61/layout';
import { type Run, runCutter, runsText } from '../../../../protocol/t61/page';
import { composeAccents } from '../../../../protocol/t61/prepare';
import type { FlowRun, TextBlock } from './flow';
import { sentWidth, SetLine } from './set-line';
import { type PushedStops, Tabulator } from './tabulator';

export interface TextMeasure {
  readonly columns: number;
  readonly twipsPerColumn: number;
  /** In a cell every line must be broken here. Outside, plain prose is left to flow. */
  readonly inCell: boolean;
}

const DEEPEST_IN_CELL = 8;
const NARROWEST_TEXT = 16;
const LONGEST_LABEL = 80;

/** The runs of each line that the author ended, with struck-out text marked. */
export function writtenLines(block: TextBlock): Run[][] {
  let line: Run[] = [];
  const lines = [line];
  for (const run of composeAccents({ runs: markStruck(block.runs) }).runs) {
    run.text.split('\n').forEach((text, at) => {
      if (at > 0) lines.push((line = []));
      const seen = text.replace(/[\xAD\u200B]/g, '');
      if (seen !== '') line.push({ ...run, text: seen });
    });
  }
  return lines;
}

/** Words survive telex, mail and plain text, where overstriking would not. */
function markStruck(runs: readonly FlowRun[]): Run[] {
  const marked: Run[] = [];
  let open = false;
  runs.forEach(({ struck, ...run }, at) => {
    if (struck && !open && run.text.trim() !== '') {
      marked.push({ text: '[struck out: ' });
      open = true;
    }
    marked.push(run);
    if (!open || runs[at + 1]?.struck) return;
    marked.push({ text: ']' });
    open = false;
  });
  return marked;
}

interface Indents {
  /** Where the label starts, or with none the first line. */
  readonly start: number;
  /** Where the text starts on the first line, and on the others. */
  readonly first: number;
  readonly left: number;
}

export function indentsOf(
  block: TextBlock,
  { columns, twipsPerColumn, inCell }: TextMeasure,
): Indents {
  const deepest = inCell ? Math.min(DEEPEST_IN_CELL, columns >> 1) : columns - NARROWEST_TEXT;
  const column = (length: number): number =>
    Math.max(0, Math.min(deepest, Math.round(length / twipsPerColumn)));
  const left = column(block.left ?? 0);
  const start = column((block.left ?? 0) + (block.first ?? 0));
  if (!block.label) return { start, first: start, left };
  const first = Math.max(left, start + sentWidth(block.label.slice(0, LONGEST_LABEL)) + 1);
  return { start, first, left: start > left || first > columns / 2 ? left : first };
}

export function* setText(
  block: TextBlock,
  measure: TextMeasure,
  pushed: PushedStops,
): Generator<Paragraph> {
  const { start, first, left } = indentsOf(block, measure);
  const { align, label = '' } = block;
  const { columns, twipsPerColumn, inCell } = measure;
  const margin = inCell ? 0 : Math.round((block.right ?? 0) / twipsPerColumn);
  const end = Math.min(columns, Math.max(columns - margin, Math.max(first, left) + NARROWEST_TEXT));
  // What is left to flow can be edited in the composer, and set again for another page.
  const flows = !inCell && left === 0 && end === columns;
  const tabulator = new Tabulator(block, twipsPerColumn, pushed);
  const line = new SetLine();
  line.moveTo(start);
  if (label !== '') line.add([{ text: label.slice(0, LONGEST_LABEL) }]);
  line.moveTo(first);

  for (const runs of writtenLines(block)) {
    if (flows && !runsText(runs).includes('\t')) {
      if (runs.some(({ text, underline }) => underline || text.trim() !== '')) line.add(runs);
      yield { runs: line.take(), ...(align && { align }) };
    } else {
      const breaks = fill(line, runs, left, end, tabulator);
      while (!breaks.next().done) {
        yield { runs: line.take(align, end) };
      }
      yield { runs: line.take(align, end) };
    }
    line.moveTo(left);
  }
}

/** Adds the runs to `line`. Each time that it is full this pauses, for the line to be taken. */
function* fill(
  line: SetLine,
  runs: readonly Run[],
  left: number,
  end: number,
  tabulator: Tabulator,
): Generator<void> {
  const text = runsText(runs);
  const cut = runCutter(runs);
  tabulator.startAt(line.column);
  const word = new RegExp(`\\t| +|[^ \\t]{1,${Math.max(1, end - left)}}`, 'gu');
  let spaces: Run[] = [];
  for (const { 0: found, index } of text.matchAll(word)) {
    const to = index + found.length;
    const piece = cut(index, found.startsWith(' ') ? Math.min(to, index + end) : to);
    if (found.startsWith(' ')) spaces = piece;
    else if (found === '\t') {
      const next = /^[^\t]*/.exec(text.slice(to, to + 2 * end))?.[0].trimEnd() ?? '';
      const { column, leader } = tabulator.tab(line.column, next, end);
      if (column <= end) line.moveTo(column, leader ?? (piece[0]?.underline ? '_' : ' '));
      else line.column = end;
      spaces = [];
      continue;
    } else {
      const width = sentWidth(found);
      if (line.column + runsText(spaces).length + width <= end) line.add(spaces);
      else {
        if (line.runs.length > 0) yield;
        line.column = Math.max(0, Math.min(left, end - width));
        tabulator.startAt(line.column);
      }
      line.add(piece);
      spaces = [];
    }
    tabulator.pass(found);
  }
  // Underlined spaces are a line to write on.
  const ruled = spaces.some(({ underline }) => underline);
  if (ruled) line.add(runCutter(spaces)(0, Math.max(0, end - line.column)));
}
