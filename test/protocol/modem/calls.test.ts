import { describe, expect, test } from 'vitest';
import { latin1Octets, toHex } from '../../../src/protocol/core/octets';
import { Framing } from '../../../src/protocol/hdlc/framing';
import { SimulatedModemPair } from '../../../src/protocol/simulation/modem-pair';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { answer, dial, driverOn, LineEnd } from '../../support/access';
import { bitsOf, EVERY_OCTET, hex } from '../../support/octets';

function modems({ conditions, options, a, b } = {}) {
  const clock = new VirtualClock();
  const pair = new SimulatedModemPair(
    clock,
    { bitsPerSecond: 2400, ...conditions },
    { a: options, b: options },
  );
  const caller = driverOn(pair.a, a);
  const called = driverOn(pair.b, b);
  const listener = answer(called);
  const call = () => {
    const before = listener.ends.length;
    const attempt = dial(caller);
    clock.runUntil(() => attempt.fault || (attempt.end && listener.ends.length > before));
    return { near: attempt.end, far: listener.ends.at(-1), fault: attempt.fault };
  };
  /** Milliseconds until the condition holds. */
  const until = (condition) => {
    const start = clock.now();
    expect(clock.runUntil(condition, 60_000)).toBe(true);
    return clock.now() - start;
  };
  return { clock, pair, caller, called, listener, call, until };
}

/** Both ends are in the call, and nothing of the modems' dialogue is among its data. */
function expectConversation({ near, far }, until) {
  near.write('question');
  until(() => far.text.includes('question'));
  far.write('answer');
  until(() => near.text.includes('answer'));
  expect([near.text, far.text]).toEqual(['answer', 'question']);
}

