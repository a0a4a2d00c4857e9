import { describe, expect, test } from 'vitest';
import { proportionalStep } from '../../../../../src/protocol/videotex/profiles/naplps/characters';
import { drawn, xy } from '../../drawn';

const [WHITE, BLUE, BLACK] = [0xffffff, 0x0000ff, 0];
/** In cells of 8 by 12, from (100, 100). */
const text = (rest, attributes = '40 40', cell = [8, 12]) =>
  drawn(
    'naplps',
    `0E 21 48 ${xy([1, 1])} 22 ${attributes} ${xy(cell)} 24 ${xy([100, 100])} 0F ${rest}`,
  );
/** A field of five cells by three. */
const inField = (rest) => text(`0E 38 ${xy([80, 60], [40, 36])} 24 ${xy([80, 84])} 0F ${rest}`);
const corners = (screen) =>
  screen
    .drawing()
    .marks.filter(({ kind }) => kind === 'letter')
    .map(({ box }) => `${256 * box.x},${256 * box.y}`)
    .join(' ');

describe('the cursor', () => {
  test.each([
    ['to the right', '40 40', '100,100 108,100 0,88'],
    ['to the left, with rows going up', '44 40', '100,100 92,100 248,112'],
    ['upwards, turned by 90°', '49 40', '88,100 88,108 100,0'],
    ['downwards, turned by 270°', '4F 40', '100,92 100,84 88,192'],
    ['downwards and upright', '4C 40', '100,100 100,88 92,188'],
    ['by a cell and a quarter, and two rows', '50 43', '100,100 110,100 0,76'],
    ['by a cell and a half both ways', '60 42', '100,100 112,100 0,82'],
    ['by the width of each letter', '70 40', '100,100 102,100 0,88'],
  ])('goes %s', (_, attributes, places) => {
    expect(corners(text("'im' 0D 0A 'x'", attributes))).toBe(places);
  });

  test.each([
    ['home', '1E', 'a 0 188'],
    ['a form feed', "'x' 0C", 'a 0 188'],
    ['APS, from the bottom', '1C 22 23', 'a 24 24'],
    ['APS that a control cancels', '1C 0D', 'a 0 100'],
    ['NSR, from the top in normal cells', '1F 41 45', 'a 32 180'],
    ['NSR that swallows two octets', '1F 21 21', 'a 100 100'],
    ['back past the edge', '0D 08', 'a 248 112'],
    ['up past the top', '1E 0B', 'a 0 0'],
    ['a point that would take its cell off the screen', `0E 24 ${xy([255, 50])} 0F`, 'a 248 50'],
  ])('is placed by %s', (_, move, caption) => {
    expect(text(`${move} 'a'`).captions()).toEqual([caption]);
  });

  test.each([
    ['40', 'b 108 50', 116],
    ['44', 'ab 100 100', 116],
    ['48', 'b 100 50', 100],
    ['4C', 'ab 100 100', 100],
  ])('and the drawing point pull each other as %s says', (pull, caption, x) => {
    const screen = text(`0E 22 40 ${pull} 0F 'a' 0E 25 ${xy([0, -50])} 0F 'b' 0E 27 ${xy([0, 0])}`);
    expect(screen.captions().at(-1)).toBe(caption);
    expect(256 * screen.drawing().marks.at(-1).points[0].x).toBe(x);
  });

  test('is shown as a line or a block, steady or flashing', () => {
    const places = [[103, 100], [103, 106]]; // prettier-ignore
    expect(text('1B 5C').at(places, { time: 600 })).toEqual([WHITE, BLACK]);
    const block = text('1B 5B', '40 50');
    expect([0, 600].map((time) => block.at(places, { time })[1])).toEqual([WHITE, BLACK]);
  });
});

describe('a field', () => {
  test.each([
    ['begins a row by itself', "'abcdefg'", ['abcde 80 84', 'fg 80 72']],
    ['swallows the CR LF after that', "'abcde' 0D 0A 'f'", ['abcde 80 84', 'f 80 72']],
    ['or the LF CR', "'abcde' 0A 0D 'f'", ['abcde 80 84', 'f 80 72']],
    ['but only one', "'abcde' 0D 0A 0D 0A 'f'", ['abcde 80 84', 'f 80 60']],
    ['goes round to its top', "0A 0A 0A 09 'a'", ['a 88 84']],
    ['scrolls', "1B 57 'a' 0D 0A 'bb' 0D 0A 'cc' 0D 0A 'dd'", ['bb 80 84', 'cc 80 72', 'dd 80 60']],
    ['wraps a word whole', "1B 55 'ab cdef'", ['ab 80 84', 'cdef 80 72']],
    ['drops the space at its edge', "1B 55 'ab cd ef'", ['ab cd 80 84', 'ef 80 72']],
    ['breaks a word that fills a row', "1B 55 'abcdefg'", ['abcde 80 84', 'fg 80 72']],
    ['repeats to the end of its row', "'a-' 1B 47 'b'", ['a---- 80 84', 'b 80 72']],
  ])('%s', (_, rest, captions) => expect(inField(rest).captions()).toEqual(captions));

  test('scrolls what is drawn in it, and nothing outside', () => {
    const screen = inField(`0E 2A ${xy([70, 65], [130, 65])} 24 ${xy([80, 60])} 1B 57 0A`);
    const places = [[100, 77], [100, 65], [75, 65], [75, 77]]; // prettier-ignore
    expect(screen.at(places)).toEqual([WHITE, BLACK, WHITE, BLACK]);
  });
});

