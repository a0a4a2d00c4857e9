import { describe, expect, test } from 'vitest';
import { NO_FIELDS } from '../../../src/protocol/x25/wire/packet';
import { Network } from '../../support/network';
import { hex } from '../../support/octets';
import { unit } from '../x25/support';
import { outcome, subscribers } from './support';

describe('routing', () => {
  const ports = ['x', 'y', 'z'].map((name) => `${name}: { dial: "xot://${name}" }`).join('\n  ');

  test.each([
    ['2999', 'x'],
    ['2345', 'y'],
    ['7', 'z'],
    ['10277', 'b'],
  ])('the longest prefix of %s leads to %s', (number, port) => {
    const { network, exchange, call, plug } = subscribers({
      ports,
      rest: 'routes: {2: x, 23: y, default: z}',
    });
    for (const name of ['x', 'y', 'z']) network.host(`xot://${name}`);
    plug('b');
    expect(outcome(call(plug('a'), number))).toBe('connected');
    expect(exchange.view().calls).toMatchObject([{ state: 'connected', from: 'a', to: port }]);
  });

  test('an alternative is taken when a port is down or says busy', () => {
    const { network, exchange, call, plug } = subscribers({
      ports,
      rest: 'routes: {2: [x, y, z]}',
    });
    network.host(
      'xot://y',
      (end) => (end.onIncoming = (leg) => leg.clear({ cause: 1, diagnostic: 0 })),
    );
    network.host('xot://z');
    expect(outcome(call(plug('a'), '2'))).toBe('connected');
    expect(
      exchange
        .view()
        .ports.slice(3)
        .map(({ state, calls }) => [state, calls]),
    ).toEqual([
      ['down', 0],
      ['waiting', 0],
      ['up', 1],
    ]);
  });

  test("the called terminal's own refusal is final, and reaches the caller unchanged", () => {
    const { network, exchange, call, plug } = subscribers({ ports, rest: 'routes: {2: [x, y]}' });
    network.host(
      'xot://x',
      (end) => (end.onIncoming = (leg) => leg.clear({ cause: 0x81, diagnostic: 9 })),
    );
    const spare = network.host('xot://y');
    expect([outcome(call(plug('a'), '2')), spare]).toEqual([[0x81, 9], []]);
    expect(exchange.records).toMatchObject([{ connected: false, clearedBy: 'called' }]);
  });

  test.each([
    ['XOT', '', 'dial: "xot://@"', 'listen: "xot://@"'],
    ['X.75', 'trunk: true', 'connect: "tcp://@:1"', 'listen: "tcp://@:1"'],
  ])('a call that circles over %s is cleared, and leaves nothing behind', (_, trunk, out, into) => {
    const network = new Network();
    const exchanges = [0, 1, 2].map((at) =>
      network.exchange(`
        network: 100${at}
        ports:
          door: { listen: "xot://door${at}" }
          in: { ${into.replace('@', `e${at}`)}, ${trunk} }
          out: { ${out.replace('@', `e${(at + 1) % 3}`)}, ${trunk} }
        routes: { 9: out }`),
    );
    network.settle(10_000);
    const user = network.dte('xot://door0').place({ called: '9', calling: '5' });
    network.settle(5000);
    expect(outcome(user)).toEqual([0x0d, 120]);
    for (const exchange of exchanges) {
      expect(exchange.view().totals.live).toBe(0);
      expect(exchange.records.length).toBeLessThanOrEqual(5);
    }
  });

  test('many calls at once between the same two addresses are no loop', () => {
    const { network, plug } = subscribers();
    const [a] = [plug('a'), plug('b')];
    const users = Array.from({ length: 50 }, () => a.place({ called: '102' }));
    network.settle();
    expect(users.map(outcome)).toEqual(users.map(() => 'connected'));
  });

  test('a call with no address goes where the direct call says', () => {
    const { call, plug } = subscribers({ a: 'directCall: 102' });
    const b = plug('b');
    call(plug('a'), '');
    expect(b.answered[0].call.request).toMatchObject({ called: '102', calling: '101' });
  });
});

