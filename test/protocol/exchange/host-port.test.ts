import { expect, test } from 'vitest';
import { parseConfiguration } from '../../../src/main/exchange/configuration';
import { latin1Octets, latin1Text, toHex } from '../../../src/protocol/core/octets';
import { Network } from '../../support/network';
import { hex } from '../../support/octets';
import { unit } from '../x25/support';
import { outcome, subscribers } from './support';

const PAD = { userData: hex('01 00 00 00') };

function withHosts() {
  const world = subscribers({
    ports: `down: { host: "tcp://down:1", address: 201 }\n  up: { host: "tcp://up:1", address: 202, x3: "2:0" }`,
    rest: 'huntGroups: { 200: [down, up] }',
  });
  const lines = [];
  world.network.access({ url: 'tcp://up:1' }).answer({
    ready: () => {},
    connected: (line) => {
      lines.push(line);
      line.attach({
        received: (octets) => {
          line.write(latin1Octets(latin1Text(octets).toUpperCase()));
          line.close();
        },
        closed: () => lines.pop(),
      });
    },
  });
  return { ...world, lines, a: world.plug('a') };
}

test('a host port joins a PAD call to its service, and the next is tried if that is down', () => {
  const { network, exchange, call, a, lines } = withHosts();
  expect(outcome(call(a, '201', PAD))).toEqual([9, 0]);
  const user = call(a, '200', PAD);
  user.send(unit(latin1Octets('hi')));
  network.settle(3000);
  expect(user.units.map(({ qualified, data }) => [qualified, toHex(data)])).toEqual([
    [true, '02 02 00'],
    [false, '48 49'],
    [true, '01'],
  ]);
  expect([user.clearing.cause, lines.length]).toEqual([0, 0]);
  expect(exchange.port('up')).toMatchObject({
    host: true,
    calls: 0,
    lines: ['joins PAD calls to tcp://up:1'],
  });
  expect(network.close()).toBe(0);
});

test('a caller at 1200 bit/s gets all that a service wrote before it closed', () => {
  const network = new Network({ 'tcp://a:1': { bitsPerSecond: 1200 } });
  network.exchange(`
    ports:
      a: { listen: "tcp://a:1", line: { stack: pspdn }, address: 1 }
      news: { host: "tcp://news:1", address: 2 }`);
  network.access({ url: 'tcp://news:1' }).answer({
    ready: () => {},
    connected: (line) => {
      line.attach({ received: () => {}, closed: () => {} });
      line.write(new Uint8Array(24_000));
      line.close();
    },
  });
  const user = network.dte('tcp://a:1').place({ called: '2', ...PAD });
  network.until(() => user.clearing);
  const text = user.units.filter(({ qualified }) => !qualified);
  expect([text.reduce((sum, { data }) => sum + data.length, 0), user.clearing.cause]).toEqual([
    24_000, 0,
  ]);
});

test('a Teletex call never reaches the service, and a caller who clears lets go of it', () => {
  const { network, call, a, lines } = withHosts();
  expect([outcome(call(a, '202', { userData: hex('02') })), lines.length]).toEqual([[33, 0], 0]);
  const user = call(a, '202', PAD);
  expect(lines).toHaveLength(1);
  user.call.clear();
  network.settle();
  expect(lines).toHaveLength(0);
});

test.each([
  ['host: "xot://h"', /tcp:\/\/HOST:PORT/],
  ['host: "tcp://h:1", listen: "xot://:1"', /remove listen/],
  ['host: "tcp://h:1", x3: "2:9"', /echo \(2\) refused/],
  ['dial: "xot://h", x3: "2:0"', /add host/],
])('a port with %s is refused', (port, why) => {
  expect(() => parseConfiguration(`ports: { p: { ${port} } }`, { name: 't', folder: '.' })).toThrow(
    why,
  );
});
