import { describe, expect, test } from 'vitest';
import { V26_BIS } from '../../../../src/protocol/simulation/line';
import { linkPair, randomOctets } from '../link-pair';

const HALF_DUPLEX = { halfDuplex: true, turnRound: 50 };
const SYNC = { framing: 'sync' };
const SELECTIVE = { modulo: 128, selectiveReject: true };

describe.each([
  ['full duplex', {}, {}],
  ['half duplex', HALF_DUPLEX, {}],
  ['synchronous', { bitsPerOctet: 8 }, SYNC],
  ['synchronous and keyed', { ...HALF_DUPLEX, bitsPerOctet: 8, keying: V26_BIS }, SYNC],
  ['seven bits in half duplex', HALF_DUPLEX, { transparency: '7-bit' }],
  ['a satellite with selective reject', { delay: 300 }, { ...SELECTIVE, fcs: 32, negotiate: true }],
  ['selective reject in half duplex', HALF_DUPLEX, SELECTIVE],
  ['selective reject in modulo 8', { delay: 50 }, { selectiveReject: true }],
  ['slower than it claims', { claimedRate: 115_200 }, {}],
  ['faster than it claims', { claimedRate: 1200 }, {}],
])('%s', (_, conditions, settings) => {
  test.each([
    ['clean', {}],
    ['1e-4', { bitErrorRate: 1e-4 }],
    ['1e-3', { bitErrorRate: 1e-3 }],
    ['crackling', { bursts: { every: 1500, length: 40 } }],
  ])('carries both directions intact, and ends in good order: %s', (_, noise) => {
    for (let seed = 1; seed <= 3; seed++) {
      const { clock, caller, called, ended } = linkPair(
        { ...conditions, ...noise, seed },
        settings,
      );
      const [there, back] = [randomOctets(5000, seed), randomOctets(2000, -seed)];
      caller.pour(there);
      called.pour(back);
      clock.runUntil(() => caller.count === back.length);
      caller.service.close();
      clock.runUntil(ended);
      expect(Buffer.compare(called.octets, there) || Buffer.compare(caller.octets, back)).toBe(0);
      expect([caller.fault, caller.resets, clock.pending]).toEqual([undefined, 0, 0]);
    }
  });
});

test.each([
  ['full duplex', {}, {}],
  ['half duplex', HALF_DUPLEX, {}],
  ['selective reject', {}, SELECTIVE],
])('a receiver that pauses holds the sender back and loses nothing: %s', (_, line, settings) => {
  const { clock, caller, called } = linkPair({ ...line, bitErrorRate: 2e-4 }, settings);
  const text = randomOctets(30_000);
  caller.pour(text);
  for (let round = 0; round < 3; round++) {
    clock.advance(3000);
    called.service.pause(true);
    clock.advance(10_000);
    const taken = called.count;
    clock.advance(60_000);
    expect([called.count, taken < text.length]).toEqual([taken, true]);
    called.service.pause(false);
  }
  clock.runUntil(() => called.count === text.length);
  expect(Buffer.compare(called.octets, text)).toBe(0);
});

describe('the size of frames', () => {
  function transfer(conditions) {
    const pair = linkPair(conditions);
    pair.caller.pour(randomOctets(15_000));
    pair.clock.runUntil(() => pair.called.count === 15_000);
    return pair;
  }

  test('starts small and grows on a clean line', () => {
    const { units } = transfer({}).called;
    expect(units[0].length).toBeLessThanOrEqual(200);
    expect(units.length).toBeLessThanOrEqual(25);
  });

  test('falls with noise, and grows again after it', () => {
    const { clock, line, caller, called } = transfer({ bitErrorRate: 1e-4 });
    expect(caller.service.preferredSize).toBeLessThan(300);
    line.conditions.bitErrorRate = 0;
    caller.pour(randomOctets(50_000));
    clock.runUntil(() => called.count === 65_000);
    expect(caller.service.preferredSize).toBeGreaterThan(1000);
  });

  test('that noise has overtaken ends the link within two minutes', () => {
    const { clock, line, caller, ended } = transfer({ ...HALF_DUPLEX, bitsPerSecond: 2400 });
    line.conditions.bitErrorRate = 1e-3;
    caller.pour(randomOctets(2048));
    expect(clock.runUntil(ended, 120_000)).toBe(true);
    expect(caller.fault.code).toBe('too-many-errors');
  });

  test('stays within ten seconds of a slow line', () => {
    expect(transfer({ bitsPerSecond: 300 }).caller.service.preferredSize).toBeLessThanOrEqual(300);
  });

  test('on a noisy line, little more than one frame waits in the modem', () => {
    const { line, called } = transfer({ bitErrorRate: 1e-3 });
    const longest = Math.max(...called.units.map((unit) => unit.length));
    expect(line.statistics.longestQueue).toBeLessThan(longest + 260);
  });
});
