/** Whole stations send documents through exchanges. */
import { describe, expect, test } from 'vitest';
import { decodePacket } from '../../../src/protocol/x25/wire/packet-codec';
import { Network } from '../../support/network';
import { pagesOf } from '../../support/pages';
import { to } from '../../support/terminal';

const LETTER = pagesOf(3, 1500);
const ANSWER = pagesOf(2, 700, 2);
const LEASED = { stack: 'pspdn', leased: true };

test.each([0, 1e-4])(
  'from LAPX by modem to XOT and back, with bit errors at %d',
  (bitErrorRate) => {
    const network = new Network({
      phone: { bitsPerSecond: 2400, halfDuplex: true, turnRound: 100, bitErrorRate },
    });
    const exchange = network.exchange(`
    ports:
      vintage: { listen: "serial:phone-a", dial: "serial:phone-a", number: 555, address: 101 }
      internet: { listen: "xot://exchange", dial: "xot://hobbyist" }
    routes: { 2: internet }`);
    const vintage = network.terminal({ url: 'serial:phone-b' }).listen();
    const hobbyist = network.terminal({ url: 'xot://hobbyist' }).listen();
    network.settle(5000);

    vintage.send(LETTER, to('202'));
    expect(hobbyist.received()).toEqual([LETTER]);
    network.terminal({ url: 'xot://exchange' }).send(ANSWER, to('101'));
    expect(vintage.received()).toEqual([ANSWER]);
    expect(exchange.records).toMatchObject([
      { calling: '101', from: 'vintage', to: 'internet', connected: true, cause: 0 },
      { called: '101', from: 'internet', to: 'vintage', connected: true, cause: 0 },
    ]);
    expect(network.media.get('phone').dialled).toEqual(['202', '555']);
    expect(network.close()).toBe(0);
  },
);

test('a modem that is in a call is busy', () => {
  const network = new Network({ phone: { bitsPerSecond: 2400, halfDuplex: true } });
  const exchange = network.exchange(`
    ports:
      vintage: { listen: "serial:phone-a", dial: "serial:phone-a", address: 101 }
      internet: { listen: "xot://exchange", dial: "xot://hobbyist" }
    routes: { 2: internet }`);
  network.terminal({ url: 'xot://hobbyist' }).listen();
  network.terminal({ url: 'serial:phone-b' }).begin(LETTER, to('202'));
  network.until(() => exchange.view().totals.live === 1);
  const other = network.terminal({ url: 'xot://exchange' });
  other.send(ANSWER, to('101'));
  expect(other.lastCall.outcome).toContain('number busy');
});

describe.each([0, 5e-5])(
  'between two terminals on the packet network profile, with errors at %d',
  (bitErrorRate) => {
    const conditions = () => ({ bitsPerSecond: 9600, bitErrorRate });

    test.each([
      ['by virtual call', {}, ''],
      [
        'on a permanent circuit',
        { permanentChannel: 1 },
        'circuits: [[{port: a, channel: 1}, {port: b, channel: 1}]]',
      ],
    ])('on leased lines, %s', (_, more, circuits) => {
      const network = new Network({ 'tcp://a:1': conditions(), 'tcp://b:1': conditions() });
      network.exchange(`
      ports:
        a: { listen: "tcp://a:1", line: { stack: pspdn }, address: 1 }
        b: { listen: "tcp://b:1", line: { stack: pspdn }, address: 2 }
      ${circuits}`);
      const [a, b] = ['a', 'b'].map((name) =>
        network.terminal({ url: `tcp://${name}:1`, ...LEASED, ...more }).listen(),
      );
      network.settle(20_000);
      a.send(LETTER, to('2'));
      b.send(ANSWER, to('1'));
      expect([a.received(), b.received()]).toEqual([[ANSWER], [LETTER]]);
      expect(network.close()).toBe(0);
    });

    test('on dialled lines', () => {
      const network = new Network({ one: conditions(), two: conditions() });
      network.exchange(`
      ports:
        a: { listen: "serial:one-a", dial: "serial:one-a", line: { stack: pspdn }, address: 1 }
        b: { listen: "serial:two-a", dial: "serial:two-a", line: { stack: pspdn }, address: 2 }`);
      const [a, b] = ['one', 'two'].map((name) =>
        network.terminal({ url: `serial:${name}-b`, stack: 'pspdn' }).listen(),
      );
      network.settle(5000);
      a.send(LETTER, to('2', { dial: '555' }));
      b.send(ANSWER, to('1', { dial: '555' }));
      expect([a.received(), b.received()]).toEqual([[ANSWER], [LETTER]]);
      expect(network.close()).toBe(0);
    });
  },
);

