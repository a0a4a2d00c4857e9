import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { create } from 'fontkit';
import { describe, expect, test } from 'vitest';
import { exportPages } from '../../../../src/main/files/export/export';
import { encodeFax } from '../../../../src/main/files/export/fax-coding';
import { tiffFile } from '../../../../src/main/files/export/tiff';
import { readTypeface } from '../../../../src/main/files/export/typeface';
import { prepareDraft } from '../../../../src/protocol/t61/prepare';
import { REPERTOIRE } from '../../../../src/protocol/t61/repertoire';
import { draftFromText } from '../../../../src/protocol/t61/text';
import { temporaryFolder } from '../../../support/folders';
import { hasCommand, needPackage } from '../../../support/system-tools';
import { saved } from '../scratch';

const WIDTH = 1728;
const numbered = (...pages) =>
  pages.map((page, at) => ({ number: at + 1, octets: Buffer.from(page, 'latin1') }));
const run = (...words) => execFileSync(words[0], words.slice(1), { encoding: 'utf8' });
const call = (dateTime) => ({
  number: 1,
  session: { called: '2342-19201005=BETA', calling: '2627-891234=ALPHA', dateTime },
});

test('txt has a form feed between pages and no identification line; t61 is the octets', async () => {
  const pages = numbered('\r\fK\xC8oln\r\n', '\f\r\xCCb').map((page) => ({
    ...page,
    reference: call(''),
  }));
  expect(Buffer.from(await exportPages(pages, 'txt')).toString()).toBe('Köln\n\fb\n');
  expect(Buffer.from(await exportPages(pages, 't61')).toString('latin1')).toBe(
    '\r\fK\xC8oln\r\n\f\r\xCCb',
  );
});

test('the typeface has every character, a column wide', () => {
  const font = create(readTypeface());
  for (const character of [...REPERTOIRE, '\uFFFD']) {
    const { id, advanceWidth } = font.glyphForCodePoint(character.codePointAt(0));
    expect([character, id > 0, advanceWidth]).toEqual([character, true, 1233]);
  }
});

describe('poppler', () => {
  const pdf = async (context, pages) => {
    needPackage(context, 'poppler-utils', hasCommand('pdftotext'));
    return saved(await exportPages(pages, 'pdf'), 'out.pdf');
  };

  test('reads the whole repertoire back, from an embedded font', async (context) => {
    const text = `${REPERTOIRE.slice(1).join('')}office`;
    const [octets] = prepareDraft(draftFromText(text)).pages;
    const file = await pdf(context, [{ number: 1, octets }]);
    expect(run('pdftotext', '-raw', file, '-').replace(/\s/g, '').normalize()).toBe(
      text.normalize(),
    );
    expect(run('pdffonts', file)).toMatch(/DejaVuSansMono .* yes yes yes/);
  });

  test('finds each word at its column and line, in millimetres', async (context) => {
    const file = await pdf(
      context,
      numbered(
        `\r\fhome${' '.repeat(56)}far\r\n\x9B1 L\b\b\b\b\bleft\r\n\x9B1 K      twelve \x8Cup\x8B`,
      ),
    );
    const words = run('pdftotext', '-bbox', file, '-').matchAll(
      /xMin="(.*?)".*yMax="(.*?)">(\w+)/g,
    );
    const at = Object.fromEntries(
      [...words].map(([, x, y, word]) => [word, [x, y].map((each) => (each * 25.4) / 72)]),
    );
    expect(at.home[0]).toBeCloseTo(20, 0);
    expect(at.far[0] - at.home[0]).toBeCloseTo(60 * 2.54, 1);
    expect(at.left[0] - at.home[0]).toBeCloseTo(-5 * 2.54, 1);
    expect(at.left[1] - at.home[1]).toBeCloseTo(4.233, 1);
    expect(at.twelve[0] - at.home[0]).toBeCloseTo(12.7, 1);
    expect(at.twelve[1] - at.left[1]).toBeCloseTo(6.35, 0);
    expect(at.twelve[1] - at.up[1]).toBeCloseTo(2.117, 1);
  });

  test('gives each page its own paper', async (context) => {
    const file = await pdf(context, numbered('\r\fa', '\x9B1 J\r\fb', '\x9B8 J\r\fc'));
    const sizes = [...run('pdfinfo', '-l', '3', file).matchAll(/size: +(\d+)\S* x (\d+)/g)];
    expect(sizes.map(([, width, height]) => `${width}x${height}`)).toEqual([
      '595x841',
      '841x595',
      '612x1008',
    ]);
  });

  test('shows where a document broke off and went on', async (context) => {
    const [first, second] = numbered('\r\fa', '\r\fb');
    const file = await pdf(context, [
      { ...first, reference: call('88-11-14-09:30') },
      { ...second, reference: call('88-11-14-09:35') },
    ]);
    expect(run('pdftotext', '-layout', file, '-')).toMatch(
      /09:30\/001-001\s+a\s+.*09:35\/001-002\s+b/,
    );
  });

  test('finds all the text of a page that overruns its paper', async (context) => {
    const file = await pdf(context, numbered(`\r\f${'x'.repeat(300)}${'\r\ny'.repeat(100)}`));
    expect(run('pdftotext', file, '-').replace(/\s/g, '')).toBe('x'.repeat(300) + 'y'.repeat(100));
  });
});

