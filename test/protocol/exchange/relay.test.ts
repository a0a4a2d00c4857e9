import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat } from '../../../src/protocol/core/octets';
import { Network } from '../../support/network';
import { hex } from '../../support/octets';
import { unit } from '../x25/support';

const SMALL = { packetSize: 128, packetWindow: 2 };
const LARGE = { packetSize: 1024, packetWindow: 7 };
const filled = (length, bits) => unit(new Uint8Array(length), bits);
const shapes = ({ units }) =>
  units.map(({ data, more, qualified, deliveryConfirmation }) =>
    [data.length, more && 'M', qualified && 'Q', deliveryConfirmation && 'D']
      .filter((bit) => bit !== false)
      .join(''),
  );

/** A call from a to b, each with its own line settings. */
function joined(lineA, lineB, more = '', userData = '') {
  const network = new Network();
  const line = 'line: { stack: pspdn, packetSize: 4096, packetModulo: 128, packetWindow: 127 }';
  const port = ({ packetModulo }) =>
    packetModulo === 128 ? line : 'line: { stack: pspdn, packetSize: 4096 }';
  const exchange = network.exchange(`
    ports:
      a: { listen: "tcp://a:1", address: 1, ${port(lineA)} }
      b: { listen: "tcp://b:1", address: 2, ${port(lineB)}, ${more} }`);
  const [endA, endB] = [network.dte('tcp://a:1', lineA), network.dte('tcp://b:1', lineB)];
  const call = () => {
    const user = endA.place({ called: '2', userData: hex(userData) });
    network.settle();
    return [user, endB.answered.at(-1)];
  };
  const [a, b] = call();
  return { network, exchange, a, b, call };
}

test.each([
  [
    'a packet is split, with M on all but the last',
    LARGE,
    SMALL,
    [filled(300)],
    ['128M', '128M', '44'],
  ],
  [
    'Q goes on every part and D on the last',
    LARGE,
    SMALL,
    [filled(200, { qualified: true, deliveryConfirmation: true })],
    ['128MQ', '72QD'],
  ],
  [
    'full packets with M are joined',
    SMALL,
    LARGE,
    [filled(128, { more: true }), filled(5), filled(6)],
    ['133', '6'],
  ],
  ['full packets without M are not', SMALL, LARGE, [filled(128), filled(128)], ['128', '128']],
  [
    'D ends a joined packet and keeps its M',
    SMALL,
    LARGE,
    [
      filled(128, { more: true }),
      filled(128, { more: true, deliveryConfirmation: true }),
      filled(1),
    ],
    ['256MD', '1'],
  ],
  ['M is cleared in a packet that is not full', SMALL, SMALL, [filled(5, { more: true })], ['5']],
  ['an empty packet passes', SMALL, LARGE, [filled(0)], ['0']],
])('%s', (_, from, to, units, expected) => {
  const { network, a, b } = joined(from, to);
  a.send(...units);
  network.settle();
  expect(shapes(b)).toEqual(expected);
});

test('messages cross whole between any sizes, windows and modulos', () => {
  const line = fc.oneof(
    fc.record({
      packetSize: fc.constantFrom(16, 128, 2048),
      packetWindow: fc.integer({ min: 1, max: 7 }),
    }),
    fc.constant({ packetSize: 256, packetModulo: 128, packetWindow: 40 }),
  );
  const message = fc.record({
    data: fc.uint8Array({ maxLength: 2500, size: 'max' }),
    qualified: fc.boolean(),
    deliveryConfirmation: fc.boolean(),
  });
  fc.assert(
    fc.property(line, line, fc.array(message, { maxLength: 4 }), (lineA, lineB, messages) => {
      const { network, exchange, a, b } = joined(lineA, lineB);
      const size = a.call.agreement.send.packetSize;
      for (const { data, qualified, deliveryConfirmation } of messages) {
        for (let at = 0, more = true; more; at += size) {
          more = at + size < data.length;
          const bits = { more, qualified, deliveryConfirmation: deliveryConfirmation && !more };
          a.send(unit(data.subarray(at, at + size), bits));
        }
      }
      network.settle(20_000);
      const arrived = [];
      const parts = [];
      for (const { data, more, qualified, deliveryConfirmation } of b.units) {
        parts.push(data);
        if (more) expect(data.length).toBe(b.call.agreement.receive.packetSize);
        else arrived.push({ data: concat(parts.splice(0)), qualified, deliveryConfirmation });
      }
      expect(arrived).toEqual(messages);
      expect(exchange.port('b').queuedOctets).toBe(0);
    }),
    { numRuns: 12 },
  );
});

