/** The one layout of flowing text onto the page. */
import { columnsPerLine, linesPerPage } from '../../../../protocol/t61/geometry';
import { BASIC_LAYOUT, type Layout, type Paragraph } from '../../../../protocol/t61/layout';
import { tooManyPages } from '../../../../protocol/t61/prepare';
import { MAXIMUM_PAGES } from '../../../../protocol/t62/limits';
import type { ImportedDraft } from '../imported-draft';
import { columnWidths, GUTTER, totalWidth } from './column-widths';
import {
  type FlowBlock,
  type FlowingText,
  type FlowTable,
  QUOTE_MARK,
  type TableCell,
  type TextBlock,
  TWIPS_PER_LINE,
  USUAL_TEXT_WIDTH,
} from './flow';
import { SetLine } from './set-line';
import { setText, type TextMeasure } from './set-text';
import type { PushedStops } from './tabulator';

/** Five points. Less space than this between paragraphs makes no blank line. */
const LEAST_GAP = 100;
const MOST_BLANK_LINES = 12;
const NARROWEST_PAGE = 2880;
const DEEPEST_QUOTE = 8;
const MOST_TRIAL_LINES = 200;

/** `columns` is for a service whose lines are shorter than the page's. */
export function draftFromFlow(
  flow: FlowingText,
  given: Partial<Layout> = {},
  columns?: number,
): ImportedDraft {
  const layout = { ...BASIC_LAYOUT, orientation: flow.orientation ?? 'vertical', ...given };
  const setter = new Setter(flow, MAXIMUM_PAGES * linesPerPage(layout, layout.spacing));
  const paragraphs = setter.all(columns ?? columnsPerLine(layout, layout.pitch));
  const notes = setter.leftOut.size > 0 ? [`Left out: ${[...setter.leftOut].join('; ')}`] : [];
  if (flow.header?.length) notes.push('Its header is set once, before the text');
  if (flow.footer?.length) notes.push('Its footer is set once, after the text');
  return { draft: { ...layout, paragraphs }, notes };
}

class Setter {
  readonly leftOut: Set<string>;

  constructor(
    private readonly flow: FlowingText,
    private readonly mostLines: number,
  ) {
    this.leftOut = new Set(flow.leftOut);
  }

  all(columns: number): Paragraph[] {
    const { width = 0, header = [], blocks, footer = [] } = this.flow;
    const twipsPerColumn = (width >= NARROWEST_PAGE ? width : USUAL_TEXT_WIDTH) / columns;
    const measure = { columns, twipsPerColumn, inCell: false };
    return [header, blocks, footer]
      .map((part) => this.setBlocks(part, measure))
      .filter((lines) => lines.length > 0)
      .flatMap((lines, at) =>
        // A text's first paragraph often asks for a new page, which would leave the header alone.
        at === 0
          ? lines
          : [
              { runs: [] },
              ...lines.map((line, place) => (place === 0 ? { ...line, newPage: false } : line)),
            ],
      );
  }

  private setBlocks(blocks: readonly FlowBlock[], measure: TextMeasure): Paragraph[] {
    const lines: Paragraph[] = [];
    let newPage = false;
    let previous: TextBlock | FlowTable | undefined;
    let wasSpaced = false;
    let pushed: PushedStops | undefined;
    for (const [at, block] of blocks.entries()) {
      if (block.kind !== 'text' && block.kind !== 'table') {
        // The page that an earlier break began stays, blank.
        if (newPage && block.kind === 'page-break') lines.push({ runs: [], newPage });
        newPage = true;
        continue;
      }
      newPage ||= block.kind === 'text' && block.newPage === true;
      pushed = hasTabs(block) ? (pushed ?? pushStops(blocks, at, measure)) : undefined;
      const set =
        block.kind === 'text'
          ? setQuoted(block, measure, pushed ?? new Map<number, number>())
          : [...this.setTable(block, measure)];
      // Rows that blank lines part must not run into the text around them.
      const spaced = Array.isArray(set) && set.some(({ runs }) => runs.length === 0);
      const least = Number((spaced || wasSpaced) && !isEmpty(block));
      const gap = previous && !newPage ? Math.max(least, blankLinesBetween(previous, block)) : 0;
      for (let count = 0; count < gap; count++) lines.push({ runs: [] });
      wasSpaced = spaced;
      for (const line of set) {
        const count = lines.push(newPage ? { ...line, newPage } : line);
        if (count > this.mostLines) throw tooManyPages();
        newPage = false;
      }
      // An empty paragraph is space enough, without its own.
      previous = isEmpty(block) ? undefined : block;
    }
    return lines;
  }

