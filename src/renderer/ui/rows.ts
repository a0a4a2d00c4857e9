import type { RefObject } from 'react';
import { useViewport, type Viewport } from './viewport';

const ROWS_BEYOND_SIGHT = 6;

interface Rows extends Viewport {
  /** The rows to draw, `to` being the first that is not. */
  readonly from: number;
  readonly to: number;
  readonly firstInSight: number;
  /** If the key moves in a list, scrolls to the row that it leads to from `at`, and gives that row. */
  readonly follow: (key: string, at: number) => number | undefined;
}

/** A scrolling list of equal rows, of which only those in sight exist: its length costs nothing. */
export function useRows(
  scroller: RefObject<HTMLElement | null>,
  count: number,
  rowHeight: number,
): Rows {
  const viewport = useViewport(scroller);
  const { top, height } = viewport;
  const firstInSight = Math.floor(top / rowHeight);
  const inSight = Math.ceil(height / rowHeight);

  const follow: Rows['follow'] = (key, at) => {
    const places: Partial<Record<string, number>> = {
      ArrowDown: at < 0 ? Math.ceil(top / rowHeight) : at + 1,
      ArrowUp: at - 1,
      PageDown: at + inSight - 1,
      PageUp: at - inSight + 1,
      Home: 0,
      End: count,
    };
    const place = places[key];
    if (place === undefined) return undefined;
    const row = Math.max(0, Math.min(place, count - 1));
    const lowest = (row + 1) * rowHeight - height;
    scroller.current?.scrollTo({ top: Math.min(Math.max(top, lowest), row * rowHeight) });
    return row;
  };

  return {
    ...viewport,
    from: Math.max(0, firstInSight - ROWS_BEYOND_SIGHT),
    to: Math.min(count, firstInSight + inSight + ROWS_BEYOND_SIGHT),
    firstInSight,
    follow,
  };
}
