/** A view as lines for a text console. Only characters of the view reach it, never a service's codes. */
import type { Drawing } from '../../../protocol/videotex/geometry/drawing';
import { ASPECT, paint, seenColour } from '../../../protocol/videotex/paint/paint';
import { VIDEOTEX_PROFILES } from '../../../protocol/videotex/profiles/profiles';
import { sextant } from '../../../protocol/videotex/screen/characters';
import { TRANSPARENT } from '../../../protocol/videotex/screen/style';
import {
  basicColour,
  type Cell,
  columnsOf,
  type View,
} from '../../../protocol/videotex/screen/view';

export interface ConsoleLook {
  /** Bits of colour, as `getColorDepth` gives them. */
  readonly depth: number;
  readonly reveal?: boolean | undefined;
  readonly grey?: boolean | undefined;
  /** For a font that lacks the sextants. */
  readonly quadrants?: boolean | undefined;
}

/** Colours are 0xRRGGBB. `shape` is a character, or the six blocks of a mosaic. */
interface Mark {
  readonly shape: string | number;
  readonly ink: number;
  readonly paper: number;
  readonly underlined?: boolean;
  readonly flashes?: boolean;
}

/** A squared distance between colours. */
const TOO_ALIKE = 3 * 64 ** 2;
const BLOCKS = [0, 1, 2, 3, 4, 5];
/** By top left, top right, bottom left and bottom right. */
const QUADRANTS = ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█';
const guns = (rgb: number): number[] => [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff];

const distance = (a: number, b: number): number =>
  guns(a).reduce((sum, gun, at) => sum + (gun - (guns(b)[at] ?? 0)) ** 2, 0);

/** The part of an enlarged mosaic that its cell shows. */
function enlarged({ mosaic, across, down }: Cell): number {
  return BLOCKS.reduce((blocks, at) => {
    const x = across === 'whole' ? at & 1 : Number(across === 'right');
    const y = down === 'whole' ? at >> 1 : ((at >> 1) + (down === 'lower' ? 3 : 0)) >> 1;
    return blocks | (((mosaic >> (2 * y + x)) & 1) << at);
  }, 0);
}

function markOf(view: View, cell: Cell, row: number, { reveal, grey }: ConsoleLook): Mark {
  const seen = (colour: number): number =>
    seenColour(view, colour === TRANSPARENT ? (view.backdrop[row] ?? 0) : colour, grey);
  const colours = { ink: seen(cell.foreground), paper: seen(cell.background) };
  if (cell.concealed && !reveal) return { ...colours, shape: ' ' };
  const flashes = cell.flash !== undefined;
  if (cell.mosaic >= 0) return { ...colours, flashes, shape: enlarged(cell) };
  return {
    ...colours,
    flashes,
    shape: cell.covered ? ' ' : cell.character,
    underlined: cell.lined,
  };
}

/** The mosaic in two colours that comes nearest to six pixels. */
function nearestMosaic(pixels: readonly number[]): Mark {
  const farthest = (from: number): number =>
    pixels.reduce((best, pixel) => (distance(pixel, from) > distance(best, from) ? pixel : best));
  const ink = farthest(pixels[0] ?? 0);
  const paper = farthest(ink);
  const inked = (pixel: number): number => Number(distance(pixel, ink) < distance(pixel, paper));
  return {
    ink,
    paper,
    shape: pixels.reduce((blocks, pixel, at) => blocks | (inked(pixel) << at), 0),
  };
}

/** The painted picture as mosaics, for what is no character: loaded shapes and geometry. */
function sampler(
  view: View,
  columns: number,
  rows: number,
  look: ConsoleLook,
): (row: number, column: number) => Mark {
  const [width, height] = [2 * columns, 3 * rows];
  let data: Buffer | undefined;
  return (row, column) => {
    if (data === undefined) {
      data = Buffer.alloc(4 * width * height);
      paint({ ...view, cursor: undefined }, { width, height, data }, look);
    }
    const place = (at: number): number => (3 * row + (at >> 1)) * width + 2 * column + (at & 1);
    return nearestMosaic(BLOCKS.map((at) => data?.readUIntBE(4 * place(at), 3) ?? 0));
  };
}

/** `layer` is 30 for ink and 40 for paper. */
function colourCode(rgb: number, layer: number, depth: number): string {
  if (depth >= 24) return `${layer + 8};2;${guns(rgb).join(';')}`;
  if (depth < 8) return String(layer + basicColour(rgb));
  const step = (gun: number): number => (gun < 48 ? 0 : Math.max(1, Math.round((gun - 55) / 40)));
  return `${layer + 8};5;${16 + guns(rgb).reduce((index, gun) => 6 * index + step(gun), 0)}`;
}