test('a packet with D is acknowledged only when the far terminal has done so', () => {
  const { network, a, b } = joined(SMALL, SMALL);
  b.prompt = false;
  a.send(filled(1), filled(1, { deliveryConfirmation: true }));
  network.settle(10_000);
  expect(a.deliveredCount).toBe(1);
  b.call.acknowledge(2);
  network.settle();
  expect(a.deliveredCount).toBe(2);
});

test.each([1024, 0])(
  'a stalled receiver holds back packets of %i octets, and only on its call',
  (length) => {
    const { network, exchange, a, b, call } = joined(LARGE, LARGE);
    b.prompt = false;
    a.send(...Array.from({ length: 200 }, () => filled(length)));
    network.settle(10_000);
    expect(a.outgoing.length).toBeGreaterThan(100);
    expect(exchange.port('b').queuedOctets).toBeLessThanOrEqual(8 * 1024);

    const [other, answerer] = call();
    other.send(unit('01'));
    network.settle();
    expect(answerer.units).toHaveLength(1);

    b.prompt = true;
    b.call.acknowledge(7);
    network.settle(10_000);
    expect(b.units).toHaveLength(200);
  },
);

test("a call that takes a port past its limit is reset for congestion, and the port's queue empties", () => {
  const { network, exchange, a, b } = joined(LARGE, SMALL, 'maximumQueuedOctets: 4096');
  b.prompt = false;
  a.send(...Array.from({ length: 5 }, () => filled(1024)));
  network.settle();
  expect([a.resets, b.resets]).toMatchObject([[{ cause: 7 }], [{ cause: 7 }]]);
  expect(exchange.port('b').queuedOctets).toBe(0);
});

test('an interrupt overtakes stalled data, and is confirmed by the far terminal', () => {
  const { network, a, b } = joined(SMALL, SMALL);
  b.prompt = false;
  a.send(...Array.from({ length: 20 }, () => filled(128)));
  network.settle();
  a.call.interrupt(hex('01 02'));
  network.settle();
  expect([b.interrupts, a.confirmations]).toEqual([['01 02'], []]);
  b.call.confirmInterrupt();
  network.settle();
  expect(a.confirmations).toEqual(['interrupt']);
});

test('a reset drops what is queued, and is confirmed by the far terminal', () => {
  const { network, a, b } = joined(LARGE, SMALL);
  b.prompt = false;
  a.send(filled(1024));
  network.settle();
  a.call.reset({ cause: 0, diagnostic: 250 });
  a.send(filled(3));
  network.settle();
  expect([b.resets, a.confirmations]).toEqual([
    [{ origin: 'peer', cause: 0, diagnostic: 250 }],
    [],
  ]);
  b.call.confirmReset();
  network.settle();
  expect([a.confirmations, shapes(b)]).toEqual([['reset'], ['128M', '128M', '3']]);
});

test('resets from both ends at once leave the call working', () => {
  const { network, a, b } = joined(SMALL, SMALL);
  for (const end of [a, b]) {
    end.call.reset();
    end.send(filled(1));
  }
  network.settle();
  expect([shapes(a), shapes(b)]).toEqual([['1'], ['1']]);
});

