import { type ReactNode, useEffect, useRef, useSyncExternalStore } from 'react';
import { flashStep, paint } from '../../protocol/videotex/paint/paint';
import type { View } from '../../protocol/videotex/screen/view';
import type { Look } from './state';

interface PageCanvasProps extends Partial<Look> {
  readonly view: View;
  /** In the display's own pixels. */
  readonly width: number;
  readonly height: number;
  /** Neither flashing nor a blinking cursor. */
  readonly still?: boolean;
}

const REDUCED_MOTION = matchMedia('(prefers-reduced-motion: reduce)');

function watchMotion(changed: () => void): () => void {
  REDUCED_MOTION.addEventListener('change', changed);
  return () => REDUCED_MOTION.removeEventListener('change', changed);
}

/** The picture of a page, painted pixel for pixel. Its text is for the parent to offer. */
export function PageCanvas(props: PageCanvasProps): ReactNode {
  const { view, width, height, reveal, grey } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const bitmap = useRef<ImageData>(undefined);
  const reduced = useSyncExternalStore(watchMotion, () => REDUCED_MOTION.matches);
  const moving = !reduced && !props.still && (view.flashes || view.cursor !== undefined);

  useEffect(() => {
    if (bitmap.current?.width !== width || bitmap.current.height !== height) {
      bitmap.current = new ImageData(width, height);
    }
    const image = bitmap.current;
    const step = flashStep(view);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const draw = (): void => {
      const now = performance.now();
      paint(view, image, { time: moving ? now : undefined, reveal, grey });
      canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
      if (moving) timer = setTimeout(draw, Math.ceil(step - (now % step)));
    };
    draw();
    return () => clearTimeout(timer);
  }, [view, width, height, reveal, grey, moving]);

  return <canvas ref={canvas} width={width} height={height} aria-hidden />;
}