function characterOf({ shape }: Mark, quadrants = false): string {
  if (typeof shape === 'string') return shape;
  // The middle pair joins the upper one.
  return quadrants
    ? QUADRANTS.charAt(((shape | (shape >> 2)) & 3) | ((shape >> 4) << 2))
    : sextant(shape);
}

function line(marks: readonly Mark[], { depth, quadrants }: ConsoleLook): string {
  let [text, last] = ['', ''];
  for (const mark of marks) {
    const colours =
      depth > 1 ? [colourCode(mark.ink, 30, depth), colourCode(mark.paper, 40, depth)] : [];
    const codes = [
      '0',
      ...colours,
      ...(mark.underlined ? ['4'] : []),
      ...(mark.flashes ? ['5'] : []),
    ].join(';');
    text += (codes === last ? '' : `\x1b[${codes}m`) + characterOf(mark, quadrants);
    last = codes;
  }
  return `${text}\x1b[0m`;
}

interface ConsolePicture {
  /** Each is `width` characters wide. */
  readonly lines: readonly string[];
  readonly width: number;
  /** The size of the whole page, in the console's cells. */
  readonly page: { readonly columns: number; readonly rows: number };
  /** The page begins so many columns and rows in, because of its border. */
  readonly margin: number;
}

/** A drawing as mosaics, in which its letters would be lost: they are left out, and written over it. */
function drawnMarks(
  view: View,
  drawing: Drawing,
  columns: number,
  rows: number,
  look: ConsoleLook,
): Mark[][] {
  // A console's cell is about twice as high as it is wide.
  const width = Math.min(columns, Math.round(2 * ASPECT * rows));
  const height = Math.round(width / ASPECT / 2);
  const unlettered = drawing.marks.map((mark) =>
    mark.kind === 'letter' && !mark.stencil ? { ...mark, character: ' ' } : mark,
  );
  const sample = sampler(
    { ...view, drawing: { ...drawing, marks: unlettered } },
    width,
    height,
    look,
  );
  const marks = Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (__, column) => sample(row, column)),
  );
  for (const { text, box, colour } of drawing.captions) {
    const row = marks[Math.floor((1 - (box.y + box.height / 2) / drawing.top) * height)] ?? [];
    let column = 0;
    // Each word begins where it was drawn, if the one before has left room.
    for (const { 0: word, index } of text.matchAll(/\S+ ?/g)) {
      column = Math.max(column, Math.round((box.x + (box.width * index) / text.length) * width));
      for (const shape of word) {
        const under = row[column];
        if (under) row[column++] = { shape, ...legibleOn(under, colour) };
      }
    }
  }
  return marks;
}

/** A caption has the colour of its first letter, which may be that of the ground under a later one. */
function legibleOn(under: Mark, colour: number): Pick<Mark, 'ink' | 'paper'> {
  const { shape } = under;
  const inked = typeof shape === 'number' && BLOCKS.filter((at) => (shape >> at) & 1).length > 3;
  const paper = inked ? under.ink : under.paper;
  return { paper, ink: distance(colour, paper) > TOO_ALIKE ? colour : paper ^ 0xffffff };
}

/** No wider than `columns`. The border is left out where there is no room for it. */
export function consolePicture(
  view: View,
  columns: number,
  rows: number,
  look: ConsoleLook,
): ConsolePicture {
  const sample = sampler(view, columnsOf(view), view.rows.length, look);
  const isPainted = (cell: Cell): boolean =>
    cell.pattern !== undefined || (view.drawing !== undefined && cell.character === ' ');
  let marks =
    view.drawing && VIDEOTEX_PROFILES[view.profile].drawn
      ? drawnMarks(view, view.drawing, columns, rows, look)
      : view.rows.map((cells, row) =>
          cells.map((cell, column) =>
            isPainted(cell) ? sample(row, column) : markOf(view, cell, row, look),
          ),
        );
  const page = { columns: marks[0]?.length ?? 0, rows: marks.length };
  const { border } = view;
  const margin = Number(
    border !== undefined && rows >= marks.length + 2 && columns >= columnsOf(view) + 2,
  );
  if (margin > 0) {
    const plain = (colour = 0): Mark => ({
      shape: ' ',
      ink: 0,
      paper: seenColour(view, colour, look.grey),
    });
    const edge = new Array<Mark>(columnsOf(view) + 2).fill(plain(border));
    marks = [
      edge,
      ...marks.map((each, row) => [plain(view.backdrop[row]), ...each, plain(view.backdrop[row])]),
      edge,
    ];
  }
  const width = Math.min(columns, marks[0]?.length ?? 0);
  return { lines: marks.map((each) => line(each.slice(0, width), look)), width, page, margin };
}
