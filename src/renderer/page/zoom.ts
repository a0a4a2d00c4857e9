import { useCommand } from '../bridge/events';
import { type Store, useStore } from '../ui/store';

const STEPS = [0.5, 0.67, 0.8, 1, 1.25, 1.5, 2, 3];
const LARGEST_FIT = 1.15;
/** A step must make a difference that can be seen. */
const LEAST_CHANGE = 0.02;

interface Zoom {
  readonly zoom: number;
  readonly zoomIn: () => void;
  readonly zoomOut: () => void;
  readonly fit: () => void;
}

/** Follows the View menu. With no zoom chosen, the page fits the room; both widths are in pixels. */
export function useZoom(chosen: Store<number | undefined>, room: number, pageWidth: number): Zoom {
  const zoom = useStore(chosen) ?? (room > 0 ? Math.min(room / pageWidth, LARGEST_FIT) : 1);
  const zoomIn = (): void => chosen.set(STEPS.find((step) => step > zoom + LEAST_CHANGE) ?? zoom);
  const zoomOut = (): void => {
    chosen.set(STEPS.filter((step) => step < zoom - LEAST_CHANGE).at(-1) ?? zoom);
  };
  const fit = (): void => chosen.set(undefined);
  useCommand('zoom-in', zoomIn);
  useCommand('zoom-out', zoomOut);
  useCommand('zoom-fit', fit);
  return { zoom, zoomIn, zoomOut, fit };
}
