/** The cell decoders against a plain pass over the same octets, and the painter on a full screen. */
import { concat, latin1Octets } from '../src/protocol/core/octets';
import { seededRandom } from '../src/protocol/core/random';
import { readPage } from '../src/protocol/videotex/pages/page-file';
import { paint } from '../src/protocol/videotex/paint/paint';
import { practiceIndex } from '../src/protocol/videotex/practice/practice-line';
import { Terminal } from '../src/protocol/videotex/terminal/terminal';
import type { Figure } from './figure';
import { PICTURES } from './videotex-pictures';

const PAGES = 2000;
const READ_OCTETS = 4096;
const TRIALS = 9;
const REPAINTS = 10;
/** Times a plain pass: 1.6 times what each usually takes, which is the room that timing needs. */
const MOST_RATIOS = { minitel: 27, prestel: 14, btx: 35 };
const PICTURE_TARGET = 50;
const FRAME = 1000 / 60;
const WORDS = [
  'le',
  'service',
  'des',
  'horaires',
  'm\x19Bet\x19Beo',
  'tapez',
  '\x19Aa',
  'ENVOI',
  '3615',
];

const random = seededRandom(1);
const below = (limit: number): number => Math.floor(random() * limit);
const code = (base: number, range: number): string => String.fromCharCode(base + below(range));
const address = (row: number): string => `\x1f${String.fromCharCode(0x40 + row)}A`;

/** A piece of a row, and the cells it fills. */
type Piece = [octets: string, cells: number];

function picturePiece(): Piece {
  const colours =
    (below(4) ? '' : `\x1b${code(0x40, 8)}`) + (below(6) ? '' : `\x1b${code(0x50, 8)}`);
  const block = code(below(2) ? 0x20 : 0x60, 32);
  const repeats = below(7) ? 0 : 3 + below(8);
  return [
    colours + block + (repeats ? `\x12${String.fromCharCode(0x40 + repeats)}` : ''),
    1 + repeats,
  ];
}

function textPiece(): Piece {
  const word = WORDS[below(WORDS.length)];
  const zone = below(5) ? '' : `\x1b${code(0x50, 8)}\x1b${code(0x40, 8)}`;
  return [`${zone} ${word}`, 1 + word.length - 2 * (word.split('\x19').length - 1)];
}

function row(piece: () => Piece): string {
  let text = '';
  for (let cells = 0; cells < 32;) {
    const [octets, count] = piece();
    text += octets;
    cells += count;
  }
  return text;
}

/** A status line, a title in double size, a picture of ten rows, and text. */
function minitelPage(): Uint8Array {
  let text = `\x0c${address(0)} Bienvenue\x18\n${address(2)}\x1bO\x1bC SOMMAIRE`;
  for (let at = 3; at <= 24; at++) {
    text += address(at) + (at <= 12 ? `\x0e${row(picturePiece)}` : `${row(textPiece)}\x18`);
  }
  return latin1Octets(text);
}

/** The painter's worst case: a 16-colour pattern of noise in every cell. */
function btxPage(): Uint8Array {
  const plane = (digit: number): string =>
    digit + Array.from({ length: 10 }, () => code(0x40, 64)).join('');
  const patterns = Array.from({ length: 47 }, () => [0, 1, 2, 3].map(plane).join('')).join('');
  const cells = Array.from({ length: 960 }, () => String.fromCharCode(0x21 + 2 * below(47)));
  return latin1Octets(`\x1f# KD\x1f#!${patterns}\x1fAA\x1b( @${cells.join('')}`);
}

/** The best of several trials, as other work on the machine can only slow one down. */
function milliseconds(work: () => void): number {
  const trials = Array.from({ length: TRIALS }, () => {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.min(...trials);
}

/** The least that any decoder must do: look each octet up, and store what it finds. */
function plainPass(octets: Uint8Array, table: Int32Array, cells: Int32Array): void {
  for (let at = 0; at < octets.length; at++) cells[at & 1023] = table[octets[at]];
}

function decoderFigure(profile: keyof typeof MOST_RATIOS, page: () => Uint8Array): Figure {
  const stream = concat(Array.from({ length: PAGES }, page));
  const inReads = (read: (octets: Uint8Array) => void) => (): void => {
    for (let at = 0; at < stream.length; at += READ_OCTETS) {
      read(stream.subarray(at, at + READ_OCTETS));
    }
  };
  let pages = 0;
  const terminal = new Terminal(profile, { pageEnds: () => pages++ });
  const time = milliseconds(inReads((octets) => terminal.write(octets)));
  if (pages !== PAGES * TRIALS - 1) throw new Error('The decoder lost pages.');
  const [table, cells] = [new Int32Array(256).map((_, at) => at), new Int32Array(1024)];
  const pass = inReads((octets) => plainPass(octets, table, cells));
  const value = time / (milliseconds(() => Array.from({ length: REPAINTS }, pass)) / REPAINTS);
  const speed = Math.round(stream.length / time / 1000);
  return {
    work: `${profile} decoder (${speed} MB/s), against a plain pass`,
    value,
    unit: 'times',
    target: `${MOST_RATIOS[profile]} or less`,
    met: value <= MOST_RATIOS[profile],
  };
}

/** From the first octet to the last pixel. */
function pictureFigure({ name, profile, octets }: (typeof PICTURES)[number]): Figure {
  const bitmap = { width: 1280, height: 960, data: new Uint8ClampedArray(1280 * 960 * 4) };
  const { lacking } = readPage(octets, profile);
  if (lacking) throw new Error(lacking);
  const value = milliseconds(() => paint(readPage(octets, profile), bitmap));
  return {
    work: `${name}, ${octets.length} octets, decoded and drawn at 1280 × 960`,
    value,
    unit: 'ms',
    target: `${PICTURE_TARGET} ms or less`,
    met: value <= PICTURE_TARGET,
  };
}

export async function measure(): Promise<Figure[]> {
  const figures = [
    decoderFigure('minitel', minitelPage),
    ...(['prestel', 'btx'] as const).map((profile) => {
      const page = practiceIndex(profile);
      return decoderFigure(profile, () => page);
    }),
    ...PICTURES.map(pictureFigure),
  ];

  const terminal = new Terminal('minitel');
  terminal.write(minitelPage());
  const patterned = readPage(btxPage(), 'btx');
  for (const [name, view, width, height] of [
    ['Minitel page', () => terminal.view(), 1440, 1080],
    ['Minitel page', () => terminal.view(), 2880, 2160],
    ['Bildschirmtext page of 16-colour DRCS', () => patterned, 1440, 1080],
  ] as const) {
    const bitmap = { width, height, data: new Uint8ClampedArray(width * height * 4) };
    const value =
      milliseconds(() => {
        for (let count = 0; count < REPAINTS; count++) paint(view(), bitmap, { time: 0 });
      }) / REPAINTS;
    const work = `Full repaint, ${name}, ${width} × ${height}`;
    figures.push({ work, value, unit: 'ms', target: 'one 60 Hz frame', met: value <= FRAME });
  }
  return figures;
}
