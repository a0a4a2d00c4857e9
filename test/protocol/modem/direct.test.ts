import { expect, test } from 'vitest';
import { directAccess } from '../../../src/protocol/modem/direct';
import { simulatedKeyedModems } from '../../../src/protocol/simulation/modem-keyed';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { answer, dial } from '../../support/access';

function leased(conditions = {}) {
  const clock = new VirtualClock();
  const modems = simulatedKeyedModems(clock, { bitsPerSecond: 2400, ...conditions });
  const lamps = [];
  const watch = (event) => event.lamps && lamps.push({ ...event.lamps, at: clock.now() });
  const a = directAccess(modems.a.open, { halfDuplex: true }, clock, watch);
  const b = directAccess(modems.b.open, { halfDuplex: true }, clock, () => {});
  const listener = answer(b);
  const call = dial(a);
  clock.advance(0);
  return { clock, modems, a, b, listener, near: call.end, far: listener.ends[0], lamps };
}

function turn(end, text) {
  end.line.keying.raise(() => {
    end.write(text);
    end.line.keying.drop();
  });
}

test('a turn waits for CTS, and RTS stays on until the last octet has left', () => {
  const { clock, near, far, lamps, modems } = leased();
  turn(near, 'x'.repeat(240));
  clock.advance(5000);
  expect(far).toMatchObject({ text: 'x'.repeat(240), carrier: [true, false] });
  expect(lamps.find((state) => state.cts).at).toBe(100);
  const dropped = lamps.find((state) => state.at > 0 && !state.rts).at;
  expect(dropped - modems.line.statistics.lastOctetAt).toBeGreaterThan(0);
  expect(dropped - modems.line.statistics.lastOctetAt).toBeLessThan(20);
});

test('the slowest CTS of V.26 bis is waited for', () => {
  const { clock, near, far } = leased({ keying: { ready: 1400, detect: 700 } });
  turn(near, 'hello');
  clock.advance(5000);
  expect(far.text).toBe('hello');
});

test('a DCD that never goes off delays a turn, and does not stop it', () => {
  const { clock, near, far, modems } = leased();
  modems.a.signal({ dcd: true });
  turn(near, 'hello');
  clock.advance(290);
  expect(far.text).toBe('');
  clock.advance(100);
  expect(far.text).toBe('hello');
});

test('no CTS ends the call with a fault, and with RTS off', () => {
  const { clock, near, lamps } = leased({ keying: { ready: 1e9, detect: 15 } });
  turn(near, 'hello');
  clock.advance(6000);
  expect(near.fault.code).toBe('no-cts');
  expect(lamps.at(-1).rts).toBe(false);
});

test('the answering side has the line again after each call', () => {
  const { clock, near, far, listener } = leased();
  turn(near, 'one');
  clock.advance(500);
  far.line.close();
  clock.advance(50);
  turn(near, 'two');
  clock.advance(500);
  expect(listener.ends.map((end) => [end.text, end.closings])).toEqual([
    ['one', 1],
    ['two', 0],
  ]);
});

test('a line that only waits gives way to a dial, and one in use does not', () => {
  const { clock, near, far, b, listener } = leased();
  const first = dial(b);
  clock.advance(0);
  expect([far.closings, far.fault, first.end.closings]).toEqual([1, undefined, 0]);
  first.end.line.close();
  clock.advance(100);
  turn(near, 'busy');
  clock.advance(500);
  const second = dial(b);
  clock.advance(0);
  expect([listener.ends[1].text, second.fault.code]).toEqual(['busy', 'line-in-use']);
});

test('a user who closes every line at once is given one a second', () => {
  const { clock, b, listener } = leased();
  let offers = 0;
  listener.cancel();
  clock.advance(0);
  b.answer({ ready() {}, connected: (line) => ((offers += 1), line.close()) });
  clock.advance(9500);
  expect(offers).toBe(10);
});

test('closing the access lets the turn finish and leaves no timer', () => {
  const { clock, near, far, a, b } = leased();
  let closed = 0;
  turn(near, 'x'.repeat(100));
  clock.advance(110);
  a.close(() => (closed += 1));
  clock.advance(1000);
  b.close(() => (closed += 1));
  clock.advance(1000);
  expect([far.text.length, closed, clock.pending]).toEqual([100, 2, 0]);
});
