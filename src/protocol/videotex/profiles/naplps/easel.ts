/** All that a drawing instruction acts on: the sheet, the attributes and the two positions. */
import {
  type DrawingMark,
  type Ink,
  ZERO_POINT,
  plus,
  type Point,
  type Stencil,
  stencilOf,
  type Tiling,
} from '../../geometry/drawing';
import type { Figure, Plotter, Shape } from '../../geometry/figures';
import { WorkAllowance, MarkSheet } from '../../geometry/sheet';
import { ColourMap } from './colours';
import { NORMAL_CELL, type Surface, Typesetter, UNIT_SQUARE } from './typesetter';

/** Of the unit square, 256 by 200 pels are seen (X3.110 Appendix D). */
const NAPLPS_SCREEN: Point = { x: 1, y: 200 / 256 };

/** What DOMAIN sets (§5.3.2.2). Lengths are in octets. */
export class Domain {
  valueLength = 1;
  pointLength = 3;
  threeDimensions = false;
  pel = ZERO_POINT;
}

/** What TEXTURE sets (§5.3.2). */
export class Texture {
  dashes: readonly number[] = [];
  highlight = false;
  /** 0 is solid, 1 to 3 are hatchings, and 4 to 7 the masks. */
  fill = 0;
  maskSize = NORMAL_CELL;
}

const FIRST_MASK = 4;
/** Vertical, horizontal and crossed, each two pels by two. */
const HATCHINGS = [1, 2, 3].map((lines) =>
  stencilOf(2, 2, (x, y) => (lines & ((x === 0 ? 1 : 0) | (y === 1 ? 2 : 0))) !== 0),
);
const UNDEFINED_MASK = stencilOf(1, 1, () => false);
/** Pictures shade with masks of a pel or so, whose few dots must not be lost in the scaling. */
const TINY_MASK = 2 / 256;

const quarters = new WeakMap<Stencil, Stencil>();

/** Two points by two, each inked if any of its quarter is. */
function quartered(mask: Stencil): Stencil {
  const known = quarters.get(mask);
  if (known) return known;
  const { width, height, bits } = mask;
  const stencil = { width: 2, height: 2, bits: new Uint8Array(4) };
  for (let at = bits.indexOf(1); at >= 0; at = bits.indexOf(1, at + 1)) {
    stencil.bits[(at < (width * height) / 2 ? 0 : 2) + (at % width < width / 2 ? 0 : 1)] = 1;
  }
  quarters.set(mask, stencil);
  return stencil;
}

export class Easel implements Plotter, Surface {
  readonly allowance = new WorkAllowance();
  readonly screen = new MarkSheet(NAPLPS_SCREEN, this.allowance);
  /** The screen, or the buffer of a DRCS character or mask that is being defined. */
  sheet = this.screen;
  readonly colours: ColourMap;
  readonly text = new Typesetter(this);
  domain = new Domain();
  texture = new Texture();
  /** A to D. */
  readonly masks: (Stencil | undefined)[] = [];
  beam = ZERO_POINT;
  /** The corner of the field that FIELD named. */
  fieldOrigin = ZERO_POINT;
  /** That of the latest drawing instruction. */
  figure: Figure | undefined;

  constructor(prodigy: boolean) {
    this.colours = new ColourMap(prodigy);
    this.screen.clear(this.colours.ground);
  }

  get ink(): Ink {
    return this.colours.ink;
  }

  get paper(): Ink | undefined {
    return this.colours.paper;
  }

  get ground(): Ink {
    return this.colours.ground;
  }

  get pel(): Point {
    return this.domain.pel;
  }

  moveTo(point: Point): void {
    const { text } = this;
    this.beam = point;
    if (!text.style.beamLeads) return;
    const { x, y } = this.beamInCell;
    text.place({ x: point.x - x, y: point.y - y });
    text.pushInto(UNIT_SQUARE);
  }

  cursorMoved(): void {
    if (this.text.style.cursorLeads) this.beam = plus(this.text.cursor, this.beamInCell);
  }

  draw(shape: Shape): void {
    for (const mark of this.marksOf(shape)) this.sheet.add(mark);
  }

  /** What an arc or a polygon would add to the screen if it ended here. */
  get openMarks(): DrawingMark[] {
    const open = this.sheet === this.screen ? this.figure?.open : undefined;
    return open ? this.marksOf(open) : [];
  }

  private marksOf({ points, filled }: Shape): DrawingMark[] {
    const { ink, paper, pel, texture } = this;
    if (!filled) return [{ kind: 'stroke', points, pel, ink, paper, dashes: texture.dashes }];
    const area: DrawingMark = { kind: 'area', points, pel, ink, paper, tiling: this.tiling };
    // The points of an arc do not close, so its chord gets no outline.
    return texture.highlight ? [area, { kind: 'stroke', points, pel, ink: this.ground }] : [area];
  }

  /** From the cursor to the drawing point, which a cross has in its middle. */
  private get beamInCell(): Point {
    const { style, cursor } = this.text;
    if (style.cursorShape !== 'cross') return ZERO_POINT;
    const { x, y, width, height } = this.text.cell;
    return { x: x + width / 2 - cursor.x, y: y + height / 2 - cursor.y };
  }

  private get tiling(): Tiling | undefined {
    const { fill, maskSize } = this.texture;
    if (fill >= FIRST_MASK) {
      const mask = this.masks[fill - FIRST_MASK] ?? UNDEFINED_MASK;
      const isTiny = Math.max(Math.abs(maskSize.x), Math.abs(maskSize.y)) < TINY_MASK;
      return { stencil: isTiny ? quartered(mask) : mask, size: maskSize };
    }
    const stencil = HATCHINGS[fill - 1];
    const size = { x: 2 * Math.abs(this.pel.x), y: 2 * Math.abs(this.pel.y) };
    return stencil && (size.x > 0 || size.y > 0) ? { stencil, size } : undefined;
  }
}