describe('causes', () => {
  const reversed = { facilities: { reverseCharging: true } };
  test.each([
    ['an unknown number is not obtainable', {}, '999', {}, [0x0d, 67]],
    ['a subscriber with no link is out of order', {}, '103', {}, [0x09, 0]],
    ['incoming calls may be barred', { b: 'barred: incoming' }, '102', {}, [0x0b, 70]],
    ['outgoing calls may be barred', { a: 'barred: outgoing' }, '102', {}, [0x0b, 0]],
    ['reverse charging needs consent', {}, '102', reversed, [0x19, 0]],
    [
      'and with it is connected',
      { b: 'acceptReverseCharging: true' },
      '102',
      reversed,
      'connected',
    ],
    [
      'fast select may be refused',
      { b: 'acceptFastSelect: false' },
      '102',
      { facilities: { fastSelect: 'unrestricted' } },
      [0x29, 0],
    ],
    ["another's address is refused", {}, '102', { calling: '103' }, [0x13, 68]],
    ['a subaddress is allowed', {}, '102', { calling: '10155' }, 'connected'],
  ])('%s', (_, settings, number, fields, expected) => {
    const { call, plug } = subscribers(settings);
    plug('b');
    expect(outcome(call(plug('a'), number, fields))).toEqual(expected);
  });

  test("a port with no address cannot claim a subscriber's", () => {
    const { network, call, plug } = subscribers({ ports: 'door: { listen: "xot://door" }' });
    plug('b');
    expect(outcome(call(network.dte('xot://door'), '102', { calling: '10101' }))).toEqual([
      0x13, 68,
    ]);
    expect(outcome(call(network.dte('xot://door'), '102', { calling: '555' }))).toBe('connected');
  });

  test('a full subscriber is busy, a full caller congested, and a clear makes room', () => {
    const { network, call, plug } = subscribers({ a: 'maximumCalls: 2', b: 'maximumCalls: 1' });
    const [a] = [plug('a'), plug('b'), plug('c')];
    const first = call(a, '102');
    expect(['102', '103', '103'].map((number) => outcome(call(a, number)))).toEqual([
      [0x01, 71],
      'connected',
      [0x05, 0],
    ]);
    first.call.clear();
    network.settle();
    expect(outcome(call(a, '102'))).toBe('connected');
  });

  test('a terminal that does not answer is a remote procedure error after T11', () => {
    const { network, call, plug } = subscribers();
    const b = plug('b');
    b.onIncoming = (leg) => b.take(leg);
    const user = call(plug('a'), '102');
    network.settle(180_000);
    expect(outcome(user)).toEqual([0x11, 49]);
    expect(b.answered[0].clearing).toMatchObject({ cause: 0x13, diagnostic: 49 });
  });

  test('a caller that gives up takes the ringing leg with it', () => {
    const { network, exchange, call, plug } = subscribers();
    const b = plug('b');
    b.onIncoming = (leg) => b.take(leg);
    call(plug('a'), '102').call.clear({ cause: 0, diagnostic: 7 });
    network.settle();
    expect(b.answered[0].clearing).toMatchObject({ cause: 0, diagnostic: 7 });
    expect(exchange.view().ports.map(({ calls }) => calls)).toEqual([0, 0, 0]);
  });

  test('a line that fails clears its calls as out of order, and no others', () => {
    const { network, exchange, call, plug } = subscribers();
    const [a] = [plug('a'), plug('b'), plug('c')];
    const [toB, toC] = [call(a, '102'), call(a, '103')];
    network.media.get('tcp://b:1').cut();
    network.settle();
    expect([toB.clearing.cause, toC.clearing]).toEqual([0x09, undefined]);
    expect(exchange.port('b')).toMatchObject({
      state: 'down',
      problem: expect.stringContaining('cut'),
    });
    plug('b');
    expect(exchange.port('b')).toMatchObject({ state: 'up', problem: undefined });
  });
});

describe('closed user groups', () => {
  const select = (index) => ({ facilities: { closedUserGroup: { index, outgoingAccess: false } } });
  const BARRED = [0x0b, 65];
  test.each([
    ['groups: 1', 'groups: [2, 1]', {}, 'connected'],
    ['groups: 1', 'groups: 2', {}, BARRED],
    ['groups: [1, 2]', 'groups: 2', select(2), 'connected'],
    ['groups: 1', 'groups: 2', select(2), BARRED],
    ['', 'groups: 2', select(2), BARRED],
    ['', 'groups: 2', {}, BARRED],
    ['', 'groups: 2, incomingAccess: true', {}, 'connected'],
    ['groups: 1', '', {}, BARRED],
    ['groups: 1, outgoingAccess: true', '', {}, 'connected'],
  ])('from {%s} to {%s} with %j', (a, b, fields, expected) => {
    const { call, plug } = subscribers({ a, b });
    plug('b');
    expect(outcome(call(plug('a'), '102', fields))).toEqual(expected);
  });
});

