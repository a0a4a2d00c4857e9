import { describe, expect, test } from 'vitest';
import { toHex } from '../../../../src/protocol/core/octets';
import { shown } from '../screen';

const serial = (text?) => shown('t100-serial', text);
const parallel = (text?) => shown('t100-parallel', text);

test('both modes have the supplementary set and all its accents', () => {
  for (const mode of [serial, parallel]) {
    expect(mode('19 4F 5A 19 42 45 19 2E 19 68 19 29').row(0)).toBe('ŽÉ→Ł‘');
  }
});

test('a stream can change mode', () => {
  const screen = serial("1B 41 'a' 0D 0A 1B 22 41 1B 42 'b' 0D 0A 1B 22 40 1B 43 'c'");
  expect([0, 1, 2].map(screen.row)).toEqual([' a', 'b', ' c']);
  expect([screen.fg(0, 2), screen.fg(1, 1), screen.fg(2, 2)]).toEqual(['71', '2', '73']);
});

describe('parallel mode', () => {
  test('attributes act at once, move with the cursor and end at an address', () => {
    const screen = parallel("1B 41 1B 54 1B 5A 0A 'a' 1F 42 42 'b'");
    expect(screen.cell(1, 0)).toMatchObject({ foreground: 1, background: 4, lined: true });
    expect([screen.fg(1, 2), screen.bg(1, 2)]).toEqual(['17', '40']);
  });

  test('has decimal addresses, repeat, CAN and mosaics', () => {
    expect(parallel("1F 31 32 'a' 12 43 08 18 0E 21 0F '!'").row(11)).toBe('aaa🬀!');
  });

  test('drops device controls and control sequences', () => {
    expect(parallel("1B '5Aa' 1B '[1;2mb'").row(0)).toBe('ab');
  });

  test('an enlarged character has its origin at the bottom left', () => {
    const screen = parallel("0A 1B 4F 'AB'");
    expect([screen.row(0), screen.row(1), screen.cell(0, 3).character]).toEqual(['', 'A B', 'B']);
  });

  test('inverse polarity exchanges the colours and the flash clock', () => {
    const cell = parallel("1B 41 1B 54 1B 48 1B 5D 'a'").cell(0, 0);
    expect(cell).toMatchObject({ foreground: 4, background: 1, flash: { kind: 'inverted' } });
  });

  test('full-screen attributes are the defaults until the screen is cleared', () => {
    const screen = parallel("1B 23 20 54 1B 23 20 43 1B 41 1F 42 41 'a' 1B 51 'b' 1B 5E 'c'");
    expect([screen.fg(1, 3), screen.bg(1, 4)]).toEqual(['333', '4144']);
    expect([screen.write("0C 'a'").fg(0, 1), screen.bg(0, 1)]).toEqual(['7', '0']);
  });

  test('the whole screen can be concealed and revealed', () => {
    const screen = parallel("1B 51 'a' 1B 58 'b' 1B 23 20 58");
    expect([screen.text(), screen.bg(0, 1)]).toEqual(['', '0']);
    expect(screen.write('1B 23 20 5F').text()).toBe('ab');
  });
});

describe('the geometric code', () => {
  const [WHITE, RED, BLACK] = [0xffffff, 0xff0000, 0];
  /** Figure 12, for coordinates in sixteenths. */
  const xy = (...sixteenths) =>
    sixteenths
      .map(([x, y]) =>
        [6, 3, 0].map((at) => 0x40 | ((((x * 16) >> at) & 7) << 3) | (((y * 16) >> at) & 7)),
      )
      .map(toHex)
      .join(' ');
  /** The colours at points given in sixteenths, each of which is 40 pixels. */
  const at = (commands, points, options?) => {
    const pixel = parallel(`1B 25 50 0E ${commands}`).painted(options);
    return points.map(([x, y]) => pixel(x * 40, 479 - y * 40));
  };

  // prettier-ignore
  test.each([
    ['points, visible or not', `26 ${xy([2, 2])} 25 ${xy([1, 0])} 27 ${xy([1, -1])}`, [[2, 2], [4, 1]], [[3, 2]]],
    ['a line that is set, and lines that join', `2A ${xy([1, 1], [5, 5])} 29 ${xy([4, 0], [0, -4])}`, [[3, 3], [7, 5], [9, 2]], [[5, 1]]],
    ['a rectangle in outline', `32 ${xy([2, 2], [6, 4])}`, [[2, 4], [8, 4], [5, 6]], [[5, 4]]],
    ['filled rectangles, repeated', `24 ${xy([2, 2])} 31 ${xy([2, 2], [2, 6])}`, [[3, 3], [5, 7]], [[3, 7]]],
    ['an arc through its middle point', `2E ${xy([4, 4], [4, 4], [4, -4])}`, [[8, 8], [12, 4]], [[8, 0], [8, 4]]],
    ['an arc the other way, filled to its chord', `2F ${xy([4, 6], [4, -4], [4, 4])}`, [[8, 3], [6, 5]], [[8, 7]]],
    ['a circle on its diameter', `2F ${xy([4, 6], [8, 0], [-8, 0])}`, [[8, 9], [8, 3]], [[5, 10]]],
    ['a polygon that has ended', `37 ${xy([2, 2], [8, 0], [-8, 8])} 0F`, [[4, 4]], [[8, 8]]],
    ['a polygon that has not', `36 ${xy([2, 2], [8, 0], [-8, 8])}`, [[2, 5], [6, 6]], [[4, 4]]],
    ['a domain of four octets', '3D 45 26 49 40 40 40', [[4, 4]], [[0, 0]]],
    ['the parameters of wait and text format', `3D 5C 7F 7F 3D 60 7F 26 ${xy([2, 2])}`, [[2, 2]], [[0, 0]]],
    ['nothing after clearing', `33 ${xy([1, 1], [4, 4])} 3D 40`, [], [[2, 2]]],
  ])('draws %s', (_, commands, inked, empty) => {
    expect(at(commands, [...inked, ...empty])).toEqual([...inked.map(() => WHITE), ...empty.map(() => BLACK)]);
  });

  test('has colour and grey, clears to them, and can be reset', () => {
    expect(at('3C 52 3D 43', [[8, 8]])).toEqual([RED]);
    expect(at('3D 4D 3C 60 3D 43', [[8, 8]])).toEqual([0x999999]);
    expect(at('3D 4D 3C 60 40 3D 43', [[8, 8]])).toEqual([0x888888]);
    expect(at('3C 52 3D 42 3D 43', [[8, 8]])).toEqual([WHITE]);
  });

  test('blinks, and gives a fill a black border', () => {
    const square = `33 ${xy([2, 2], [4, 4])}`;
    expect([0, 600].flatMap((time) => at(`3D 4A ${square}`, [[4, 4]], { time }))).toEqual([
      WHITE,
      BLACK,
    ]);
    expect(
      at(`3D 43 3D 56 3C 52 ${square}`, [
        [2, 4],
        [4, 4],
      ]),
    ).toEqual([BLACK, RED]);
  });

  test('dashes a line', () => {
    const pixel = parallel(`1B 25 50 0E 3D 52 2A ${xy([0, 1], [8, 1])}`).painted();
    expect([2, 12, 18].map((x) => pixel(x, 439))).toEqual([WHITE, BLACK, WHITE]);
  });

  test('text follows the beam and its colour, and a designation of G1 ends the code', () => {
    const screen = serial(`1B 25 50 0E 3C 52 24 ${xy([4, 6])} 0F 'a' 1B 29 63 0E 21`);
    expect([screen.row(11), screen.cell(11, 10).foreground]).toEqual(['          a🬀', 1]);
  });
});
