import { PNG } from 'pngjs';
import { ASPECT, paint, type PaintOptions } from '../../../protocol/videotex/paint/paint';
import type { View } from '../../../protocol/videotex/screen/view';

const HEIGHT = 480;
const RGB = 2;
/** Most rows are the same as the one above. */
const UP_FILTER = 2;

export interface ImageOptions extends Omit<PaintOptions, 'time'> {
  /** 1 is 640 by 480 pixels. By default 2. */
  readonly scale?: number | undefined;
}

export function videotexPng(
  view: View,
  { scale = 2, reveal, grey }: ImageOptions = {},
): Uint8Array {
  const image = new PNG({
    width: Math.round(HEIGHT * ASPECT * scale),
    height: Math.round(HEIGHT * scale),
  });
  paint(view, image, { reveal, grey });
  return PNG.sync.write(image, { colorType: RGB, filterType: UP_FILTER, deflateStrategy: 0 });
}