describe.each([
  ['control circuits', {}, 1200],
  ['no control circuits', { circuits: false }, 700],
  ['a modem that ignores DTR', { ignores: /&D/ }, 2500],
  ['a modem that ignores DTR and S12', { ignores: /&D|S12/ }, 3500],
  ['a modem that knows only V.250 basics', { lacks: /^[+#&\\%SW]/, circuits: false }, 5500],
])('with %s', (_, options, hangUpTime) => {
  test('call after call carries every octet, and the last ones leave before the hang-up', () => {
    const { call, until, pair } = modems({ options });
    for (let count = 0; count < 3; count++) {
      const { near, far } = call();
      far.write(EVERY_OCTET);
      until(() => near.text === EVERY_OCTET);
      near.write(EVERY_OCTET);
      near.line.close();
      const sendingTime = (256 * 10) / 2.4;
      expect(until(() => near.closings === 1)).toBeLessThan(sendingTime + hangUpTime);
      until(() => far.closings === 1);
      expect(far.text.slice(0, 256)).toBe(EVERY_OCTET);
      expect([near.fault, far.fault.code]).toEqual([undefined, 'carrier-lost']);
      expect(pair.a.offHook).toBe(false);
    }
  });

  test('both ends hang up at once, without a fault, and can talk again', () => {
    const { call, until } = modems({ options, conditions: { halfDuplex: true, turnRound: 100 } });
    const { near, far } = call();
    near.line.close();
    far.line.close();
    expect(until(() => near.closings + far.closings === 2)).toBeLessThan(hangUpTime);
    expect([near.fault, far.fault]).toEqual([undefined, undefined]);
    expectConversation(call(), until);
  });

  test('a cut line is noticed at both ends within half a second', () => {
    const { call, until, pair } = modems({ options });
    const { near, far } = call();
    pair.cut();
    expect(until(() => near.closings + far.closings === 2)).toBeLessThan(500);
    expect([near.fault.code, far.fault.code]).toEqual(['carrier-lost', 'carrier-lost']);
  });
});

test('the simulated modem is deaf for 100 ms after each result', () => {
  const { pair, clock } = modems();
  let port;
  pair.a.socket.open({ connected: (opened) => (port = new LineEnd(opened)) });
  const results = [1, 99, 1].map((pause) => {
    clock.advance(pause);
    port.write('AT\r');
    clock.advance(0);
    return port.text.split('OK').length - 1;
  });
  expect(results).toEqual([1, 1, 2]);
});

test('with DTR the escape sequence is not used', () => {
  const { call, until } = modems();
  const { near, far } = call();
  near.line.close();
  until(() => far.closings === 1);
  expect(far.text).not.toContain('+++');
});

test('while DCD is on, NO CARRIER followed by silence draws not even a probe', () => {
  const { call, clock } = modems();
  const { near, far } = call();
  far.write('\r\nNO CARRIER\r\n');
  clock.advance(10_000);
  expect([near.closings, far.text]).toEqual([0, '']);
});

test.each([
  [false, 1],
  [true, 0],
])('DCD off with halfDuplex %s ends %i calls', (halfDuplex, closings) => {
  const { call, clock, pair } = modems({ a: { halfDuplex } });
  const { near } = call();
  clock.advance(10);
  pair.a.socket.signal({ dcd: false });
  clock.advance(5000);
  expect(near.closings).toBe(closings);
});

test('a modem that is switched off ends the call, although its port remains', () => {
  const { call, until, pair } = modems({ a: { halfDuplex: true } });
  const { near } = call();
  pair.a.socket.signal({ dcd: false, cts: false, dsr: false });
  expect(until(() => near.closings === 1)).toBeLessThan(3000);
  expect(near.fault.code).toBe('modem-gone');
});

test.each(['busy', 'no-answer', 'no-dial-tone'])(
  '%s fails the call, and not the next',
  (obstacle) => {
    const { call, until, pair } = modems({ conditions: { obstacle } });
    expect(call().fault.code).toBe(obstacle);
    pair.conditions.obstacle = undefined;
    expectConversation(call(), until);
  },
);

test('the rate and the noise can be changed in a call', () => {
  const { call, until, pair } = modems();
  const { near, far } = call();
  Object.assign(pair.conditions, { bitsPerSecond: 300, bitErrorRate: 0.05 });
  near.write('x'.repeat(30));
  expect(until(() => far.text.length === 30)).toBeCloseTo(1000, -1);
  expect(far.text).not.toBe('x'.repeat(30));
});

test('a listening modem dials between calls, and not during one', () => {
  const { call, until, caller, called, listener } = modems({ conditions: { callerId: '42' } });
  const { near, far } = call();
  const refused = dial(called);
  until(() => refused.fault);
  expect([far.origin, refused.fault.code]).toEqual(['42', 'line-in-use']);

  const back = answer(caller);
  far.line.close();
  until(() => near.closings === 1);
  const returned = dial(called);
  until(() => returned.end && back.ends.length === 1);
  expect(listener.news).toEqual(['ready']);
});

test('a dial that is cancelled at any moment leaves both modems on hook', () => {
  for (const delay of [0, 50, 450, 850, 900, 950, 1050, 1150]) {
    const { caller, clock, pair } = modems();
    const call = dial(caller);
    clock.advance(delay);
    call.cancel();
    clock.advance(20_000);
    expect([call.end, call.fault]).toEqual([undefined, undefined]);
    expect([pair.a.offHook, pair.b.offHook, clock.pending]).toEqual([false, false, 0]);
  }
});

test('a modem set to answer by itself gives its calls', () => {
  const { call, until, listener, pair } = modems({ b: { setup: ['ATS0=1'] } });
  until(() => listener.news.includes('ready'));
  for (const count of [1, 2]) {
    const { near, far } = call();
    expectConversation({ near, far }, until);
    near.line.close();
    until(() => near.closings + far.closings === 2);
    expect([listener.ends.length, pair.b.offHook]).toEqual([count, false]);
  }
  expect(listener.news).toEqual(['ready']);
});

test('unplugging ends the call, and the line comes back with the plug', () => {
  const { call, until, pair, listener, clock } = modems();
  const { far } = call();
  pair.b.socket.setPlugged(false);
  clock.advance(60_000);
  expect(far.fault.code).toBe('unplugged');
  pair.b.socket.setPlugged(true);
  until(() => listener.news.length === 3);
  expect(listener.news).toEqual(['ready', 'unplugged', 'ready']);
  expectConversation(call(), until);
});

test('a modem that another program left in a call, with results off, is got back', () => {
  const { call, until, pair, listener, clock } = modems({ options: { circuits: false } });
  let other;
  pair.a.socket.open({ connected: (port) => (other = new LineEnd(port)) });
  clock.advance(100);
  other.write('ATQ1DT1\r');
  until(() => listener.ends.length === 1);
  other.line.close();
  clock.advance(100);
  expect(pair.a.offHook).toBe(true);
  expectConversation(call(), until);
});

test('V.42 and MNP handshakes before the first flag do not cost the first frame', () => {
  const { call, clock } = modems();
  const { near, far } = call();
  near.line.write(hex(`${'11 91 '.repeat(20)} 16 10 02 17 01 10 03 7E 01 3F EB DF 7E`));
  clock.advance(1000);
  const frames = [];
  const user = { frame: (frame) => frames.push(toHex(frame)), damaged: () => {} };
  new Framing({ framing: 'start-stop' }, user).decode(latin1Octets(far.text));
  expect(frames).toEqual(['01 3F']);
});

describe('V.80 synchronous access', () => {
  const heard = (end) => toHex(latin1Octets(end.text));

  test('a framed SABM is on the line with its zeros inserted', () => {
    const { call, clock } = modems({ a: { v80: true } });
    const { near, far } = call();
    near.line.write(hex('19 B1 01 3F EB DF 19 B1'));
    clock.advance(1000);
    const bits = bitsOf(latin1Octets(far.text));
    // 10000000 11111100 11010111 11111011, with a zero after every five ones.
    const frame = '10000000 111110100 11010111 110111011';
    expect(bits).toMatch(new RegExp(`^01111110${frame.replaceAll(' ', '')}01111110`));
  });

  test('a frame from a synchronous station comes shielded, and the idle state as one abort', () => {
    const { call, clock } = modems({ a: { v80: true } });
    const { near, far } = call();
    near.line.write(hex('19 B1'));
    clock.advance(100);
    near.text = '';
    const framing = new Framing({ framing: 'sync' }, {});
    far.line.write(framing.encode(hex('01 11')));
    far.line.write(framing.encodeIdle(true));
    clock.advance(1000);
    expect(heard(near)).toBe('01 19 A0 97 17 19 B1 19 B0');
  });

  test('without DTR the call is left by EM ecs, and the far end gets EM eot', () => {
    const v80 = { v80: true };
    const { call, until } = modems({ a: v80, b: v80, options: { circuits: false } });
    const { near, far } = call();
    near.line.close();
    expect(until(() => near.closings + far.closings === 2)).toBeLessThan(1000);
    expect(far.text).toBe('\x19\xb4\x19\xba\r\nNO CARRIER\r\n');
  });

  test('a modem without it is named as such', () => {
    const { fault } = modems({ a: { v80: true }, options: { lacks: /\+ES/ } }).call();
    expect(fault.message).toMatch(/AT\+ES=6,,8.*lacks V\.80/);
  });
});
