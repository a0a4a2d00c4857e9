import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { decodePage } from '../../../src/protocol/t61/decode';
import { encodePage } from '../../../src/protocol/t61/encode';
import { layOut } from '../../../src/protocol/t61/layout';
import { REPERTOIRE } from '../../../src/protocol/t61/repertoire';
import { draftFromText, pageText } from '../../../src/protocol/t61/text';
import { hex } from '../../support/octets';
import { needPackage } from '../../support/system-tools';

const code = (text) => encodePage(layOut(draftFromText(text))[0]).slice(2, -2);
const read = (octets) => pageText(decodePage(Uint8Array.from(octets))).slice(0, -1);
const iconv = (input, from, to) => spawnSync('iconv', ['-c', '-f', from, '-t', to], { input });
const needGlibc = (context) =>
  needPackage(context, 'libc-bin', iconv('a', 'UTF-8', 'T.61-8BIT').status === 0);

/** Where glibc departs from T.61. */
const NOT_IN_GLIBC = ['`', '^', '~', 'ģ'];

test('the repertoire is 308 characters with the underline, and space', () => {
  expect(new Set(REPERTOIRE).size).toBe(308);
});

describe('against glibc', () => {
  test('every character has the same code', (context) => {
    needGlibc(context);
    const shared = REPERTOIRE.filter((character) => !NOT_IN_GLIBC.includes(character));
    const theirs = iconv(shared.join('\n'), 'UTF-8', 'T.61-8BIT').stdout.toString('latin1');
    const ours = shared.map((character) => Buffer.from(code(character)).toString('latin1'));
    expect(ours).toEqual(theirs.split('\n'));
  });

  test('every character that it can code is read back', (context) => {
    needGlibc(context);
    const all = Array.from({ length: 0x2200 }, (_, at) => String.fromCharCode(at + 0x20));
    const candidates = all.filter((character) => !/\p{Cc}|\p{M}/u.test(character));
    const coded = iconv(candidates.join('\n'), 'UTF-8', 'T.61-8BIT').stdout.toString('latin1');
    const pairs = coded.split('\n').map((octets, at) => [octets, candidates[at]]);
    const known = pairs.filter(([octets]) => octets !== '');
    expect(known.length).toBeGreaterThan(300);
    for (const [octets, character] of known) {
      expect(read(Buffer.from(octets, 'latin1'))).toBe(character);
    }
  });
});

test.each([
  ['#$¤', 'A6 A4 A8'],
  ['`^~', 'C1 20 C3 20 C4 20'],
  ['ģĢ', 'C2 67 CB 47'],
  ['í', 'C2 69'],
  ['\u0110\u00D0', 'E2 E2'],
  ['\u03A9\u2126\u03BC\u00B5', 'E0 E0 B5 B5'],
  ['\uFFFD', '1A'],
])('%s is sent as %s', (text, octets) => {
  expect(code(text)).toEqual(hex(octets));
});

test.each([
  ['the 7-bit number and currency signs', '23 24', '#¤'],
  ['the umlaut of 1980', 'C9 75', 'ü'],
  ['both codes of g with cedilla', 'C2 67 CB 67', 'ģģ'],
  ['a pair outside the repertoire', 'C1 77 C2 78', 'ẁx\u0301'],
  ['a diacritic with no letter', 'C2 C8 61 C3', '´ä^'],
  ['unassigned positions', '5C 7B A0 C0 D5 FF', '\uFFFD'.repeat(6)],
])('%s can be read', (_, octets, text) => {
  expect(read(hex(octets))).toBe(text);
});
