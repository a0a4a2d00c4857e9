import { describe, expect, test } from 'vitest';
import { openLink } from '../../../src/protocol/link/open-link';
import { directAccess } from '../../../src/protocol/modem/direct';
import { simulatedKeyedModems } from '../../../src/protocol/simulation/modem-keyed';
import { SimulatedModemPair } from '../../../src/protocol/simulation/modem-pair';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { driverOn } from '../../support/access';
import { RecordingUser } from '../../support/services';

const UNITS = Array.from({ length: 20 }, (_, unit) =>
  Uint8Array.from({ length: 128 }, (_, at) => unit * 13 + at),
);

/** Sets a half-duplex link up over two accesses, sends both ways, and releases it. */
function exchange(clock, ...ends) {
  const users = [];
  const [[caller, callerFraming], [called, calledFraming]] = ends;
  const start = (role, framing) => (line) => {
    const link = openLink(line, { role, framing, duplex: 'half' }, clock, () => {});
    users.push(new RecordingUser(link));
    users.at(-1).send(...UNITS);
  };
  called.answer({
    ready: () => caller.dial('1', { connected: start('caller', callerFraming) }),
    connected: start('called', calledFraming),
  });
  clock.runUntil(
    () => users.filter((user) => user.units.length === UNITS.length).length === 2,
    600_000,
  );
  const both = users.slice(0, 2);
  expect(both.map((user) => user.units)).toEqual([UNITS, UNITS]);
  both[1].service.close();
  clock.runUntil(() => both.every((user) => user.closings === 1));
  expect(both.map((user) => user.fault)).toEqual([undefined, undefined]);
}

describe.each([0, 1e-4])('LAPX at a bit error rate of %d', (bitErrorRate) => {
  test.each(['start-stop', 'sync'])('runs %s over modems keyed by RTS', (framing) => {
    const clock = new VirtualClock();
    const { a, b, line } = simulatedKeyedModems(clock, { bitsPerSecond: 2400, bitErrorRate });
    const keyed = (modem) => [
      directAccess(modem.open, { halfDuplex: true }, clock, () => {}),
      framing,
    ];
    exchange(clock, keyed(a), keyed(b));
    expect(line.statistics.collisions).toBe(0);
  });

  test('runs between a V.80 modem and a synchronous station', () => {
    const clock = new VirtualClock();
    const { a, b } = new SimulatedModemPair(clock, { bitsPerSecond: 2400, bitErrorRate });
    exchange(clock, [driverOn(a, { v80: true }), 'v80'], [driverOn(b), 'sync']);
  });
});
