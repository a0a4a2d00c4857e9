/**
 * Telidon's fill patterns. The operand is a pair of coordinates, each of which asks for a family of
 * lines: its size is the part of the area that they cover, and a negative one slants them.
 */
import { type Point, stencilOf, type Tiling } from './drawing';

/** A pel of Telidon's raster. */
export const NOMINAL_PEL: Point = { x: 1 / 256, y: 1 / 256 };

const WIDEST_SPACING = 16;
/** Every line texture repeats within this many pels. */
const TEXTURE_PERIOD = 6;

function isInDash(along: number, dashes: readonly number[]): boolean {
  let left = along % dashes.reduce((sum, pels) => sum + pels, 0);
  return dashes.length === 0 || dashes.findIndex((pels) => (left -= pels) < 0) % 2 === 0;
}

/** It needs no limit: there are 64 families of lines in four textures. */
const families = new Map<string, Tiling>();

function family(axis: 'x' | 'y', density: number, dashes: readonly number[]): Tiling {
  const spacing = Math.min(Math.round(1 / Math.abs(density)), WIDEST_SPACING);
  const slant = density > 0 ? 0 : axis === 'x' ? -1 : 1;
  const name = [axis, spacing, slant, ...dashes].join();
  const known = families.get(name);
  if (known) return known;
  const side = spacing * TEXTURE_PERIOD;
  const stencil = stencilOf(side, side, (x, row) => {
    const y = side - 1 - row;
    const [aside, along] = axis === 'x' ? [x, y] : [y, x];
    return (aside + slant * along) % spacing === 0 && isInDash(along, dashes);
  });
  const tiling = { stencil, size: { x: side * NOMINAL_PEL.x, y: side * NOMINAL_PEL.y } };
  families.set(name, tiling);
  return tiling;
}

/** A tiling for each family of lines, which are drawn in the line texture. None is a solid fill. */
export function hatching(pattern: Point, dashes: readonly number[]): Tiling[] {
  const axes = (['x', 'y'] as const).filter((axis) => pattern[axis] !== 0);
  const isSolid = dashes.length === 0 && axes.some((axis) => Math.abs(pattern[axis]) > 2 / 3);
  return isSolid ? [] : axes.map((axis) => family(axis, pattern[axis], dashes));
}
