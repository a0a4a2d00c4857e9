import { describe, expect, test } from 'vitest';
import { outcome, subscribers } from './support';

describe('redirection and hunting', () => {
  test.each([
    ['always', '', 0x0f],
    ['busy', ', maximumCalls: 1', 0x01],
    ['out-of-order', '', 0x09],
  ])('redirected %s, both ends are told', (when, more, reason) => {
    const { network, exchange, call, plug } = subscribers({
      b: `redirect: { to: 103, when: ${when} }${more}`,
    });
    const [a, c] = [plug('a'), plug('c')];
    if (when !== 'out-of-order') plug('b');
    if (when === 'busy') call(a, '102');
    const user = call(a, '102');
    expect(user.answer).toMatchObject({ called: '103', facilities: { addressModified: reason } });
    expect(c.answered[0].call.request.facilities.redirected).toEqual({ reason, from: '102' });
    network.close();
    expect(exchange.records.at(-1)).toMatchObject({ called: '102', answeredBy: '103', to: 'c' });
  });

  test('two subscribers that redirect to each other end the call', () => {
    const { call, plug } = subscribers({ b: 'redirect: { to: 103 }', c: 'redirect: { to: 102 }' });
    expect(outcome(call(plug('a'), '102'))).toEqual([0x0d, 78]);
  });

  test('a hunt group shares calls among the members that are up', () => {
    const { call, plug } = subscribers({ rest: 'huntGroups: { 100: [b, c] }' });
    const [a] = [plug('a'), plug('c')];
    const answerer = () => call(a, '100').answer.called;
    expect([answerer(), answerer()]).toEqual(['103', '103']);
    plug('b');
    expect([answerer(), answerer(), answerer()]).toEqual(['102', '103', '102']);
  });
});

describe.each([
  ['XOT', 'listen: "xot://home", dial: "xot://away"', 'listen: "xot://away", dial: "xot://home"'],
  ['X.75', 'trunk: true, listen: "tcp://trunk:1"', 'trunk: true, connect: "tcp://trunk:1"'],
])('a call that goes to another exchange by %s', (_, near, far) => {
  /** The other exchange redirects 201 to 102, and leads other numbers back by a second way. */
  function twoExchanges(b = '') {
    const home = subscribers({
      b,
      ports: `link: { ${near} }\n  door: { listen: "xot://door" }`,
      rest: 'network: 1000\nroutes: { 2: link }',
    });
    const away = home.network.exchange(`
      network: 2000
      ports:
        link: { ${far} }
        door: { dial: "xot://door" }
        moved: { listen: "xot://moved", address: 201, redirect: { to: 102 } }
        slow: { dial: "xot://slow", address: 202 }
      routes: { 1: link, default: door }`);
    home.network.settle(10_000);
    return { ...home, away };
  }

  test('and is redirected back home is connected, even many at once', () => {
    const { network, plug } = twoExchanges();
    const [a, b] = [plug('a'), plug('b')];
    const users = Array.from({ length: 8 }, () => a.place({ called: '201' }));
    network.settle(5000);
    expect(users.map(outcome)).toEqual(users.map(() => 'connected'));
    expect(users[7].answer).toMatchObject({ called: '102', facilities: { addressModified: 0x0f } });
    expect(b.answered[7].call.request).toMatchObject({ called: '102', calling: '101' });
  });

  test('and is redirected to and fro is cleared, and leaves nothing behind', () => {
    const { network, exchange, away, plug } = twoExchanges('redirect: { to: 201 }');
    const user = plug('a').place({ called: '201' });
    network.settle(5000);
    expect(outcome(user)).toEqual([0x0d, 120]);
    expect([exchange, away].map((each) => each.view().totals.live)).toEqual([0, 0]);
  });

  test('and is routed back unchanged is in a loop', () => {
    const { call, plug } = twoExchanges();
    expect(outcome(call(plug('a'), '299'))).toEqual([0x0d, 120]);
  });

  test("lends nobody else its caller's address while it waits", () => {
    const { network, call, plug } = twoExchanges();
    network.host('xot://slow', (end) => (end.onIncoming = (leg) => end.take(leg)));
    plug('b');
    expect(call(plug('a'), '202').clearing).toBeUndefined();
    for (const facilities of [{}, { redirected: { reason: 0x0f, from: '201' } }]) {
      const user = call(network.dte('xot://door'), '102', { calling: '101', facilities });
      expect(outcome(user)).toEqual([0x13, 68]);
    }
  });
});
