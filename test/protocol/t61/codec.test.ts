import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, latin1Octets } from '../../../src/protocol/core/octets';
import { decodePage } from '../../../src/protocol/t61/decode';
import { encodePage } from '../../../src/protocol/t61/encode';
import { columnsPerLine, LINE_FEED } from '../../../src/protocol/t61/geometry';
import { BASIC_LAYOUT, layOut } from '../../../src/protocol/t61/layout';
import { cellsOf, ORIENTATIONS, PAPERS, PITCHES, runsText } from '../../../src/protocol/t61/page';
import { REPERTOIRE } from '../../../src/protocol/t61/repertoire';
import { sheetsOf } from '../../../src/protocol/t61/sheets';
import { opensPage, splitPages } from '../../../src/protocol/t61/split';
import { pageText } from '../../../src/protocol/t61/text';
import { MAXIMUM_PAGE_OCTETS } from '../../../src/protocol/t62/limits';
import { hex } from '../../support/octets';

const read = (text) => decodePage(latin1Octets(text));
const runsOf = (text) => read(text).lines.map((line) => line.runs);
const send = (runs, layout = {}, paragraph = {}) =>
  encodePage(layOut({ ...BASIC_LAYOUT, ...layout, paragraphs: [{ runs, ...paragraph }] })[0]);

describe('sending', () => {
  const hi = [{ text: 'Hi' }];
  test.each([
    ['a plain page', send(hi), '0D 0C 48 69 0D 0A'],
    [
      'a horizontal page at 1½ spacing',
      send(hi, { orientation: 'horizontal', spacing: '1.5' }),
      '9B 31 20 4A 9B 31 20 4C 0D 0C 48 69 0D 0A',
    ],
    [
      'A4 at 12 to the inch',
      send(hi, { paper: 'a4', pitch: 12 }),
      '9B 32 20 4A 9B 31 20 4B 0D 0C 48 69 0D 0A',
    ],
    ['underline', send([{ text: 'Hi', underline: true }]), '0D 0C 9B 34 6D 48 69 9B 30 6D 0D 0A'],
    [
      'a subscript',
      send([{ text: 'H' }, { text: '2', shift: 'subscript' }, { text: 'O' }]),
      '0D 0C 48 8B 32 8C 4F 0D 0A',
    ],
    ['a last superscript', send([{ text: '2', shift: 'superscript' }]), '0D 0C 8C 32 8B 0D 0A'],
    ['the left margin', send(hi, {}, { outdent: 3 }), '0D 0C 08 08 08 48 69 0D 0A'],
  ])('%s', (_, octets, expected) => {
    expect(octets).toEqual(hex(expected));
  });

  test.each([
    [{}, 55],
    [{ spacing: '1.5' }, 37],
    [{ orientation: 'horizontal' }, 38],
  ])('a full page of %j has a line feed between its %i lines, and none after', (layout, count) => {
    const paragraphs = Array(count + 1).fill({ runs: hi });
    const [full, rest] = layOut({ ...BASIC_LAYOUT, ...layout, paragraphs }).map(encodePage);
    expect(full.filter((octet) => octet === 0x0a)).toHaveLength(count - 1);
    expect([full.slice(-2), rest.slice(-2)]).toEqual([hex('48 69'), hex('0D 0A')]);
    expect(pageText(decodePage(full))).toBe('Hi\n'.repeat(count));
  });

  test.each([
    ['underlined', [{ text: 'Hi', underline: true }]],
    ['blank', []],
  ])('a full page whose last line is %s comes back whole from a file', (_, runs) => {
    const pages = layOut({ ...BASIC_LAYOUT, paragraphs: Array(56).fill({ runs }) });
    const octets = pages.map(encodePage);
    expect([...splitPages(concat(octets))]).toEqual(octets);
    expect(octets.map(decodePage)).toEqual(pages);
  });
});

