import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isSurelyPage, readPageFile } from '../../../../src/main/files/import/videotex-page';
import { InputError } from '../../../../src/protocol/core/fault';
import { seededRandom } from '../../../../src/protocol/core/random';
import { readPage } from '../../../../src/protocol/videotex/pages/page-file';
import { viewData } from '../../../../src/protocol/videotex/screen/text';

const file = (content, name = 'page') => ({ name, octets: Buffer.from(content, 'latin1') });

function screens(content, name) {
  const { profile, settings, pages } = readPageFile(file(content, name));
  return pages.map((page) => viewData(readPage(page, profile, settings)));
}

const lines = (content, name) => screens(content, name)[0].rows.map((row) => row.trimEnd());
const full = (rows, count = 24) =>
  Array.from({ length: count }, (_, at) => (rows[at] ?? '').padEnd(40));
const cells = (rows, count) => full(rows, count).join('');
const escaped = (row) =>
  row.replace(/[^ -\xff]/g, (c) => `\x1b${String.fromCharCode(c.charCodeAt(0) + 64)}`);
const high = (row) => row.replace(/[^ -\xff]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 128));

function address(rows, start = 'https://edit.tf/#0:', count = 25) {
  const bits = [...cells(rows, count)].map((c) => c.charCodeAt(0).toString(2).padStart(7, '0'));
  const octets = bits
    .join('')
    .match(/.{8}/g)
    .map((each) => parseInt(each, 2));
  return start + Buffer.from(octets).toString('base64url');
}

const tti = (rows, code = escaped) =>
  `DE,a page\r\nPN,10000\r\n${rows.map((row, at) => `OL,${at},${code(row)}\r\n`).join('')}FL,1,2\r\n`;
const ep1 = (rows) => `\xfe\x01\x09\0\0\0${cells(rows, 25)}\0\0`;
const telstar = (parts) => JSON.stringify({ pid: { 'page-no': 12, 'frame-id': 'a' }, ...parts });

const FORMATS = {
  'an edit.tf address': (rows) => `${address(rows)}\n`,
  'an older address of 24 rows': (rows) => address(rows, 'http://edit.tf/#0:', 24),
  'a zxnet address': (rows) =>
    `${address(rows, 'https://zxnet.co.uk/teletext/editor/#0:')}:PS=0:RE=0`,
  'a Windows shortcut': (rows) => `[InternetShortcut]\r\nURL=${address(rows)}\r\n`,
  'a .tti': tti,
  'a .tti with bit 8 set': (rows) => tti(rows, high),
  'an .ep1': ep1,
  'an .ep1 with packets': (rows) => `\xfe\x01\x09\xca\x04\0\xc2\0\0\0${cells(rows, 25)}\0\0`,
  'a Telstar frame': (rows) => telstar({ content: { type: 'edit.tf', data: address(rows) } }),
  '960 cells': cells,
  '1000 cells with bit 8 set': (rows) => high(cells(rows, 25)),
  'full rows and CR LF': (rows) => `${full(rows).join('\r\n')}\r\n`,
  '25 full rows and LF': (rows) => full(rows, 25).join('\n'),
  'full rows with escapes and CR LF': (rows) => `${full(rows).map(escaped).join('\r\n')}\r\n`,
};

