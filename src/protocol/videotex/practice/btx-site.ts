/** Pages for Bildschirmtext, in German. Its colours come from tables, so it has its own codes for them. */
import { COLUMNS } from '../screen/screen';
import * as c from './codes';
import { mosaicRow, sixPixelsEach } from './mosaics';
import { riddlePage } from './parallel-pages';
import { lettering, planet } from './pictures';
import { type Codes, FIELD_LENGTH, type PracticePage, type Site } from './site';

/** Red, green and blue, each from 0 to 15. */
type Colour = readonly [number, number, number];

const RESET_TO_PARALLEL = '\x1f/B';
const END_OF_PAGE = '\x1a';
const FIRST_OWN_COLOUR = 16;
const OWN_COLOURS = 16;
const NIGHT = FIRST_OWN_COLOUR;

/** A colour is one of eight in one of four tables. */
const table = (colour: number): Codes => c.code(0x9b, 0x30 + (colour >> 3), 0x40);
const ink = (colour: number): Codes => table(colour) + c.code(0x80 + (colour & 7));
const paper = (colour: number): Codes => table(colour) + c.code(0x90 + (colour & 7));
const screenColour = (colour: number): Codes =>
  `${table(colour)}\x1b# ${c.code(0x50 + (colour & 7))}`;
const rowColour = (row: number, colour: number): Codes =>
  `${c.at(row, 1)}${table(colour)}\x1b#!${c.code(0x50 + (colour & 7))}`;

/** Defines colours 16 to 31 as even steps along the given stops. */
function palette(...stops: Colour[]): Codes {
  const definitions = c.times(OWN_COLOURS, (index) => {
    const position = (index / (OWN_COLOURS - 1)) * (stops.length - 1);
    const [from, to] = [stops[Math.floor(position)], stops[Math.ceil(position)]];
    const levels = c.times(3, (part) =>
      Math.round((from?.[part] ?? 0) * (1 - (position % 1)) + (to?.[part] ?? 0) * (position % 1)),
    );
    const bits = (bit: number): boolean[] => levels.map((level) => ((level >> bit) & 1) === 1);
    return sixPixelsEach([3, 2, 1, 0].flatMap(bits));
  });
  return `\x1f& \x1f&${FIRST_OWN_COLOUR}${definitions.join('')}`;
}

const DUSK = palette([0, 1, 4], [3, 2, 9], [10, 3, 9], [15, 7, 4], [15, 15, 9]);

const PALETTE_PAGE: PracticePage = {
  title: 'Eigene Farben',
  draw: () =>
    [
      ...c.times(OWN_COLOURS, (step) => rowColour(4 + step, FIRST_OWN_COLOUR + step)),
      c.paragraph(
        5,
        3,
        ink(c.WHITE),
        'Eine Seite wählt 16 ihrer 32 Farben',
        'aus 4096. Jede Zeile färbt den Rand.',
      ),
      ...c.times(
        6,
        (row) => c.at(14 + row, 1) + ink(NIGHT) + c.mosaics(mosaicRow(skyline, row, COLUMNS)),
      ),
      c.at(21, 5),
      ...c.times(32, (colour) => `${paper(colour)} `),
    ].join(''),
};

const ROOFS = [13, 10, 10, 14, 7, 7, 12, 15, 9, 4, 9, 13, 11, 15, 16, 14, 8, 8, 12, 14];

/** Houses, and a television tower. */
function skyline(x: number, y: number): boolean {
  const tower = x === 57 || (Math.abs(x - 57) <= 1 && y >= 3 && y <= 5);
  return tower || y >= (ROOFS[x >> 2] ?? 0);
}

const GLYPH = { width: 6, height: 10 };
const GLOBE = { columns: 7, rows: 6 };
/** A glyph of 6 by 10 pixels in 16 colours takes two codes. */
const SIXTEEN_COLOUR_FORMAT = '\x1f# ( @KD';
const glyphCode = (index: number): number => 0x21 + 2 * index;
const LOADED_SET_IN_G1 = '\x1b) @';
const MOSAICS_IN_G1 = '\x1b)c';

function globeGlyph(index: number): Codes {
  const shades = c.times(GLYPH.width * GLYPH.height, (pixel) => {
    const x = (index % GLOBE.columns) + ((pixel % GLYPH.width) + 0.5) / GLYPH.width;
    const y =
      Math.floor(index / GLOBE.columns) + (Math.floor(pixel / GLYPH.width) + 0.5) / GLYPH.height;
    const light = planet((2 * x) / GLOBE.columns - 1, (2 * y) / GLOBE.rows - 1, false);
    return light === undefined ? 0 : 1 + Math.round(light * (OWN_COLOURS - 2));
  });
  const planes = c.times(
    4,
    (plane) => `${plane}${sixPixelsEach(shades.map((shade) => ((shade >> plane) & 1) === 1))}`,
  );
  return `\x1f#${c.code(glyphCode(index))}${planes.join('')}`;
}

const globe = (top: number, left: number): Codes =>
  c
    .times(GLOBE.rows, (row) => {
      const glyphs = c.times(GLOBE.columns, (column) => glyphCode(row * GLOBE.columns + column));
      return c.at(top + row, left) + c.mosaics(c.code(...glyphs));
    })
    .join('');

