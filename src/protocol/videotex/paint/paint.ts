/**
 * The one painter, for the window and for PNG. It draws the backdrop and the cells at the terminal's
 * own resolution, and stretches them to the size wanted. A geometric drawing goes between the two.
 */
import { letterMask } from './letters';
import { type Mask, maskOf, type Size } from './mask';
import { BLINK_STEP, paintPicture } from './picture';
import { OPAQUE_ALPHA, type Raster, scale, SEE_THROUGH } from './scale';
import { mosaicMask, shapeMask } from './shapes';
import { type VideotexProfileName, VIDEOTEX_PROFILES } from '../profiles/profiles';
import { COLUMNS } from '../screen/screen';
import { TRANSPARENT } from '../screen/style';
import { type Cell, columnsOf, type Flash, type Pattern, type View } from '../screen/view';

/** The ratio of width to height of a television screen. */
export const ASPECT = 4 / 3;
const FLASH_STEP = 1000 / 6;

/** An `ImageData` will do. */
interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export interface PaintOptions {
  /** Milliseconds on any clock. Without it nothing flashes, and all that would is shown. */
  readonly time?: number | undefined;
  readonly reveal?: boolean | undefined;
  readonly grey?: boolean | undefined;
}

const SLOW: Flash = { kind: 'normal', phase: 0 };
/** The palette entries that a pattern with four planes uses. */
const SIXTEEN_COLOURS = Array.from({ length: 16 }, (_, at) => 16 + at);
const UNDERLINE_ROWS = 2;

/** The Minitel's grey, in per cent, for each basic colour. */
const GREYS = [0, 50, 70, 90, 40, 60, 80, 100];

function pixelOf(rgb: number, grey: boolean): number {
  const [red, green, blue] = [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff];
  if (!grey) return OPAQUE_ALPHA | (blue << 16) | (green << 8) | red;
  // Any other colour is a mixture of the basic ones, and gets the same mixture of their greys.
  const part = (gun: number, on: number): number => (on ? gun : 255 - gun) / 255;
  const level = GREYS.reduce(
    (sum, each, at) => sum + each * part(red, at & 1) * part(green, at & 2) * part(blue, at & 4),
    0,
  );
  return OPAQUE_ALPHA | (Math.round((level * 255) / 100) * 0x010101);
}

/** An entry of the palette as it is seen, as 0xRRGGBB. Behind what is transparent there is black. */
export function seenColour({ palette }: View, index: number, grey = false): number {
  const pixel = index === TRANSPARENT ? 0 : pixelOf(palette[index] ?? 0, grey);
  return ((pixel & 0xff) << 16) | (pixel & 0xff00) | ((pixel >> 16) & 0xff);
}

function isLit({ kind, phase }: Flash, time: number | undefined): boolean {
  if (time === undefined) return true;
  const step = Math.floor(time / FLASH_STEP);
  return (phase === 0 ? step % 6 < 3 : step % 3 === phase - 1) !== (kind === 'inverted');
}

/** Twice the dots of the real cell each way, but for Bildschirmtext's twelve across. */
function cellSize(view: View): Size {
  const { profile, rows } = view;
  const width = profile === 'prestel' || profile === 'btx' || columnsOf(view) > COLUMNS ? 12 : 16;
  return { width, height: rows.length === 20 ? 24 : 20 };
}

/** Shapes already computed. It needs no limit, since the character sets are finite. */
const masks = new Map<string, Mask>();

/** A Minitel's strokes run from corner to corner, and pages draw with them. */
const MINITEL_SHAPES: Readonly<Record<string, string>> = { '/': '╱', '\\': '╲' };

function characterMask(cell: Cell, size: Size, profile: VideotexProfileName): Mask {
  const { mosaic, lined } = cell;
  const character =
    (profile === 'minitel' ? MINITEL_SHAPES[cell.character] : undefined) ?? cell.character;
  const name = `${character} ${mosaic < 0} ${lined} ${size.width} ${size.height}`;
  let mask = masks.get(name);
  if (mask) return mask;
  if (mosaic >= 0) mask = mosaicMask(mosaic, lined, size);
  else {
    mask = shapeMask(character, size) ?? letterMask(character, size) ?? maskOf(size, () => false);
    if (lined) mask = mask.map((row, y) => (y < size.height - UNDERLINE_ROWS ? row : ~0));
  }
  masks.set(name, mask);
  return mask;
}

/** Where the pixels of a cell fall in its character, which may be twice its size. */
const partStart = (part: Cell['across'] | Cell['down'], length: number): number =>
  part === 'right' || part === 'lower' ? length : 0;

