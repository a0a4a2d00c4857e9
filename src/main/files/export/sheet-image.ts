/** A telewriting sheet as SVG or PNG. */
import { PNG } from 'pngjs';
import { hexOctets } from '../../../protocol/core/octets';
import { type GridPoint, SHEET_SIZE } from '../../../protocol/t150/elements';
import { partWay } from '../../../protocol/t150/lines';
import {
  HATCH_LINES,
  HATCH_PITCH,
  INKS,
  type Outline,
  outlinesOf,
} from '../../../protocol/t150/picture/outlines';
import { type SheetEntry, sinceLastClear } from '../../../protocol/t150/picture/sheet';
import { sheetSvg } from '../../../protocol/t150/picture/svg';
import { type Brush, Plane } from '../../../protocol/videotex/geometry/plane';
import type { SHEET_FORMATS } from '../formats';

/** Pixels to a unit of the basic grid. The picture is drawn at twice that, to smooth its edges. */
const SCALE = 2;
const FINE = 2 * SCALE;
const PALETTE = Object.values(INKS);
const RGB = 2;

export function sheetImage(
  entries: readonly SheetEntry[],
  format: (typeof SHEET_FORMATS)[number],
): Uint8Array {
  const strokes = sinceLastClear(entries);
  if (format === 'svg') return Buffer.from(sheetSvg(strokes));
  const plane = new Plane(FINE * SHEET_SIZE.width, FINE * SHEET_SIZE.height, 0);
  for (const stroke of strokes) for (const outline of outlinesOf(stroke)) draw(plane, outline);
  return PNG.sync.write(halved(plane), { colorType: RGB });
}

function draw(plane: Plane, outline: Outline): void {
  const points = outline.points.map(({ x, y }) => ({ x: FINE * x, y: FINE * y }));
  const brush = plane.solid(PALETTE.indexOf(outline.colour));
  if (outline.kind === 'fill') {
    return plane.polygon(
      points,
      outline.hatch ? hatched(brush, HATCH_LINES[outline.hatch]) : brush,
    );
  }
  if (outline.kind === 'squares') {
    const side = FINE * outline.side;
    for (const { x, y } of points) {
      const [left, top] = [Math.round(x - side / 2), Math.round(y - side / 2)];
      plane.block({ left, top, right: left + side, bottom: top + side }, brush);
    }
    return;
  }
  const dashes = outline.dashes.map((length) => FINE * length);
  for (const [from, to] of pieces(points, dashes)) {
    roundLine(plane, from, to, (FINE * outline.width) / 2, brush);
  }
}

/** The straight parts of a line that have ink. */
function* pieces(
  points: readonly GridPoint[],
  dashes: readonly number[],
): Generator<[GridPoint, GridPoint]> {
  let [run, left] = [0, dashes[0] ?? Infinity];
  for (const [at, to] of points.entries()) {
    const from = points[at - 1] ?? to;
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const place = (along: number): GridPoint => partWay(from, to, along / (length || 1));
    let done = 0;
    for (; done + left < length; left = dashes[++run % dashes.length] ?? Infinity) {
      if (run % 2 === 0) yield [place(done), place(done + left)];
      done += left;
    }
    if (run % 2 === 0) yield [place(done), to];
    left -= length - done;
  }
}

function roundLine(
  plane: Plane,
  from: GridPoint,
  to: GridPoint,
  radius: number,
  brush: Brush,
): void {
  const heading = Math.atan2(to.y - from.y, to.x - from.x);
  const cap = ({ x, y }: GridPoint, facing: number): GridPoint[] =>
    [-3, -2, -1, 0, 1, 2, 3].map((step) => ({
      x: x + radius * Math.cos(facing + (step * Math.PI) / 6),
      y: y + radius * Math.sin(facing + (step * Math.PI) / 6),
    }));
  plane.polygon([...cap(to, heading), ...cap(from, heading + Math.PI)], brush);
}

function hatched(brush: Brush, lines: (typeof HATCH_LINES)['grid']): Brush {
  const pitch = FINE * HATCH_PITCH;
  const offset = (value: number): number => ((value % pitch) + pitch) % pitch;
  return (row, from, to) => {
    for (const [a, b] of lines) {
      const width = Math.round(FINE * Math.hypot(a, b));
      const past = offset(a * from + b * row + (width >> 1));
      if (a === 0 && past < width) brush(row, from, to);
      for (let x = from - past; a !== 0 && x < to; x += pitch) {
        if (x + width > from) brush(row, Math.max(x, from), Math.min(x + width, to));
      }
    }
  };
}

function halved({ inks, width, height }: Plane): PNG {
  const image = new PNG({ width: width / 2, height: height / 2 });
  const colours = PALETTE.map((colour) => hexOctets(colour.slice(1)));
  const corners = [0, 1, width, width + 1];
  for (let at = 0; at < image.data.length / 4; at++) {
    const first = 2 * (width * Math.floor(at / image.width) + (at % image.width));
    for (let part = 0; part < 3; part++) {
      let sum = 0;
      for (const corner of corners) sum += colours[inks[first + corner] ?? 0]?.[part] ?? 0;
      image.data[4 * at + part] = sum >> 2;
    }
    image.data[4 * at + 3] = 0xff;
  }
  return image;
}
