import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Pacer } from '../../../src/main/services/videotex/pacer';
import { LONGEST_RECORDING } from '../../../src/main/services/videotex/recording';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { readPage } from '../../../src/protocol/videotex/pages/page-file';
import { temporaryFolder } from '../../support/folders';
import { TestViewer } from './support';

function opened(codes, name = 'page.vdt') {
  const viewer = new TestViewer(new VirtualClock());
  viewer.open({ name, octets: latin1Octets(codes) });
  return viewer;
}

function practising(profile = 'prestel') {
  const clock = new VirtualClock();
  const viewer = new TestViewer(clock).dial(profile, { kind: 'practice' });
  clock.advance(1);
  return { clock, viewer };
}

describe('pacing', () => {
  test('draws 120 octets a second, and saves up nothing while idle', () => {
    const clock = new VirtualClock();
    let drawn = 0;
    const pacer = new Pacer(clock, { deliver: ({ length }) => (drawn += length), pause: () => {} });
    pacer.setPaced(true);
    clock.advance(60_000);
    pacer.add(new Uint8Array(1000));
    clock.advance(5010);
    expect(Math.abs(drawn - 600)).toBeLessThanOrEqual(1);
    pacer.setPaced(false);
    expect([drawn, clock.pending]).toEqual([1000, 0]);
  });

  test('when drawing is slow lets other work in between, and pauses the line', () => {
    const clock = new VirtualClock();
    let [spent, drawn] = [0, 0];
    const pauses = [];
    const pacer = new Pacer(
      { now: () => clock.now() + spent, after: (...timer) => clock.after(...timer) },
      {
        deliver: ({ length }) => [(spent += length), (drawn += length)],
        pause: (paused) => pauses.push(paused),
      },
    );
    pacer.add(new Uint8Array(65_536));
    expect(drawn).toBeLessThan(1000);
    clock.advance(1);
    expect([drawn, pauses]).toEqual([65_536, [true, false]]);
  });

  test('what is still waiting when the user hangs up is drawn for two seconds at most', () => {
    const { clock, viewer } = practising();
    const { visit } = viewer;
    viewer.setPaced(true);
    visit.pacer.add(latin1Octets([...'abcdef'].map((page) => `\x0c${page}`.padEnd(512)).join('')));
    // Each page takes a second to draw.
    const now = clock.now.bind(clock);
    clock.now = () => now() + 1000 * (visit.state.pages - 1);
    visit.hangUp();
    clock.advance(1);
    expect([viewer.text, visit.isOver]).toEqual(['c\n', true]);
  });
});

describe('the pages of a call', () => {
  test('can be gone through, and a key brings back the latest', () => {
    const { clock, viewer } = practising();
    viewer.type('13');
    clock.advance(1);
    viewer.visit.turn(-1);
    expect(viewer.text).toContain('Mosaics');
    viewer.visit.turn(-5);
    expect(viewer.visit.state).toMatchObject({ page: 1, pages: 3 });
    viewer.type('*');
    expect(viewer.text).toContain('Three riddles');
  });

  test('are saved alone, or after the page that loaded their shapes', () => {
    const shape = `\x1f#   CI\x1f#!0${'\x7f'.repeat(14)}0\x1fAA`;
    const viewer = opened(`\x0cOne\x0cTwo${shape}\x0c\x1b) C\x0e!\x0cFour`);
    expect(latin1Text(viewer.visit.octets)).toBe('\x0cFour');
    viewer.visit.turn(-1);
    expect(latin1Text(viewer.visit.octets)).toBe(`\x0cTwo${shape}\x0c\x1b) C\x0e!`);
  });

  test('are forgotten from the oldest when the stream never ends', () => {
    const viewer = opened('\x0cFirst', 'page.vd');
    const page = latin1Octets(`\x0c${'\0'.repeat(1 << 20)}Same`);
    for (let count = 0; count < 20; count++) viewer.visit.pacer.add(page);
    expect(viewer.visit.state.pages).toBeLessThanOrEqual(8);
    viewer.visit.turn(-100);
    expect(viewer.text).toBe('Same\n');
    viewer.visit.pacer.add(latin1Octets('\x0cA'.repeat(5000)));
    expect(viewer.visit.state.pages).toBe(999);
  });
});

describe('a recording', () => {
  test('begun while a page is drawing holds that page and the next, and ends with the call', () => {
    const { clock, viewer } = practising();
    const path = join(temporaryFolder(), 'call.vd');
    viewer.setPaced(true);
    viewer.type('2');
    clock.advance(1000);
    viewer.visit.record(path);
    viewer.type('3*90#');
    clock.advance(60_000);
    expect(viewer.visit.state.recording).toBeUndefined();

    const octets = readFileSync(path);
    expect(readPage(octets, 'prestel').rows).toEqual(viewer.visit.view.rows);
    viewer.setPaced(false);
    viewer.open({ name: 'call.vd', octets });
    viewer.visit.turn(-1);
    expect(viewer.visit.state.pages).toBe(2);
    expect(viewer.text).toMatch(/Heights and colours[^]*on any colour/);
  });

  test('begun while dialling holds the call from its first page', () => {
    const clock = new VirtualClock();
    const viewer = new TestViewer(clock).dial('prestel', { kind: 'practice' });
    const path = join(temporaryFolder(), 'call.vd');
    viewer.visit.record(path);
    clock.advance(1);
    expect(readFileSync(path, 'latin1')).toContain('Welcome');
  });

  test('in a missing folder is refused, and the call goes on', () => {
    const { viewer } = practising();
    const path = join(temporaryFolder(), 'missing', 'call.vd');
    expect(() => viewer.visit.record(path)).toThrow(/no such file or folder/);
    expect(viewer.status.state).toBe('connected');
  });
});

describe('a page file', () => {
  test('has its profile guessed, which can be changed', () => {
    const viewer = opened('\x0c\x1fBA#\x19Be');
    expect([viewer.visit.view.profile, viewer.text.trim()]).toEqual(['minitel', '#é']);
    viewer.again('prestel');
    expect(viewer.text).toContain('£');
  });

  test.each([
    ['attributes of one octet', '\x0c\x81Red\x8cand more', ' Red and more\n'],
    ['even parity', '\x0cAB\x8d\xc3', 'CB\n'],
    ['odd parity', '\x8c\xc1\xc2\x0dC', 'CB\n'],
  ])('from a Prestel service with %s is read as that', (_, codes, text) => {
    expect(opened(codes, 'page.vd').text).toBe(text);
  });

  test('that is empty or too large leaves the page that was shown', () => {
    const viewer = opened('Kept');
    const open = (length) => () => viewer.open({ name: 'a.vdt', octets: new Uint8Array(length) });
    expect(open(0)).toThrow(/is empty/);
    expect(open(LONGEST_RECORDING + 1)).toThrow(/too large/);
    expect(viewer.text).toContain('Kept');
  });

  test('does not break off a call', () => {
    const { viewer } = practising();
    expect(() => viewer.open({ name: 'a.vdt', octets: Uint8Array.of(65) })).toThrow(/hang up/);
    expect(viewer.status.state).toBe('connected');
  });
});
