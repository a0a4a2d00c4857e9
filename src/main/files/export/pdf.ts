/** Sheets as PDF: real text in an embedded font, each character in its T.60 place. */
import { buffer } from 'node:stream/consumers';
import { setImmediate as breathe } from 'node:timers/promises';
import PDFDocument from 'pdfkit';
import {
  columnWidth,
  headingLine,
  IDENTIFICATION_RISE,
  INCH,
  placeLines,
  placeRuns,
  SHIFT_DISTANCE,
  sheetGeometry,
  typeSize,
} from '../../../protocol/t61/geometry';
import { cellsOf, type PageLine } from '../../../protocol/t61/page';
import type { Sheet } from './sheets';
import { readTypeface } from './typeface';

const POINTS = 72 / INCH;
/** In millimetres. */
const UNDERLINE = { drop: 0.55, thickness: 0.18 };

export async function writePdf(sheets: Iterable<Sheet>): Promise<Uint8Array> {
  const pdf = new PDFDocument({ autoFirstPage: false, font: '', info: { Creator: 'Teletex' } });
  const written = buffer(pdf);
  pdf.font(readTypeface());
  for (const { page, heading } of sheets) {
    const { width, height, home, top } = sheetGeometry(page);
    pdf.addPage({ size: [width * POINTS, height * POINTS], margin: 0 });
    if (heading !== undefined) drawLine(pdf, headingLine(heading), home, top - IDENTIFICATION_RISE);
    for (const { line, drop } of placeLines(page.lines)) drawLine(pdf, line, home, top + drop);
    // A long export must not hold up a call that the same process is serving.
    await breathe();
  }
  pdf.end();
  return written;
}

function drawLine(pdf: PDFKit.PDFDocument, line: PageLine, home: number, baseLine: number): void {
  const step = columnWidth(line.pitch) * POINTS;
  pdf.fontSize(typeSize(line.pitch) * POINTS);
  const characterSpacing = step - pdf.widthOfString('m');
  const options = { characterSpacing, lineBreak: false, baseline: 'alphabetic' } as const;
  for (const { run, column, columns, rise } of placeRuns(line)) {
    const x = home * POINTS + column * step;
    const y = (baseLine - rise * SHIFT_DISTANCE) * POINTS;
    // A combining mark would be spaced like a letter, so text that has one is set cell by cell.
    const pieces = columns === run.text.length ? [run.text] : cellsOf(run.text);
    pieces.forEach((piece, at) =>
      pdf.text(piece, x + characterSpacing / 2 + at * step, y, options),
    );
    if (run.underline) {
      const { drop, thickness } = UNDERLINE;
      pdf.rect(x, (baseLine + drop) * POINTS, columns * step, thickness * POINTS).fill();
    }
  }
}
