/** The one model of a page, for the editor, the wire, the screen and print. It is plain JSON. */
export interface Page extends PageFormat {
  readonly lines: readonly PageLine[];
}

export interface PageFormat {
  readonly paper: Paper;
  readonly orientation: Orientation;
}

/** `basic` fits both A4 and North American paper, and every terminal takes it. */
export const PAPERS = ['basic', 'a4', 'letter', 'extended-a4', 'legal'] as const;
export type Paper = (typeof PAPERS)[number];

export const ORIENTATIONS = ['vertical', 'horizontal'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/** Characters to the inch. */
export const PITCHES = [10, 12, 15] as const;
export type Pitch = (typeof PITCHES)[number];

/** The line spacings that T.351 lists, and so the ones we compose in: sixths of an inch, or 5 mm. */
export const SPACINGS = ['1', '1.5', '2', '0.75', '5mm'] as const;
export type Spacing = (typeof SPACINGS)[number] | '0.5' | '2.5mm' | '7.5mm' | '10mm';

export interface PageLine {
  readonly runs: readonly Run[];
  /** Where the first run starts. Home is 0; the left margin, reached by BS, is negative. */
  readonly column: number;
  readonly pitch: Pitch;
  /** The distance to the next line. */
  readonly spacing: Spacing;
  /** Struck over the line before it, after CR or BS with no line feed. */
  readonly overprint?: boolean | undefined;
}

export interface Rendition {
  readonly underline?: boolean | undefined;
  /** Half a line down or up. */
  readonly shift?: Shift | undefined;
}

export type Shift = 'subscript' | 'superscript';

export interface Run extends Rendition {
  readonly text: string;
}

export function runsText(runs: readonly Run[]): string {
  let text = '';
  for (const run of runs) text += run.text;
  return text;
}

/** What each column holds. A received diacritic with no composed form stays with its letter. */
export function cellsOf(text: string): string[] {
  return text.match(/\P{M}\p{M}*/gu) ?? [];
}

/** Cuts runs at offsets into their text. Spans must be asked for from left to right. */
export function runCutter(runs: readonly Run[]): (from: number, to: number) => Run[] {
  let index = 0;
  let start = 0;
  return (from, to) => {
    const cut: Run[] = [];
    for (let run = runs[index]; run !== undefined && start < to; run = runs[++index]) {
      const text = run.text.slice(Math.max(0, from - start), to - start);
      if (text !== '') cut.push(text === run.text ? run : { ...run, text });
      if (start + run.text.length > to) break;
      start += run.text.length;
    }
    return cut;
  };
}
