import { describe, expect, test } from 'vitest';
import { shown } from '../screen';

const minitel = (text?, settings?) => shown('minitel', text, settings);
/** Where the terminal says its cursor is: row, then column from 1. */
const position = (text) => {
  const screen = minitel(text);
  screen.sent();
  const [, row, column] = screen.write('1B 61').sent().split(' ');
  return [parseInt(row, 16) - 0x40, parseInt(column, 16) - 0x40];
};
const SCROLL = '1B 3A 69 43';

describe('the cursor', () => {
  test.each([
    ['left of home is the last cell', '08', 24, 40],
    ['below row 24 is row 1', '1F 58 45 0A', 1, 5],
    ['above row 1 is row 24', '0B', 24, 1],
    ['a decimal address is column 1', "'abc' 1F 31 32", 12, 1],
    ['an address out of range is dropped', '1F 59 41 1F 41 69 1F 32 35', 1, 1],
    ['double width moves two columns', "1B 4E 'ab'", 1, 5],
    ['double height wraps by two rows', "1F 45 68 1B 4D 'a'", 7, 1],
    ['double height wraps from row 23 to row 2', "1F 57 68 1B 4D 'a'", 2, 1],
    ['double size asked for on row 1 is forgotten', "1B 4F 0A 'a'", 2, 2],
    ['CAN leaves it where it is', "'ab' 18", 1, 3],
    ['row 0 does not wrap or go up', "1F 40 67 'abcd' 0B 09", 0, 40],
    ['row 0 ignores control sequences', "1F 40 43 1B '[5;5H'", 0, 3],
    ['CSI H positions', "1B '[12;30H'", 12, 30],
    ['CSI moves count, and stop at the edge', "1B '[3B' 1B '[99C' 1B '[A' 1B '[2D'", 3, 38],
    ['CSI 2J leaves it where it is', "1F 45 46 1B '[2J'", 5, 6],
  ])('%s', (_, text, row, column) => expect(position(text)).toEqual([row, column]));

  test('is shown by CON and hidden by COF', () => {
    expect(minitel('1F 42 43 11').terminal.view().cursor).toEqual({ row: 2, column: 2 });
    expect(minitel('11 14').terminal.view().cursor).toBeUndefined();
  });
});

describe('row 1', () => {
  test.each([
    ['G0 has an arrow and bars', '5E 5F 60 7B 7C 7D 7E 7F', '↑_─▏|▕‾█'],
    ['G2 has symbols', '19 23 19 27 19 2C 19 30 19 3D 19 6A 16 7B 19 50', '£§←°½Œß_'],
    ['accents share the cell', '19 41 61 16 42 65 19 43 6F 19 48 75 19 4B 63', 'àéôüç'],
    ['other accented letters come out bare', '19 42 45 19 42 61', 'Ea'],
    ['a repeat includes the accent', '19 42 65 12 42', 'ééé'],
    ['a control code cancels a repeat', "'a' 12 09 'b'", 'a b'],
    ['a control code cancels an escape', "1B 09 'A'", ' A'],
    ['NUL is padding, even in a sequence', "'a' 00 12 00 41", 'aa'],
    ['SEP and SS3 take an octet with them', "13 'Aa' 1D 'Bb'", 'ab'],
    ['device and unknown escapes are dropped', "1B '5Aa' 1B '(Bb' 1B '[?32hc'", 'abc'],
    [
      'unknown protocol sequences are read to their end',
      "1B '9Xa' 1B ':XXb' 1B ';X' 0C 'Xc'",
      'abc',
    ],
    ['ESC 25 hides what follows', "'a' 1B 25 'secret' 0C 1B 25 40 'b'", 'ab'],
    ['ESC 2F 3F also ends it', "1B 25 'secret' 1B 2F 3F 'b'", 'b'],
    ['a control code after SEP is obeyed', "13 09 'a'", ' a'],
    ['G1 has no capitals and no single shift', '0E 21 41 61 19 5F', '🬀🬟🬟█'],
    ['SUB is a block', '1A', '█'],
    ['parity is ignored', '41 42 C3', 'ABC'],
    ['CAN erases to the end', "'abcd' 08 08 18", 'ab'],
    ['CSI K erases from the cursor', "'abcd' 08 08 1B '[K'", 'ab'],
    ['CSI 1K erases up to it', "'abcd' 08 08 1B '[1K'", '   d'],
    ['CSI P deletes', "'abcd' 0D 1B '[2P'", 'cd'],
    ['CSI @ inserts spaces', "'ab' 0D 1B '[2@'", '  ab'],
    ['insert mode lasts across addressing', "'ab' 1B '[4h' 1F 41 41 'X' 1B '[4lY'", 'XYb'],
    ['CSI M deletes rows', "'a' 0D 0A 'b' 1E 1B '[M'", 'b'],
  ])('%s', (_, text, row) => expect(minitel(text).row(1)).toBe(row));

  test('CSI L inserts rows, and CSI J erases on either side of the cursor', () => {
    expect(minitel("'a' 1B '[2L'").row(3)).toBe('a');
    expect(minitel("'ab' 0A 'c' 1F 41 42 1B '[J'").text()).toBe('a');
    expect(minitel("'ab' 0A 'cd' 08 08 1B '[1J'").text()).toBe('d');
  });
});

