/** T.60's printable areas, and where they lie on the paper. Lengths are in millimetres. */
import type { PageLine, Orientation, PageFormat, Paper, Pitch, Run, Spacing } from './page';

export const INCH = 25.4;
const SIXTH = INCH / 6;

export const LINE_FEED: Readonly<Record<Spacing, number>> = {
  '0.5': SIXTH / 2,
  '0.75': SIXTH * 0.75,
  '1': SIXTH,
  '1.5': SIXTH * 1.5,
  '2': SIXTH * 2,
  '2.5mm': 2.5,
  '5mm': 5,
  '7.5mm': 7.5,
  '10mm': 10,
};

/** How far PLU and PLD move the base line. T.351 Table 4 */
export const SHIFT_DISTANCE = SIXTH / 2;

/** The call identification line stands this far above the first line, clear of its superscripts. */
export const IDENTIFICATION_RISE = SIXTH * 1.5;

/** Columns left of the home position. */
export const MARGIN_COLUMNS: Readonly<Record<Pitch, number>> = { 10: 5, 12: 6, 15: 7 };

/** Columns from the home position at each pitch, and lines at single spacing. */
type Area = Readonly<Record<Pitch | 'lines', number>>;

const NARROW = { 10: 72, 12: 86, 15: 108 };
const NARROW_AMERICAN = { 10: 75, 12: 89, 15: 112 };
const WIDE = { 10: 100, 12: 119, 15: 149 };
const WIDE_A4 = { 10: 105, 12: 125, 15: 157 };
const WIDE_LEGAL = { 10: 130, 12: 155, 15: 194 };

const AREAS: Readonly<Record<Paper, Readonly<Record<Orientation, Area>>>> = {
  basic: { vertical: { ...NARROW, lines: 55 }, horizontal: { ...WIDE, lines: 38 } },
  a4: { vertical: { ...NARROW, lines: 59 }, horizontal: { ...WIDE_A4, lines: 38 } },
  letter: { vertical: { ...NARROW_AMERICAN, lines: 56 }, horizontal: { ...WIDE, lines: 40 } },
  'extended-a4': { vertical: { ...NARROW, lines: 66 }, horizontal: { ...WIDE_A4, lines: 44 } },
  legal: { vertical: { ...NARROW_AMERICAN, lines: 74 }, horizontal: { ...WIDE_LEGAL, lines: 40 } },
};

const A4 = [210, 297] as const;
const PAPER_SIDES: Readonly<Record<Paper, readonly [short: number, long: number]>> = {
  basic: A4,
  a4: A4,
  'extended-a4': A4,
  letter: [8.5 * INCH, 11 * INCH],
  legal: [8.5 * INCH, 14 * INCH],
};

/** The first base line where the paper has room to spare, after T.351 Table 1. */
const TOP: Readonly<Record<Orientation, number>> = { vertical: 5 * SIXTH, horizontal: 7 * SIXTH };

interface SheetGeometry {
  readonly width: number;
  readonly height: number;
  /** From the left edge to the home column. */
  readonly home: number;
  /** From the top edge to the first base line. */
  readonly top: number;
  /** From the first base line to the last that T.60 allows. */
  readonly depth: number;
}

export function sheetGeometry(format: PageFormat): SheetGeometry {
  const [short, long] = PAPER_SIDES[format.paper];
  const [width, height] = format.orientation === 'vertical' ? [short, long] : [long, short];
  const area = AREAS[format.paper][format.orientation];
  const depth = (area.lines - 1) * SIXTH;
  return {
    width,
    height,
    home: (width - (area[10] - MARGIN_COLUMNS[10]) * columnWidth(10)) / 2,
    top: Math.min(TOP[format.orientation], (height - depth) / 2 + SIXTH),
    depth,
  };
}

export function columnWidth(pitch: Pitch): number {
  return INCH / pitch;
}

/** The size of type for a pitch. A monospaced letter is 0.6 em wide, so this leaves it some air. */
export function typeSize(pitch: Pitch): number {
  return columnWidth(pitch) * 1.5;
}

/** How many characters fit from the home position to the right margin. */
export function columnsPerLine({ paper, orientation }: PageFormat, pitch: Pitch): number {
  return AREAS[paper][orientation][pitch];
}

/** A margin for the rounding errors that adding up line feeds leaves. */
export const TOLERANCE = 1e-6;

export function linesPerPage(format: PageFormat, spacing: Spacing): number {
  return Math.floor(sheetGeometry(format).depth / LINE_FEED[spacing] + TOLERANCE) + 1;
}

/** Each line with its distance below the first, in the units of `feed`. */
export function placeLines(
  lines: readonly PageLine[],
  feed = (spacing: Spacing): number => LINE_FEED[spacing],
): { line: PageLine; drop: number }[] {
  let drop = 0;
  let pending = 0;
  return lines.map((line) => {
    if (!line.overprint) drop += pending;
    pending = feed(line.spacing);
    return { line, drop };
  });
}

interface PlacedRun {
  readonly run: Run;
  readonly column: number;
  readonly columns: number;
  /** Half lines above the base line. */
  readonly rise: -1 | 0 | 1;
}

export function placeRuns(line: PageLine): PlacedRun[] {
  let next = line.column;
  return line.runs.map((run) => {
    const column = next;
    const columns = run.text.replace(/\p{M}/gu, '').length;
    next += columns;
    return { run, column, columns, rise: run.shift ? (run.shift === 'subscript' ? -1 : 1) : 0 };
  });
}

/** The call identification line is at the basic pitch, whatever the page's. */
export function headingLine(text: string): PageLine {
  return { runs: [{ text }], column: 0, pitch: 10, spacing: '1' };
}