  private *setTable(table: FlowTable, measure: TextMeasure): Generator<Paragraph> {
    const widths = columnWidths(table, measure);
    if (widths === undefined) this.leftOut.add('the columns of a table that is too wide');
    let count = 0;
    const rows = table.rows.map((row) => {
      const lines = widths ? this.sideBySide(row, widths, measure) : this.stacked(row, measure);
      if ((count += lines.length) > this.mostLines) throw tooManyPages();
      return lines;
    });
    // Where a row takes several lines, only a blank one shows where the next begins.
    const spaced = rows.some((lines) => lines.length > 1);
    for (const [at, lines] of rows.filter((each) => each.length > 0).entries()) {
      if (spaced && at > 0 && !lines[0]?.newPage) yield { runs: [] };
      yield* lines;
    }
  }

  private stacked(row: readonly TableCell[], measure: TextMeasure): Paragraph[] {
    return row.flatMap(({ blocks }) => this.setBlocks(blocks, measure));
  }

  private sideBySide(
    row: readonly TableCell[],
    widths: number[],
    measure: TextMeasure,
  ): Paragraph[] {
    const lines: SetLine[] = [];
    let newPage = false;
    for (const { column, span, blocks } of row) {
      const columns = Math.max(1, totalWidth(widths.slice(column, column + span)) - GUTTER);
      const start = totalWidth(widths.slice(0, column));
      const set = this.setBlocks(blocks, { ...measure, columns, inCell: true });
      while (set.length > 1 && set.at(-1)?.runs.length === 0) set.pop();
      for (const [at, paragraph] of set.entries()) {
        const line = (lines[at] ??= new SetLine());
        line.moveTo(start);
        line.add(paragraph.runs);
        newPage ||= paragraph.newPage === true;
      }
    }
    return lines.map(({ runs }, at) => (newPage && at === 0 ? { runs, newPage } : { runs }));
  }
}

/** A mail's quotation has its marks on every line, or nobody could tell who wrote what. */
function* setQuoted(
  block: TextBlock,
  measure: TextMeasure,
  pushed: PushedStops,
): Generator<Paragraph> {
  const text = QUOTE_MARK.repeat(
    Math.min(block.quoted ?? 0, DEEPEST_QUOTE, (measure.columns - 1) >> 1),
  );
  if (text === '') {
    yield* setText(block, measure, pushed);
    return;
  }
  const narrower = { ...measure, columns: measure.columns - text.length, inCell: true };
  for (const { runs } of setText(block, narrower, pushed)) {
    yield { runs: [{ text: runs.length > 0 ? text : text.trimEnd() }, ...runs] };
  }
}

function isEmpty(block: FlowBlock): boolean {
  return block.kind === 'text' && block.runs.length === 0;
}

function hasTabs(block: FlowBlock | undefined): block is TextBlock {
  return block?.kind === 'text' && block.runs.some(({ text }) => text.includes('\t'));
}

/** Sets the paragraphs with tabs from `from` on for a trial, so that all will agree on their stops. */
function pushStops(blocks: readonly FlowBlock[], from: number, measure: TextMeasure): PushedStops {
  const pushed: PushedStops = new Map();
  // A stop that moves may push the next one.
  for (let trial = 0; trial < 2; trial++) {
    let lines = 0;
    for (let at = from, block; hasTabs((block = blocks[at])); at++) {
      const set = setText(block, measure, pushed);
      while (lines < MOST_TRIAL_LINES && !set.next().done) lines++;
    }
  }
  return pushed;
}

function blankLinesBetween(above: TextBlock | FlowTable, below: TextBlock | FlowTable): number {
  if (above.kind === 'table' && below.kind === 'table') return 1;
  const [upper, lower] = [above, below].map((each) => (each.kind === 'text' ? each : undefined));
  if (upper?.group !== undefined && upper.group === lower?.group) return 0;
  // A table has no spacing of its own, and is set off as much as the text after it is.
  const [after, before] = [(upper ?? lower)?.after ?? 0, below.before ?? 0];
  if (after + before < LEAST_GAP) return 0;
  const gap = Math.max(after, before);
  return Math.min(MOST_BLANK_LINES, Math.max(1, Math.floor(gap / TWIPS_PER_LINE)));
}
