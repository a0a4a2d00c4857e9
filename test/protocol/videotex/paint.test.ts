import { expect, test } from 'vitest';
import { REPERTOIRE } from '../../../src/protocol/t61/repertoire';
import { DEFAULT_SETS } from '../../../src/protocol/videotex/profiles/btx/characters';
import {
  MOSAIC,
  PRESTEL_PRIMARY,
  T100_PRIMARY,
} from '../../../src/protocol/videotex/screen/characters';
import { LETTERS, SYMBOLS } from '../../../src/protocol/videotex/profiles/minitel/characters';
import { letterMask } from '../../../src/protocol/videotex/paint/letters';
import { shapeMask } from '../../../src/protocol/videotex/paint/shapes';
import { shown } from './screen';

const [WHITE, RED, BLACK] = [0xffffff, 0xff0000, 0];
const CELL = { width: 12, height: 20 };
const maskOf = (character) => shapeMask(character, CELL) ?? letterMask(character, CELL);

test('every character of every set has ink, and every letter looks like no other', () => {
  const sets = [...DEFAULT_SETS, PRESTEL_PRIMARY, T100_PRIMARY, LETTERS, SYMBOLS];
  const glyphs = sets.flatMap((set) => [...set]).filter((glyph) => glyph < MOSAIC);
  const characters = new Set([
    ...glyphs.map((glyph) => String.fromCodePoint(glyph)),
    ...REPERTOIRE,
  ]);
  expect([...characters].filter((character) => !maskOf(character)?.some(Boolean))).toEqual([' ']);
  const letters = [...characters].filter((character) => /[\p{Lu}\p{Ll}\d]/u.test(character));
  expect(new Set(letters.map((letter) => String(maskOf(letter)))).size).toBe(letters.length);
});

test.each([
  ['◣', 'bottom left'],
  ['◢', 'bottom right'],
  ['◥', 'top right'],
  ['◤', 'top left'],
])('the smoothed mosaic %s has its right angle at the %s', (character, corner) => {
  const inked = (x, y) => (maskOf(character)[y] >> (11 - x)) & 1;
  const [x, y] = [corner.endsWith('left') ? 0 : 11, corner.startsWith('top') ? 0 : 19];
  expect([inked(x, y), inked(11 - x, 19 - y)]).toEqual([1, 0]);
});

test('a mosaic has its blocks where its code says, and gaps only if separated', () => {
  const pixel = shown('t100-parallel', '0E 69 7F 1B 5A 7F').painted();
  const blocks = [3, 10, 16].flatMap((y) => [pixel(4, y), pixel(12, y)]);
  expect(blocks).toEqual([WHITE, BLACK, BLACK, WHITE, BLACK, WHITE]);
  expect([pixel(16, 19), pixel(32, 19), pixel(36, 2)]).toEqual([WHITE, BLACK, WHITE]);
});

test.each([
  [333, 250],
  [1001, 751],
])('at %i by %i pixels there are no seams, and an edge is one pixel wide', (width, height) => {
  const pixel = shown('t100-parallel', '1B 41 0E 7F 12 52').painted({}, width, height);
  const row = Array.from({ length: width }, (_, x) => pixel(x, 3));
  const edge = Math.floor((width * 19) / 40);
  expect([new Set(row.slice(0, edge)), new Set(row.slice(edge + 1))]).toEqual([
    new Set([RED]),
    new Set([BLACK]),
  ]);
});

test('both halves of a tall character flash together, and not at all without a time', () => {
  const screen = shown('prestel', '1B 57 1B 48 1B 4D 7F');
  const halves = (time) => [10, 30].map((y) => screen.painted({ time })(56, y));
  expect([0, 600, 1100, undefined].map(halves)).toEqual(
    [WHITE, BLACK, WHITE, WHITE].map((colour) => [colour, colour]),
  );
  expect(screen.terminal.view().flashes).toBe(true);
});

test('flashing between tables dims the ink', () => {
  expect(shown('btx', '81 9B 31 41 7F').painted({ time: 600 })(8, 10)).toBe(0x7f0000);
});

test('concealed ink is painted only when revealed', () => {
  const screen = shown('prestel', '1B 51 1B 58 7F');
  expect([{}, { reveal: true }].map((options) => screen.painted(options)(40, 10))).toEqual([
    BLACK,
    RED,
  ]);
  expect(screen.cell(0, 2).concealed).toBe(true);
});

test("grey follows the Minitel's scale", () => {
  const bars = [0, 1, 2, 3, 4, 5, 6, 7];
  const pixel = shown('t100-parallel', bars.map((colour) => `1B 5${colour} 20`).join(' ')).painted({
    grey: true,
  });
  const percent = bars.map((colour) => Math.round((pixel(16 * colour + 8, 10) & 0xff) / 2.55));
  expect(percent).toEqual([0, 50, 70, 90, 40, 60, 80, 100]);
});

test('the cursor blinks', () => {
  const screen = shown('prestel', '09 11');
  expect([0, 600].map((time) => screen.painted({ time })(24, 10))).toEqual([WHITE, BLACK]);
});
