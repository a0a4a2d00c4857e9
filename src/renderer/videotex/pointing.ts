import { type CSSProperties, type MouseEvent, useEffect, useRef, useState } from 'react';
import type { Point } from '../../protocol/videotex/geometry/drawing';
import type { View } from '../../protocol/videotex/screen/view';
import { describeKeying, hotspotAt } from '../../protocol/videotex/terminal/hotspots';
import { request } from '../bridge/request';

/** A second click within this time selects the word instead. */
const DOUBLE_CLICK_MILLISECONDS = 250;

interface Pointing {
  /** What is under the pointer, if a click there keys something. */
  readonly mark: { readonly style: CSSProperties; readonly words: string } | undefined;
  readonly onMouseMove: (event: MouseEvent) => void;
  readonly onMouseLeave: () => void;
  readonly onMouseDown: () => void;
  readonly onMouseUp: (event: MouseEvent) => void;
}

function placeOf({ currentTarget, clientX, clientY }: MouseEvent): Point {
  const { top, left, width, height } = currentTarget.getBoundingClientRect();
  return { x: (clientX - left) / width, y: (clientY - top) / height };
}

/** A click on a word or a number keys it. Dragging and a double click still select text. */
export function usePointing(view: View, reveal: boolean, enabled: boolean): Pointing {
  const [pointer, setPointer] = useState<Point>();
  const pending = useRef<ReturnType<typeof setTimeout>>(undefined);
  const cancel = (): void => clearTimeout(pending.current);
  useEffect(() => cancel, []);
  const spot = enabled && pointer ? hotspotAt(view, pointer, reveal) : undefined;

  return {
    mark: spot && {
      words: describeKeying(view.profile, spot),
      style: {
        top: `${100 * spot.box.y}%`,
        left: `${100 * spot.box.x}%`,
        width: `${100 * spot.box.width}%`,
        height: `${100 * spot.box.height}%`,
      },
    },
    onMouseMove: (event) => {
      // Most moves stay on the same word, or on none, and need no drawing.
      const next = enabled ? hotspotAt(view, placeOf(event), reveal) : undefined;
      if (JSON.stringify(next) !== JSON.stringify(spot)) setPointer(placeOf(event));
    },
    onMouseLeave: () => setPointer(undefined),
    onMouseDown: cancel,
    onMouseUp: (event) => {
      const clicked =
        enabled &&
        event.button === 0 &&
        event.detail === 1 &&
        hotspotAt(view, placeOf(event), reveal);
      if (!clicked) return;
      pending.current = setTimeout(() => {
        if (getSelection()?.type !== 'Range')
          void request('videotex.choose', { text: clicked.text, key: clicked.key });
      }, DOUBLE_CLICK_MILLISECONDS);
    },
  };
}
