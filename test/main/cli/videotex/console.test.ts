import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readInputs } from '../../../../src/main/cli/videotex/console-keys';
import { consolePicture } from '../../../../src/main/cli/videotex/console-picture';
import { VIDEOTEX_PROFILE_NAMES } from '../../../../src/protocol/videotex/profiles/profiles';
import { Terminal } from '../../../../src/protocol/videotex/terminal/terminal';
import { shown } from '../../../protocol/videotex/screen';

const plain = (line) => line.replace(/\p{Cc}\[0[\d;]*m/gu, '');
const picture = (profile, text, look = {}, rows = 30) =>
  consolePicture(shown(profile, text).terminal.view(), 80, rows, { depth: 24, ...look });

test.each([
  ['\r', { key: 'Enter' }],
  ['\x1b[6~', { key: 'PageDown' }],
  ['\x1bOP', { key: 'F1' }],
  ['\x1b[[A', { key: 'F1' }],
  ['\x1b[1;2A', { key: 'ArrowUp', shiftKey: true }],
  ['\x1d', { key: ']', ctrlKey: true }],
  ['\x1b[<0;12;3M\x1b[<0;12;3m', { click: { row: 2, column: 11 } }],
  ['\x1b[200~a\rb\x1b[201~', { text: 'a\rb', pasted: true }],
  ['été', { text: 'été' }],
])('%j is read as %j', (sent, input) => {
  expect(readInputs(sent)).toMatchObject({ inputs: [input], rest: '' });
});

test('an escape waits for what may follow it, and is otherwise the key', () => {
  expect(readInputs('a\x1b[1').rest).toBe('\x1b[1');
  expect(readInputs('\x1b', true).inputs).toEqual([{ key: 'Escape' }]);
});

test.each([
  [24, '38;2;255;0;0;48;2;0;0;0'],
  [8, '38;5;196;48;5;16'],
  [4, '31;40'],
])('with %i bits of colour, red on black is %s', (depth, codes) => {
  expect(picture('prestel', "1B 41 'a'", { depth }).lines[0]).toContain(`[0;${codes}ma`);
});

test('a tall mosaic is two sextants, or two quadrants', () => {
  const halves = (look) =>
    picture('prestel', '1B 4D 1B 57 2F', look)
      .lines.slice(0, 2)
      .map((line) => plain(line).trim());
  expect([halves(), halves({ quadrants: true })]).toEqual([
    ['█', '🬂'],
    ['█', '▀'],
  ]);
});

test('a loaded shape is drawn as the nearest mosaic', () => {
  const leftHalf = '7C 4F 43 70 7C 4F 43 70 7C 4F 43 70 7C 40';
  const { lines } = picture('minitel', `1F 23 21 30 ${leftHalf} 1F 41 41 1B 28 20 42 21`);
  expect(plain(lines[1]).trim()).toMatch(/^[▌▐]$/);
});

test('the border is drawn where there is room for it', () => {
  const { lines, width, margin } = picture('btx', '1B 23 20 54');
  expect([lines.length, width, margin]).toEqual([26, 42, 1]);
  expect(lines[0]).toContain('48;2;0;0;255');
  expect(picture('btx', '1B 23 20 54', {}, 24).margin).toBe(0);
});

test('whatever a service sends, the console gets full lines and no control code of its', () => {
  const input = [
    fc.constantFrom(...VIDEOTEX_PROFILE_NAMES),
    fc.uint8Array({ maxLength: 400, size: 'max' }),
  ];
  const property = fc.property(...input, (profile, octets) => {
    const terminal = new Terminal(profile);
    terminal.write(octets);
    const { lines, width } = consolePicture(terminal.view(), 80, 25, { depth: 8 });
    expect(new Set(lines.map((line) => [...plain(line)].length))).toEqual(new Set([width]));
    expect(plain(lines.join(''))).not.toMatch(/\p{Cc}/u);
  });
  fc.assert(property, { numRuns: 30 });
});

test('the text of a drawing is written over its picture', () => {
  const { lines } = picture('naplps', "0C 'Good morning'");
  expect(lines.map((line) => plain(line).trim()).filter(Boolean)).toEqual([
    expect.stringMatching(/^Good +morning$/),
  ]);
});
