/** Pages for Prestel and T.100's serial mode, where an attribute takes a cell and ends with its row. */
import { COLUMNS } from '../screen/screen';
import * as c from './codes';
import { mosaicCode, mosaicRow } from './mosaics';
import { RIDDLES } from './parallel-pages';
import { lettering, mountains } from './pictures';
import { type Codes, FIELD_LENGTH, type PracticePage, type Site } from './site';

const BODY_ROWS = 18;
const FULL_BLOCK = '\x7f';

/** After a full row the cursor has moved on by itself. */
function rows(...written: Codes[]): Codes {
  const cells = (row: Codes): number => row.replaceAll('\x1b', '').length;
  return written.map((row) => (cells(row) < COLUMNS ? `${row}\r\n` : row)).join('');
}

function body(...written: Codes[]): Codes {
  return rows(...c.times(BODY_ROWS, (row) => written[row] ?? ''));
}

const on = (colour: number): Codes => c.ink(colour) + c.NEW_BACKGROUND;

const COMMANDS = [
  ['1 to 9', 'a page from the index'],
  ['#', 'the next page'],
  ['*#', 'the page you came from'],
  ['*2#', 'page 2, from anywhere'],
  ['*0#', 'the index'],
  ['*00', 'draws the page again'],
  ['**', 'rubs out what you typed'],
  ['*90#', 'ends the call'],
] as const;

/** The ink and the background of each row of cells, from the sun down to the lake. */
const LANDSCAPE = [
  ...c.times(4, () => [c.YELLOW, c.BLUE] as const),
  ...c.times(4, () => [c.WHITE, c.BLUE] as const),
  ...c.times(2, () => [c.CYAN, c.BLUE] as const),
  ...c.times(3, () => [c.GREEN, c.BLUE] as const),
  ...c.times(4, () => [c.CYAN, c.BLUE] as const),
];

const MOSAICS: PracticePage = {
  title: 'Mosaics',
  draw: () =>
    body(
      '',
      ...LANDSCAPE.map(
        ([ink, background], row) =>
          on(background) + c.mosaicInk(ink) + mosaicRow(mountains, row, COLUMNS - 3),
      ),
    ),
};

const bars = (before: Codes, length: number): Codes =>
  before + c.COLOURS.map((colour) => c.mosaicInk(colour) + FULL_BLOCK.repeat(length)).join('');

const ATTRIBUTES: PracticePage = {
  title: 'Heights and colours',
  draw: () =>
    body(
      '',
      ` ${c.ink(c.WHITE)}Normal${c.ink(c.YELLOW)}${c.DOUBLE_HEIGHT}and double height${c.NORMAL_SIZE}in a row`,
      '',
      '',
      `  Each change of colour takes a cell,`,
      bars(' ', 4),
      bars(' ', 4),
      '',
      `  unless the mosaic before it is held.`,
      bars(c.HOLD, 4),
      bars(c.HOLD, 4),
      '',
      `  Mosaics can be separated, too.`,
      bars(c.START_LINING, 4),
      bars(c.START_LINING, 4),
      '',
      ` ${on(c.RED)}${c.ink(c.WHITE)}Any ink  ${on(c.YELLOW)}${c.ink(c.BLUE)}on any colour  ${c.BLACK_BACKGROUND}`,
    ),
};

const RIDDLE_PAGE: PracticePage = {
  title: 'Flash and conceal',
  draw: () =>
    body(
      '',
      `${' '.repeat(10)}${c.ink(c.YELLOW)}${c.START_FLASHING}${c.DOUBLE_HEIGHT}Three riddles`,
      '',
      '',
      ...RIDDLES.flatMap(([question, answer]) => [
        '',
        `  ${question}`,
        `  ${c.ink(c.GREEN)}${c.CONCEAL}${answer}`,
      ]),
      '',
      '',
      ` ${c.ink(c.CYAN)}The answers are on the screen:`,
      ` ${c.ink(c.CYAN)}press Reveal to see them.`,
    ),
};

/** `hash` is the code that the profile shows as #. */
export function serialSite(word: string, hash: Codes): Site {
  const hashed = (text: string): Codes => text.replaceAll('#', hash);
  const logo = lettering(word, COLUMNS - 2);
  const guide: PracticePage = {
    title: 'The keys',
    draw: () =>
      body(
        ...COMMANDS.flatMap(([keys, use]) => [
          '',
          ` ${c.ink(c.YELLOW)}${hashed(keys).padEnd(8)}${c.ink(c.WHITE)}${use}`,
        ]),
      ),
  };
  return {
    commands: 'star-and-hash',
    pages: [MOSAICS, ATTRIBUTES, RIDDLE_PAGE, guide],
    index: (titles) =>
      body(
        '',
        ...[c.WHITE, c.CYAN, c.CYAN, c.GREEN].map(
          (colour, row) => c.mosaicInk(colour) + mosaicRow(logo, row, COLUMNS - 2),
        ),
        '',
        `       ${c.ink(c.CYAN)}Practice pages, built in`,
        '',
        ...titles.flatMap((title, index) => [
          '',
          `       ${c.ink(c.YELLOW)}${index + 1}${c.ink(c.WHITE)} ${title}`,
        ]),
      ),
    frame: (number, title, content) =>
      c.CURSOR_OFF +
      c.CLEAR +
      rows(
        `${c.ink(c.GREEN)}${'Simulated service'.padEnd(27)}${c.ink(c.WHITE)}${number}a    ${c.ink(c.YELLOW)}0p`,
        `${on(c.RED)}${c.ink(c.WHITE)}${c.DOUBLE_HEIGHT}${title}`,
        '',
      ) +
      content +
      rows(
        c.mosaicInk(c.RED) + mosaicCode(0b001100).repeat(COLUMNS - 2),
        hashed(
          `${c.ink(c.YELLOW)}#${c.ink(c.WHITE)}next ${c.ink(c.YELLOW)}*#${c.ink(c.WHITE)}back ${c.ink(c.YELLOW)}0${c.ink(c.WHITE)}index ${c.ink(c.YELLOW)}4${c.ink(c.WHITE)}the keys`,
        ),
      ),
    // With no cursor addressing, the last row is reached by going up from the first.
    field: (typed) => {
      const start = `${c.HOME}\x0b${c.ink(c.CYAN)}Key a number:${c.ink(c.YELLOW)}`;
      return start + ' '.repeat(FIELD_LENGTH) + start + typed + c.CURSOR_ON;
    },
  };
}