const DOWNLOADED: PracticePage = {
  title: 'Geladene Zeichen',
  draw: () =>
    [
      c.paragraph(
        16,
        3,
        ink(c.WHITE),
        'Der Dienst lädt Zeichen mit bis zu',
        '16 Farben in das Terminal (DRCS).',
      ),
      c.paragraph(
        19,
        3,
        ink(c.CYAN),
        'Ein Planet besteht aus 42 Zeichen.',
        'Die anderen kosten nur ihren Platz.',
      ),
      SIXTEEN_COLOUR_FORMAT,
      ...c.times(GLOBE.columns * GLOBE.rows, globeGlyph),
      c.at(5, 1) + LOADED_SET_IN_G1 + globe(8, 5) + globe(5, 17) + globe(8, 29) + MOSAICS_IN_G1,
    ].join(''),
};

const SIZES: PracticePage = {
  title: 'Größen und Schrift',
  draw: () =>
    [
      c.paragraph(6, 3, ink(c.WHITE), 'Normal'),
      c.paragraph(6, 17, ink(c.GREEN) + c.DOUBLE_WIDTH, 'Ganz breit'),
      c.paragraph(9, 3, ink(c.YELLOW) + c.DOUBLE_HEIGHT, 'Ganz hoch'),
      c.paragraph(9, 17, ink(c.CYAN) + c.DOUBLE_SIZE, 'Ganz groß'),
      c.paragraph(11, 3, ink(c.WHITE) + c.START_LINING, 'Unterstrichen'),
      c.paragraph(
        13,
        3,
        ink(c.WHITE),
        'Schöne Grüße aus Köln, Österreich',
        'und Zürich!  £ § ° ± ¼ ½ ¾ ← ↑ → ↓',
      ),
      c.paragraph(16, 3, ink(c.CYAN), 'Linien und Schrägen aus dem Satz G3:'),
      ...c.times(2, (row) =>
        [
          c.at(18 + 2 * row, 5) + ink(FIRST_OWN_COLOUR + 14 - 2 * row),
          ...c.times(16, (column) => `${c.code(0x1d, 0x50 + 16 * row + column)} `),
        ].join(''),
      ),
    ].join(''),
};

const keyed = (keys: string, use: string): Codes =>
  `${ink(c.YELLOW)}${keys}${ink(c.WHITE)} ${c.spelled(use)}`;

const RIDDLES = riddlePage({
  title: 'Blinken und Verdecken',
  heading: 'Drei Rätsel',
  riddles: [
    ['Was hat Tasten, aber keine Töne?', 'Dieses Terminal.'],
    ['Was hat Seiten, aber kein Papier?', 'Dieser Dienst.'],
    ['Was hört mit 1200 und spricht mit 75?', 'Ein V.23-Modem.'],
  ],
  advice: ['Die Antworten stehen schon da:', 'Reveal deckt sie auf.'],
});

const COMMANDS = [
  ['1 bis 5', 'eine Seite der Übersicht'],
  ['#', 'die nächste Seite'],
  ['*#', 'die vorige Seite'],
  ['*2#', 'Seite 2, von überall'],
  ['*0#', 'die Übersicht'],
  ['*00', 'zeigt die Seite noch einmal'],
  ['**', 'löscht die Eingabe'],
  ['*90#', 'beendet die Verbindung'],
] as const;

const GUIDE: PracticePage = {
  title: 'Die Tasten',
  draw: () =>
    COMMANDS.map(([keys, use], index) => c.at(5 + 2 * index, 3) + keyed(keys.padEnd(8), use)).join(
      '',
    ),
};

const LOGO = lettering('BTX', COLUMNS);

export const BTX_SITE: Site = {
  commands: 'star-and-hash',
  words: { welcome: 'Willkommen', noSuchPage: 'Keine Seite' },
  pages: [PALETTE_PAGE, DOWNLOADED, SIZES, RIDDLES, GUIDE],
  index: (titles) =>
    [
      ...c.times(
        4,
        (row) =>
          c.at(5 + row, 1) +
          ink(FIRST_OWN_COLOUR + 15 - 2 * row) +
          c.mosaics(mosaicRow(LOGO, row, COLUMNS)),
      ),
      c.paragraph(10, 9, ink(c.CYAN), 'Eingebaute Übungsseiten'),
      ...titles.map(
        (title, index) =>
          `${c.at(12 + 2 * index, 8)}${paper(FIRST_OWN_COLOUR + 6 + index)}${ink(c.WHITE)} ${index + 1} ${c.at(12 + 2 * index, 12)}${c.spelled(title)}`,
      ),
    ].join(''),
  frame: (number, title, body) =>
    [
      c.CURSOR_OFF + RESET_TO_PARALLEL + DUSK + c.at(1, 1) + screenColour(NIGHT),
      ...[2, 3, 23].map((row) => rowColour(row, NIGHT + 4)),
      `${c.at(1, 2)}${ink(c.GREEN)}Simulierter Dienst${c.at(1, 33)}${ink(c.WHITE)}0,00 DM`,
      `${c.at(3, 2)}${c.DOUBLE_HEIGHT}${c.spelled(title)}${c.at(3, 33)}${ink(c.CYAN)}Seite ${number}`,
      body,
      `${c.at(23, 2)}${keyed('#', 'weiter')}  ${keyed('*#', 'zurück')}  ${keyed('0', 'Start')}  ${keyed('5', 'Hilfe')}`,
      `${c.at(24, 2)}${ink(c.CYAN)}Ihre Eingabe:${END_OF_PAGE}`,
    ].join(''),
  field: (typed) =>
    c.at(24, 16) +
    ink(c.YELLOW) +
    typed.padEnd(FIELD_LENGTH) +
    c.at(24, 16 + typed.length) +
    c.CURSOR_ON,
};