test('an error at one end is a local error there and a remote one at the other', () => {
  const { network, a, b } = joined(SMALL, SMALL);
  a.send(filled(129));
  network.settle();
  expect([a.resets, b.resets]).toMatchObject([
    [{ cause: 5, diagnostic: 39 }],
    [{ cause: 3, diagnostic: 39 }],
  ]);
});

describe('data sent just before a clear', () => {
  function sentLast(length, prompt) {
    const rig = joined(LARGE, SMALL);
    const { a, b } = rig;
    b.prompt = prompt;
    a.next = () => a.outgoing.shift() ?? a.call.clear();
    a.send(filled(length));
    rig.network.settle();
    return rig;
  }
  const received = ({ units, clearing }) => [units.length, clearing?.cause, clearing?.diagnostic];

  test('arrives first, and the clear does not wait for its acknowledgement', () => {
    expect(received(sentLast(1024, true).b)).toEqual([8, 0, 0]);
    expect(received(sentLast(256, false).b)).toEqual([2, 0, 0]);
  });

  test('waits for a slow receiver for as long as it takes packets', () => {
    const { network, b } = sentLast(1024, false);
    for (let turn = 0; turn < 4; turn++) {
      network.settle(170_000);
      b.call.acknowledge(2);
    }
    expect(received(b)).toEqual([8, 0, 0]);
  });

  test('is given up after 180 s, and the clear is then no orderly one', () => {
    const { network, exchange, b } = sentLast(1024, false);
    network.settle(180_000);
    expect([received(b), exchange.port('b').queuedOctets]).toEqual([[2, 0x05, 48], 0]);
  });

  test('is given up when the exchange stops, and the clear says so', () => {
    const { network, b } = sentLast(1024, false);
    expect([network.close(), received(b)]).toEqual([0, [2, 0x09, 122]]);
  });
});

describe('a packet sequence that does not end', () => {
  const [PAD, TELETEX, OTHER] = ['01 00 00 00', '02', 'CC'];
  const chain = (count) => Array.from({ length: count }, () => filled(128, { more: true }));

  test.each([
    ['text from the caller', PAD, 'a', 'b'],
    ['text from the host', PAD, 'b', 'a'],
  ])('%s is passed on within a second, each time', (_, userData, from, to) => {
    const lines = { [from]: SMALL, [to]: LARGE };
    const rig = joined(lines.a, lines.b, '', userData);
    for (const count of [3, 9]) {
      rig[from].send(...chain(count));
      rig.network.settle(1000);
    }
    expect(shapes(rig[to])).toEqual(['384', '1024M', '128']);
  });

  test.each([
    ['a transport block is kept whole', TELETEX, [], ['385']],
    ['another message goes after a long standstill, and keeps M', OTHER, ['384M'], ['384M', '1']],
  ])('%s', (_, userData, stalled, ended) => {
    const { network, a, b } = joined(SMALL, LARGE, '', userData);
    for (const packet of chain(3)) {
      a.send(packet);
      network.settle(8000);
    }
    expect(shapes(b)).toEqual([]);
    network.settle(60_000);
    expect(shapes(b)).toEqual(stalled);
    a.send(filled(1));
    network.settle();
    expect(shapes(b)).toEqual(ended);
  });

  describe.each([
    ['a clear', ({ a }) => a.call.clear()],
    ['the loss of the line', ({ network }) => network.media.get('tcp://a:1').cut()],
  ])('is delivered before %s is passed on', (_, end) => {
    test.each([
      [PAD, '384'],
      [TELETEX, '384M'],
    ])('with call user data %s', (userData, shape) => {
      const rig = joined(SMALL, LARGE, '', userData);
      rig.a.send(...chain(3));
      rig.network.settle(100);
      expect(shapes(rig.b)).toEqual([]);
      end(rig);
      rig.network.settle(100);
      expect([shapes(rig.b), rig.b.clearings]).toEqual([[shape], 1]);
    });
  });
});
