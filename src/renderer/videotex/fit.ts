import { type RefObject, useLayoutEffect, useState } from 'react';
import { ASPECT } from '../../protocol/videotex/paint/paint';

interface Fit {
  /** In the display's own pixels, of which `density` make one of CSS. */
  readonly width: number;
  readonly height: number;
  readonly density: number;
}

/** The largest picture that fits the element and gives every cell the same whole pixels. */
export function useFit(
  room: RefObject<HTMLElement | null>,
  rows: number,
  columns: number,
): Fit | undefined {
  const [space, setSpace] = useState<Fit>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const [box] = entry?.devicePixelContentBoxSize ?? [];
      if (box)
        setSpace({ width: box.inlineSize, height: box.blockSize, density: devicePixelRatio });
    });
    // This box changes too when the window moves to a display of another density.
    if (room.current) observer.observe(room.current, { box: 'device-pixel-content-box' });
    return () => observer.disconnect();
  }, [room]);
  if (space === undefined) return undefined;

  const width = Math.min(space.width, space.height * ASPECT);
  const cellWidth = Math.max(1, Math.floor(width / columns));
  const cellHeight = Math.max(1, Math.floor(width / ASPECT / rows));
  return { width: columns * cellWidth, height: rows * cellHeight, density: space.density };
}
