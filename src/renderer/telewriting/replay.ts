/** Writes a sheet again. A file has no times, so the pen moves at a steady pace. */
import { useEffect, useState } from 'react';
import { partWay } from '../../protocol/t150/lines';
import type { SheetEntry } from '../../protocol/t150/picture/sheet';

/** In grid units a second. */
const PACE = 400;
/** As so many units of the pen's way. */
const PAUSES = { lift: 30, clear: 500 };

/** The entries as they were when the pen had gone so far, or nothing once it is through. */
export function replayed(entries: readonly SheetEntry[], way: number): SheetEntry[] | undefined {
  let left = way;
  for (const [at, entry] of entries.entries()) {
    left -= entry === 'clear' ? PAUSES.clear : PAUSES.lift;
    if (left < 0) return entries.slice(0, at);
    if (entry === 'clear') continue;
    for (const [count, to] of entry.points.entries()) {
      const from = entry.points[count - 1] ?? to;
      const length = Math.hypot(to.x - from.x, to.y - from.y);
      if (length > left) {
        const points = [...entry.points.slice(0, count), partWay(from, to, left / length)];
        return [...entries.slice(0, at), { ...entry, points, state: 'open' }];
      }
      left -= length;
    }
  }
  return undefined;
}

/** How far the pen has gone, while `running`. */
export function useReplayWay(running: boolean): number {
  const [way, setWay] = useState(0);
  useEffect(() => {
    if (!running) return undefined;
    const start = performance.now();
    const step = (): void => {
      setWay(((performance.now() - start) * PACE) / 1000);
      frame = requestAnimationFrame(step);
    };
    let frame = requestAnimationFrame(step);
    return () => {
      cancelAnimationFrame(frame);
      setWay(0);
    };
  }, [running]);
  return way;
}
