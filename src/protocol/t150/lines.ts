import type { GridPoint } from './elements';

export function partWay(from: GridPoint, to: GridPoint, share: number): GridPoint {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/** From a point to the nearest of a line that has two ends. */
export function distanceFromLine(point: GridPoint, from: GridPoint, to: GridPoint): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const nearest = partWay(from, to, Math.min(Math.max(share, 0), 1));
  return Math.hypot(point.x - nearest.x, point.y - nearest.y);
}