class Painter implements Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array;
  private readonly size: Size;
  private readonly colours: readonly number[];

  constructor(
    private readonly view: View,
    private readonly options: PaintOptions,
  ) {
    this.size = cellSize(view);
    this.width = columnsOf(view) * this.size.width;
    this.height = view.rows.length * this.size.height;
    this.pixels = new Int32Array(this.width * this.height);
    this.colours = view.palette.map((rgb, at) =>
      at === TRANSPARENT ? SEE_THROUGH : pixelOf(rgb, options.grey ?? false),
    );
  }

  paintBackdrop(): this {
    const { view, size } = this;
    const band = this.width * size.height;
    view.rows.forEach((_, row) => {
      const colour = this.colour(view.backdrop[row] ?? 0) || OPAQUE_ALPHA;
      this.pixels.fill(colour, row * band, (row + 1) * band);
    });
    return this;
  }

  paintCells(): this {
    const { view, size } = this;
    const band = this.width * size.height;
    view.rows.forEach((cells, row) => {
      cells.forEach((cell, column) => this.paintCell(cell, row * band + column * size.width));
    });
    if (view.cursor && isLit(SLOW, this.options.time)) {
      this.paintCursor(view.cursor.row * band + view.cursor.column * size.width);
    }
    return this;
  }

  private colour(index: number): number {
    return this.colours[index] ?? SEE_THROUGH;
  }

  private paintCell(cell: Cell, origin: number): void {
    if (cell.drawn) return;
    const paper = this.colour(cell.background);
    const isOff = cell.flash !== undefined && !isLit(cell.flash, this.options.time);
    // Tables 0 and 1 are a pair, and so are 2 and 3.
    const otherTable = isOff ? 8 : 0;
    const isHidden =
      (isOff && cell.flash.kind !== 'dimmed') || (cell.concealed && !this.options.reveal);
    const ink = isHidden ? paper : this.colour(cell.foreground ^ otherTable);
    if (cell.pattern && !isHidden) {
      const depth = cell.pattern.planes.length;
      const indices = depth === 2 ? this.view.fourColours : SIXTEEN_COLOURS;
      const colours =
        depth === 1 ? [paper, ink] : indices.map((at) => this.colour(at ^ otherTable));
      this.paintPattern(cell, cell.pattern, colours, origin);
    } else
      this.paintMask(cell, characterMask(cell, this.size, this.view.profile), ink, paper, origin);
  }

  private paintMask(cell: Cell, mask: Mask, ink: number, paper: number, origin: number): void {
    const { pixels, size } = this;
    const { width, height } = size;
    const [left, top] = [partStart(cell.across, width), partStart(cell.down, height)];
    const [wide, tall] = [cell.across === 'whole' ? 0 : 1, cell.down === 'whole' ? 0 : 1];
    for (let y = 0; y < height; y++) {
      const row = mask[(top + y) >> tall] ?? 0;
      if (row === 0 && paper === SEE_THROUGH) continue;
      const start = origin + y * this.width;
      for (let x = 0; x < width; x++) {
        const colour = (row >> (width - 1 - ((left + x) >> wide))) & 1 ? ink : paper;
        if (colour !== SEE_THROUGH) pixels[start + x] = colour;
      }
    }
  }

  private paintPattern(
    cell: Cell,
    pattern: Pattern,
    colours: readonly number[],
    origin: number,
  ): void {
    const { width, height } = this.size;
    const { planes } = pattern;
    const [left, top] = [partStart(cell.across, width), partStart(cell.down, height)];
    const fullWidth = cell.across === 'whole' ? width : 2 * width;
    const fullHeight = cell.down === 'whole' ? height : 2 * height;
    for (let y = 0; y < height; y++) {
      const line = Math.floor(((top + y) * (planes[0]?.length ?? 0)) / fullHeight);
      for (let x = 0; x < width; x++) {
        const shift = pattern.width - 1 - Math.floor(((left + x) * pattern.width) / fullWidth);
        let index = 0;
        for (let plane = 0; plane < planes.length; plane++) {
          index |= (((planes[plane]?.[line] ?? 0) >> shift) & 1) << plane;
        }
        const colour = colours[index] ?? SEE_THROUGH;
        if (colour !== SEE_THROUGH) this.pixels[origin + y * this.width + x] = colour;
      }
    }
  }

  /** The negative of the cell, or in 80 columns a dash. */
  private paintCursor(origin: number): void {
    const top = columnsOf(this.view) > COLUMNS ? this.size.height - UNDERLINE_ROWS : 0;
    for (let y = top; y < this.size.height; y++) {
      const start = origin + y * this.width;
      const row = this.pixels.subarray(start, start + this.size.width);
      row.set(row.map((pixel) => pixel ^ 0xffffff));
    }
  }
}

/** Puts back the pixels of `before` wherever `cover` has any. */
function restoreUnder(cover: Raster, before: Int32Array, { width, height, pixels }: Raster): void {
  for (let y = 0, at = 0; y < height; y++) {
    const line = cover.width * Math.floor(((y + 0.5) * cover.height) / height);
    for (let x = 0; x < width; x++, at++) {
      const covering = cover.pixels[line + Math.floor(((x + 0.5) * cover.width) / width)];
      if (covering !== SEE_THROUGH) pixels[at] = before[at] ?? 0;
    }
  }
}

/** Fills the whole of `bitmap`, whatever its size. */
export function paint(
  view: View,
  { width, height, data }: Bitmap,
  options: PaintOptions = {},
): void {
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  const target = { width, height, pixels };
  const { drawing } = view;
  const { time, grey = false } = options;
  const colouring = { time, pixelOf: (rgb: number) => pixelOf(rgb, grey) };
  if (drawing && VIDEOTEX_PROFILES[view.profile].drawn) {
    pixels.fill(OPAQUE_ALPHA);
    return paintPicture(drawing, target, colouring);
  }
  scale(new Painter(view, options).paintBackdrop().paintCells(), target);
  if (!drawing) return;
  const before = pixels.slice();
  paintPicture(drawing, target, colouring);
  restoreUnder(new Painter(view, options).paintCells(), before, target);
}

/** Milliseconds between the moments at which the picture can change by itself. */
export function flashStep({ profile }: View): number {
  return VIDEOTEX_PROFILES[profile].drawn ? BLINK_STEP : FLASH_STEP;
}
