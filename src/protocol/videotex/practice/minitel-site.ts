/** Pages for the Minitel, in French. */
import * as c from './codes';
import { sixPixelsEach } from './mosaics';
import { key, MOSAICS_PAGE, parallelLayout, riddlePage, sizesPage } from './parallel-pages';
import { planet } from './pictures';
import type { Codes, PracticePage, Site } from './site';

const GLYPH = { width: 8, height: 10 };
const PLANET = { columns: 13, rows: 7 };
const FIRST_GLYPH = 0x21;
const LOAD_MOSAIC_SET = '\x1f#   CI';
const USE_LOADED_SET = '\x1b) C';
const USE_STANDARD_SET = '\x1b)c';
/** Bayer's ordered dither. */
const THRESHOLDS = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

function planetGlyph(index: number): Codes {
  const half = (PLANET.columns * GLYPH.width) / 2;
  const pixels = c.times(GLYPH.width * GLYPH.height, (pixel) => {
    const x = (index % PLANET.columns) * GLYPH.width + (pixel % GLYPH.width);
    const y = Math.floor(index / PLANET.columns) * GLYPH.height + Math.floor(pixel / GLYPH.width);
    const light = planet(x / half - 1, (y - (PLANET.rows * GLYPH.height) / 2) / half, true) ?? 0;
    return light * 16 > (THRESHOLDS[(y % 4) * 4 + (x % 4)] ?? 0);
  });
  return `0${sixPixelsEach(pixels)}`;
}

const STARS = [
  [5, 6],
  [6, 33],
  [8, 10],
  [10, 37],
  [12, 4],
  [13, 31],
] as const;

const DOWNLOADED: PracticePage = {
  title: 'Formes téléchargées',
  draw: () =>
    [
      c.paragraph(
        16,
        3,
        '',
        'Un Minitel 2 apprend du service des',
        'formes de 8 points sur 10 (DRCS).',
      ),
      c.paragraph(19, 3, c.ink(c.CYAN), 'Cette planète en compte 91.'),
      ...STARS.map(
        ([row, column], index) => c.at(row, column) + (index % 2 ? '.' : `${c.START_FLASHING}+`),
      ),
      `${LOAD_MOSAIC_SET}\x1f#${c.code(FIRST_GLYPH)}`,
      ...c.times(PLANET.columns * PLANET.rows, planetGlyph),
      `0${c.at(6, 1)}${USE_LOADED_SET}`,
      ...c.times(PLANET.rows, (row) => {
        const first = FIRST_GLYPH + row * PLANET.columns;
        const glyphs = c.code(...c.times(PLANET.columns, (column) => first + column));
        return c.at(6 + row, 14) + c.ink(c.YELLOW) + c.mosaics(glyphs);
      }),
      USE_STANDARD_SET,
    ].join(''),
};

const MOSAICS: PracticePage = { ...MOSAICS_PAGE, title: 'Mosaïques' };

const SIZES = sizesPage(
  'Tailles et couleurs',
  'Normale',
  'Très large',
  'Très haute',
  'Très grande',
  'Inversé',
  'Souligné',
);

const RIDDLES = riddlePage({
  title: 'Clignoter et masquer',
  heading: 'Trois énigmes',
  riddles: [
    ['Qui a des touches, mais pas de notes ?', 'Ce terminal.'],
    ['Qui a des pages, mais pas de papier ?', 'Ce service.'],
    ['Qui entend à 1200 et parle à 75 ?', 'Un modem V.23.'],
  ],
  advice: ["Les réponses sont déjà à l'écran :", 'activez Reveal pour les voir.'],
});

const KEYS = [
  ['Envoi', 'envoie la saisie'],
  ['Suite', 'page suivante'],
  ['Retour', 'page précédente'],
  ['Sommaire', "page d'accueil"],
  ['Guide', 'cette page'],
  ['Répétition', 'réaffiche la page'],
  ['Correction', 'efface un caractère'],
  ['Annulation', 'efface la saisie'],
  ['Connexion/Fin', "met fin à l'appel"],
] as const;

const GUIDE: PracticePage = {
  title: 'Les touches',
  draw: () =>
    KEYS.map(
      ([name, use], index) =>
        `${c.at(4 + 2 * index, 3)}${key(` ${name.padEnd(14)}`)} ${c.spelled(use)}`,
    ).join(''),
};

const layout = parallelLayout(
  'MINITEL',
  `${key(' Retour ')}  ${key(' Suite ')}  ${key(' Sommaire ')}  ${key(' Guide ')}`,
  `${c.ink(c.CYAN)}${c.spelled('Numéro de page +')} ${c.ink(c.GREEN)}Envoi${c.ink(c.CYAN)} :`,
  'Pages de démonstration',
);

export const MINITEL_SITE: Site = {
  ...layout,
  commands: 'function-keys',
  words: { welcome: 'Bienvenue', noSuchPage: 'Page absente' },
  pages: [MOSAICS, SIZES, RIDDLES, DOWNLOADED, GUIDE],
  frame: (...page) =>
    `${c.paragraph(0, 2, c.ink(c.GREEN), 'Service simulé')}\n${layout.frame(...page)}`,
};