describe('zones', () => {
  test.each([
    ['a background waits for a space', "1B 51 'a b'", '01100'],
    ['an erased cell ends a zone', '0C 1B 51 20 1F 41 45 41', '10000'],
    ['addressing discards what waits', "1B 51 1F 41 41 ' a'", '00000'],
    ['later text takes the colour', "1B 51 '    ' 1F 41 43 'a'", '11110'],
    ['overwriting the delimiter removes the zone', "1B 51 20 12 43 1E 'a'", '00000'],
    ['a mosaic opens a zone at once', "0E 1B 54 21 0F 'ab'", '44400'],
    ['a background set in G1 waits if no mosaic comes', "0E 1B 54 0F ' a'", '44000'],
    ['CAN applies nothing that waits', '1B 51 18', '00000'],
    ['CAN carries a zone on', '1B 51 20 18', '11111'],
  ])('%s', (_, text, colours) => expect(minitel(text).bg(1, 5)).toBe(colours));

  test('underlining starts after the delimiter and ends at a mosaic', () => {
    const lined = minitel("1B 5A 'a b' 0E 21 0F 'c'").cells(1, 5, 'lined');
    expect(lined).toEqual([false, false, true, false, false]);
  });

  test('a concealed zone is shown when the service says so', () => {
    const screen = minitel("1B 58 ' a' 1B 5F ' b'");
    expect(screen.row(1)).toBe('   b');
    expect(screen.write('1B 23 20 5F').row(1)).toBe(' a b');
  });
});

describe('attributes', () => {
  test('entering G1 drops size, polarity and lining, and keeps colour and flash', () => {
    const cell = minitel('0A 1B 42 1B 48 1B 4F 1B 5D 1B 5A 0E 1B 4E 1B 5D 21').cell(2, 0);
    expect(cell).toMatchObject({ foreground: 2, background: 0, across: 'whole', lined: false });
    expect(cell.flash).toBeDefined();
  });

  test('leaving G1 drops separation', () => {
    expect(minitel('0E 1B 5A 21 0F 0E 21').cells(1, 2, 'lined')).toEqual([true, false]);
  });

  test('double size grows up and right from the cursor', () => {
    const screen = minitel("1F 43 41 1B 4F 'A'");
    expect(screen.cell(3, 0)).toMatchObject({ across: 'left', down: 'lower', covered: false });
    expect(screen.cell(2, 1)).toMatchObject({ character: 'A', across: 'right', down: 'upper' });
    expect(screen.text()).toBe('A');
  });

  test('row 1 and column 40 have no room to enlarge', () => {
    expect(minitel("1B 4F 'AB'").row(1)).toBe('AB');
    expect(minitel("1F 41 68 1B 4E 'AB'").cell(1, 39).across).toBe('whole');
  });

  test('a line feed leaves row 0 for the earlier place, colour and set', () => {
    const screen = minitel("1F 45 42 1B 41 0E 1F 40 41 'up' 1F 40 45 0A 21");
    expect(screen.cell(5, 1)).toMatchObject({ mosaic: 1, foreground: 1 });
    expect(screen.write('0C').text()).toBe('up');
  });
});

