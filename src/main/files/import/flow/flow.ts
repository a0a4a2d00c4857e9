/**
 * Flowing text: what every word processor's file, HTML and mail is read into before it meets the
 * page. Lengths are in twips, twentieths of a point, as Word and RTF have them.
 */
import type { Alignment } from '../../../../protocol/t61/layout';
import type { Orientation, Run } from '../../../../protocol/t61/page';

export interface FlowingText {
  readonly blocks: readonly FlowBlock[];
  /** Of the first page, where a letterhead stands. */
  readonly header?: readonly FlowBlock[] | undefined;
  readonly footer?: readonly FlowBlock[] | undefined;
  /** Between the margins of the author's page. It is scaled to the width of ours. */
  readonly width?: number | undefined;
  readonly orientation?: Orientation | undefined;
  /** What the text had and the page cannot show, in words for a note. */
  readonly leftOut: ReadonlySet<string>;
}

export type PageMargin = 'header' | 'footer';

export type FlowBlock = TextBlock | FlowTable | PageBreak;

/** Two page breaks leave a blank page. The end of a section adds none. */
interface PageBreak {
  readonly kind: 'page-break' | 'section-break';
}

/** A paragraph. Its runs may hold tabs, and LF for a line break. */
export interface TextBlock extends BlockFormat {
  readonly kind: 'text';
  readonly runs: readonly FlowRun[];
}

export interface FlowRun extends Run {
  readonly struck?: boolean | undefined;
}

export interface BlockFormat {
  /** A list item's number or bullet. */
  label?: string | undefined;
  align?: Alignment | undefined;
  left?: number | undefined;
  right?: number | undefined;
  /** The first line's indent, from `left`. It is negative where the other lines hang. */
  first?: number | undefined;
  before?: number | undefined;
  after?: number | undefined;
  /** Neighbours of one group have no space between them. */
  group?: string | undefined;
  tabs?: readonly TabStop[] | undefined;
  newPage?: boolean | undefined;
  /** How deep it stands in the quotations of a mail. */
  quoted?: number | undefined;
}

export interface TabStop {
  readonly position: number;
  readonly align?: Alignment | 'decimal' | undefined;
  /** The character that fills the way to it. */
  readonly leader?: string | undefined;
}

export interface FlowTable {
  readonly kind: 'table';
  readonly rows: readonly (readonly TableCell[])[];
  /** The author's widths of the columns. */
  readonly widths?: readonly number[] | undefined;
  readonly before?: number | undefined;
}

/** A cell that is skipped, or merged into the one above, is simply not there. */
export interface TableCell {
  readonly column: number;
  readonly span: number;
  readonly blocks: readonly FlowBlock[];
}

/** A table of one column is only a frame, and its text may flow. */
export function unframed(table: FlowTable): FlowBlock[] {
  const { rows, before } = table;
  if (rows.some((row) => row.some(({ column }) => column > 0))) return [table];
  return rows
    .flatMap((row) => row.flatMap(({ blocks }) => blocks))
    .map((block, at) => (at === 0 && before ? { ...block, before } : block));
}

export const QUOTE_MARK = '> ';
export const TWIPS_PER_LINE = 240;
/** Six and a half inches. */
export const USUAL_TEXT_WIDTH = 9360;
/** For each level of a list that gives no indent. */
export const LEVEL_INDENT = 260;
/** Word's own limits. */
export const MOST_TABS = 64;
export const MOST_COLUMNS = 63;

const TWIPS_PER_UNIT: Readonly<Record<string, number>> = {
  '': 1,
  pt: 20,
  px: 15,
  pc: 240,
  em: 240,
  rem: 240,
  in: 1440,
  cm: 567,
  mm: 56.7,
  '%': USUAL_TEXT_WIDTH / 100,
};

/** A length such as `2.5cm`, or a bare number of twips. */
export function twips(length: string | undefined): number | undefined {
  const [, number, unit = ''] =
    /^(-?\d{0,9}(?:\.\d+)?)(|pt|px|pc|r?em|in|cm|mm|%)$/.exec(length ?? '') ?? [];
  const value = parseFloat(number ?? '') * (TWIPS_PER_UNIT[unit] ?? 1);
  return Number.isFinite(value) ? value : undefined;
}

/** By the words that Word, OpenDocument and CSS share. Justified text is set flush left. */
export function alignmentNamed(word: string | undefined): Alignment | undefined {
  if (word?.endsWith('center')) return 'centre';
  return word?.endsWith('right') || word === 'end' ? 'right' : undefined;
}

/** A count from a file, kept within bounds. */
export function countIn(text: string | undefined, least: number, most: number): number {
  return Math.min(most, Math.max(least, parseInt(text ?? '', 10) || 0));
}