describe('libtiff', () => {
  /** The pels of the first page, as libtiff decodes them. */
  const decoded = (context, tiff) => {
    needPackage(context, 'libtiff-tools', hasCommand('tiffcp'));
    const plain = join(temporaryFolder(), 'plain.tiff');
    const copy = spawnSync('tiffcp', [
      '-c',
      'none',
      '-r',
      '9999',
      `${saved(tiff, 'out.tiff')},0`,
      plain,
    ]);
    expect(copy.stderr.toString()).toBe('');
    const [, offset, length] = /0: \[ *(\d+), *(\d+)\]/
      .exec(run('tiffinfo', '-s', plain))
      .map(Number);
    const strip = readFileSync(plain).subarray(offset, offset + length);
    return Buffer.alloc(8 * length).map((_, at) => (strip[at >> 3] >> (7 - (at & 7))) & 1);
  };
  const inked = async (context, page) => {
    const box = { left: Infinity, right: 0, top: Infinity, bottom: 0 };
    const pels = decoded(context, await exportPages(numbered(page), 'tiff'));
    for (let at = pels.indexOf(1); at >= 0; at = pels.indexOf(1, at + 1)) {
      const [x, y] = [at % WIDTH, Math.floor(at / WIDTH)];
      [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x + 1)];
      [box.top, box.bottom] = [Math.min(box.top, y), y + 1];
    }
    return box;
  };

  test('decodes a white and a black run of every length', (context) => {
    const pels = Buffer.alloc((WIDTH + 1) * WIDTH);
    for (let row = 0; row <= WIDTH; row++) pels.fill(1, row * WIDTH + row, (row + 1) * WIDTH);
    const tiff = tiffFile([{ rows: WIDTH + 1, strip: encodeFax(pels) }]);
    expect(decoded(context, tiff).equals(pels)).toBe(true);
  });

  test('sees fax pages of 1728 pels', async (context) => {
    needPackage(context, 'libtiff-tools', hasCommand('tiffinfo'));
    const file = saved(await exportPages(numbered('\r\fa', '\x9B1 J\r\fb'), 'tiff'), 'two.tiff');
    const pages = run('tiffinfo', file).match(/Width: 1728 .*?204, 196.*?CCITT Group 3/gs);
    expect(pages).toHaveLength(2);
  });

  // An underlined space fills its column, and H stands on the base line.
  test.for([
    [
      'the home position, 72 columns',
      `\x9B4m${' '.repeat(72)}`,
      { left: 205, right: 205 + 72 * 20 },
    ],
    ['the left margin', '\b\b\b\b\b\xCC ', { left: 105 }],
    ['12 to the inch', '\x9B1 K\x9B4m  ', { right: 205 + 2 * 16 }],
    ['15 to the inch', '\x9B2 K\x9B4m  ', { right: 205 + 2 * 14 }],
    ['the fifth base line', 'H', { bottom: 164 }],
    ['the last line', `${'\n'.repeat(54)}H`, { bottom: 164 + 54 * 32 }],
    ['5 mm spacing', `\x9B5 L${'\n'.repeat(45)}H`, { bottom: 164 + 45 * 38 }],
    ['a subscript', '\x8BH', { bottom: 164 + 16 }],
    ['a horizontal base line', '\x9B1 J\r\f\nH', { left: 1474 - 32 }],
    ['a horizontal line', `\x9B1 J\r\f\x9B4m${' '.repeat(100)}`, { top: 158, bottom: 2158 }],
    [
      'the widest vertical line',
      `\x9B4 J\x9B2 K\x9B4m${' '.repeat(112)}`,
      { left: 160, right: WIDTH },
    ],
  ])("finds %s at T.351's place", async ([, page, box], context) => {
    expect(await inked(context, page)).toMatchObject(box);
  });
});