describe('receiving', () => {
  test.each([
    ['FF CR and LF CR', '\f\ra\n\rb', 'a\nb\n'],
    ['no opening', 'a\r\n\r\nb\r\n', 'a\n\nb\n'],
    ['LF alone, which keeps the column', '\r\fab\ncd', 'ab\n  cd\n'],
    ['a form feed inside the page', '\r\fa\r\fb', 'a\nb\n'],
    ['the left margin', '\r\f\b\b\b1. a\r\nb', '1. a\n   b\n'],
    ['BS beyond the margin', `\r\f${'\b'.repeat(9)}a\r\nb`, 'a\n     b\n'],
    ['CR alone between lines', '\r\ffirst line\rsecond', 'first line\nsecond\n'],
    ['a second pass that fills gaps', '\r\fa c\r b', 'abc\n'],
    ['double striking', '\r\fb\bbo\bo\rbo', 'bo\n'],
    ['a word struck out', '\r\fno\b\b//!', 'no!\n//\n'],
    ['SUB', '\r\fa\x1Ab', 'a\uFFFDb\n'],
    ['stray controls', '\r\fa\0\x07\x7F\x85b\tc', 'ab c\n'],
    ['a stray CSI or ESC', '\r\f\x9BHello \x1Bworld\x9B', 'Hello world\n'],
    ["a terminal's escape sequence", '\r\f\x1B[2Ja', '[2Ja\n'],
    ['a designation and unknown sequences', '\r\f\x1B$)Ba\x9B1;2 Bb\x9B5 Mc', 'abc\n'],
  ])('%s', (_, octets, text) => {
    expect(pageText(read(octets))).toBe(text);
  });

  test.each([
    ['SGR', '\x9B4m\xC2e a\x9Bm!'],
    ['the non-spacing underline', '\xCC\xC2e\xCC \xCCa!'],
    ['the non-spacing underline after the diacritic', '\xC2\xCCe\xCC \xCCa!'],
  ])('underline by %s', (_, octets) => {
    expect(runsOf(octets)).toEqual([[{ text: 'é a', underline: true }, { text: '!' }]]);
  });

  test.each(['ab\r__', '__\rab', 'a\b__\bb'])('underline by overstriking, %j', (octets) => {
    expect(runsOf(octets)).toEqual([[{ text: 'ab', underline: true }]]);
  });

  test('SGR lasts across lines, until another replaces it', () => {
    expect(runsOf('\x9B1;4ma\r\nb\x9B1mc')).toEqual([
      [{ text: 'a', underline: true }],
      [{ text: 'b', underline: true }, { text: 'c' }],
    ]);
  });

  test('a subscript under a superscript is an overprinted line', () => {
    expect(read('x\x8C2\x8B\b\x8B1\x8C').lines).toMatchObject([
      { runs: [{ text: 'x' }, { text: '2', shift: 'superscript' }] },
      { runs: [{ text: '1', shift: 'subscript' }], column: 1, overprint: true },
    ]);
  });

  test('SVS governs the line feeds after it, and a late PFS changes nothing', () => {
    const page = read('\x9B1 J\r\fa\r\nb\x9B3 L\r\n\x9B0 J\x9B99 Lc\r\n');
    expect(page.orientation).toBe('horizontal');
    expect(page.lines.map((line) => line.spacing)).toEqual(['1', '0.5', '0.5']);
  });
});

