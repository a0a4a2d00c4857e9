/** What a telewriting picture is made of (T.150 part 1, §4), in whichever coding it travels. */

/** In the order of their indices (part 4, §9.4). Black is the background, and so erases. */
export const INK_COLOURS = [
  'black',
  'red',
  'green',
  'yellow',
  'blue',
  'magenta',
  'cyan',
  'white',
] as const;
export const TRACE_TEXTURES = ['solid', 'dashed', 'dotted', 'dash-dot'] as const;
export const HATCHES = ['vertical', 'horizontal', 'rising', 'falling', 'grid', 'crossed'] as const;
export const MARKER_SHAPES = ['dot', 'plus', 'asterisk', 'circle', 'cross'] as const;
/** The bits of a coordinate: a grid of 512, 1024 or 2048 units (part 1, §5.13). */
export const RESOLUTIONS = [9, 10, 11] as const;
export const CODINGS = ['zone', 'chain'] as const;

export type InkColour = (typeof INK_COLOURS)[number];
export type Hatch = (typeof HATCHES)[number];
export type Resolution = (typeof RESOLUTIONS)[number];
export type PenCoding = (typeof CODINGS)[number];

/** The picture, in units of the basic grid. The origin is at the bottom left (part 1, §5.11). */
export const SHEET_SIZE = { width: 512, height: 384 } as const;
/** The side of the square that "untrace" erases, in the same units (Table 3-1). */
export const ERASER_SIDE = 31;

export type Tool =
  | {
      readonly kind: 'trace';
      readonly colour: InkColour;
      /** In units of the basic grid. */
      readonly thickness: number;
      readonly texture: (typeof TRACE_TEXTURES)[number];
    }
  /** A closed area. A solid black one is a partial erasure. */
  | { readonly kind: 'area'; readonly colour: InkColour; readonly fill: 'hollow' | 'solid' | Hatch }
  | { readonly kind: 'eraser' }
  | {
      readonly kind: 'marker';
      readonly colour: InkColour;
      /** With none it is not shown. */
      readonly shape: (typeof MARKER_SHAPES)[number] | undefined;
      readonly size: number;
    };

export const PLAIN_TRACE = {
  kind: 'trace',
  colour: 'white',
  thickness: 1,
  texture: 'solid',
} as const satisfies Tool;
export const PARTIAL_ERASURE = {
  kind: 'area',
  colour: 'black',
  fill: 'solid',
} as const satisfies Tool;
export const PLAIN_MARKER = {
  kind: 'marker',
  colour: 'white',
  shape: 'plus',
  size: 1,
} as const satisfies Tool;

export interface GridPoint {
  readonly x: number;
  readonly y: number;
}

/** What a stream of octets says, in order. */
export type PenElement =
  | { readonly kind: 'begin'; readonly tool: Tool; readonly resolution: Resolution }
  /** In the units of its stroke's grid. */
  | ({ readonly kind: 'point' } & GridPoint)
  /** Not `whole` if the rest of the stroke was lost or made no sense. */
  | { readonly kind: 'end'; readonly whole: boolean }
  | { readonly kind: 'clear' | 'SSO' | 'HLO' }
  | { readonly kind: 'coding'; readonly coding: PenCoding }
  /** Every opcode by name, for the monitor. */
  | { readonly kind: 'opcode'; readonly name: string };

export type ElementSink = (element: PenElement) => void;

/** How many units of a grid make one of the basic grid. */
export const fineness = (resolution: Resolution): number => 2 ** (resolution - 9);
