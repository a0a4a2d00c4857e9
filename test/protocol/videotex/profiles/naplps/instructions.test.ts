import { describe, expect, test } from 'vitest';
import { drawn, xy } from '../../drawn';

const [WHITE, RED, GREEN, BLUE, BLACK] = [0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0];
const pel = (width, height = width) => `21 48 ${xy([width, height])}`;
const pdi = (commands, profile = 'naplps') => drawn(profile, `0E ${pel(1)} ${commands}`);
const square = (x, y = 0) => `33 ${xy([x, y], [7, 7])}`;
/** The middles of such squares along the bottom. */
const squares = (count) => Array.from({ length: count }, (_, at) => [10 * at + 3, 3]);

describe('figures', () => {
  // prettier-ignore
  test.each([
    ['dots, absolute and relative', `26 ${xy([1, 1])} 27 ${xy([2, 1], [1, -2])}`, '...#.. .#.... ....#.'],
    ['lines that join', `24 ${xy([0, 0])} 28 ${xy([4, 0])} 29 ${xy([0, 2])}`, '....#. ....#. #####.'],
    ['lines that are set, and do not join', `2B ${xy([0, 0], [2, 0], [3, 2], [2, 0])}`, '...### ...... ###...'],
    ['an outline, a pel larger than its size', `32 ${xy([0, 0], [4, 2])}`, '#####. #...#. #####.'],
    ['rectangles, each a width further on', `31 ${xy([2, 0], [2, 2])}`, '..###. ..###. #####.'],
    ['a rectangle of negative size', `33 ${xy([4, 2], [-2, -1])}`, '..###. ..###. ......'],
    ['a polygon, which returns to its start', `36 ${xy([0, 0], [2, 0], [0, 2], [-2, 0])} 27 ${xy([5, 0])}`, '###... #.#... ###..#'],
    ['a pel that reaches left and down', `${pel(-2, -1)} 26 ${xy([4, 2])}`, '...... ..##.. ......'],
    ['a short operand, filled with zeros', `21 4C 40 40 49 40 26 40 40 49`, '...... .#.... ......'],
  ])('draws %s', (_, commands, rows) => {
    expect(pdi(commands).plot(0, 0, 6, 3).join(' ')).toBe(rows);
  });

  test('reads the operands that the standard gives as examples', () => {
    const { marks } = pdi('26 51 40 40 26 40 40 49 26 78 78 7B').drawing();
    expect(marks.map(({ points }) => points[0])).toEqual([
      { x: 0.5, y: 0.25 },
      { x: 1 / 256, y: 1 / 256 },
      { x: -1 / 256, y: 3 / 256 },
    ]);
  });

  test('in three dimensions has two bits of each to an octet, and ignores z', () => {
    expect(pdi('21 64 26 53 4B').drawing().marks[0].points).toEqual([{ x: 0.5, y: 0.25 }]);
  });

  // prettier-ignore
  test.each([
    ['an arc through its middle point', `2E ${xy([20, 50], [30, 30], [30, -30])}`, [[50, 80], [71, 71]], [[50, 50], [50, 20]]],
    ['an arc filled to its chord', `2F ${xy([20, 50], [30, -30], [30, 30])}`, [[50, 30], [50, 49]], [[50, 55]]],
    ['a circle from two points', `2F ${xy([20, 50], [60, 0])}`, [[50, 75], [50, 25]], [[24, 76]]],
    ['three points in line as a line', `2E ${xy([20, 50], [30, 0], [30, 0])}`, [[35, 50], [70, 50]], [[50, 53]]],
    ['a spline through its points', `2E ${xy([20, 50], [20, 20], [20, -20], [20, 20])}`, [[40, 70], [60, 50], [80, 70]], [[60, 70]]],
    ['a closed spline round, and not as a square', `2F ${xy([20, 20], [80, 0], [0, 80], [-80, 0], [0, -80])}`, [[60, 12], [108, 60], [60, 108], [12, 60]], [[60, 7], [14, 14]]],
    ['a polygon by the even-odd rule', `37 ${xy([10, 10], [60, 0], [-60, 60], [60, 0])}`, [[40, 20], [40, 60]], [[20, 40]]],
  ])('draws %s', (_, commands, inked, empty) => {
    expect(pdi(commands).at([...inked, ...empty])).toEqual([...inked.map(() => WHITE), ...empty.map(() => BLACK)]);
  });

  test('keeps its edges a pixel sharp on a larger display', () => {
    const pixel = pdi(`37 ${xy([0, 0], [200, 0], [0, 150])}`).painted({}, 2560, 2000);
    const edge = (y) => Array.from({ length: 2560 }, (_, x) => pixel(x, y)).indexOf(WHITE);
    expect([1001, 1002, 1003].map((y) => edge(y - 1) - edge(y))).toSatisfy((steps) =>
      steps.every((step) => step === 1 || step === 2),
    );
  });
});

