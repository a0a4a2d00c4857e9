import { expect, test, vi } from 'vitest';
import { Visit } from '../../../src/main/services/videotex/visit';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { withEvenParity } from '../../../src/protocol/videotex/decode/parity';
import { TestViewer } from './support';

/** WAIT, for a second. */
const SECOND = '\x0e=\\J\x0f';

function opened(codes, name = 'picture.nap', change = (octet) => octet) {
  const clock = new VirtualClock();
  const viewer = new TestViewer(clock);
  viewer.open({ name, octets: latin1Octets(codes).map(change) });
  const after = (milliseconds) => (clock.advance(milliseconds), viewer.text.trim());
  return { viewer, after };
}

test('the scenes of a file come in their time, and each is a page of its own', () => {
  const { viewer, after } = opened(`\x0cone${SECOND}\x0ctwo${SECOND}\x0cthree`);
  expect([after(999), viewer.visit.state.waits]).toEqual(['one', true]);
  expect(latin1Text(viewer.visit.octets)).not.toContain('two');
  expect([after(1), after(1000), viewer.visit.state.waits]).toEqual(['two', 'three', false]);
  viewer.visit.turn(-2);
  expect(after(0)).toBe('one');
});

test('a long file keeps its waits, and they can be skipped', () => {
  const { viewer, after } = opened(`\x0ca${SECOND}${'\0'.repeat(20_000)}b${SECOND}c${SECOND}d`);
  expect([after(500), viewer.visit.pacer.waiting.length > 15_000]).toEqual(['a', true]);
  expect(after(600)).toBe('ab');
  viewer.visit.skipWaits();
  expect(after(0)).toBe('abcd');
});

test('an animation goes on until it is skipped or closed', () => {
  const loop = `\x0c\x1b/z\x1b@Ax${SECOND}\x1dA\x1bE\x1dA`;
  const { viewer, after } = opened(loop);
  expect(after(3500)).toBe('xxxx');
  viewer.visit.skipWaits();
  expect([viewer.visit.state.waits, after(0) === after(5000)]).toEqual([false, true]);
  const { visit } = opened(loop).viewer;
  visit.close();
  expect(visit.state.waits).toBe(false);
});

test('a polygon with which a file ends is drawn', () => {
  const { viewer } = opened('\x0e7@@@Q@@A@@');
  expect(viewer.visit.view.drawing.marks).toMatchObject([{ kind: 'area' }]);
});

test("a polygon with which a service's page ends is shown in the silence, and may still go on", () => {
  const clock = new VirtualClock();
  const changed = vi.fn();
  const visit = new Visit('Call', { profile: 'naplps' }, clock, { changed });
  const corners = () => visit.view.drawing.marks.map(({ points }) => points.length - 1);
  visit.pacer.add(latin1Octets('\x0e7@@@Q@@A@@'));
  expect(corners()).toEqual([]);
  changed.mockClear();
  clock.advance(250);
  expect([corners(), changed.mock.calls.length]).toEqual([[3], 1]);
  visit.pacer.add(latin1Octets('x@@\x0f'));
  clock.advance(250);
  expect(corners()).toEqual([4]);
});

test('a Telidon picture says that its bitmap is left out', () => {
  const lacking = (codes) => opened(codes, 'picture.699').viewer.visit.view.lacking;
  expect(lacking('\x0e9@AB')).toMatch(/Telidon bitmap/);
  expect(lacking('\x0e9@AB=B')).toBeUndefined();
});

test("an editor's page keeps its black ink when it is saved and opened again", () => {
  const { visit } = opened('PN,10000\r\nOL,1,\x1bC\x1b]\x1b@Black on yellow\r\n', 'a.tti').viewer;
  const again = opened(latin1Text(visit.octets), 'a.vd').viewer.visit;
  expect(again.view.rows).toEqual(visit.view.rows);
});

test('a capture with parity is known by its opening, and read as seven bits', () => {
  const { viewer, after } = opened('\x1b%A\x0cSeven bits', 'capture', withEvenParity);
  expect([viewer.visit.view.profile, after(0)]).toEqual(['naplps', 'Seven bits']);
});
