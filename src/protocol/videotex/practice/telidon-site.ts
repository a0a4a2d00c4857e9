/** Pages for Telidon 699: T.100's picture, and the fill patterns and text sizes that Telidon adds. */
import { code, SHIFT_IN, SHIFT_OUT, times } from './codes';
import { box, colour, moveTo, pair, type Place } from './figures';
import type { Codes, PracticePage, Site } from './site';
import { lighthouse } from './t100-site';

const RESET = `${SHIFT_OUT}=B`;
const SOLID = `=T${pair([255, 255])}`;
const USUAL_SIZE = 3;

const caption = (place: Place, rgb: number, text: string, size = USUAL_SIZE): Codes =>
  `${colour(rgb)}=a${code(0x40 | size)}${moveTo(place)}${SHIFT_IN}${text}${SHIFT_OUT}`;

const HATCHINGS: readonly Place[] = [
  [64, 0],
  [0, 64],
  [-64, 0],
  [0, -64],
  [64, 64],
  [-43, -43],
];

const FILLS: PracticePage = {
  title: 'Fill patterns',
  draw: () =>
    HATCHINGS.map((pattern, at) => {
      const [x, y] = [14 + 80 * (at % 3), at < 3 ? 104 : 36];
      const rgb = [0xf00, 0xff0, 0x0f0, 0x0ff, 0xf0f, 0xfff][at] ?? 0;
      return `=U${pair(pattern)}${colour(rgb)}${box([x, y], [x + 68, y + 56])}`;
    }).join(''),
};

const SIZES: PracticePage = {
  title: 'Text sizes',
  draw: () =>
    times(4, (size) => {
      const y = [118, 78, 50, 30][size] ?? 0;
      return (
        caption([8, y], 0x0ff, 'Single', size) + caption([128, y], 0xff0, 'Double', 0x20 | size)
      );
    }).join(''),
};

export const TELIDON_SITE: Site = {
  commands: 'ascii',
  pages: [{ title: 'A geometric picture', draw: lighthouse }, FILLS, SIZES],
  index: (titles) =>
    [
      caption([16, 124], 0xf00, 'TELIDON', 0),
      caption([16, 110], 0x0ff, 'The code of 1979, before NAPLPS'),
      caption([16, 80], 0xfff, titles.map((title, at) => `${at + 1}  ${title}`).join('\r\n'), 2),
    ].join(''),
  frame: (number, title, body) =>
    [
      RESET + body + SOLID + colour(0x00f) + box([0, 176], [255, 199]) + box([0, 0], [255, 23]),
      caption([6, 183], 0xff0, title, 2) + caption([214, 184], 0xfff, `Page ${number}`),
      caption([6, 14], 0xfff, 'Simulated. Key a number:\r\nReturn: next   *#: back   0: index'),
    ].join(''),
  field: (text) => colour(0x00f) + box([156, 12], [255, 22]) + caption([158, 14], 0xff0, text),
};