describe('scroll mode', () => {
  test('scrolls as soon as the last cell is written, and spares row 0', () => {
    const screen = minitel(`1F 40 41 's' ${SCROLL} 1F 58 68 'ab'`);
    expect([screen.row(0), screen.row(23).trim(), screen.row(24)]).toEqual(['s', 'a', 'b']);
  });

  test('scrolls down above row 1', () => expect(minitel(`${SCROLL} 'a' 0B`).row(2)).toBe('a'));
});

describe('protocol sequences', () => {
  test.each([
    ['1B 3B 61 58 51', '1B 3B 63 58 47'],
    ['1B 3B 60 58 51', '1B 3B 63 58 45'],
    ['1B 3B 60 5A 51', '1B 3B 63 5A 4C'],
    ['1B 3A 62 5A', '1B 3B 63 5A 4E'],
    ['1B 39 7B', '01 43 75 3C 04'],
    ['1B 39 70', '1B 3A 71 5A'],
    ['1B 39 72', '1B 3A 73 40'],
    ['1B 39 74', '1B 3A 75 64'],
    ['1B 39 76', '1B 3A 77 43'],
    ['1B 3A 69 43 1B 3A 69 44 1B 3A 6A 43', '1B 3A 73 42 1B 3A 73 46 1B 3A 73 44'],
    ['1B 3A 69 45 1B 39 7F 1B 39 72', '1B 3A 73 48 13 5E 1B 3A 73 40'],
    ['1B 3A 69 44 1B 39 7F 1B 39 72', '1B 3A 73 44 13 5E 1B 3A 73 44'],
    ['1B 3A 72 59', '1B 3B 73 59 40'],
    ['1B 3B 69 59 41 1B 3B 69 59 43', '1B 3B 73 59 41 1B 3B 73 59 45'],
    ['1B 3A 32 7D 1B 39 72 1B 3A 32 7E', '13 70 1B 3A 73 4B 13 71'],
    ['1B 3A 31 7D 1B 39 72', '1B 5B 3F 7A'],
    ['1B 3A 66 03 1B 39 72 1B 39 70', '13 57 1B 3A 71 5A'],
    ["05 1B '[6n'", ''],
  ])('%s is answered %s', (request, reply) => expect(minitel(request).sent()).toBe(reply));

  test('a Minitel 2 says so', () => {
    expect(minitel('1B 39 7B', { model: 'minitel-2' }).sent()).toBe('01 43 76 3C 04');
  });

  test('the bell and hanging up reach the user', () => {
    expect(minitel('07 1B 39 67').events).toEqual(['bell', 'hang up']);
  });

  test('connecting shows C, and by modem sends 13 53', () => {
    const screen = minitel();
    screen.terminal.connected(false);
    expect(screen.sent()).toBe('');
    screen.terminal.connected(true);
    expect([screen.sent(), screen.row(0)]).toEqual(['13 53', `${' '.repeat(38)}C`]);
    screen.terminal.disconnected();
    expect(screen.text()).toBe('F');
  });
});

describe('redefinable characters', () => {
  const LOAD = '1F 23 20 20 20 42 49 1F 23 41 30';

  test('are read six bits at a time, and what is missing is zero', () => {
    const screen = minitel(`${LOAD} 7F 78 41 30 70 1F 41 41 1B 28 20 42 'AB' 1B 28 40 'A'`);
    expect(screen.cell(1, 0).pattern.planes).toEqual([[0xff, 0x80, 0x40, 0, 0, 0, 0, 0, 0, 0]]);
    expect(screen.cell(1, 1).pattern.planes[0][0]).toBe(0xc0);
    expect(screen.cell(1, 2).character).toBe('A');
  });

  test('change on the screen when redefined, and never show on row 0', () => {
    const screen = minitel(`${LOAD} 70 1F 41 41 1B 28 20 42 'A' ${LOAD} 7C 1F 40 41 'A'`);
    expect(screen.cell(1, 0).pattern.planes[0][0]).toBe(0xf0);
    expect(screen.row(0)).toBe('A');
  });

  test('G1 has a set of its own', () => {
    const load = '1F 23 20 20 20 43 49 1F 23 21 30 70 1F 41 41';
    const screen = minitel(`${load} 1B 29 20 43 0E 21 1B 29 63 21`);
    expect(screen.cells(1, 2, 'mosaic')).toEqual([-1, 1]);
    expect(screen.cell(1, 0).pattern.planes[0][0]).toBe(0xc0);
  });
});
