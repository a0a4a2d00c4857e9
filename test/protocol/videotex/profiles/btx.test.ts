import { describe, expect, test } from 'vitest';
import { shown } from '../screen';

const btx = (text?) => shown('btx', text);
const SERIAL = '1B 22 40';

test.each([
  ['accents come by single shift or from the right half', '19 48 61 C8 61 19 7B FB CB 43', 'ääßßÇ'],
  ['a repeat includes the accent', 'C8 75 12 42', 'üüü'],
  ['locking shifts choose the left half', '0E 21 1B 6E 23 1B 6F 50 0F 21', '🬀£│!'],
  ['and the right half', '1B 7E A1 FF 1B 7C D1 1B 7D A3', '🬀█─£'],
  ['G3 has a single shift, and G1 smoothed mosaics', '1D 5A 0E 45', '┼◣'],
  ['any set can be designated', '1B 28 63 21 1B 2A 40 C1', '🬀A'],
  ['a limited reset restores the sets and keeps the page', "0E 21 1F 2F 44 '!'", '🬀!'],
  ['a full reset clears the page', "'ab' 1F 2F 42 'c'", 'c'],
  ['a format does not clear it', "'ab' 1F 2D 1F 41 43 'c'", 'abc'],
  ['unknown units are skipped', "1F 3D 'links' 0C 1F 3E 'code' 1F 41 41 'a'", 'a'],
  ['link controls, DCT and marked areas show nothing', "01 10 1A 9B 32 53 'a' 9B 32 54", 'a'],
  ['a protected row ignores writes', "'a' 9B 31 50 'b' 0D 18 9B 31 51 09 09 'c'", 'a c'],
  ['stop conceal takes no cell', `${SERIAL} 98 'a' 9B 42 'b'`, '  b'],
  ['a flash sequence takes one', `${SERIAL} 9B 30 41 'a'`, ' a'],
  ['the L set keeps its capitals, up to a text colour', `${SERIAL} 91 'Aa' 82 'a'`, ' A🬟 a'],
  ['and lasts only for its row', `${SERIAL} 0A 91 0B 'a'`, ' a'],
  ['held mosaics fill attribute cells', `${SERIAL} 91 7F 9E 92 9F 93 7F`, ' ████ █'],
  ['serial double width starts after its cell', `${SERIAL} 8E 'ab' 8C 'c'`, ' a b  c'],
])('%s', (_, text, row) => expect(btx(text).row(0)).toBe(row));

describe('attributes', () => {
  test('parallel ones travel with the cursor until it is addressed', () => {
    const screen = btx("9B 32 40 81 94 0A 'a' 1F 43 41 'b' 82 9D 'c'");
    expect(screen.cell(1, 0)).toMatchObject({ foreground: 17, background: 20 });
    expect(screen.cell(2, 0)).toMatchObject({ foreground: 7, background: 8 });
    expect(screen.cell(2, 1)).toMatchObject({ foreground: 8, background: 18 });
  });

  test('serial ones run to the next of their kind', () => {
    const screen = btx(`${SERIAL} 1F 41 45 82 0D 81 9D 'abcd' 9C`);
    expect([screen.fg(0, 8), screen.bg(0, 8)]).toEqual(['11112222', '01111100']);
  });

  test('serial ones stop where parallel ones changed', () => {
    expect(btx(`1F 41 44 82 'ab' ${SERIAL} 0D 81`).fg(0, 6)).toBe('111227');
  });

  test('double height grows down in serial mode and up in parallel mode', () => {
    expect(btx(`0A ${SERIAL} 8D 'A'`).cell(2, 1)).toMatchObject({ character: 'A', down: 'lower' });
    expect(btx("0A 8F 'AB'").row(0)).toBe('A B');
  });

  test('screen and row colours lie behind transparent cells', () => {
    const screen = btx("1B 23 20 54 0A 1B 23 21 51 'a' 92 'b'");
    expect([screen.bg(0, 3), screen.bg(1, 3)]).toEqual(['444', '121']);
    expect(screen.write('1B 23 21 43').fg(1, 2)).toBe('33');
  });

  test('flashing has kinds and phases, and can move', () => {
    const flashes = btx("9B 30 41 'a' 9B 31 41 9B 33 41 'b' 89 9B 35 41 'cde'").cells(
      0,
      5,
      'flash',
    );
    expect(flashes.map(({ kind, phase }) => `${kind} ${phase}`)).toEqual([
      'inverted 0',
      'dimmed 2',
      'normal 3',
      'normal 1',
      'normal 2',
    ]);
  });
});