describe('textures', () => {
  test.each([
    ['41', '#.#.#.#.#.#.#.'],
    ['42', '###...###...#.'],
    ['43', '###.#.###.#.#.'],
  ])('the line texture %s is %s', (code, row) => {
    expect(pdi(`23 ${code} 29 ${xy([12, 0])}`).plot(0, 0, 14, 1)).toEqual([row]);
  });

  test('a pel of no width makes a level line solid', () => {
    const screen = pdi(`${pel(0, 1)} 23 41 29 ${xy([6, 0])}`);
    expect(screen.plot(0, 0, 6, 1)).toEqual(['######']);
  });

  test.each([
    ['48', '.#.# .#.#'],
    ['50', '#### ....'],
    ['58', '#### .#.#'],
    ['60', '.... ....'],
  ])('the fill %s is %s, counted from the origin', (code, rows) => {
    expect(
      pdi(`23 ${code} ${square(1, 1)}`)
        .plot(1, 1, 4, 2)
        .join(' '),
    ).toBe(rows);
  });

  test('gaps take the background in mode 2, and so does a highlight', () => {
    const screen = pdi(`3E 5C 60 23 4C ${square(0)} 23 41 2B ${xy([0, 20], [4, 0])}`);
    const places = [[2, 3], [3, 3], [0, 3], [0, 20], [1, 20]]; // prettier-ignore
    expect(screen.at(places)).toEqual([WHITE, BLUE, BLUE, WHITE, BLUE]);
  });

  test('a mask is drawn once, tiled at the mask size, and mirrored by a negative one', () => {
    const define = `23 40 ${xy([4, 4])} 1B 44 41 ${pel(0)} 33 ${xy([0, 0], [64, 255])} 1B 45`;
    const row = (size) => pdi(`${define} 23 60 ${xy(size)} ${square(0)}`).plot(0, 1, 7, 1)[0];
    expect([row([4, 4]), row([-4, 4])]).toEqual(['#...#..', '...#...']);
  });

  test('a mask of one dot still shades when it is a pel wide', () => {
    const screen = pdi(
      `${pel(0)} 1B 44 41 26 ${xy([0, 0])} 1B 45 23 60 ${xy([1, 1])} ${square(0)}`,
    );
    const pixel = screen.painted({}, 1280, 1000);
    expect([pixel(10, 989), pixel(13, 989)]).toEqual([WHITE, BLACK]);
  });
});

describe('incremental instructions', () => {
  const inField = (size, rest) => pdi(`38 ${xy([0, 0], size)} ${rest}`);

  test('a bitmap goes up the field, and each row begins with an octet', () => {
    expect(inField([4, 2], '3E 40 3C 40 3E 60 39 41 6B 54').plot(0, 0, 5, 2)).toEqual([
      '.#.#.',
      '#.#..',
    ]);
  });

  test('its pels are colours in mode 0, and it scrolls when the field is full', () => {
    const screen = inField([2, 2], '39 43 7F 54 4A');
    expect(screen.at([[0, 0], [1, 0], [0, 1], [1, 1]])).toEqual([RED, GREEN, BLUE, RED]); // prettier-ignore
  });

  test.each(['39 40 7F', '39 71 7F', `24 ${xy([9, 9])} 39 41 7F`])('%s is dropped', (command) => {
    expect(inField([4, 4], command).drawing().marks).toEqual([]);
  });

  test('a line steps, reverses and lifts its pen', () => {
    // x x y, y and lift, x x and lower, reverse y, y y
    const screen = pdi(`3A ${xy([1, 1])} 56 60 54 42 68 27 ${xy([1, 0])}`);
    expect(screen.plot(0, 0, 6, 3)).toEqual(['..#.#.', '..#.#.', '###.##']);
  });

  test('a polygon is closed and filled, and its pen cannot lift', () => {
    // x x y | y, modify, skipped | reverse x, x x
    expect(pdi(`3B ${xy([2, 1])} 56 60 55`).plot(0, 0, 6, 3)).toEqual(Array(3).fill('#####.'));
  });
});

