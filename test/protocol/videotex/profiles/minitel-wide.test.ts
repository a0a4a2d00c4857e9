import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat } from '../../../../src/protocol/core/octets';
import { viewData } from '../../../../src/protocol/videotex/screen/text';
import { keyFor } from '../../../../src/protocol/videotex/terminal/keys';
import { shown, stream } from '../screen';

const [MIXED, ASCII] = ['1B 3A 32 7D', '1B 3A 31 7D'];

function wide(entry, text = '') {
  const screen = shown('minitel', `${entry} ${text}`);
  screen.sent();
  return screen;
}

describe.each([
  ['the mixed mode', MIXED, '1B 3A 32 7E'],
  ['the ASCII standard', ASCII, "1B '[?{'"],
])('%s', (_, entry, exit) => {
  const rows = (text, count = 2) => {
    const screen = wide(entry, text);
    return Array.from({ length: count }, (__, row) => screen.row(row + 1));
  };
  const FULL = 'x'.repeat(80);

  test('begins and ends with a clear screen, and each is a page', () => {
    const screen = shown('minitel', `1F 40 41 's' 0A 'one' ${entry} 'two'`);
    expect(screen.terminal.view()).toMatchObject({ cursor: { row: 1, column: 3 } });
    expect([screen.text(), screen.terminal.view().rows[1].length]).toEqual(['two', 80]);
    screen.write(`${exit} 'three'`);
    expect([screen.text(), screen.terminal.view().rows[1].length]).toEqual(['three', 40]);
    expect(screen.events.map((event) => event.match(/one|two/)[0])).toEqual(['one', 'two']);
    expect(screen.terminal.view().cursor).toBeUndefined();
  });

  test.each([
    [`'${FULL}y'`, [FULL, 'y']],
    [`'${FULL}' 0D 0A 'y'`, [FULL, 'y']],
    ["08 'a' 09 'b' 0C 'c'", ['a       b', '         c']],
    ["'a' 1B 45 'b' 1B 4D 'c'", ['ac', 'b']],
    ["'a' 1B 4D 'b'", [' b', 'a']],
    ["1B '[2;79H' 'a' 1B '[9C' 'b' 1B '[H' 'c'", ['c', `${' '.repeat(78)}ab`]],
    ["'abc' 1B '[2D' 1B '[4h' 'X' 1B '[4l' 1B '[P'", ['aXc', '']],
    ["'ab' 1B '[L' 'c'", ['c', 'ab']],
    ["0E '@[\\]{|}' 0F '@{'", ['à°ç§éùè@{', '']],
    ["'a' 0E 1B 37 0F 0A 'b' 1B 38 '{'", ['aé', ' b']],
    ["'a' 18 1B '[3' 1A 7F", ['a██', '']],
    ["'a' 0E 1B 63 '{'", ['{', '']],
    ["1B '[?25l' 1B '(B' 1B '=' 11 'a'", ['a', '']],
  ])('%s shows %j', (text, expected) => expect(rows(text)).toEqual(expected));

  test('scrolls at row 24', () => {
    expect(rows(`'a' 0D 0A 'b' ${'0A '.repeat(23)}`, 1)).toEqual(['b']);
  });

  test('has four attributes, and is white only where intense', () => {
    const screen = wide(entry, "1B '[1m' 'a' 1B '[4;5m' 'b' 1B '[22m' 1B '[7m' 'c' 1B '[m' 'd'");
    const { palette } = screen.terminal.view();
    expect(screen.cells(1, 4, 'foreground').map((ink) => palette[ink])).toEqual([
      0xffffff, 0xffffff, 0, 0xcccccc,
    ]);
    expect(screen.cells(1, 4, 'lined')).toEqual([false, true, true, false]);
    expect(screen.cells(1, 4, 'flash').map(Boolean)).toEqual([false, true, true, false]);
  });

  test('has videotex letters on row 0, which only a line feed leaves', () => {
    const status = "1F 40 42 1B 41 19 42 'e' 12 41 0E 'mm' 0F 0C 1E 1B '[H' 'z' 14 0A";
    const screen = wide(entry, `0E '{' ${status} '{'`);
    expect([screen.row(0), screen.row(1)]).toEqual([' éé  z', 'éé']);
    expect(screen.terminal.view().cursor).toBeUndefined();
  });

  test('makes of any octets a screen of one width, however they are cut', () => {
    const openings =
      '1B|1B 5B|1B 5B 39 39|1F 40 7F|0A|09|1B 4D|1B 37|1B 38|1B 5B 34 68|12 7F|0E|3B';
    const pieces = fc.oneof(
      fc.constantFrom(...[...openings.split('|'), entry].map(stream)),
      fc.uint8Array({ maxLength: 3 }),
      fc.uint8Array({ min: 0x20, max: 0x7f, maxLength: 90, size: 'max' }),
    );
    const property = fc.property(fc.array(pieces, { maxLength: 80, size: 'max' }), (list) => {
      const [whole, cut] = [wide(entry).terminal, wide(entry).terminal];
      whole.write(concat(list));
      for (const octet of concat(list)) cut.write(Uint8Array.of(octet));
      const { rows: lines } = viewData(whole.view());
      expect(JSON.stringify(cut.view()) === JSON.stringify(whole.view())).toBe(true);
      expect(lines.map((line) => [...line].length)).toEqual(Array(25).fill(80));
      expect(lines.join('')).not.toMatch(/\p{Cc}/u);
    });
    fc.assert(property, { numRuns: 25 });
  });
});

test('the mixed mode obeys the protocol, and the ASCII standard has none', () => {
  const pageMode = `1B 3A 6A 43 'a' ${'0A '.repeat(24)} 'b'`;
  expect(wide(MIXED, pageMode).row(1)).toBe('ab');
  expect(wide(ASCII).write('1B 39 7B').sent()).toBe('');
  expect(wide(MIXED, "1B '[?{'").terminal.standard).toBe('mixed');
  expect(wide(MIXED, '1B 39 7F').terminal.standard).toBe('videotex');
});

test.each([
  [MIXED, { key: 'Enter' }, '13 41'],
  [MIXED, { key: 'ArrowUp' }, '1B 5B 41'],
  [MIXED, { key: 'c', ctrlKey: true }, '03'],
  [MIXED, { key: 'Escape' }, '1B'],
  [ASCII, { key: 'Enter' }, '0D'],
  [ASCII, { key: 'Enter', shiftKey: true }, '1B 4F 4D'],
  [ASCII, { key: 'Backspace' }, '08'],
  [ASCII, { key: 'PageDown' }, '1B 4F 6E'],
  [ASCII, { key: 'F9' }, '1B 29 34 0D'],
  [`${ASCII} 1B '[2h'`, { key: 'Enter' }, ''],
  [`${MIXED} 1B '[2h'`, { key: 'Enter' }, '13 41'],
])('after %s, %j sends "%s"', (entry, keystroke, octets) => {
  const screen = wide(entry);
  screen.terminal.press(keyFor('minitel', keystroke, screen.terminal.standard));
  expect(screen.sent()).toBe(octets);
});

test('in 80 columns letters are small, and come from the set that the screen is using', () => {
  const screen = wide(MIXED);
  screen.terminal.type('aé{^');
  screen.write('0E').terminal.type('é');
  expect(screen.sent()).toBe('61 65 7B 5E 7B');
});