describe('facilities', () => {
  test.each([
    ['come back in the answer', 2, 'connected'],
    ['clear the call if the answer no longer fits', 242, [0x21, 39]],
  ])('DTE facilities that the exchange does not know %s', (_, length, expected) => {
    const { call, plug } = subscribers({ rest: 'huntGroups: { 100: [b] }' });
    const unknown = [
      { marker: 0x0f, octets: Uint8Array.of(0xd3, length, ...Array(length).fill(1)) },
    ];
    const b = plug('b');
    b.onIncoming = (leg) => b.take(leg).call.accept({ ...NO_FIELDS, facilities: { unknown } });
    const user = call(plug('a'), '100');
    expect(outcome(user)).toEqual(expected);
    if (user.answer) expect(user.answer.facilities.unknown).toEqual(unknown);
    else expect(b.answered[0].clearing).toMatchObject({ cause: 0x21, diagnostic: 39 });
  });

  test('user data in a clear goes no further unless the call is fast select', () => {
    const { network, call, plug } = subscribers({
      ports: 'x: { dial: "xot://x" }',
      rest: 'routes: { 2: x }',
    });
    network.host('xot://x', (end) => {
      end.onIncoming = (leg) => {
        leg.request = { ...NO_FIELDS, facilities: { fastSelect: 'restricted' } };
        leg.clear({ cause: 0, diagnostic: 9 }, { ...NO_FIELDS, userData: hex('AA') });
      };
    });
    const { clearing } = call(plug('a'), '2');
    expect([clearing.diagnostic, clearing.userData.length]).toEqual([9, 0]);
  });

  test('those for the far terminal pass, and the NUI does not', () => {
    const { call, plug } = subscribers();
    const b = plug('b');
    const calledExtension = { kind: 'nsap', digits: '4900' };
    call(plug('a'), '102', { facilities: { calledExtension, networkUser: 'SECRET' } });
    expect(Object.keys(b.answered[0].call.request.facilities)).toEqual([
      'packetSize',
      'window',
      'calledExtension',
    ]);
  });

  test('the delay that a caller wishes for is not given out as the true one', () => {
    const { call, plug } = subscribers();
    const b = plug('b');
    const { answer } = call(plug('a'), '102', { facilities: { transitDelay: 5000 } });
    expect(
      [b.answered[0].call.request, answer].map(({ facilities }) => facilities.transitDelay),
    ).toEqual([undefined, 65_535]);
  });

  test('fast select carries data out in the call and back in the clear', () => {
    const { call, plug } = subscribers();
    const userData = new Uint8Array(128).fill(3);
    plug('b').onIncoming = (leg) =>
      leg.clear(undefined, { ...NO_FIELDS, userData: leg.request.userData });
    const user = call(plug('a'), '102', { userData, facilities: { fastSelect: 'restricted' } });
    expect(user.clearing.userData).toEqual(userData);
  });

  test.each([
    ['the caller that asked', { chargingRequested: true }, 0, { fromDte: 5, toDte: 1 }],
    [
      'the called end when charges are reversed',
      { reverseCharging: true },
      1,
      { fromDte: 1, toDte: 5 },
    ],
  ])('segments are counted, and told to %s', (_, facilities, payer, segments) => {
    const { network, exchange, call, plug } = subscribers({
      b: 'acceptReverseCharging: true, chargingInformation: true',
    });
    const b = plug('b');
    const users = [call(plug('a'), '102', { facilities }), b.answered[0]];
    users[0].send(...[64, 65, 0, 1].map((length) => unit(new Uint8Array(length))));
    users[1].send(unit(hex('01')));
    network.settle(9000);
    users[0].call.clear();
    network.settle();
    expect(users[payer].clearing.facilities).toEqual({ segments, durationSeconds: 10 });
    expect(users[1 - payer].clearing.facilities).toEqual({});
    expect(exchange.records).toMatchObject([
      { segments: 6, octetsFromCaller: 130, clearedBy: 'caller' },
    ]);
  });
});

describe('a permanent circuit', () => {
  const rest = 'circuits: [[{ port: a, channel: 1 }, { port: b, channel: 2 }]]';
  const plugCircuit = (network, name, channel) =>
    network.dte(`tcp://${name}:1`, { permanentChannel: channel });

  test('is out of order until the far end is up, then carries data, and is reset when it goes', () => {
    const { network, exchange } = subscribers({ rest });
    const user = plugCircuit(network, 'a', 1).openPermanent(1);
    user.send(unit('01'));
    network.settle();
    const b = plugCircuit(network, 'b', 2);
    user.send(unit('02'));
    network.settle();
    expect(b.answered[0].units).toMatchObject([{ data: hex('02') }]);
    expect(exchange.view().calls).toMatchObject([{ state: 'permanent', octetsFromCalled: 1 }]);
    network.media.get('tcp://b:1').cut();
    network.settle();
    expect(user.resets.map(({ cause }) => cause)).toEqual([0x01, 0x09, 0x01]);
  });

  test('may end on XOT', () => {
    const { network } = subscribers({
      ports: 'far: { listen: "xot://far" }',
      rest: 'circuits: [[{ port: a, channel: 1 }, { port: far, channel: 7 }]]',
    });
    const a = plugCircuit(network, 'a', 1);
    network.dte('xot://far', { permanentChannel: 7 }).openPermanent(7).send(unit('07'));
    network.settle();
    expect(a.answered[0].units).toMatchObject([{ data: hex('07') }]);
  });
});

test('a connection that brings no call is dropped', () => {
  const { network } = subscribers({ ports: 'door: { listen: "xot://door" }' });
  const end = network.dte('xot://door');
  network.settle(31_000);
  expect(end.closings).toBe(1);
});

test('shutting down clears both ends of every call, and leaves no timer', () => {
  const { network, exchange, call, plug } = subscribers();
  const b = plug('b');
  const user = call(plug('a'), '102');
  expect(network.close()).toBe(0);
  for (const { clearing } of [user, b.answered[0]]) {
    expect(clearing).toMatchObject({ origin: 'peer', cause: 0x09, diagnostic: 122 });
  }
  expect(exchange.records).toMatchObject([
    { clearedBy: 'exchange', reason: 'out of order, maintenance action' },
  ]);
});