test.each(['lapb', 'isdn', 'cspdn', 'aps-v42', 'aps-lapb', 'aps-x25', 'rfc1006'])(
  'in and out on %s',
  (stack) => {
    const network = new Network();
    const url = (host) => `${stack === 'rfc1006' ? stack : 'tcp'}://${host}:1`;
    const exchange = network.exchange(`
    ports:
      in: { listen: "${url('in')}", line: { stack: ${stack} }, directCall: 2 }
      out: { dial: "${url('out')}", line: { stack: ${stack} }, address: 2 }`);
    const receiver = network.terminal({ url: url('out'), stack }).listen();
    const sender = network.terminal({ url: url('in'), stack });
    sender.send(LETTER, to('2'));
    sender.send(ANSWER, to('2'));
    expect(receiver.received()).toEqual([LETTER, ANSWER]);
    expect(exchange.records).toMatchObject([{ cause: 0 }, { cause: 0 }]);
    expect(network.close()).toBe(0);
  },
);

test('a fast caller on the circuit network is held back for a slow receiver', () => {
  const network = new Network({ 'tcp://slow:1': { bitsPerSecond: 9600 } });
  const exchange = network.exchange(`
    ports:
      in: { listen: "tcp://fast:1", line: { stack: cspdn }, directCall: 2 }
      out: { dial: "tcp://slow:1", line: { stack: lapb, packetSize: 128 }, address: 2 }`);
  const receiver = network.terminal({ url: 'tcp://slow:1', stack: 'lapb' }).listen();
  const sender = network.terminal({ url: 'tcp://fast:1', stack: 'cspdn', blockSize: 128 });
  const pages = pagesOf(3, 4000);
  let most = 0;
  sender.begin(pages, to('2'));
  network.until(() => {
    most = Math.max(most, exchange.port('out').queuedOctets);
    return sender.sending === 0;
  });
  expect(receiver.received()).toEqual([pages]);
  expect(most).toBeLessThan(20 * 128);
});

test('across three exchanges by X.75, with the utilities and a closed user group', () => {
  const network = new Network();
  const [east, middle, west] = [
    `network: 3003
     ports:
       trunk: { listen: "tcp://east:75", trunk: true }
       b: { dial: "xot://b", address: 30031, groups: 4 }`,
    `network: 2002
     ports:
       west: { listen: "tcp://middle:75", trunk: true }
       east: { connect: "tcp://east:75", trunk: true, line: { packetSize: 256, packetWindow: 3 } }
     routes: { 3003: east }`,
    `network: 1001
     ports:
       a: { listen: "xot://a", address: 10011, groups: 4 }
       trunk: { connect: "tcp://middle:75", trunk: true }
     routes: { default: trunk }`,
  ].map((yaml) => network.exchange(`     ${yaml}`));
  const b = network.terminal({ url: 'xot://b' }).listen();
  const traffic = [];
  network.onTraffic = (passing) => traffic.push(passing);
  network.settle();
  network.terminal({ url: 'xot://a' }).send(LETTER, to('30031'));
  expect(b.received()).toEqual([LETTER]);
  for (const { records } of [west, middle, east]) {
    expect(records).toMatchObject([
      { calling: '10011', callIdentifier: 1, transitNetworks: ['2002'] },
    ]);
  }
  const packets = traffic
    .filter(({ wire, octets }) => wire.network === 'x75' && octets?.length > 2)
    .map(({ octets }) => decodePacket(octets.subarray(2), 'x75'));
  expect(packets.findLast(({ body }) => body.type === 'call-request')).toMatchObject({
    channel: 4095,
    body: { facilities: { closedUserGroup: { network: '1001', index: 4 } } },
  });
  expect(network.close()).toBe(0);
});

