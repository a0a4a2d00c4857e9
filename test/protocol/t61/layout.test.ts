import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodePage } from '../../../src/protocol/t61/decode';
import { columnsPerLine, linesPerPage } from '../../../src/protocol/t61/geometry';
import { BASIC_LAYOUT, draftFromPages, layOut } from '../../../src/protocol/t61/layout';
import { PITCHES, runsText, SPACINGS } from '../../../src/protocol/t61/page';
import { prepareDraft } from '../../../src/protocol/t61/prepare';
import { draftFromText, pageText } from '../../../src/protocol/t61/text';

const pageTexts = (text) => layOut(draftFromText(text)).map(pageText);
const prepared = (text, lossy?) => {
  const { pages, notes } = prepareDraft(draftFromText(text), lossy);
  return { text: pages.map((page) => pageText(decodePage(page))).join('\f'), notes };
};

test.each([
  ['vertical', [72, 86, 108], [55, 37, 28, 73, 46]],
  ['horizontal', [100, 119, 149], [38, 25, 19, 50, 32]],
])("the %s basic page has T.60's columns and lines", (orientation, columns, lines) => {
  const format = { paper: 'basic', orientation };
  expect(PITCHES.map((pitch) => columnsPerLine(format, pitch))).toEqual(columns);
  expect(SPACINGS.map((spacing) => linesPerPage(format, spacing))).toEqual(lines);
});

describe('a line', () => {
  const x = (count) => 'x'.repeat(count);
  test.each([
    ['of 72 characters stays whole', `${x(70)} y`, [`${x(70)} y`]],
    ['of 73 breaks at its last space', `${x(71)} y`, [x(71), 'y']],
    ['drops the spaces at a break', `${x(72)}    y`, [x(72), 'y']],
    ['makes no line of trailing spaces', `${x(72)}    `, [x(72)]],
    ['keeps the spaces that fit', '  a  b ', ['  a  b ']],
    ['cuts only a word longer than itself', `a ${x(80)}`, ['a', x(72), x(8)]],
    ['keeps its indent before such a word', `  ${x(80)}`, [`  ${x(70)}`, x(10)]],
  ])('%s', (_, text, lines) => {
    expect(pageTexts(text)).toEqual([`${lines.join('\n')}\n`]);
  });

  test('that starts in the margin holds 77, and the next is at home', () => {
    const paragraphs = [{ runs: [{ text: x(80) }], outdent: 7 }];
    expect(layOut({ ...BASIC_LAYOUT, paragraphs })[0].lines).toMatchObject([
      { column: -5, runs: [{ text: x(77) }] },
      { column: 0, runs: [{ text: x(3) }] },
    ]);
  });

  test('carries a rendition over a break', () => {
    const runs = [
      { text: `${x(60)} ` },
      { text: 'under lined words', underline: true },
      { text: '.' },
    ];
    const [page] = layOut({ ...BASIC_LAYOUT, paragraphs: [{ runs }] });
    expect(page.lines.map((line) => line.runs)).toEqual([
      [runs[0], { text: 'under lined', underline: true }],
      [{ text: 'words', underline: true }, runs[2]],
    ]);
  });
});

describe('a page', () => {
  test.each([
    ['holds 55 lines', 'a\n'.repeat(56), ['a\n'.repeat(55), 'a\n']],
    ['that is full needs one form feed', `${'a\n'.repeat(55)}\fb`, ['a\n'.repeat(55), 'b\n']],
    ['may be blank between two others', 'a\f\fb', ['a\n', '\n', 'b\n']],
    ['may start with a blank line', 'a\n\f\nb', ['a\n', '\nb\n']],
    ['is not made by a first or last form feed', '\fa\n\f\n', ['a\n']],
    ['is not made by blank lines at the foot', `a${'\n'.repeat(70)}\fb`, ['a\n', 'b\n']],
  ])('%s', (_, text, pages) => {
    expect(pageTexts(text)).toEqual(pages);
  });
});

test('any text keeps its words, stays in the printable area, and is laid out the same again', () => {
  const words = fc.array(
    fc.oneof(fc.stringMatching(/^[a-z]{1,72}$/), fc.constantFrom('', '\n', '\f')),
    {
      size: 'large',
    },
  );
  fc.assert(
    fc.property(words, (some) => {
      const pages = layOut(draftFromText(some.join(' ')));
      expect(pages.map(pageText).join('').match(/\S+/g)).toEqual(some.join(' ').match(/\S+/g));
      for (const { lines } of pages) {
        expect(lines.length).toBeLessThanOrEqual(55);
        expect(lines.every((line) => runsText(line.runs).length <= 72)).toBe(true);
      }
      expect(layOut(draftFromPages(pages))).toEqual(pages);
    }),
  );
});

describe('preparing a draft', () => {
  test('replaces what has a stand-in, and says which', () => {
    expect(prepared('“It’s” 5\u00A0€ – {a\\b}… so\u00ADft 1⅓')).toEqual({
      text: `"It's" 5 EUR - (a/b)... soft 1 1/3\n`,
      notes: [
        `Replaced what Teletex lacks: “ by ", ’ by ', ” by ", no-break space by a space, € by EUR, ` +
          '– by -, { by (, \\ by /, } by ), … by ..., soft hyphen by nothing, ⅓ by 1/3',
      ],
    });
  });

  test('wraps and sets tabs after the replacements', () => {
    expect(prepared(`€\ta\t\tb\n${'x'.repeat(70)} €`).text).toBe(
      `EUR     a               b\n${'x'.repeat(70)}\nEUR\n`,
    );
  });

  test.each([
    ['a\n\nsee 東', '東 (U+6771) at line 3, column 5'],
    ['e\u0301😀', '😀 (U+1F600) at line 1, column 2'],
    ['\ta\x1B[2J', 'U+001B at line 1, column 3'],
    ['a\u202Eb', 'U+202E at line 1, column 2'],
  ])('refuses %j by its place', (text, words) => {
    expect(() => prepared(text)).toThrow(`Teletex cannot carry ${words}: replace it.`);
  });

  test('with loss, drops accents before it gives up', () => {
    expect(prepared('Việt 東😀', true)).toEqual({
      text: 'Viet ??\n',
      notes: ['Replaced with loss: ệ by e, 東 by ?, 😀 by ?'],
    });
  });

  test('takes 999 pages and no more, and not none', () => {
    expect(prepareDraft(draftFromText('a\f'.repeat(999))).pages).toHaveLength(999);
    expect(() => prepared('a\f'.repeat(1000))).toThrow(/more than 999 pages/);
    expect(() => prepared(' \n\u200B')).toThrow(/no text/);
  });
});

test('each line of an aligned paragraph stands by itself within the 72 columns', () => {
  const paragraphs = [
    { runs: [{ text: 'Offer' }], align: 'centre', outdent: 5 },
    { runs: [{ text: `${'x'.repeat(70)} 1988` }], align: 'right' },
    { runs: [], align: 'right' },
  ];
  const [{ lines }] = layOut({ ...BASIC_LAYOUT, paragraphs });
  expect(lines.map(({ column }) => column)).toEqual([33, 2, 68, 0]);
});
