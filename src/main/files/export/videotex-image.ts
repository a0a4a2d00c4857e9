import { PNG } from 'pngjs';
import {
  ASPECT,
  paint,
  type PaintOptions,
  seenColour,
} from '../../../protocol/videotex/paint/paint';
import type { View } from '../../../protocol/videotex/screen/view';

const HEIGHT = 480;
/** Of the picture's height. */
const BORDER = 1 / 24;
const RGB = 2;
/** Most rows are the same as the one above. */
const UP_FILTER = 2;

export interface ImageOptions extends Omit<PaintOptions, 'time'> {
  /** 1 is 640 by 480 pixels. By default 2. */
  readonly scale?: number | undefined;
  /** Adds the border around the picture, if the page has one. */
  readonly border?: boolean | undefined;
}

export function videotexPng(
  view: View,
  { scale = 2, reveal, grey, border }: ImageOptions = {},
): Uint8Array {
  const image = new PNG({
    width: Math.round(HEIGHT * ASPECT * scale),
    height: Math.round(HEIGHT * scale),
  });
  paint(view, image, { reveal, grey });
  const whole = border && view.border !== undefined ? bordered(image, view, grey) : image;
  return PNG.sync.write(whole, { colorType: RGB, filterType: UP_FILTER, deflateStrategy: 0 });
}

function bordered(picture: PNG, view: View, grey: boolean | undefined): PNG {
  const margin = Math.round(picture.height * BORDER);
  const whole = new PNG({ width: picture.width + 2 * margin, height: picture.height + 2 * margin });
  for (let y = 0; y < whole.height; y++) {
    const row = Math.floor(((y - margin) * view.rows.length) / picture.height);
    const rgb = seenColour(view, (view.rows[row] ? view.backdrop[row] : view.border) ?? 0, grey);
    const pixel = Uint8Array.of(rgb >> 16, rgb >> 8, rgb, 0xff);
    whole.data.fill(pixel, 4 * y * whole.width, 4 * (y + 1) * whole.width);
  }
  PNG.bitblt(picture, whole, 0, 0, picture.width, picture.height, margin, margin);
  return whole;
}
