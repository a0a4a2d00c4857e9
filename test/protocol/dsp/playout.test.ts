import { expect, test } from 'vitest';
import { Playout } from '../../../src/protocol/dsp/playout';

/** A maker of samples 1, 2, 3 …, and a loudspeaker, 20 ms at a time. */
function setUp() {
  const playout = new Playout();
  const played = [];
  let last = 0;
  const make = (packets) => playout.add(new Float32Array(160 * packets).map(() => ++last));
  const play = (packets) => {
    const output = new Float32Array(160 * packets).fill(-1);
    playout.fill(output);
    played.push(...output);
  };
  const breaks = () => played.filter((sample, at) => sample > 1 && played[at - 1] !== sample - 1);
  return { make, play, played, breaks };
}

test('a maker that stalls for 380 ms, again and again, leaves no gap', () => {
  const { make, play, played, breaks } = setUp();
  make(1);
  for (let round = 0; round < 20; round++) {
    play(19);
    make(19);
  }
  expect(played.indexOf(1)).toBe(3200);
  expect(played.at(-1)).toBe(played.length - 3200);
  expect(breaks()).toEqual([]);
});

test('a longer stall leaves one gap, and loses nothing', () => {
  const { make, play, played, breaks } = setUp();
  make(1);
  play(40);
  for (let round = 0; round < 100; round++) {
    make(round % 2 === 0 ? 2 : 0);
    play(1);
  }
  expect(breaks()).toEqual([161]);
  expect(played).not.toContain(-1);
});

test('of a flood, no more than the latest two seconds are kept', () => {
  const { make, play, played } = setUp();
  make(3000);
  play(200);
  const kept = played.filter((sample) => sample > 0);
  expect(kept.length).toBeLessThanOrEqual(16_000);
  expect(kept.at(-1)).toBe(480_000);
});
