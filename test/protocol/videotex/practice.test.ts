import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { PracticeServiceLine } from '../../../src/protocol/videotex/practice/practice-line';
import { VIDEOTEX_PROFILE_NAMES } from '../../../src/protocol/videotex/profiles/profiles';
import { Terminal } from '../../../src/protocol/videotex/terminal/terminal';
import { viewText } from '../../../src/protocol/videotex/screen/text';
import { DEFAULT_PALETTE } from '../../../src/protocol/videotex/screen/view';

/** `keys` takes text to type and the names of keys in brackets, and gives the screen's text. */
function caller(profile) {
  const clock = new VirtualClock();
  const line = new PracticeServiceLine(profile, clock);
  const terminal = new Terminal(profile, { send: (octets) => line.write(octets) });
  const call = { line, terminal, closings: 0 };
  line.attach({ received: (octets) => terminal.write(octets), closed: () => (call.closings += 1) });
  call.keys = (written = '') => {
    for (const [character, key] of written.matchAll(/\[(.+?)\]|./g)) {
      if (key) terminal.press(key);
      else terminal.type(character);
    }
    clock.advance(1);
    return viewText(terminal.view());
  };
  return call;
}

const SIMULATED = /Simulated|simulé|Simuliert/;

const SHOWS = {
  mosaics: (cell) => cell.mosaic > 0,
  height: (cell) => cell.down !== 'whole',
  width: (cell) => cell.across !== 'whole',
  flash: (cell) => cell.flash,
  conceal: (cell) => cell.concealed,
  shapes: (cell) => cell.pattern,
  geometry: (_, view) => view.drawing,
  palette: (_, view) => view.palette[16] !== DEFAULT_PALETTE[16],
};

describe('the practice service', () => {
  test.each([
    ['minitel', ['width', 'shapes']],
    ['prestel', []],
    ['btx', ['width', 'shapes', 'palette']],
    ['t100-serial', []],
    ['t100-parallel', ['width', 'geometry']],
  ])('shows what %s can do, and says on each page that it is simulated', (profile, extras) => {
    const { keys, terminal } = caller(profile);
    const seen = new Set();
    for (let page = 0; page < 6; page++) {
      expect(keys(profile === 'minitel' ? '[suite]' : '#')).toMatch(SIMULATED);
      const view = terminal.view();
      for (const [name, shows] of Object.entries(SHOWS)) {
        if (view.rows.flat().some((cell) => shows(cell, view))) seen.add(name);
      }
    }
    expect(seen).toEqual(new Set(['mosaics', 'height', 'flash', 'conceal', ...extras]));
  });

  test.each([
    ['naplps', ['area', 'stroke', 'letter', 'pels']],
    ['telidon', ['area', 'stroke', 'letter']],
  ])('draws the pages of %s, each of which says that it is simulated', (profile, kinds) => {
    const { keys, terminal } = caller(profile);
    const seen = [0, 1, 2, 3, 4].flatMap(() => {
      expect(keys('[return]')).toMatch(SIMULATED);
      expect(terminal.view().lacking).toBeUndefined();
      return terminal.view().drawing.marks.map(({ kind }) => kind);
    });
    expect(new Set(seen)).toEqual(new Set(kinds));
  });

  test('answers the form of NAPLPS, and then takes keys again', () => {
    const { keys } = caller('naplps');
    keys('5');
    expect(keys('Zoë 1x[backspace][return]')).toContain('Hello, Zoë 1.');
    expect(keys('[f1]')).toContain('Welcome');
  });

  test('follows a Minitel’s function keys', () => {
    const call = caller('minitel');
    expect(call.keys('29[correction][envoi]')).toContain('page 2');
    expect(call.keys('[retour]')).toContain('page 1');
    expect(call.keys('abc')).toContain('ABC.');
    expect(call.keys('é£ç[correction]')).toContain('ABCé£.');
    expect(call.keys('[envoi]')).toContain('Page absente');
    expect(call.keys('7[annulation][guide]')).toContain("met fin à l'appel");
    expect(call.keys('[sommaire]')).toContain('Bienvenue');
    call.keys('[connexion-fin][connexion-fin]');
    expect(call.closings).toBe(1);
  });

  test.each(['prestel', 'btx'])('follows the commands of %s', (profile) => {
    const call = caller(profile);
    const second = call.keys('2');
    expect(second).not.toMatch(/Welcome|Willkommen/);
    expect(call.keys('*4#')).not.toBe(second);
    expect(call.keys('*#')).toBe(second);
    expect(call.keys('£±é')).toBe(second);
    expect(call.keys('*7**00')).toBe(second);
    expect(call.keys('*77#')).toContain(profile === 'btx' ? 'Keine Seite' : 'No such page');
    call.keys('*90#');
    expect(call.closings).toBe(1);
  });

  test('keeps its page whole whatever is typed', () => {
    const input = [fc.constantFrom(...VIDEOTEX_PROFILE_NAMES), fc.uint8Array({ maxLength: 200 })];
    const property = fc.property(...input, (profile, octets) => {
      const { line, keys } = caller(profile);
      line.write(octets);
      expect(keys()).toMatch(SIMULATED);
    });
    fc.assert(property, { numRuns: 30 });
  });
});