describe.each(Object.entries(FORMATS))('%s', (_, written) => {
  test('has colours, boxes and full rows', () => {
    const rows = ['\x01RED', '\x0d\x0b\x0bboxed\x0a\x0a', '', 'x'.repeat(40), '\x12\x7f'];
    const [{ rows: text, fg, profile }] = screens(written(rows));
    expect(text.slice(0, 6).map((row) => row.trimEnd())).toEqual([
      ' RED',
      '   boxed',
      '',
      rows[3],
      ' █',
      '',
    ]);
    expect([profile, fg[0][1], fg[4][1]]).toEqual(['prestel', '1', '2']);
  });

  test('shows any cells as a terminal does that is sent them', () => {
    const code = fc.oneof(
      fc.integer({ min: 0x20, max: 0x7f }),
      fc.constantFrom(1, 4, 8, 10, 13, 0x12, 0x1d, 0x1e),
    );
    const row = fc
      .array(code, { maxLength: 40, size: 'max' })
      .map((codes) => String.fromCharCode(...codes));
    const property = fc.property(fc.array(row, { maxLength: 23 }), (rest) => {
      const rows = ['\x02Title', ...rest];
      const sent = viewData(readPage(file(escaped(cells(rows))).octets, 'prestel'));
      expect(JSON.stringify(screens(written(rows)))).toBe(JSON.stringify([sent]));
    });
    fc.assert(property, { numRuns: 10 });
  });

  test('is opened or refused with a reason, however it is damaged', () => {
    const property = fc.property(
      fc.nat(1300),
      fc.nat(1300),
      fc.string({ unit: 'binary-ascii' }),
      (from, gap, put) => {
        const whole = written(['\x01RED']);
        try {
          expect(
            screens(`${whole.slice(0, from)}${put}${whole.slice(from + gap)} `).length,
          ).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      },
    );
    fc.assert(property, { numRuns: 15 });
  });
});

test('rows may be short', () => {
  expect(lines(`\x01RED\r\n${'x'.repeat(40)}\r\nend\r\n`).slice(0, 3)).toEqual([
    ' RED',
    'x'.repeat(40),
    'end',
  ]);
});

test('a stream that leaves a row empty after a full one keeps it', () => {
  expect(lines(`\x0c\x1bA${'x'.repeat(39)}\r\nend`).slice(1, 3)).toEqual(['', 'end']);
});

describe('black ink', () => {
  const rows = ['\x07\x1d\x00on white'];
  test.each([
    ['edit.tf, with it switched on', address(rows, 'https://edit.tf/#8:'), '0'],
    ['edit.tf, with it off', address(rows), '7'],
    ['zxnet', FORMATS['a zxnet address'](rows), '0'],
    ['.tti', tti(rows), '0'],
    ['.ep1', ep1(rows), '0'],
    ['a frame', cells(rows), '0'],
    ['a frame padded with NUL', cells(['\0\0\0on black']), '7'],
    ['a recording', `\x0c${escaped(rows[0])}`, '7'],
  ])('%s', (_, content, ink) => expect(screens(content)[0].fg[0][3]).toBe(ink));
});

test('an address names its national letters', () => {
  expect(lines(address(['Gr}~e'], 'https://edit.tf/#1:'))[0]).toBe('Grüße');
});

test('files of several pages give each', () => {
  const [one, two] = [['one'], ['two']];
  const frames = [one, two].map(FORMATS['a Telstar frame']);
  const files = [
    tti(one) + tti(two),
    `JWC\x02\0\0${ep1(one)}${ep1(two)}`,
    `${address(one)}\n${address(two)}`,
    `[${frames}]`,
  ];
  for (const content of files) {
    expect(screens(content).map(({ rows }) => rows[0].trim())).toEqual(['one', 'two']);
  }
});

test('a Telstar frame has a heading, a title and markup', () => {
  const frame = telstar({
    'header-text': '[G]NEWS',
    title: { type: 'edit.tf,2', data: address(['unused', 'a', 'b', 'c']) },
    content: { type: 'markup', data: '[R]red [x]\r\n[b][m-][Y]end' },
  });
  const [{ rows, fg, mosaic }] = screens(frame);
  expect(rows.slice(0, 4).map((row) => row.trimEnd())).toEqual([
    `${' NEWS'.padEnd(25)}12a`,
    'a',
    'b',
    ' red ←x→',
  ]);
  expect([fg[3][1], mosaic[4][39], rows[5].trim()]).toEqual(['1', 12, 'end']);
});

test('8-bit attributes are told from parity, and wrong parity is a Minitel’s error block', () => {
  expect(screens('\x0c\x81RED and more\r\n')[0].fg[0][1]).toBe('1');
  expect(lines('\x0c\xc3\xcf\xcc\x4c\xc5', 'a.vdt')[1]).toBe('COL█E');
});

const random = seededRandom(1);
test.each([
  ['PK\x03\x04 word/document.xml', 'a Word document'],
  ['\x89PNG\r\n', 'a PNG image'],
  ['<!DOCTYPE html>\n<p>Hello', 'a web page'],
  ['{"name": "x"}', 'JSON with no Telstar frame'],
  ['Dear Sir, this line is too long for a row of any page.\n', 'plain text'],
  [String.fromCharCode(...Array.from({ length: 3000 }, () => random() * 256)), 'binary data'],
  [address(['a']).slice(0, 500), 'cut short'],
  [ep1(['a']).slice(0, 500), 'cut short'],
  [telstar({ content: { type: 'antiope', data: 'x' } }), 'of type "antiope"'],
])('file %# is refused by name', (content, kind) => {
  expect(() => readPageFile(file(content, 'page.bin'))).toThrow(kind);
});

test('a profile that is chosen makes a page of plain text', () => {
  expect(readPageFile(file('x'.repeat(50)), 'minitel').profile).toBe('minitel');
});

test.each([
  [address(['a']), 'page.txt', true],
  [`Do look at ${address(['a'])}`, 'letter.txt', false],
  [telstar({}), '12a.json', true],
  ['\x0c\x1fAA\x1bBBonjour', 'E.ACCUEIL', true],
  ['Dear Sir,\r\n\x9b4mnow\x9b0m\r\n\x0c', 'letter', false],
])('file %#, named %$, opens as a page or as a letter', (content, name, isPage) => {
  expect(isSurelyPage(file(content, name))).toBe(isPage);
});