describe('characters', () => {
  test.each([
    ['accents before their letter', "19 42 'e' 19 48 19 42 'u' 19 4B 'C'", 'éǘÇ'],
    ['the supplementary set, by a locking shift', '1B 6E 23 53 56 65 7B', '£©─┼ß'],
    ['a right half that has been shifted', '1B 7D A3 1B 7C FF', '£█'],
    ['a repeat, and none below 40', "'a' 1B 46 43 'b' 1B 46 '!'", 'aaaab!'],
    ['a designation, which acts at once', "'a' 1B 28 7C 23 1B 28 42 23", 'a£#'],
    ['nothing of a set that it lacks', "'a' 1B 24 42 30 21 1B 28 42 'b'", 'ab'],
    ['nothing for DEL or the controls of the line', "'a' 7F 1B 00 6E 11 23", 'a£'],
    ['the octet that breaks an escape', "1B 28 19 23 'a'", '£a'],
  ])('has %s', (_, rest, read) => expect(text(rest).text()).toBe(read));

  test('steps proportionally as the supplement of 1991 says', () => {
    const steps = (pels) => [0, 3, 5, 9].map((each) => 256 * proportionalStep(pels / 256, each));
    expect([4, 6, 11].map(steps)).toEqual([
      [1, 2, 3, 4],
      [2, 3, 5, 6],
      [3, 6, 8, 11],
    ]);
    expect([steps(12)[0], steps(24)[0], steps(24)[3]]).toEqual([4, 6, 24]);
  });

  test('mosaics fill the cell, and lose a pel when separated', () => {
    expect(text('1D 69', '40 40', [4, 3]).plot(100, 100, 4, 3)).toEqual(['##..', '..##', '..##']);
    expect(text('1B 59 1D 5F', '40 40', [6, 6]).plot(100, 100, 6, 2)).toEqual(['......', '##.##.']);
  });

  test.each([
    ['40 40', [4, 3], 100, 100, '##.. .... ....'],
    ['40 40', [-4, 3], 100, 100, '..## .... ....'],
    ['40 40', [4, -3], 100, 100, '.... .... ##..'],
    ['42 40', [4, 3], 96, 97, '.... .... ..##'],
    ['41 40', [4, 3], 97, 100, '.... #... #...'],
    ['43 40', [4, 3], 100, 97, '..#. ..#. ....'],
  ])('with TEXT %s and a cell of %j a glyph is turned or mirrored', (code, cell, x, y, rows) => {
    expect(text('1D 21', code, cell).plot(x, y, 4, 3).join(' ')).toBe(rows);
  });

  test('a letter has ink inside its cell only, and none under its base line', () => {
    const rows = text("'H'", '40 40', [30, 50]).plot(98, 98, 34, 54);
    expect([...rows.slice(0, 2), ...rows.slice(42)].join('')).not.toContain('#');
    expect(rows[24]).toMatch(/^\.{2,}#{20,}\.{3,}$/);
  });

  test('reverse video, the background of mode 2, and underlining under a space', () => {
    const corner = [[107, 111]];
    expect(text("1B 48 '.'").at(corner)).toEqual([WHITE]);
    expect(text("0E 3E 5C 60 0F '.'").at(corner)).toEqual([BLUE]);
    expect(text("1B 59 ' '").plot(101, 100, 6, 2)[1]).toBe('######');
  });

  test('a DRCS character is scaled to the cell, and the next needs no name', () => {
    const half = (y) => `0E 33 ${xy([0, y], [255, 127])}`;
    const define = `0E 22 40 40 ${xy([8, 8])} 1B 43 41 ${half(0)} 1B 43 ${half(128)} 1B 45`;
    const use = `22 40 40 ${xy([2, 2])} 24 ${xy([10, 10])} 1B 2F 7B 1B 6F 41 42 43 41`;
    const screen = text(`${define} ${use}`);
    expect(screen.plot(10, 10, 8, 2)).toEqual(['..##....', '##....##']);
    expect([screen.text(), screen.at([[100, 50]])]).toEqual(['▒▒ ▒', [BLACK]]);
  });
});

describe('the text of a picture', () => {
  test('leaves out what is painted over, and has a shadow only once', () => {
    const over = `0E 33 ${xy([100, 100], [23, 12])} 24 ${xy([50, 50])} 0F 'ab' 0E 24 ${xy([51, 51])}`;
    expect(text(`'old text' ${over} 0F 'ab'`).captions()).toEqual(['text 132 100', 'ab 51 51']);
  });

  test('has 80 columns and more rows when small letters need them', () => {
    const lines = Array.from({ length: 30 }, (_, at) => `'${String(at).padEnd(60, '.')}' 0D 0A`);
    const { rows } = text(`1E ${lines.join(' ')}`, '40 40', [4, 6]).terminal.view();
    expect([rows.length, rows[29].length, rows[29][1].character]).toEqual([30, 80, '9']);
  });
});
