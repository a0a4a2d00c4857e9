/** How strokes look. The window, SVG and PNG all draw these, so that they agree. */
import { ERASER_SIDE, type GridPoint, type Hatch, type InkColour, SHEET_SIZE } from '../elements';
import type { PenStroke } from './sheet';

/** T.150's sheet is a dark screen. Its blue is lightened, to be seen on that. */
export const INKS: Readonly<Record<InkColour, string>> = {
  black: '#000000',
  red: '#ff4b42',
  green: '#3ddc5a',
  yellow: '#ffe13c',
  blue: '#4b7dff',
  magenta: '#ff55f0',
  cyan: '#3ce6f0',
  white: '#ffffff',
};

/** The distance between the lines of a hatching. */
export const HATCH_PITCH = 8;
/** The lines of each: a point is on one where a·x + b·y is a multiple of the pitch, with y down. */
export const HATCH_LINES: Readonly<Record<Hatch, readonly (readonly [a: number, b: number])[]>> = {
  vertical: [[1, 0]],
  horizontal: [[0, 1]],
  rising: [[1, 1]],
  falling: [[1, -1]],
  grid: [
    [1, 0],
    [0, 1],
  ],
  crossed: [
    [1, 1],
    [1, -1],
  ],
};

/** Dashes and gaps in turn, in thicknesses. The round ends add one to each dash. */
const DASHES = { solid: [], dashed: [5, 4], dotted: [0.1, 3], 'dash-dot': [5, 3, 0.1, 3] };
const THINNEST = 0.5;

/** Its points are from the top left, in units of the basic grid. */
export type Outline = { readonly colour: string; readonly points: readonly GridPoint[] } & (
  | { readonly kind: 'line'; readonly width: number; readonly dashes: readonly number[] }
  | { readonly kind: 'fill'; readonly hatch: Hatch | undefined }
  /** A square of `side` around each point. */
  | { readonly kind: 'squares'; readonly side: number }
);

export const fromTop = ({ x, y }: GridPoint): GridPoint => ({
  x: x + 0.5,
  y: SHEET_SIZE.height - y - 0.5,
});

export function outlinesOf({ tool, points: given, state }: PenStroke): Outline[] {
  const points = given.map(fromTop);
  if (tool.kind === 'eraser') {
    return [{ kind: 'squares', colour: INKS.black, points, side: ERASER_SIDE }];
  }
  const colour = INKS[tool.colour];
  if (tool.kind === 'trace') {
    const width = Math.max(tool.thickness, THINNEST);
    const dashes = DASHES[tool.texture].map((length) => length * Math.max(width, 1));
    return [{ kind: 'line', colour, points, width, dashes }];
  }
  // Half an outline would erase or cover what it was never meant to.
  if (state === 'broken') return [];
  if (state === 'open') {
    const seen = tool.colour === 'black' ? INKS.white : colour;
    return [{ kind: 'line', colour: seen, points, width: THINNEST, dashes: [2, 2] }];
  }
  // Part 1, §4.19: the perimeter belongs to the area.
  const closed = [...points, ...points.slice(0, 1)];
  const edge: Outline = { kind: 'line', colour, points: closed, width: 1, dashes: [] };
  if (tool.fill === 'hollow') return [edge];
  return [
    { kind: 'fill', colour, points, hatch: tool.fill === 'solid' ? undefined : tool.fill },
    edge,
  ];
}
