/** From what is being written to pages. The composer breaks lines and pages with the same functions. */
import { columnsPerLine, linesPerPage, MARGIN_COLUMNS } from './geometry';
import {
  type PageLine,
  type Page,
  type PageFormat,
  type Pitch,
  type Run,
  runCutter,
  runsText,
  SPACINGS,
} from './page';

export interface Layout extends PageFormat {
  readonly pitch: Pitch;
  readonly spacing: (typeof SPACINGS)[number];
}

/** A document before it is broken into lines and pages. It is plain JSON, and may hold any character. */
export interface Draft extends Layout {
  readonly paragraphs: readonly Paragraph[];
}

export interface Paragraph {
  readonly runs: readonly Run[];
  readonly newPage?: boolean | undefined;
  /** How many columns of the left margin its first line takes. */
  readonly outdent?: number | undefined;
  /** Left, unless given. An aligned paragraph keeps out of the left margin. */
  readonly align?: Alignment | undefined;
}

export const ALIGNMENTS = ['centre', 'right'] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

/** What every terminal can receive. */
export const BASIC_LAYOUT: Layout = {
  paper: 'basic',
  orientation: 'vertical',
  pitch: 10,
  spacing: '1',
};

export const EMPTY_DRAFT: Draft = { ...BASIC_LAYOUT, paragraphs: [{ runs: [] }] };

/** One line of a paragraph, as offsets into its text. Spaces at a break lie between two spans. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly column: number;
}

/** Breaks at spaces, and inside a word only if it is longer than a line. */
export function* wrap(
  text: string,
  layout: Layout,
  outdent = 0,
  align?: Alignment,
): Generator<Span> {
  const columns = columnsPerLine(layout, layout.pitch);
  let column = align ? 0 : 0 - Math.min(outdent, MARGIN_COLUMNS[layout.pitch]);
  let from = 0;
  do {
    const limit = from + columns - column;
    let to = Math.min(limit, text.length);
    if (limit < text.length) {
      while (to > from && text[to] !== ' ') to--;
      while (to > from && text[to - 1] === ' ') to--;
      if (to === from) to = limit;
    }
    const spare = columns - (to - from);
    if (align) column = align === 'right' ? spare : Math.floor(spare / 2);
    yield { from, to, column };
    from = to;
    while (text[from] === ' ') from++;
    column = 0;
  } while (from < text.length);
}

/** The pages one by one, so that a caller can stop at a limit. */
export function* paginate(draft: Draft): Generator<Page> {
  const { paper, orientation, pitch, spacing } = draft;
  const capacity = linesPerPage(draft, spacing);
  let lines: PageLine[] = [];
  for (const { runs, newPage = false, outdent, align } of draft.paragraphs) {
    const cut = runCutter(runs);
    for (const { from, to, column } of wrap(runsText(runs), draft, outdent, align)) {
      if (startsPage(lines.length, capacity, newPage && from === 0)) {
        yield { paper, orientation, lines };
        lines = [];
      }
      lines.push({ runs: cut(from, to), column: to > from ? column : 0, pitch, spacing });
    }
  }
  yield { paper, orientation, lines };
}

export function startsPage(linesSoFar: number, capacity: number, asked: boolean): boolean {
  return linesSoFar >= capacity || (asked && linesSoFar > 0);
}

export function layOut(draft: Draft): Page[] {
  return [...paginate(draft)];
}

/** Pages made editable again: each line is a paragraph, under the first page's format. */
export function draftFromPages(pages: readonly Page[]): Draft {
  const { paper, orientation } = pages[0] ?? BASIC_LAYOUT;
  const { pitch, spacing: received } = pages[0]?.lines[0] ?? BASIC_LAYOUT;
  const spacing = SPACINGS.find((offered) => offered === received) ?? '1';
  const paragraphs = pages.flatMap(({ lines }, number) => {
    const [first = { runs: [] }, ...others] = lines.map(paragraphOf);
    return [number > 0 ? { ...first, newPage: true } : first, ...others];
  });
  return { paper, orientation, pitch, spacing, paragraphs };
}

export function paragraphOf({ runs, column, overprint }: PageLine): Paragraph {
  if (column < 0) return { runs, outdent: -column };
  return { runs: column > 0 && !overprint ? [{ text: ' '.repeat(column) }, ...runs] : runs };
}
