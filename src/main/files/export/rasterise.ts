/** Turns an outline into pels, by the non-zero winding rule at the centre of each pel. */
import type { PathCommand } from 'fontkit';

export type OutlinePoint = readonly [x: number, y: number];

/** Black pels in one row, from `from` up to but not including `to`. */
export interface Stroke {
  readonly row: number;
  readonly from: number;
  readonly to: number;
}

const CURVE_STEPS = 6;

/** `place` maps the outline's coordinates to pels. */
export function rasterise(
  outline: readonly PathCommand[],
  place: (at: OutlinePoint) => OutlinePoint,
): Stroke[] {
  const crossings = new Map<number, { x: number; winding: number }[]>();
  for (const [[x0, y0], [x1, y1]] of edges(outline, place)) {
    for (let row = Math.round(Math.min(y0, y1)); row < Math.round(Math.max(y0, y1)); row++) {
      const x = x0 + ((row + 0.5 - y0) * (x1 - x0)) / (y1 - y0);
      crossings.set(row, [...(crossings.get(row) ?? []), { x, winding: Math.sign(y1 - y0) }]);
    }
  }
  const strokes: Stroke[] = [];
  for (const [row, found] of crossings) {
    let [winding, from] = [0, 0];
    for (const crossing of found.sort((a, b) => a.x - b.x)) {
      if (winding === 0) from = Math.round(crossing.x);
      winding += crossing.winding;
      // A stem thinner than a pel still gets one.
      if (winding === 0)
        strokes.push({ row, from, to: Math.max(from + 1, Math.round(crossing.x)) });
    }
  }
  return strokes;
}

function* edges(
  outline: readonly PathCommand[],
  place: (at: OutlinePoint) => OutlinePoint,
): Generator<[OutlinePoint, OutlinePoint]> {
  let start: OutlinePoint = [0, 0];
  let pen = start;
  for (const { command, args } of outline) {
    const points: OutlinePoint[] = [];
    for (let at = 0; at < args.length; at += 2)
      points.push(place([args[at] ?? 0, args[at + 1] ?? 0]));
    if (command === 'moveTo') {
      pen = start = points[0] ?? pen;
      continue;
    }
    const controls = command === 'closePath' ? [pen, start] : [pen, ...points];
    const steps = controls.length > 2 ? CURVE_STEPS : 1;
    for (let step = 1; step <= steps; step++) {
      const next = alongCurve(controls, step / steps);
      yield [pen, next];
      pen = next;
    }
  }
}

/** De Casteljau's construction, for a Bézier curve of any degree. */
function alongCurve(controls: readonly OutlinePoint[], part: number): OutlinePoint {
  const between = controls.slice(1).map(([x, y], at): OutlinePoint => {
    const [fromX, fromY] = controls[at] ?? [x, y];
    return [fromX * (1 - part) + x * part, fromY * (1 - part) + y * part];
  });
  return between.length > 0 ? alongCurve(between, part) : (controls[0] ?? [0, 0]);
}
