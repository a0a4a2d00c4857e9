/** Pages for NAPLPS, which between them use each kind of instruction. */
import { SHIFT_OUT, times } from './codes';
import { area, box, disc, figure, FILLED, line, moveTo, Opcode, pair, type Place } from './figures';
import * as n from './naplps-codes';
import { planet } from './pictures';
import type { Codes, PracticePage, Site } from './site';

/** The entries of the palette that all pages share. Each loads 8 to 15 for itself. */
const [BLACK, NAVY, SLATE, GOLD, SKY, CORAL, MINT, WHITE] = [0, 1, 2, 3, 4, 5, 6, 7];
const SHARED = [0x000, 0x124, 0x457, 0xfc3, 0x6cf, 0xe54, 0x5c8, 0xfff];
const OWN = 8;

const loadOwn = (...colours: number[]): Codes =>
  colours.map((rgb, at) => n.load(OWN + at, rgb)).join('');

const SMALL = n.lettersOf([6, 10]);
const caption = (place: Place, text: string): Codes => n.select(SKY) + SMALL + n.label(place, text);

const TOWERS: readonly (readonly [left: number, width: number, height: number])[] = [
  [8, 30, 52],
  [42, 22, 78],
  [68, 34, 40],
  [106, 26, 92],
  [136, 38, 60],
  [178, 24, 34],
  [206, 42, 48],
];

const TOWN: PracticePage = {
  title: 'A town that blinks',
  draw: () =>
    [
      loadOwn(0x113, 0x225, 0x537, 0xa56, 0xffd, 0xf33, 0xfd7, 0xfd7),
      ...times(4, (band) => n.select(11 - band) + box([0, 56 + 29 * band], [255, 85 + 29 * band])),
      n.select(12) + n.blink(OWN, 3, 14),
      ...times(18, (star) => figure(Opcode.point, [(star * 71) % 250, 128 + ((star * 29) % 42)])),
      n.select(WHITE) + disc(216, 158, 11) + n.select(OWN) + disc(222, 160, 9),
      n.texture(n.Fill.solid, n.Dashes.solid, [6, 8]),
      n.defineMask(n.select(WHITE) + box([48, 96], [144, 224])),
      ...TOWERS.map(([left, width, height], at) =>
        [
          n.texture(n.Fill.solid) + n.select(BLACK) + box([left, 56], [left + width, 56 + height]),
          n.texture(n.Fill.maskA) + n.select(at % 3 === 1 ? 15 : 14),
          box([left + 3, 60], [left + width - 3, 52 + height]),
        ].join(''),
      ),
      n.select(15) + n.blink(SLATE, 12, 25),
      n.texture(n.Fill.solid) + n.select(BLACK) + line([119, 148], [119, 163]),
      n.select(13) + n.blink(BLACK, 6, 6) + disc(119, 165, 2),
      n.select(NAVY) + box([0, 28], [255, 55]) + n.texture(n.Fill.level) + n.select(GOLD),
      ...TOWERS.map(([left, width, height]) =>
        area([left + 5, 52], [left + width - 5, 52], [left + width / 2, 52 - height / 4]),
      ),
    ].join(''),
};

const HEART = area(
  [128, 30],
  [16, 150],
  [16, 200],
  [70, 236],
  [128, 190],
  [186, 236],
  [240, 200],
  [240, 150],
);

const LETTERS: PracticePage = {
  title: 'Text in all directions',
  draw: () =>
    [
      ...[5, 8, 12, 18].map((width, at) => {
        const cell = n.lettersOf([width, Math.round(width * 1.5)]);
        return n.select(GOLD) + cell + n.label([[8, 34, 74, 136][at] ?? 0, 142], 'Télé');
      }),
      n.select(MINT),
      ...(
        [
          [20, 46],
          [84, 46],
          [84, 110],
          [20, 110],
        ] as const
      ).map((corner, turns) => n.lettersOf([8, 12], { turns }) + n.label(corner, ' round &')),
      n.lettersOf([12, 12]) + n.defineCharacter('h', n.select(WHITE) + HEART),
      n.select(CORAL) + n.lettersOf([28, 28]) + moveTo([38, 64]) + n.redefined('h'),
      n.select(NAVY) + box([100, 74], [250, 130]),
      n.select(WHITE) + SMALL + n.field([104, 76], [142, 52]) + moveTo([104, 118]),
      n.written(
        `${n.WORD_WRAP}In a field, words wrap by themselves. Letters take any accent: Łódź, Århus. ` +
          'The heart is a character that this page defined.',
      ),
      n.NO_FIELD + n.select(SKY),
      n.label(
        [104, 56],
        `${n.START_UNDERLINE}Underlined${n.STOP_UNDERLINE} ${n.REVERSE} Reversed ${n.NORMAL_VIDEO}`,
      ),
      n.select(CORAL) + n.lettersOf([12, 15]) + moveTo([104, 34]) + n.mosaicRun('6i7k_'),
      n.START_UNDERLINE + n.mosaicRun(' _k7i6') + n.STOP_UNDERLINE,
    ].join(''),
};

const NIGHT = [0x001, 0x112, 0x122, 0x011];
const DAY = [0x6bf, 0xfd4, 0x5a5, 0x273];
const DAWN_STEPS = 12;

function mixed(from: number, to: number, part: number): number {
  const gun = (shift: number): number =>
    Math.round(((from >> shift) & 15) * (1 - part) + ((to >> shift) & 15) * part) << shift;
  return gun(8) | gun(4) | gun(0);
}

/** A filled polygon from the drawing point, wherever that is. */
const TREE = `${n.select(11)}5${pair([16, 0])}${pair([-8, 26])}`;

