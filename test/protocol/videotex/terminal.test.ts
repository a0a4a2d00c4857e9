import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, toHex } from '../../../src/protocol/core/octets';
import { draftFromView } from '../../../src/protocol/videotex/pages/draft';
import { keyFor } from '../../../src/protocol/videotex/terminal/keys';
import { paint } from '../../../src/protocol/videotex/paint/paint';
import {
  VIDEOTEX_PROFILE_NAMES,
  VIDEOTEX_PROFILES,
} from '../../../src/protocol/videotex/profiles/profiles';
import { Terminal } from '../../../src/protocol/videotex/terminal/terminal';
import { viewData } from '../../../src/protocol/videotex/screen/text';
import { prepareDraft } from '../../../src/protocol/t61/prepare';
import { shown, stream } from './screen';

/** Random octets seldom make a sequence, so the openings of sequences are mixed in. */
const OPENINGS =
  `1B|1F|12|19|0E|0F|0C|0A|9B|1B 5B|1B 39|1B 3A 69 43|1B 3B 61 58|1B 4F|1B 4D|8F|9E|1B 22 40
  |1B 22 41|1B 23 20|1B 23 21|1B 25 40|1B 25 50 0E|1B 28 20 40|1B 28 20 42|1F 23 21 30|1F 23 20 4B 44
  |1F 26 20 1F 26 31|1F 2D 42|1F 2F 40|1F 2F 4F|1F 40 41|1F 41 67|1F 58 68|9B 32 3B 35 55|9B 31 50
  |1B 5B 34 68|1B 3A 66 05|2F|37|33|3D`
    .split('|')
    .map(stream);
const streams = fc
  .array(
    fc.oneof(
      fc.constantFrom(...OPENINGS),
      fc.uint8Array({ maxLength: 3 }),
      fc.uint8Array({ min: 0x20, max: 0x7f, maxLength: 12 }),
    ),
    { maxLength: 150, size: 'max' },
  )
  .map(concat);

function outcome(profile, octets, readSize) {
  const [sent, pages] = [[], []];
  const user = { send: (reply) => sent.push(...reply), pageEnds: (at) => pages.push(at) };
  const terminal = new Terminal(profile, user, { identity: '42' });
  for (let at = 0; at < octets.length; at += readSize)
    terminal.write(octets.subarray(at, at + readSize));
  return JSON.stringify([sent, pages, terminal.view()]);
}

/** Those that draw all their text have properties of their own. */
const CELL_PROFILES = VIDEOTEX_PROFILE_NAMES.filter((name) => !VIDEOTEX_PROFILES[name].drawn);

describe.each(CELL_PROFILES)('%s', (profile) => {
  test('gives the same screen, replies and pages however the stream is cut', () => {
    const property = fc.property(streams, fc.integer({ min: 1, max: 5 }), (octets, size) => {
      expect(outcome(profile, octets, size) === outcome(profile, octets, 1e6)).toBe(true);
    });
    fc.assert(property, { numRuns: 25 });
  });

  test('makes of any octets a full screen that can be painted and sent as Teletex', () => {
    const property = fc.property(streams, (octets) => {
      const terminal = new Terminal(profile);
      terminal.write(concat([octets, stream('11')]));
      const view = terminal.view();
      const { rows, fg } = viewData(view, true);
      expect(rows.map((row) => [...row].length)).toEqual(
        Array(profile === 'minitel' ? 25 : 24).fill(40),
      );
      expect(rows.join('') + fg.join('')).not.toMatch(/\p{Cc}/u);
      paint(view, { width: 64, height: 48, data: new Uint8Array(64 * 48 * 4) });
      const draft = draftFromView(view, true);
      const paragraphs = [{ runs: [{ text: 'Page' }] }, ...draft.paragraphs];
      expect(prepareDraft({ ...draft, paragraphs }).notes).toEqual([]);
    });
    fc.assert(property, { numRuns: 25 });
  });

  test('survives a control sequence of any length', () => {
    const screen = shown(
      profile,
      `1B 28 ${'21 '.repeat(5000)} 40 1B 5B ${'39 '.repeat(5000)} 42 0C 'a'`,
    );
    expect(screen.text()).toBe('a');
  });

  test.each([
    ['41', /NAPLPS/],
    ['43', /CAPTAIN.*no specification/],
  ])('names the syntax that ESC 25 %s switches to, and does not draw it', (final, name) => {
    const screen = shown(profile, `'a' 1B 25 ${final} 'garbage' 0C 1B 25 40 'b'`);
    expect([screen.text(), screen.terminal.view().lacking]).toEqual([
      'ab',
      expect.stringMatching(name),
    ]);
    expect(screen.write('0C').terminal.view().lacking).toBeUndefined();
  });

  test('ends a page before clearing it, unless it is empty', () => {
    expect(shown(profile, "0C 'one' 0C 0C").write("'two' 0C").events).toEqual(['one 4', 'two 9']);
  });

  test('gives views that later octets do not change', () => {
    const screen = shown(profile, "'a'");
    const [view, copy] = [screen.terminal.view(), structuredClone(screen.terminal.view())];
    screen.write("1F 26 20 1F 26 '16' 7F 7F 1F 41 41 1B 23 20 51 0C 'b'");
    expect(view).toEqual(copy);
  });
});

