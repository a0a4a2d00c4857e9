/** A geometric drawing as pixels, rasterised anew for each size so that its edges stay sharp. */
import { BLANK, type Blink, colourOfInk, type Drawing, FIXED, FLASHING } from '../geometry/drawing';
import { fillRun } from '../geometry/plane';
import { Rasteriser } from '../geometry/rasteriser';
import { OPAQUE_ALPHA, type Raster, SEE_THROUGH } from './scale';

/** Milliseconds between the moments at which blinking can change a drawing. */
export const BLINK_STEP = 100;
/** Of what flashes, in steps. */
const FLASH_TIME = 5;

/** A smaller picture is drawn at a multiple of its size, and averaged, which keeps small text legible. */
const LEAST_WIDTH = 1200;
const LARGEST_MULTIPLE = 15;

/** The palette as it is seen at a moment. Of the processes on one entry, the last to come on is seen. */
function paletteAt({ palette, blinks }: Drawing, step: number): readonly number[] {
  const since = ({ on, off, start }: Blink): number => {
    const period = on + off;
    return (((step - start) % period) + period) % period;
  };
  const seen = [...palette];
  // At the same moment the newest goes first, and so the oldest has the last word.
  const lit = blinks.filter((blink) => since(blink) < blink.on).reverse();
  for (const { from, to } of lit.sort((a, b) => since(b) - since(a))) seen[from] = palette[to] ?? 0;
  return seen;
}

/** The latest raster of each drawing, so that blinking costs only its colouring. */
const rasters = new WeakMap<Drawing, Rasteriser>();

function rasterOf(drawing: Drawing, width: number, height: number): Rasteriser {
  const known = rasters.get(drawing);
  if (known?.plane.width === width && known.plane.height === height) return known;
  const rasteriser = new Rasteriser(width, height, { x: 1, y: drawing.top }, drawing.ground);
  rasteriser.draw(drawing.marks);
  rasters.set(drawing, rasteriser);
  return rasteriser;
}

/** No opaque pixel has this value, and it is not `SEE_THROUGH`. */
const UNKNOWN = 1;

interface PictureOptions {
  readonly time: number | undefined;
  /** From 0xRRGGBB. */
  readonly pixelOf: (rgb: number) => number;
}

/** Paints over the target, but where nothing was drawn. */
export function paintPicture(
  drawing: Drawing,
  target: Raster,
  { time, pixelOf }: PictureOptions,
): void {
  const multiple = Math.min(Math.ceil(LEAST_WIDTH / target.width), LARGEST_MULTIPLE);
  const rasteriser = rasterOf(drawing, target.width * multiple, target.height * multiple);
  const step = time === undefined ? undefined : Math.floor(time / BLINK_STEP);
  const palette = step === undefined ? drawing.palette : paletteAt(drawing, step);
  const isLit = step === undefined || step % (2 * FLASH_TIME) < FLASH_TIME;
  const known = new Int32Array(2 * FLASHING).fill(UNKNOWN);
  const learn = (ink: number): number => {
    const isHidden = ink === BLANK || (ink & FIXED && ink & FLASHING && !isLit);
    return (known[ink] = isHidden ? SEE_THROUGH : pixelOf(colourOfInk(ink, palette)));
  };
  colourIn(rasteriser.plane.inks, multiple, target, known, learn);

  const { cursor } = drawing;
  for (const box of cursor && (isLit || !cursor.flashing) ? cursor.boxes : []) {
    const { left, top, right, bottom } = rasteriser.plane.clipped(rasteriser.boundsOf(box));
    for (let y = Math.floor(top / multiple); y < bottom / multiple; y++) {
      const row = target.pixels
        .subarray(y * target.width)
        .subarray(left / multiple, right / multiple);
      row.set(row.map((pixel) => pixel ^ 0xffffff));
    }
  }
}

function endOfRun(inks: Uint16Array, start: number): number {
  const ink = inks[start];
  let end = start + 1;
  while (end < inks.length && inks[end] === ink) end++;
  return end;
}

function colourIn(
  inks: Uint16Array,
  multiple: number,
  { width, height, pixels }: Raster,
  known: Int32Array,
  learn: (ink: number) => number,
): void {
  const pixelAt = (at: number, behind: number): number => {
    const ink = inks[at] ?? BLANK;
    const pixel = known[ink] ?? UNKNOWN;
    return (pixel === UNKNOWN ? learn(ink) : pixel) || behind;
  };
  if (multiple === 1) {
    for (let at = 0, end; at < inks.length; at = end) {
      end = endOfRun(inks, at);
      const pixel = pixelAt(at, SEE_THROUGH);
      if (pixel !== SEE_THROUGH) fillRun(pixels, pixel, at, end);
    }
    return;
  }
  const [stride, samples] = [width * multiple, multiple * multiple];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const behind = pixels[at] ?? 0;
      // Red and blue are summed in one number: 225 samples cannot overflow their 16 bits.
      let redBlue = 0;
      let green = 0;
      for (let row = 0, from = multiple * (y * stride + x); row < multiple; row++, from += stride) {
        for (let column = 0; column < multiple; column++) {
          const pixel = pixelAt(from + column, behind);
          redBlue = (redBlue + (pixel & 0xff00ff)) | 0;
          green += (pixel >> 8) & 0xff;
        }
      }
      const [red, blue] = [(redBlue & 0xffff) / samples, (redBlue >>> 16) / samples];
      pixels[at] = OPAQUE_ALPHA | (blue << 16) | ((green / samples) << 8) | red;
    }
  }
}