describe('any page', () => {
  const run = fc.record(
    {
      text: fc.string({ unit: fc.constantFrom(...REPERTOIRE), minLength: 1 }),
      underline: fc.constant(true),
      shift: fc.constantFrom('subscript', 'superscript'),
    },
    { requiredKeys: ['text'], noNullPrototype: true },
  );
  const unlikeTheLast = (each, at, all) =>
    at === 0 || each.underline !== all[at - 1].underline || each.shift !== all[at - 1].shift;
  const line = fc
    .record({
      runs: fc.array(run, { maxLength: 4 }).map((runs) => runs.filter(unlikeTheLast)),
      column: fc.integer({ min: -5, max: 0 }),
      pitch: fc.constantFrom(...PITCHES),
      spacing: fc.constantFrom(...Object.keys(LINE_FEED)),
    })
    .map((each) => (each.runs.length > 0 ? each : { ...each, column: 0 }));
  const page = fc.record({
    paper: fc.constantFrom(...PAPERS),
    orientation: fc.constantFrom(...ORIENTATIONS),
    lines: fc.array(line),
  });

  test('comes back from T.61 as it was', () => {
    fc.assert(
      fc.property(page, (sent) => {
        expect(decodePage(encodePage(sent))).toEqual(sent);
      }),
      { numRuns: 500 },
    );
  });

  test('is found again in a stream of pages', () => {
    fc.assert(
      fc.property(fc.array(page, { minLength: 1, maxLength: 4 }), (pages) => {
        const sent = pages.map(encodePage);
        const stream = concat(sent);
        expect(opensPage(stream)).toBe(true);
        expect([...splitPages(stream)]).toEqual(sent);
      }),
    );
  });

  test('that opens with FF CR is found too', () => {
    const pages = ['\f\r', '\f\ra\r\n', '\x9B1 J\f\rb'].map(latin1Octets);
    expect([...splitPages(concat(pages))]).toEqual(pages);
  });
});

describe('any octets', () => {
  const controls = fc.constantFrom(...hex('08 0A 0C 0D 1B 20 34 4C 5F 6D 8B 8C 9B C2 CC'));
  const octets = fc.array(fc.oneof(controls, fc.nat(255)), { size: 'large' });
  const visible = (pages) =>
    pages
      .flatMap((page) => page.lines.map((line) => runsText(line.runs)))
      .join('')
      .replace(/ /g, '');

  test('give text with no control code but LF, all of which is put on paper', () => {
    fc.assert(
      fc.property(octets, (some) => {
        const page = decodePage(Uint8Array.from(some));
        expect(pageText(page)).not.toMatch(/[^\P{Cc}\n]/u);
        const sheets = [...sheetsOf(page)];
        expect(visible(sheets)).toBe(visible([page]));
        for (const line of sheets.flatMap((sheet) => sheet.lines)) {
          const end = line.column + cellsOf(runsText(line.runs)).length;
          expect(end).toBeLessThanOrEqual(columnsPerLine(page, line.pitch));
        }
      }),
    );
  });

  test('lose no letter, however the carriage moves', () => {
    const moves = fc.array(fc.string({ unit: fc.constantFrom(...'\b\b\r\n\f _\x8B\x8C') }), {
      maxLength: 26,
      size: 'max',
    });
    fc.assert(
      fc.property(moves, (between) => {
        const letters = between.map((_, at) => String.fromCharCode(0x61 + at));
        const text = pageText(read(between.map((move, at) => move + letters[at]).join('')));
        expect([...text.replace(/[^a-z]/g, '')].sort()).toEqual(letters);
      }),
    );
  });

  test.each([
    'a',
    'a\n',
    'a\b\n',
    'a\rb\r',
    'a\bb',
    'a\bb\b',
    '\n',
    '\b',
    '\x9B1',
    '\x1B!',
    '\xC2',
  ])('that fill the largest page with %j give text in proportion', (unit) => {
    const page = read(unit.repeat(MAXIMUM_PAGE_OCTETS / unit.length));
    expect(page.lines.length).toBeLessThanOrEqual(MAXIMUM_PAGE_OCTETS);
    expect(pageText(page).length).toBeLessThan(2 * MAXIMUM_PAGE_OCTETS);
  });

  test('that overrun the paper go on further sheets, but not for blank lines', () => {
    expect([...sheetsOf(read('a\r\n'.repeat(55)))]).toHaveLength(1);
    expect([...sheetsOf(read('a\r\n'.repeat(100)))]).toHaveLength(2);
    expect([...sheetsOf(read(`a${'\r\n'.repeat(5000)}b`))]).toHaveLength(2);
  });
});
