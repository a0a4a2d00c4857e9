/**
 * A geometric picture as a list of marks, with no resolution of its own. NAPLPS, Telidon and T.100
 * all make one, and `rasterise` draws it at any size. Places are fractions of the screen's width,
 * from its bottom left corner. It is plain data, and a mark never changes.
 */

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Its bottom left corner, and its size, which is never negative. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export const ZERO_POINT: Point = { x: 0, y: 0 };

export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });

/** The box that reaches from a corner by a size of any sign. */
export function boxFrom(corner: Point, size: Point): Box {
  return {
    x: corner.x + Math.min(size.x, 0),
    y: corner.y + Math.min(size.y, 0),
    width: Math.abs(size.x),
    height: Math.abs(size.y),
  };
}

/**
 * What a pixel holds: an address in the palette, so that it follows a later change of that entry,
 * or `FIXED` with four bits each of red, green and blue, and perhaps `FLASHING`.
 */
export type Ink = number;
export const FIXED = 0x1000;
export const FLASHING = 0x2000;
/** Nothing was drawn here. */
export const BLANK: Ink = 0x100;

/** As 0xRRGGBB. */
export function colourOfInk(ink: Ink, palette: readonly number[]): number {
  if (!(ink & FIXED)) return palette[ink] ?? 0;
  return (((ink & 0xf00) << 8) | ((ink & 0xf0) << 4) | (ink & 0xf)) * 0x11;
}

/** A shape in one colour: 1 for each point that is inked, row by row from the top. */
export interface Stencil {
  readonly width: number;
  readonly height: number;
  readonly bits: Uint8Array;
}

export function stencilOf(
  width: number,
  height: number,
  inked: (x: number, y: number) => boolean,
): Stencil {
  const bits = new Uint8Array(width * height);
  for (let at = 0; at < bits.length; at++) {
    if (inked(at % width, Math.floor(at / width))) bits[at] = 1;
  }
  return { width, height, bits };
}

/** A stencil repeated over the screen from its origin. A negative size mirrors it. */
export interface Tiling {
  readonly stencil: Stencil;
  readonly size: Point;
}

/** Solid, dotted, dashed, and dot and dash: how many pels are on and off by turns. */
export const LINE_TEXTURES: readonly (readonly number[])[] = [[], [1, 1], [3, 3], [3, 1, 1, 1]];

interface Inked {
  readonly ink: Ink;
  /** For the gaps of a texture, or the rest of a cell. Without it they are left alone. */
  readonly paper?: Ink | undefined;
}

/** A rectangular brush, the pel, dragged by one corner along straight lines. */
export interface PelStroke extends Inked {
  readonly kind: 'stroke';
  readonly points: readonly Point[];
  readonly pel: Point;
  readonly dashes?: readonly number[] | undefined;
  /** The dashes keep to the screen's grid, instead of starting with the line. */
  readonly anchored?: boolean | undefined;
}

/** The inside of a polygon by the even-odd rule, and its outline as the pel would draw it. */
export interface Area extends Inked {
  readonly kind: 'area';
  readonly points: readonly Point[];
  readonly pel: Point;
  readonly tiling?: Tiling | undefined;
}

/** One row of a bitmap. The pels go from `start` in steps of their own width. */
export interface Pels {
  readonly kind: 'pels';
  readonly start: Point;
  readonly pel: Point;
  readonly inks: readonly Ink[];
}

export interface Letter {
  readonly kind: 'letter';
  /** With any accents. It is what the letter reads as, and is drawn unless there is a stencil. */
  readonly character: string;
  readonly stencil?: Stencil | undefined;
  readonly box: Box;
  /** Quarter turns anticlockwise within the box, after any mirroring. */
  readonly turns: number;
  readonly mirrored?: { readonly x: boolean; readonly y: boolean } | undefined;
  /** In proportional text, the part of a full cell's width that the box has. */
  readonly share?: number | undefined;
  /** Reverse video has paper and no ink. */
  readonly ink: Ink | undefined;
  readonly paper?: Ink | undefined;
}

/** Moves what lies in a box. The ink fills what that leaves empty. */
export interface Scroll {
  readonly kind: 'scroll';
  readonly box: Box;
  readonly by: Point;
  readonly ink: Ink;
}

/** Older marks, already drawn over the whole screen to keep the list short. */
interface Backcloth {
  readonly kind: 'backcloth';
  readonly width: number;
  readonly height: number;
  readonly inks: Uint16Array;
}

export type DrawingMark = PelStroke | Area | Pels | Letter | Scroll | Backcloth;

/** The entry `from` shows the colour of the entry `to` for a part of each cycle. Times are in tenths. */
export interface Blink {
  readonly from: number;
  readonly to: number;
  readonly on: number;
  readonly off: number;
  readonly start: number;
}

/** Letters that follow each other on a line, and have not been painted over. */
export interface Caption {
  readonly text: string;
  readonly box: Box;
  /** Of its first letter, as 0xRRGGBB. */
  readonly colour: number;
}

export interface Drawing {
  /** The y of the screen's top edge. */
  readonly top: number;
  readonly ground: Ink;
  readonly marks: readonly DrawingMark[];
  readonly captions: readonly Caption[];
  /** As 0xRRGGBB. */
  readonly palette: readonly number[];
  /** The oldest first. */
  readonly blinks: readonly Blink[];
  /** Boxes that are shown in negative. */
  readonly cursor?: { readonly boxes: readonly Box[]; readonly flashing: boolean } | undefined;
}

/** Whether the picture changes with time. */
export function isAnimated({ blinks, cursor, marks }: Drawing): boolean {
  const flashes = (mark: DrawingMark): boolean =>
    mark.kind === 'backcloth'
      ? mark.inks.some((ink) => ink & FLASHING)
      : 'ink' in mark && ((mark.ink ?? 0) & FLASHING) !== 0;
  return blinks.length > 0 || cursor?.flashing === true || marks.some(flashes);
}
