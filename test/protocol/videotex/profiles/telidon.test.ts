import { describe, expect, test } from 'vitest';
import { drawn, xy } from '../drawn';

const [WHITE, RED, BLUE, BLACK] = [0xffffff, 0xff0000, 0x0000ff, 0];
const telidon = (commands) => drawn('telidon', `0E 3D 42 ${commands}`);
const SQUARE = `33 ${xy([0, 0], [11, 11])}`;

describe.each([
  ['telidon', ''],
  ['t100-parallel', '1B 25 50'],
])('in %s', (profile, opening) => {
  const picture = (commands) => drawn(profile, `${opening} 0E 3D 42 ${commands}`);

  test.each([
    ['three bits are a full colour', '3C 50', RED],
    ['or one of eight greys', '3D 4D 3C 78', WHITE],
    ['the tonal mode reads the value anew', '3D 4D 3C 48 3D 4C', BLUE],
  ])('%s', (_, commands, colour) => {
    expect(picture(`${commands} ${SQUARE}`).at([[5, 5]])).toEqual([colour]);
  });

  test('a carriage return goes back to where the caption began', () => {
    const caption = (x, word) => `0E 24 ${xy([x, 100])} 0F '${word}' 0D 0A '${word}'`;
    const captions = picture(`${caption(32, 'one')} ${caption(128, 'two')}`).captions();
    expect(captions.map((each) => each.split(' ', 2).join(' '))).toEqual([
      'one 32',
      'one 32',
      'two 128',
      'two 128',
    ]);
  });

  test('a fill has its pattern', () => {
    const row = picture(`3D 54 ${xy([85, 0])} ${SQUARE}`).plot(0, 5, 9, 1);
    expect(row).toEqual(['#..#..#..']);
  });
});

test.each([
  [[0, 128], '...... ######'],
  [[-85, 0], '.#..#. #..#..'],
  [[0, -85], '..#..# #..#..'],
  [[85, 85], '#..#.. ######'],
  [[255, 255], '###### ######'],
])('the fill pattern %j is %s', (pattern, rows) => {
  const plot = telidon(`3D 54 ${xy(pattern)} ${SQUARE}`).plot(0, 0, 6, 2);
  expect(plot.join(' ')).toBe(rows);
});

test('the lines of a fill have the line texture, and a border has the colour or is black', () => {
  expect(telidon(`3D 54 ${xy([0, 255])} 3D 52 ${SQUARE}`).plot(0, 5, 9, 1)).toEqual(['###...###']);
  expect(telidon(`3D 55 ${xy([64, 0])} ${SQUARE}`).plot(0, 0, 5, 2)).toEqual(['#...#', '#####']);
  expect(telidon(`3D 43 3D 56 ${SQUARE}`).at([[0, 5], [5, 5]])).toEqual([BLACK, WHITE]); // prettier-ignore
});

test.each([
  ['the usual size', '', [12, 10]],
  ['the largest', '3D 61 40', [32, 27]],
  ['double height', '3D 61 63', [12, 20]],
  ['a quarter turn', '3D 60 64', [10, 12]],
])('text has %s', (_, commands, size) => {
  const [{ box }] = telidon(`${commands} 24 ${xy([99, 99])} 0F 'ab'`).drawing().captions;
  expect([box.width, box.height].map((side) => Math.round(256 * side))).toEqual(size);
});

test.each([
  ['40', ['to whe 220 98', 're 0 88']],
  ['50', ['to 220 98', 'where 0 88']],
  ['53', ['to 220 98', 'where 0 73']],
  ['60', ['to whe 220 98']],
])('the text format %s decides what happens at the edge', (format, captions) => {
  expect(telidon(`3D 60 ${format} 24 ${xy([220, 100])} 0F 'to where'`).captions()).toEqual(
    captions,
  );
});

test('text has accents, and blinks', () => {
  const screen = telidon("0C 3D 4A 0F 19 42 'e'");
  expect([screen.text(), screen.terminal.view().flashes]).toEqual(['é', true]);
});
