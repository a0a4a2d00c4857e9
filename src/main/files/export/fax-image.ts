/**
 * Images a sheet on a Group 3 fax page by T.351 §5. Its figures are for 3.85 lines/mm; at the fine
 * resolution used here those in scan lines are doubled, and a pel is about as high as it is wide.
 */
import { create, type Font } from 'fontkit';
import {
  columnsPerLine,
  headingLine,
  IDENTIFICATION_RISE,
  LINE_FEED,
  placeLines,
  placeRuns,
  sheetGeometry,
} from '../../../protocol/t61/geometry';
import { cellsOf, type PageLine, type Pitch } from '../../../protocol/t61/page';
import type { Sheet } from './sheets';
import { type OutlinePoint, rasterise, type Stroke } from './rasterise';
import { readTypeface } from './typeface';

export const FAX_WIDTH = 1728;
const LINES_PER_MM = 7.7;

/** Table 1: the home position and the first base line. A horizontal page is turned clockwise. */
const ORIGIN = {
  vertical: { home: 205, baseLine: 2 * 82 },
  horizontal: { home: 2 * 79, baseLine: 1474 },
};
/** Table 2. */
const CHARACTER_STEP: Readonly<Record<Pitch, number>> = { 10: 20, 12: 16, 15: 14 };
/** Table 3 is 32 pels for single spacing, and the other spacings in proportion. */
const pelsDown = (millimetres: number): number => Math.round((32 * millimetres) / LINE_FEED['1']);
/** Table 4. */
const SHIFT = 16;

const EM_PER_STEP = 1.5;
const UNDERLINE = { drop: 4, thickness: 2 };

/** Rows of `FAX_WIDTH` pels, an octet each: 1 is black. */
export type FaxImage = Uint8Array;

export class FaxPrinter {
  private readonly font = create(readTypeface()) as Font;
  private readonly shapes = new Map<string, Stroke[]>();
  private pels: FaxImage = new Uint8Array();
  private turned = false;

  print({ page, heading }: Sheet): FaxImage {
    const { width, height } = sheetGeometry(page);
    this.pels = new Uint8Array(FAX_WIDTH * Math.round(Math.max(width, height) * LINES_PER_MM));
    this.turned = page.orientation === 'horizontal';
    const length = this.turned ? this.pels.length / FAX_WIDTH : FAX_WIDTH;
    const origin = ORIGIN[page.orientation];
    // The optional formats are wider than T.351 allows for, and move left to stay on the page.
    const widest = page.lines.reduce(
      (most, { pitch }) => Math.max(most, columnsPerLine(page, pitch) * CHARACTER_STEP[pitch]),
      0,
    );
    const home = Math.min(origin.home, length - widest);
    if (heading !== undefined) {
      this.printLine(headingLine(heading), home, -pelsDown(IDENTIFICATION_RISE));
    }
    for (const { line, drop } of placeLines(page.lines, (each) => pelsDown(LINE_FEED[each]))) {
      this.printLine(line, home, drop);
    }
    return this.pels;
  }

  private printLine(line: PageLine, home: number, drop: number): void {
    const step = CHARACTER_STEP[line.pitch];
    for (const { run, column, rise } of placeRuns(line)) {
      cellsOf(run.text).forEach((cell, at) => {
        const along = home + (column + at) * step;
        this.stamp(this.shape(cell, step), along, drop - rise * SHIFT);
        if (run.underline) this.stamp(this.underline(step), along, drop);
      });
    }
  }

  /** Sets a shape down `along` the line of text, and `drop` below the first base line. */
  private stamp(shape: readonly Stroke[], along: number, drop: number): void {
    const [x, y] = this.turned
      ? [ORIGIN.horizontal.baseLine - drop, along]
      : [along, ORIGIN.vertical.baseLine + drop];
    const { pels } = this;
    for (const { row, from, to } of shape) {
      const start = (y + row) * FAX_WIDTH;
      const end = start + Math.min(FAX_WIDTH, x + to);
      for (let at = start + Math.max(0, x + from); at < end; at++) pels[at] = 1;
    }
  }

  private shape(cell: string, step: number): Stroke[] {
    return this.remembered(cell, step, () => {
      const scale = (step * EM_PER_STEP) / this.font.unitsPerEm;
      const { glyphs, positions, advanceWidth } = this.font.layout(cell);
      let pen = (step / scale - advanceWidth) / 2;
      return glyphs.flatMap((glyph, at) => {
        const { xOffset = 0, yOffset = 0, xAdvance = 0 } = positions[at] ?? {};
        const left = pen + xOffset;
        pen += xAdvance;
        return rasterise(glyph.path.commands, ([x, y]) =>
          this.orient((left + x) * scale, (yOffset + y) * scale),
        );
      });
    });
  }

  private underline(step: number): Stroke[] {
    const [top, bottom] = [-UNDERLINE.drop, -UNDERLINE.drop - UNDERLINE.thickness];
    return this.remembered('underline', step, () =>
      rasterise(
        [
          { command: 'moveTo', args: [0, top] },
          { command: 'lineTo', args: [step, top] },
          { command: 'lineTo', args: [step, bottom] },
          { command: 'lineTo', args: [0, bottom] },
          { command: 'closePath', args: [] },
        ],
        ([x, y]) => this.orient(x, y),
      ),
    );
  }

  /** From along the line and up from it, to across and down the fax page. */
  private orient(along: number, up: number): OutlinePoint {
    return this.turned ? [up, along] : [along, -up];
  }

  private remembered(name: string, step: number, draw: () => Stroke[]): Stroke[] {
    const key = `${name} ${this.turned ? -step : step}`;
    let shape = this.shapes.get(key);
    if (shape === undefined) this.shapes.set(key, (shape = draw()));
    return shape;
  }
}
