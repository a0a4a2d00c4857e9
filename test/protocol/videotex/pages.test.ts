import { expect, test } from 'vitest';
import { draftFromView } from '../../../src/protocol/videotex/pages/draft';
import { guessProfile } from '../../../src/protocol/videotex/pages/guess';
import { readPage } from '../../../src/protocol/videotex/pages/page-file';
import { viewData, viewText } from '../../../src/protocol/videotex/screen/text';
import { stream } from './screen';

const page = (profile, text) => readPage(stream(text), profile);

test('a file that takes too long is shown as far as it got, and says so', () => {
  const octets = stream(`'early' ${'00 '.repeat(70_000)} 0C 'late'`);
  let looks = 0;
  const view = readPage(octets, 'prestel', {}, () => ++looks > 1);
  expect([viewText(view), view.lacking]).toEqual(['early\n', expect.stringContaining('64 KiB')]);
  expect(viewText(readPage(octets, 'prestel'))).toBe('late\n');
});

test('letters that are repeated at the beam earn no drawing time of their own', () => {
  const lacking = (count) =>
    page('t100-parallel', `1B 25 50 0E 24 41 41 41 0F 'x' ${'12 7F '.repeat(count)}`).lacking;
  expect([lacking(15), lacking(1500)]).toEqual([undefined, expect.stringMatching(/left out/)]);
});

test.each([
  ["0C 1F 42 41 'Bonjour'", '', 'minitel'],
  ["0C 1B 50 ' ' 1B 54 ' '", '', 'minitel'],
  ['0C 9F 42 41 C3', '', 'minitel'],
  ["0C 1B 41 1B 5D 'Hello' 0D 0A", '', 'prestel'],
  ["1F 2F 42 'Guten Tag'", 'wrongly-named.vdt', 'btx'],
  ["1F 42 41 81 'Gr' C8 'un'", '', 'btx'],
  ["9B 31 40 'Preis' 12 45", '', 'btx'],
  ["1B 23 20 54 1F 42 41 'Preis'", '', 'btx'],
  [`1F 42 41 '${'Ein Block Papier. '.repeat(20)}f' C8 'ur'`, '', 'btx'],
  ["1B 23 20 5F 1F 42 41 1B 41 'Prix' 1B 42 E9", '', 'minitel'],
  ["0C 81 'RED' 92 7F", '', 'prestel'],
  ["1B 22 40 'a'", '', 't100-serial'],
  ['1B 25 50 0E 24', '', 't100-parallel'],
  ["'plain'", 'PAGE.VDT', 'minitel'],
])('%s named "%s" is guessed to be %s', (text, name, profile) => {
  expect(guessProfile(stream(text), name)).toBe(profile);
});

test('text has pictures as blocks or spaces, and secrets only when revealed', () => {
  const view = page('prestel', "1B 51 35 'A' 1B 58 'B' 0D 0A 0A 'c'");
  expect(viewText(view)).toBe(' ▌A\n\nc\n');
  expect(viewText(view, { reveal: true, mosaics: 'spaces' })).toBe('  A B\n\nc\n');
});

test('the data has every cell, even of a page of 20 rows', () => {
  const { rows, mosaic, bg } = viewData(page('btx', "1F 2D 42 1F 41 41 'a ' 0E 7F"));
  expect([rows.length, bg.length, mosaic[23].length]).toEqual([24, 24, 40]);
  expect(mosaic[0].slice(0, 4)).toEqual([-1, 0, 63, 0]);
});

test('a draft falls back by T.100 Table 2, and keeps accents and underlining', () => {
  const signs = '19 2C 19 2E 19 2D 19 2F 19 29 19 39 19 2A 19 3A 19 50 0E 21 20 7F 0F';
  const { paragraphs } = draftFromView(
    page('t100-parallel', `${signs} 1F 43 41 19 42 65 1B 5A 'ab'`),
  );
  expect(paragraphs).toEqual([
    { runs: [{ text: `<>¡!''""-/ /` }] },
    { runs: [] },
    { runs: [{ text: 'é' }, { text: 'ab', underline: true }] },
  ]);
});
