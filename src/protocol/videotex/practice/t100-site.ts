/** Pages for T.100's parallel mode, two of them drawn with its geometric commands (§6). */
import * as c from './codes';
import { area, box, colour, disc, figure, FILLED, line, Opcode } from './figures';
import { key, MOSAICS_PAGE, parallelLayout, RIDDLE_PAGE, SIZES } from './parallel-pages';
import type { Codes, PracticePage, Site } from './site';

const Texture = { solid: '=P', dotted: '=Q', dashed: '=R' };

const drawing = (...commands: Codes[]): Codes =>
  `\x1b%P${c.SHIFT_OUT}${commands.join('')}${Texture.solid}${colour(0xfff)}${c.SHIFT_IN}\x1b)c`;

const SKY = [0xfb6, 0xf96, 0xd77, 0xa68, 0x658, 0x347, 0x236, 0x125];

export const lighthouse = (): Codes =>
  [
    ...SKY.map((rgb, band) => colour(rgb) + box([0, 62 + 13 * band], [255, 75 + 13 * band])),
    colour(0xfff),
    ...c.times(16, (star) =>
      figure(Opcode.point, [(star * 67 + 9) % 250, 130 + ((star * 23) % 33)]),
    ),
    colour(0xfe8) + disc(62, 66, 22),
    colour(0x147) + box([0, 24], [255, 62]),
    colour(0xfc7) + Texture.dashed,
    ...c.times(6, (wave) => line([38 + 3 * wave, 58 - 5 * wave], [86 - 3 * wave, 58 - 5 * wave])),
    Texture.solid + colour(0xfeb) + area([186, 135], [90, 152], [90, 122]),
    colour(0x112) +
      area([120, 24], [150, 52], [170, 66], [215, 68], [240, 56], [255, 60], [255, 24]),
    ...c.times(5, (stripe) => {
      const [foot, half] = [66 + 12 * stripe, 14 - stripe];
      const top = foot + 12;
      return (
        colour(stripe % 2 ? 0xeee : 0xd22) +
        area([192 - half, foot], [192 + half, foot], [191 + half, top], [193 - half, top])
      );
    }),
    colour(0xff9) + box([186, 129], [198, 141]),
    colour(0x112) + box([180, 126], [204, 129]),
    colour(0xd22) + figure(Opcode.arc | FILLED, [184, 141], [192, 148], [200, 141]),
    colour(0x112),
    ...[[108, 100] as const, [126, 108] as const].flatMap(([x, y]) => [
      figure(Opcode.arc, [x - 8, y], [x - 4, y + 2], [x, y - 1]),
      figure(Opcode.arc, [x, y - 1], [x + 4, y + 2], [x + 8, y]),
    ]),
  ].join('');

const LIGHTHOUSE: PracticePage = {
  title: 'A geometric picture',
  draw: () => drawing(lighthouse()),
};

const RATES = [300, 1200, 2400, 4800];
const BAR_COLOURS = [0xe54, 0xfb3, 0x5c7, 0x4ae];
/** A full screen of 960 characters, at ten bits each. */
const SCREEN_BITS = 9600;

const CHART: PracticePage = {
  title: 'A geometric chart',
  draw: () =>
    [
      c.paragraph(5, 3, c.ink(c.CYAN), 'Seconds to fill this screen'),
      drawing(
        colour(0x667) + Texture.dotted,
        ...c.times(4, (level) => line([16, 64 + 24 * level], [240, 64 + 24 * level])),
        Texture.solid,
        ...RATES.map((rate, bar) => {
          const top = 40 + (3 * SCREEN_BITS) / rate;
          return colour(BAR_COLOURS[bar] ?? 0) + box([58 + 45 * bar, 40], [90 + 45 * bar, top]);
        }),
        colour(0xfff) + line([16, 40], [240, 40]),
      ),
      c.paragraph(21, 3, c.ink(c.CYAN), 'bit/s'),
      ...RATES.map((rate, bar) => {
        const seconds = SCREEN_BITS / rate;
        const above = 19 - Math.ceil((3 * seconds) / 8);
        return `${c.at(21, 11 + 7 * bar)}${rate}${c.at(above, 11 + 7 * bar)}${seconds} s`;
      }),
    ].join(''),
};

export const T100_SITE: Site = {
  ...parallelLayout(
    'T.100',
    `${key(' # ')} next  ${key(' *# ')} back  ${key(' 0 ')} index`,
    `${c.ink(c.CYAN)}Simulated. Key a number:`,
  ),
  commands: 'star-and-hash',
  pages: [LIGHTHOUSE, CHART, MOSAICS_PAGE, SIZES, RIDDLE_PAGE],
};
