import { toHex } from '../../../src/protocol/core/octets';
import { shown } from './screen';

/** Points in 256ths, as operands of three octets. */
export const xy = (...points) =>
  points
    .map(([x, y]) => [6, 3, 0].map((at) => 0x40 | (((x >> at) & 7) << 3) | ((y >> at) & 7)))
    .map(toHex)
    .join(' ');

/** A terminal at the end of a file. Places are in the pels of a raster of 256 by 200. */
export function drawn(profile, text) {
  const screen = shown(profile, text);
  screen.terminal.finish();
  const drawing = () => screen.terminal.view().drawing;
  /** Reads 0xRRGGBB at the middle of a pel. */
  const pels = (options?) => {
    const pixel = screen.painted(options, 1280, 1000);
    return ([x, y]) => pixel(5 * x + 2, 997 - 5 * y);
  };
  return {
    ...screen,
    drawing,
    at: (points, options?) => points.map(pels(options)),
    /** Rows of pels from the top, with `#` for any that is not black. */
    plot(left, bottom, width, height) {
      const pel = pels();
      const row = (y) => Array.from({ length: width }, (_, x) => (pel([left + x, y]) ? '#' : '.'));
      return Array.from({ length: height }, (_, down) => row(bottom + height - 1 - down).join(''));
    },
    /** Each run of text, and its bottom left corner. */
    captions: () =>
      drawing().captions.map(({ text, box }) =>
        [text, ...[box.x, box.y].map((value) => +(256 * value).toFixed(1) + 0)].join(' '),
      ),
  };
}
