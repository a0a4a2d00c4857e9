import { expect, test } from 'vitest';
import { Timer } from '../../../src/protocol/core/clock';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';

test('timers run by deadline, then in the order they were set', () => {
  const clock = new VirtualClock();
  const ran = [];
  clock.after(20, () => ran.push('late'));
  clock.after(10, () => ran.push('first'));
  const cancel = clock.after(10, () => ran.push('cancelled'));
  clock.after(10, () => ran.push('second'));
  cancel();
  clock.advance(20);
  expect(ran).toEqual(['first', 'second', 'late']);
});

test('a restarted timer expires once, at its new deadline', () => {
  const clock = new VirtualClock();
  const expiries = [];
  const timer = new Timer(clock, () => expiries.push(clock.now()));
  timer.start(10);
  clock.advance(5);
  timer.start(10);
  timer.ensure(1);
  clock.advance(100);
  expect(expiries).toEqual([15]);
  expect(clock.pending).toBe(0);
});
