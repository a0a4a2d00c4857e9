import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { recall, remember } from './remembered';

const KEY_STEP = 16;

interface SplitterProps {
  /** Under which the width is remembered. */
  readonly name: string;
  readonly label: string;
  /** The pane that it sizes follows it, instead of standing before it. */
  readonly leads?: boolean;
}

/** A border that is dragged, or moved by the arrow keys. The pane's style sheet sets its limits. */
export function Splitter({ name, label, leads = false }: SplitterProps): ReactNode {
  const handle = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const key = `width of ${name}`;
  useLayoutEffect(() => {
    const pane = paneOf(handle.current, leads);
    if (pane === undefined) return undefined;
    size(pane, recall(key));
    const observer = new ResizeObserver(() => setWidth(pane.offsetWidth));
    observer.observe(pane);
    return () => observer.disconnect();
  }, [key, leads]);

  const resize = (wanted: (box: DOMRect) => number | undefined): void => {
    const pane = paneOf(handle.current, leads);
    if (pane === undefined) return;
    const pixels = wanted(pane.getBoundingClientRect());
    size(pane, pixels);
    remember(key, pixels === undefined ? undefined : pane.offsetWidth);
  };
  const drag = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    resize(({ left, right }) => (leads ? right - clientX : clientX - left));
  };
  const onKeyDown = ({ key: pressed }: KeyboardEvent): void => {
    const way = { ArrowLeft: -1, ArrowRight: 1 }[pressed];
    if (way) resize((box) => box.width + (leads ? -way : way) * KEY_STEP);
    else if (pressed === 'Enter') resize(() => undefined);
  };

  return (
    <div
      ref={handle}
      className="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={width}
      aria-valuemax={innerWidth}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onMouseDown={(event) => event.preventDefault()}
      onDoubleClick={() => resize(() => undefined)}
      onKeyDown={onKeyDown}
    />
  );
}

function paneOf(handle: Element | null, leads: boolean): HTMLElement | undefined {
  const pane = leads ? handle?.nextElementSibling : handle?.previousElementSibling;
  return pane instanceof HTMLElement ? pane : undefined;
}

function size(pane: HTMLElement, pixels: number | undefined): void {
  pane.style.width = pixels === undefined ? '' : `${Math.max(0, pixels)}px`;
}