describe('colours', () => {
  test('the default palette is eight greys and eight hues', () => {
    const { palette } = pdi('').drawing();
    const sevenths = (rgb) => [16, 8, 0].map((at) => Math.round(((rgb >> at) & 255) / 36.4));
    expect(palette.map((rgb) => sevenths(rgb).join('')).join(' ')).toBe(
      '000 111 222 333 444 555 666 777 007 507 704 720 770 270 074 057',
    );
  });

  test('loading an entry recolours what is drawn, and a RESET brings the palette back', () => {
    const screen = pdi(`3E 44 ${square(0)} 3C 52 52 52 1A`);
    expect(screen.at(squares(1))).toEqual([RED]);
    screen.write('20 46 1A');
    expect(screen.at(squares(1))).toEqual([0x242424]);
  });

  test('further colours go to the addresses that follow with their bits reversed', () => {
    const { palette } = pdi('3E 60 3C 52 52 52 64 64 64 49 49 49').drawing();
    expect([palette[8], palette[4], palette[12]]).toEqual([RED, GREEN, BLUE]);
  });

  test('mode 0 takes free addresses, never black or white, and goes on when none is left', () => {
    const reds = Array.from({ length: 18 }, (_, at) => [0x50 + (at & 7), 0x40 + (at >> 3) * 8]);
    const code = reds.map(
      ([a, b], at) => `3C ${a.toString(16)} ${b.toString(16)} 40 ${square(10 * at)}`,
    );
    const screen = pdi(code.join(' '));
    const { palette } = screen.drawing();
    expect([palette[0], palette[7]]).toEqual([BLACK, WHITE]);
    expect(screen.at(squares(18)).every((rgb) => rgb >> 16 >= 0x80)).toBe(true);
    expect(screen.at(squares(1))).toEqual([0x820000]);
  });

  test('two equal addresses change only the background, which a form feed clears to', () => {
    expect(pdi(`3E 5C 3E 60 60 0C ${square(0)}`).at(squares(2))).toEqual([WHITE, BLUE]);
  });

  test.each([
    ['48', BLACK],
    ['50', BLUE],
    ['58', WHITE],
  ])('RESET %s leaves the screen %i', (code, colour) => {
    expect(pdi(`${square(0)} 3E 60 20 ${code}`).at(squares(1))).toEqual([colour]);
  });

  test("Prodigy's palette is its own, and cannot be loaded", () => {
    expect(pdi(`3E 44 3C 49 49 49 ${square(0)}`, 'prodigy').at(squares(1))).toEqual([0xaa0000]);
  });
});

describe('blinking', () => {
  const over = (screen, place, tenths) =>
    tenths.map((tenth) => screen.at([place], { time: 100 * tenth })[0]);

  test('an entry shows the other colour first, and its own in a still picture', () => {
    const screen = pdi(`3E 5C ${square(0)} 3F 60 42 43`);
    expect(over(screen, [3, 3], [0, 1, 2, 4, 5])).toEqual([BLUE, BLUE, WHITE, WHITE, BLUE]);
    expect([screen.at(squares(1)), screen.terminal.view().flashes]).toEqual([[WHITE], true]);
  });

  test('more operands are for the next address, with a delay from the one before', () => {
    const screen = pdi(`3E 60 ${square(0)} 3E 40 3F 5C 41 43 40 5C 41 43 42`);
    expect(over(screen, [3, 3], [0, 2, 3])).toEqual([BLUE, WHITE, BLUE]);
  });

  test.each(['3F', '3F 60 40 40', '20 40 42', '1B 5E'])('%s ends it', (stop) => {
    expect(pdi(`3E 5C 3F 60 42 43 ${stop}`).terminal.view().flashes).toBe(false);
  });

  test('BLINK START in mode 0 leaves what was drawn before steady', () => {
    const screen = pdi(`${square(0)} 1B 4E ${square(10)}`);
    expect(screen.at(squares(2), { time: 0 })).toEqual([WHITE, BLACK]);
    expect(screen.at(squares(2), { time: 500 })).toEqual([WHITE, WHITE]);
  });
});