const DAWN: PracticePage = {
  title: 'Waits and a macro',
  draw: () =>
    [
      loadOwn(...NIGHT) + n.select(8) + box([0, 28], [255, 172]) + n.select(9) + disc(170, 112, 26),
      n.select(10) + figure(Opcode.arc | FILLED, [0, 70], [70, 112], [170, 70]),
      figure(Opcode.arc | FILLED, [110, 70], [200, 100], [255, 70]) + box([0, 28], [255, 70]),
      n.defineMacro('t', TREE),
      ...times(DAWN_STEPS, (step) => {
        const colours = NIGHT.map((rgb, at) => mixed(rgb, DAY[at] ?? 0, (step + 1) / DAWN_STEPS));
        return (
          moveTo([4 + 21 * step, 34 + ((step * 7) % 16)]) +
          n.callMacro('t') +
          loadOwn(...colours) +
          n.wait(2)
        );
      }),
      n.select(BLACK) + SMALL + n.label([8, 158], 'Each tree is a macro, and dawn is the palette.'),
    ].join(''),
};

const SHADES = [0x212, 0x423, 0x734, 0xa54, 0xc75, 0xea6, 0xfc9, 0xfed];
const PLANET_PELS = 56;

const PATTERNS: PracticePage = {
  title: 'Bitmaps and textures',
  draw: () =>
    [
      loadOwn(...SHADES),
      n.bitmap(
        [6, 52],
        2,
        times(PLANET_PELS, (y) =>
          times(PLANET_PELS, (x) => {
            const light = planet(
              (2 * x + 1) / PLANET_PELS - 1,
              1 - (2 * y + 1) / PLANET_PELS,
              true,
            );
            return light === undefined ? BLACK : OWN + Math.round(7 * light);
          }),
        ),
      ),
      caption([26, 38], 'A pel at a time'),
      ...times(
        4,
        (fill) => n.texture(fill) + n.select(GOLD + fill) + disc(146 + 30 * fill, 150, 12),
      ),
      n.select(WHITE),
      ...times(
        4,
        (dashes) =>
          n.texture(n.Fill.solid, dashes) + line([134, 124 - 8 * dashes], [248, 124 - 8 * dashes]),
      ),
      n.texture(n.Fill.solid) +
        n.select(CORAL) +
        n.stepped(true, [134, 54], [6, 8], 'yxyxyxyxxYyxyxyxy'),
      n.select(MINT) + n.stepped(false, [192, 54], [7, 8], 'yyyyxxxxYyyyXxxYyxyYXyxxxxxYyyy'),
      caption([150, 38], 'A step at a time'),
    ].join(''),
};

const NAME_FIELD = n.field([96, 104], [144, 20]);
const NAME_LETTERS = n.lettersOf([12, 20], { proportional: false });

const FORM: PracticePage = {
  title: 'A form to fill in',
  draw: () =>
    [
      caption([12, 150], 'What you type stays in the terminal'),
      caption([12, 138], 'until you press Return.'),
      n.select(WHITE) + n.lettersOf([8, 13]) + n.label([12, 107], 'Your name'),
      n.select(NAVY) + box([93, 101], [243, 126]),
      n.select(GOLD) + NAME_LETTERS + NAME_FIELD + n.UNPROTECT + n.NO_FIELD,
    ].join(''),
};

const index = (titles: readonly string[]): Codes =>
  [
    ...[CORAL, GOLD, MINT, SKY].map(
      (entry, ring) => n.select(entry) + arch(210, 60, 42 - 7 * ring),
    ),
    n.select(BLACK) + arch(210, 60, 14),
    n.select(WHITE) + n.lettersOf([22, 32]) + n.label([12, 134], 'NAPLPS'),
    caption([12, 124], 'Pictures sent as shapes'),
    ...titles.map((title, at) => {
      const y = 102 - 16 * at;
      const key = n.select(BLACK, GOLD) + n.lettersOf([8, 12]) + n.label([12, y], ` ${at + 1} `);
      return key + n.select(WHITE) + n.lettersOf([7, 12]) + n.label([38, y], title);
    }),
  ].join('');

function arch(x: number, y: number, radius: number): Codes {
  return figure(Opcode.arc | FILLED, [x - radius, y], [x, y + radius], [x + radius, y]);
}

/** CAN and NSR, then a RESET of everything. */
const OPENING = `\x18\x1f${SHIFT_OUT} O\x7f`;
const PLAIN = n.pel(1) + n.texture(n.Fill.solid);

export const NAPLPS_SITE: Site = {
  commands: 'ascii',
  pages: [TOWN, LETTERS, DAWN, PATTERNS, FORM],
  index,
  frame: (number, title, body) =>
    [
      OPENING +
        n.defineKey(1, '0') +
        SHARED.map((rgb, entry) => n.load(entry, rgb)).join('') +
        PLAIN,
      n.select(NAVY) + box([0, 176], [255, 199]) + box([0, 0], [255, 24]),
      n.select(GOLD) + n.lettersOf([9, 15]) + n.label([6, 180], title),
      caption([214, 182], `Page ${number}`),
      caption([6, 2], 'Return: next   *#: back   F1: index'),
      n.select(WHITE) + n.label([6, 13], 'Simulated. Key a number:') + body,
    ].join(''),
  field: (text) =>
    PLAIN +
    n.select(NAVY) +
    box([150, 13], [255, 23]) +
    n.select(GOLD) +
    SMALL +
    n.label([152, 13], text),
  filledIn: (name) =>
    [
      NAME_FIELD + n.PROTECT + n.NO_FIELD + n.select(MINT) + n.lettersOf([10, 16]),
      n.label([12, 62], name.trim() === '' ? 'Hello, stranger.' : `Hello, ${name.trim()}.`),
    ].join(''),
};