describe('over a multilink whose line fails in mid-page', () => {
  const LONG = pagesOf(2, 4000);
  const slow = () => ({ bitsPerSecond: 2400 });
  const cutInMidPage = (network, exchange, name) => {
    network.until(() => exchange.view().calls[0]?.octetsFromCaller > 2000);
    network.media.get(name).cut();
  };

  test('from a terminal', () => {
    const network = new Network({ 'tcp://one:1': slow(), 'tcp://two:1': slow() });
    const exchange = network.exchange(`
      ports:
        a: { listen: ["tcp://one:1", "tcp://two:1"], line: { stack: multilink, packetSize: 256 } }
        b: { dial: "xot://b", address: 2 }`);
    const b = network.terminal({ url: 'xot://b' }).listen();
    const a = network.terminal({
      url: 'tcp://one:1',
      moreLines: 'tcp://two:1',
      stack: 'multilink',
    });
    a.begin(LONG, to('2'));
    cutInMidPage(network, exchange, 'tcp://one:1');
    network.until(() => a.sending === 0);
    expect([b.received(), a.journal.length]).toEqual([[LONG], 1]);
    expect(network.close()).toBe(0);
  });

  test('as a trunk, and the line comes back', () => {
    const network = new Network({ 'tcp://one:1': slow(), 'tcp://two:1': slow() });
    const lines =
      '["tcp://one:1", "tcp://two:1"], trunk: true, line: { stack: multilink, packetSize: 256 }';
    const far = network.exchange(`
      network: 2002
      ports: { trunk: { listen: ${lines} }, b: { dial: "xot://b", address: 2 } }`);
    network.exchange(`
      network: 1001
      ports: { trunk: { connect: ${lines} }, a: { listen: "xot://a" } }
      routes: { 2: trunk }`);
    const b = network.terminal({ url: 'xot://b' }).listen();
    const a = network.terminal({ url: 'xot://a' });
    network.settle(5000);
    a.begin(LONG, to('2'));
    cutInMidPage(network, far, 'tcp://one:1');
    network.until(() => a.sending === 0);
    expect([b.received(), a.journal.length]).toEqual([[LONG], 1]);
    expect(network.media.get('tcp://one:1').lines[0].statistics.octets).toBeGreaterThan(500);
    expect(far.port('trunk').state).toBe('up');
    expect(network.close()).toBe(0);
  });
});

test.each(['normal', 'asynchronous'])(
  'among three terminals on one multipoint line, one in %s mode, and a dead fourth',
  (mode) => {
    const network = new Network({ bus: { bitsPerSecond: 9600, halfDuplex: true, turnRound: 10 } });
    const port = (station) =>
      `t${station}: { connect: "serial:bus", line: { stack: multipoint, modem: none, station: ${station} }, address: ${station}, responseMode: ${station === 1 ? mode : 'normal'} }`;
    const exchange = network.exchange(`ports: { ${[1, 2, 3, 4].map(port).join(', ')} }`);
    const terminals = [1, 2, 3].map((station) =>
      network.terminal({ url: 'serial:bus', stack: 'multipoint', modem: 'none', station }).listen(),
    );
    network.settle(30_000);
    expect(exchange.view().ports.map(({ state }) => state)).toEqual(['up', 'up', 'up', 'waiting']);

    const letters = terminals.map((_, at) => pagesOf(2, 1000, at));
    terminals.forEach((terminal, at) =>
      terminal.begin(letters[at], to(String(((at + 1) % 3) + 1))),
    );
    network.until(() => terminals.every(({ sending }) => sending === 0), 60_000);
    expect(terminals.map((terminal) => terminal.received())).toEqual([
      [letters[2]],
      [letters[0]],
      [letters[1]],
    ]);
    terminals[0].send(ANSWER, to('4'));
    expect(exchange.records.at(-1).reason).toBe('out of order');
    expect(network.close()).toBe(0);
  },
);

test('a trunk whose lines cannot be connected tells of each once', () => {
  const network = new Network();
  const { notices } = network.exchange(`
    network: 1001
    ports:
      trunk: { connect: ["tcp://one:1", "tcp://two:1"], trunk: true, line: { stack: multilink } }`);
  network.settle(60_000);
  expect(notices).toEqual([expect.stringContaining('one:1'), expect.stringContaining('two:1')]);
});
