/** What the pages for Minitel, Bildschirmtext and T.100's parallel mode have in common. */
import { COLUMNS } from '../screen/screen';
import * as c from './codes';
import { mosaicRow, parallelPicture } from './mosaics';
import { lettering, sunset } from './pictures';
import { type Codes, FIELD_LENGTH, type PracticePage, type Site } from './site';

/** On a Minitel the background of text begins with a space, so every band does. */
function band(row: number, colour: number): Codes {
  return c.at(row, 1) + c.paper(colour) + c.repeated(' ', COLUMNS);
}

export function key(name: string): Codes {
  return `${c.ink(c.GREEN)}${c.INVERTED_POLARITY}${c.spelled(name)}${c.NORMAL_POLARITY}${c.ink(c.WHITE)}`;
}

/** `help` fills row 23, and `prompt` stands before the field on row 24. */
export function parallelLayout(
  word: string,
  help: Codes,
  prompt: Codes,
  subtitle = 'Practice pages, built in',
): Pick<Site, 'index' | 'frame' | 'field'> {
  const logo = lettering(word, COLUMNS);
  const stripes = [c.YELLOW, c.YELLOW, c.RED, c.MAGENTA];
  const rule = c.at(22, 1) + c.ink(c.BLUE) + c.mosaics(c.repeated(',', COLUMNS));
  const onBlue = c.paper(c.BLUE);
  return {
    index: (titles) =>
      [
        ...stripes.map(
          (colour, row) =>
            c.at(5 + row, 1) + c.ink(colour) + c.mosaics(mosaicRow(logo, row, COLUMNS)),
        ),
        c.paragraph(10, 1 + ((COLUMNS - subtitle.length) >> 1), c.ink(c.CYAN), subtitle),
        ...titles.map(
          (title, index) =>
            `${c.at(12 + 2 * index, 7)}${c.ink(c.YELLOW)}${c.INVERTED_POLARITY} ${index + 1} ${c.NORMAL_POLARITY}${c.ink(c.WHITE)} ${c.spelled(title)}`,
        ),
      ].join(''),
    frame: (number, title, body) =>
      [
        c.CURSOR_OFF + c.CLEAR + band(1, c.BLUE) + band(2, c.BLUE),
        `${c.at(2, 1)}${onBlue} ${c.DOUBLE_HEIGHT}${c.spelled(title)}`,
        `${c.at(2, 33)}${onBlue}${c.ink(c.CYAN)} page ${number}`,
        c.at(3, 1) + c.ink(c.BLUE) + c.mosaics(c.repeated('#', COLUMNS)),
        body + rule + c.at(23, 2) + help + c.at(24, 2) + prompt,
      ].join(''),
    field: (typed) =>
      c.at(24, 28) +
      c.ink(c.YELLOW) +
      c.spelled(typed.padEnd(FIELD_LENGTH, '.')) +
      c.at(24, 28 + typed.length) +
      c.CURSOR_ON,
  };
}

export const MOSAICS_PAGE: PracticePage = {
  title: 'Mosaics',
  draw: () => parallelPicture(sunset, 4, 18),
};

const BARS = c.COLOURS.map((colour) => c.ink(colour) + c.repeated('\x7f', 5)).join('');

/** `samples` name the four sizes, then inverse and underlined text. */
export function sizesPage(title: string, ...samples: string[]): PracticePage {
  const [normal = '', wide = '', high = '', large = '', inverse = '', underlined = ''] = samples;
  const draw = (): Codes =>
    [
      c.paragraph(5, 3, '', normal),
      c.paragraph(5, 17, c.ink(c.GREEN) + c.DOUBLE_WIDTH, wide),
      c.paragraph(8, 3, c.ink(c.YELLOW) + c.DOUBLE_HEIGHT, high),
      c.paragraph(8, 17, c.ink(c.CYAN) + c.DOUBLE_SIZE, large),
      `${c.at(10, 3)}${c.INVERTED_POLARITY} ${c.spelled(inverse)} ${c.NORMAL_POLARITY}`,
      `${c.at(10, 16)}${c.START_LINING} ${c.spelled(underlined)}${c.STOP_LINING} `,
      c.paragraph(12, 3, '', 'Noël à la fenêtre, déjà un garçon.'),
      c.paragraph(13, 3, c.ink(c.CYAN), 'Œuvre, cœur  £ § ° ± ÷ ¼ ½ ¾ ← ↑ → ↓'),
      ...c.times(
        6,
        (down) => c.at(15 + down, 3) + c.mosaics((down < 3 ? '' : c.START_LINING) + BARS),
      ),
    ].join('');
  return { title, draw };
}

export const SIZES = sizesPage(
  'Sizes and colours',
  'Normal size',
  'Double wide',
  'Double high',
  'Double size',
  'Inverse',
  'Underlined',
);

export const RIDDLES = [
  ['What has keys but opens no door?', 'This terminal.'],
  ['What has pages but no paper?', 'This service.'],
  ['What hears 1200 and says only 75?', 'A V.23 modem.'],
] as const;

interface RiddleWords {
  readonly title: string;
  readonly heading: string;
  readonly riddles: readonly (readonly [question: string, answer: string])[];
  readonly advice: readonly string[];
}

export function riddlePage({ title, heading, riddles, advice }: RiddleWords): PracticePage {
  const draw = (): Codes =>
    [
      c.paragraph(6, 8, c.ink(c.YELLOW) + c.START_FLASHING + c.DOUBLE_SIZE, heading),
      ...riddles.map(
        ([question, answer], index) =>
          c.paragraph(9 + 3 * index, 3, '', question) +
          `${c.at(10 + 3 * index, 4)}${c.ink(c.GREEN)}${c.CONCEAL} ${c.spelled(answer)}${c.UNCONCEAL} `,
      ),
      c.paragraph(19, 3, c.ink(c.CYAN), ...advice),
    ].join('');
  return { title, draw };
}

export const RIDDLE_PAGE = riddlePage({
  title: 'Flash and conceal',
  heading: 'Three riddles',
  riddles: RIDDLES,
  advice: ['The answers are on the screen:', 'press Reveal to see them.'],
});
