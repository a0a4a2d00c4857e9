import { expect, test } from 'vitest';
import { simulatedLine, V26_BIS } from '../../../src/protocol/simulation/line';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';

/** An octet takes a millisecond. */
function watchedLine(conditions) {
  const clock = new VirtualClock();
  const line = simulatedLine(clock, { bitsPerSecond: 10_000, ...conditions });
  const heard = { octets: [], lastAt: 0, events: [] };
  line.a.attach({ received() {}, closed() {} });
  line.b.attach({
    received(octets) {
      heard.octets.push(...octets);
      heard.lastAt = clock.now();
    },
    closed: (fault) => heard.events.push(['closed', fault?.code]),
    carrierChanged: (present) => heard.events.push([present, clock.now()]),
  });
  return { clock, line, heard };
}

test('octets take the turn-round, their own time and the delay', () => {
  const { clock, line, heard } = watchedLine({ halfDuplex: true, turnRound: 100, delay: 30 });
  line.a.write(new Uint8Array(55));
  clock.advance(1000);
  expect([heard.octets.length, heard.lastAt, line.statistics.turns]).toEqual([55, 185, 1]);
});

test('an end that writes while the other sends causes a collision', () => {
  const { clock, line, heard } = watchedLine({ halfDuplex: true });
  line.a.write(new Uint8Array(5));
  line.b.write(new Uint8Array(5));
  clock.advance(1000);
  expect([line.statistics.collisions, line.statistics.octets]).toEqual([1, 5]);
  expect(heard.octets).not.toEqual([0, 0, 0, 0, 0]);
});

test('bit errors come at the given rate, and alike for the same seed', () => {
  const [first, second] = [1, 1].map((seed) => {
    const { clock, line, heard } = watchedLine({ bitErrorRate: 1e-3, seed });
    line.a.write(new Uint8Array(50_000));
    clock.advance(60_000);
    return heard.octets.flatMap((octet, at) => (octet === 0 ? [] : [at]));
  });
  expect(first).toEqual(second);
  expect(Math.abs(first.length - 400)).toBeLessThan(60);
});

test('a keyed line carries only what is written after CTS, and shows its carrier', () => {
  const { clock, line, heard } = watchedLine({ halfDuplex: true, keying: V26_BIS });
  line.a.keying.raise(() => {
    line.a.write(Uint8Array.of(2, 3));
    line.a.keying.drop();
  });
  line.a.write(Uint8Array.of(1));
  clock.advance(1000);
  expect(heard.octets).toEqual([2, 3]);
  expect(heard.events.flat()).toEqual([true, 15, false, 117]);
});

test.each([
  ['closing lets the buffer leave', (line) => line.a.close(), 50, undefined],
  ['a cut does not', (line) => line.cut(), 0, 'carrier-lost'],
])('%s', (_, end, count, code) => {
  const { clock, line, heard } = watchedLine({ delay: 20 });
  line.a.write(new Uint8Array(50));
  end(line);
  clock.advance(1000);
  expect([heard.octets.length, heard.events, clock.pending]).toEqual([
    count,
    [['closed', code]],
    0,
  ]);
});