describe('the format', () => {
  test('can have 20 rows', () => {
    const screen = btx("1F 2D 42 1F 54 41 0A 'a'");
    expect([screen.terminal.view().rows.length, screen.row(0)]).toEqual([20, 'a']);
  });

  test('can stop wrapping', () => {
    expect(btx("1F 41 68 'ab'").row(1)).toBe('b');
    expect(btx("1F 2D 71 1F 41 68 'ab'").cell(0, 39).character).toBe('b');
  });

  test('a scrolling area scrolls by itself, on request, and not once deleted', () => {
    const screen = btx("'top' 9B '2;3' 55 1F 43 41 'a' 0D 0A 'b'");
    expect([0, 1, 2].map(screen.row)).toEqual(['top', 'a', 'b']);
    expect([1, 2].map(screen.write('9B 31 60').row)).toEqual(['', 'a']);
    expect(screen.write("9B 33 60 0D 0A 'c'").row(3)).toBe('c');
    expect(screen.write("9B '2;3' 56 9B 30 60").row(2)).toBe('a');
  });

  test('a service break writes through protection, and puts everything back', () => {
    const screen = btx("1F 58 41 9B 31 50 1E 81 0E 21 1F 2F 40 58 82 'wait' 1F 2F 4F 21");
    expect([screen.row(23), screen.row(0), screen.fg(0, 2)]).toEqual([' wait', '🬀🬀', '11']);
  });
});

describe('colours', () => {
  const DEFINE = "1F 26 20 1F 26 '17' 64 49 7F 7F 1F 41 41";

  test('are redefined from a number upwards, outlive the page, and can be reset', () => {
    const screen = btx(`${DEFINE} 1F 2F 42`);
    expect(screen.terminal.view().palette.slice(16, 19)).toEqual([0, 0xcc0033, 0xffffff]);
    expect(screen.write('1F 26 21').terminal.view().palette[17]).toBe(0xff0000);
  });

  test('below 16 are fixed', () => {
    expect(btx("1F 26 20 1F 26 '01' 7F 7F").terminal.view().palette[1]).toBe(0xff0000);
  });

  test('change what is already on the screen', () => {
    expect(btx(`9B 32 40 91 20 ${DEFINE}`).painted()(8, 10)).toBe(0xcc0033);
  });
});

describe('redefinable characters', () => {
  const patterns = (format, data, codes = '21') =>
    btx(`1F 23 20 ${format} 1F 23 21 ${data} 1F 41 41 1B 28 20 40 ${codes}`);

  test('rows are given, repeated and filled', () => {
    const { pattern } = patterns('47 41', '30 60 41 22 2C 2D 41 40 2E').cell(0, 0);
    expect(pattern.planes).toEqual([[0x801, 0x801, 0x801, 0, 0xfff, 64, 64, 64, 64, 64]]);
  });

  test('planes share a block, and a large pattern takes two codes', () => {
    const screen = patterns('47 42', '30 31 2F 30 20 31 2F', '21 22 23');
    const firstRows = screen.cells(0, 3, 'pattern').map((each) => each?.planes.map(([row]) => row));
    expect(firstRows).toEqual([[0xfff, 0xfff], undefined, [0, 0xfff]]);
  });

  test('two planes choose among four colours, with plane 0 as the low bit', () => {
    const screen = patterns('4C 42', '30 2F 31 20');
    expect(screen.painted()(8, 10)).toBe(0xff0000);
    expect(screen.write('1F 26 20 22 20 35 40 1F 26 31 44').painted()(8, 10)).toBe(0x0000ff);
  });

  test('four planes choose among colours 16 to 31', () => {
    expect(patterns('4B 44', '30 33 20 31 32 2F').painted()(8, 10)).toBe(0x00ffff);
  });

  test('a header can erase the set', () => {
    const screen = patterns('47 41', '30 2F').write('1F 23 20 28 20 40 47 41');
    expect(screen.cell(0, 0).pattern).toBeUndefined();
  });
});
