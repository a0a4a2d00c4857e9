import { describe, expect, test } from 'vitest';
import { shown } from '../screen';

const prestel = (text?, settings?) => shown('prestel', text, settings);

test.each([
  ['the British characters', '23 5B 5C 5D 5E 5F 60 7B 7C 7D 7E 7F', '£←½→↑#—¼‖¾÷■'],
  ['parity is ignored', '5F A3 41 C3', '#£AC'],
  ['every attribute takes a cell', "1B 41 'a' 1B 40 1B 5B 1B 4E 'b'", ' a   b'],
  ['capitals show through mosaics', "1B 51 'Aa!'", ' A🬟🬀'],
  ['a colour ends concealing', "1B 58 'a' 1B 42 'b'", '   b'],
  ['the last cell wraps to the first', "08 'ab'", 'b'],
  ['CAN erases to the end', "'abc' 08 08 18", 'a'],
  ['remote programming is discarded', "1B '1' 1B '2' 1B '3' 1B '4' '0123456789012345' '6a'", '6a'],
])('%s', (_, text, row) => expect(prestel(text).row(0)).toBe(row));

test('raw attributes are an option', () => {
  expect(prestel("81 'a'").row(0)).toBe('a');
  expect(prestel("81 'a'", { eightBitControls: true }).cell(0, 1).foreground).toBe(1);
});

test('colour is set after its cell, and background at it', () => {
  const screen = prestel("1B 44 1B 5D 1B 43 'a' 1B 5C 'b' 1B 40 'c'");
  expect([screen.fg(0, 8), screen.bg(0, 8)]).toEqual(['74433333', '04440000']);
});

test('flash is set after, and steady at', () => {
  const flashing = prestel("1B 48 'a' 1B 49").cells(0, 3, 'flash').map(Boolean);
  expect(flashing).toEqual([false, true, false]);
});

test('an attribute written later restyles its row, and only that', () => {
  const screen = prestel("' a' 0D 0A 'b' 1E 1B 41");
  expect([screen.fg(0, 2), screen.fg(1, 1)]).toEqual(['71', '7']);
});

describe('holding', () => {
  test.each([
    ['is set at, and released after', '1B 51 7F 1B 5E 1B 52 1B 5F 1B 53', [-1, 63, 63, 63, 63, -1]],
    ['forgets at a change to text', '1B 51 7F 1B 5E 1B 41 1B 51 1B 52', [-1, 63, 63, 63, -1, 0]],
    ['forgets at a change of height', '1B 51 7F 1B 5E 1B 4D 1B 52 21', [-1, 63, 63, 63, 0, 1]],
  ])('%s', (_, text, mosaics) => expect(prestel(text).cells(0, 6, 'mosaic')).toEqual(mosaics));

  test("keeps the mosaic's own form, in the colour at the cell", () => {
    const cell = prestel('1B 51 1B 5E 7F 1B 5A 1B 52 1B 53').cell(0, 5);
    expect(cell).toMatchObject({ mosaic: 63, lined: false, foreground: 2 });
  });
});

describe('double height', () => {
  test('grows down, and hides the row below under its own backgrounds', () => {
    const screen = prestel("1B 41 1B 5D 1B 48 1B 4D 'A' 0D 0A 1B 4D 'hidden' 0D 0A 'third'");
    expect(screen.cell(1, 4)).toMatchObject({ character: 'A', down: 'lower', background: 1 });
    expect(screen.cell(1, 4).flash).toEqual(screen.cell(0, 4).flash);
    expect([screen.row(0), screen.row(1), screen.row(2)]).toEqual(['    A', '', 'third']);
  });

  test('is drawn at normal height on the last row', () => {
    expect(prestel("0B 1B 4D 'A'").cell(23, 1)).toMatchObject({ character: 'A', down: 'whole' });
  });
});

test('ENQ is answered with up to 16 digits, or not at all', () => {
  expect(prestel('05').sent()).toBe('');
  expect(prestel('05', { identity: '12\r3' }).sent()).toBe('31 32 33');
  expect(
    prestel('05', { identity: '1'.repeat(20) })
      .sent()
      .split(' '),
  ).toHaveLength(16);
});