test('a Bildschirmtext page ends at the next definitions, and not at a service break', () => {
  const screen = shown('btx', "'one' 1A 1F 26 21 1F 2F 41 1F 2F 40 58 'wait' 1F 2F 4F 1F 2F 41");
  expect(screen.events).toEqual(['one 4']);
});

describe('keys', () => {
  const typed = (profile, text, prelude = '') => {
    const screen = shown(profile, prelude);
    screen.sent();
    screen.terminal.type(text);
    return screen.sent();
  };
  const pressed = (profile, key, modifiers = {}, prelude = '') => {
    const screen = shown(profile, prelude);
    screen.sent();
    screen.terminal.press(keyFor(profile, { key, ...modifiers }));
    return screen.sent();
  };
  const EXTENDED = '1B 3B 69 59 41';

  test('after 1B 3A 69 45, answered 1B 3A 73 48, the A key of a Minitel sends 61', () => {
    expect(shown('minitel', '1B 3A 69 45').sent()).toBe('1B 3A 73 48');
    expect([typed('minitel', 'aA'), typed('minitel', 'aA', '1B 3A 69 45')]).toEqual([
      '41 61',
      '61 41',
    ]);
  });

  test.each([
    ['minitel', 'é£*#É€\x1b', '19 42 65 19 23 2A 23 45'],
    ['prestel', '*1#£é\r\n', '2A 31 5F 23 65 0D'],
    ['btx', '*0#äß$', '13 30 1C 19 48 61 19 7B 19 24'],
    ['t100-serial', 'Ž#', '19 4F 5A 5F'],
  ])('%s types %j as %s', (profile, text, octets) => expect(typed(profile, text)).toBe(octets));

  test.each([
    ['minitel', 'Enter', {}, '', '13 41'],
    ['minitel', 'Backspace', {}, '', '13 47'],
    ['minitel', 'F9', {}, '', '13 49'],
    ['minitel', 'm', { ctrlKey: true }, '', '0D'],
    ['minitel', 'ArrowUp', {}, '', ''],
    ['minitel', 'ArrowUp', {}, EXTENDED, '1B 5B 41'],
    ['minitel', 'ArrowRight', { shiftKey: true }, EXTENDED, '1B 5B 34 68'],
    ['minitel', 'ArrowUp', {}, `${EXTENDED} 1B 3B 69 59 43`, '0B'],
    ['prestel', 'Enter', {}, '', '5F'],
    ['prestel', 'm', { ctrlKey: true }, '', '0D'],
    ['btx', 'Enter', {}, '', '1C'],
    ['btx', 'End', {}, '', '1A'],
    ['btx', 'F7', {}, '', '2A'],
    ['btx', 'F8', {}, '', '23'],
  ])('%s: %s %j after "%s" sends "%s"', (profile, key, modifiers, prelude, octets) => {
    expect(pressed(profile, key, modifiers, prelude)).toBe(octets);
  });

  test('the insert key of a Minitel starts and ends insertion by turns', () => {
    const screen = shown('minitel', EXTENDED);
    screen.sent();
    for (let press = 0; press < 3; press++) screen.terminal.press('shift-right');
    expect(screen.sent()).toBe('1B 5B 34 68 1B 5B 34 6C 1B 5B 34 68');
  });

  test('back from 80 columns, a Minitel has capitals and no cursor keys', () => {
    const thereAndBack = `1B 3A 69 45 ${EXTENDED} 1B 3A 32 7D 1B 3A 32 7E`;
    expect(typed('minitel', 'a', thereAndBack)).toBe('41');
    expect(pressed('minitel', 'ArrowUp', {}, thereAndBack)).toBe('');
  });

  test('pasted text keeps its case', () => {
    const screen = shown('minitel');
    screen.terminal.type('aB', true);
    expect(screen.sent()).toBe('61 42');
  });

  test('local echo follows the service, and leaves a half-received sequence whole', () => {
    const screen = shown('minitel');
    screen.terminal.type('a');
    screen.write('1B 3B 61 58 51 1F 42').terminal.type('b');
    screen.write("41 'x' 1B 3B 60 58 51").terminal.type('c');
    expect([screen.row(1), screen.row(2)]).toEqual(['B', 'x']);
  });

  test('a service may answer a reply at once', () => {
    const terminal = new Terminal('minitel', {
      send: (reply) => terminal.write(stream(`'${toHex(reply)}'`)),
    });
    terminal.write(stream("1B 39 7F 'got '"));
    expect(viewData(terminal.view()).rows[1].trim()).toBe('got 13 5E');
  });
});
