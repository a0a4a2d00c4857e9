/** Whole stations on the clnp profile, with faults put in between X.25 and CLNP. */
import { afterEach, expect, test, vi } from 'vitest';
import { Neighbour } from '../../../src/protocol/clnp/neighbour';
import { toHex } from '../../../src/protocol/core/octets';
import { VirtualCall } from '../../../src/protocol/x25/call/virtual-call';
import { X25_CALL } from '../../protocol/clnp/vectors';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';

const PAGES = pagesOf(4, 3000);

afterEach(() => vi.restoreAllMocks());

function stations(line = {}, lineB = {}) {
  const world = twoStations({ line: { stack: 'clnp', ...line }, lineB });
  const packets = [];
  world.a.onEvent = ({ traffic }) =>
    traffic?.kind === 'unit' && packets.push(toHex(traffic.octets.subarray(2)));
  world.b.listen();
  const count = (type) => packets.filter((packet) => packet.startsWith(`10 01 ${type}`)).length;
  return Object.assign(world, { packets, count });
}

function deliversInOneCall(world) {
  expect(world.a.send(PAGES).folder).toBe('sent');
  expect(world.b.received()).toEqual([PAGES]);
  expect([...world.a.journal, ...world.b.journal].map(({ succeeded }) => succeeded)).toEqual([
    true,
    true,
  ]);
  expect(world.close()).toBe(0);
}

/** Does something to the virtual call of either end as these data packets come. */
function atPackets(numbers, mishap) {
  const { receive } = VirtualCall.prototype;
  let count = 0;
  vi.spyOn(VirtualCall.prototype, 'receive').mockImplementation(function (body) {
    if (body.type === 'data' && numbers.includes(++count)) mishap(this);
    else receive.call(this, body);
  });
}

test('the call names CLNP in its user data', () => {
  const world = stations({ address: '1234', packetSize: 128, packetWindow: 2 });
  world.a.send(pagesOf(1), { recipients: [{ number: '5678' }] });
  expect(world.packets).toContain(X25_CALL);
});

test('a document survives resets', () => {
  atPackets([1, 3, 12, 20], (call) => call.fail('reset', 0));
  const world = stations();
  deliversInOneCall(world);
  expect(world.count('1B')).toBe(4);
});

test('a document survives the clearing of its virtual call, which is placed again', () => {
  atPackets([12, 20], (call) => call.clear());
  const world = stations();
  deliversInOneCall(world);
  expect(world.count('0B')).toBeGreaterThanOrEqual(3);
});

test.each([1, 2, 3, 4, 9, 14, 21, 30])('a document survives the silent loss of PDU %i', (lost) => {
  const { use } = Neighbour.prototype;
  let count = 0;
  vi.spyOn(Neighbour.prototype, 'use').mockImplementation(function (connection) {
    const attach = connection.attach.bind(connection);
    connection.attach = (user) =>
      attach({ ...user, received: (pdu) => ++count !== lost && user.received(pdu) });
    use.call(this, connection);
  });
  deliversInOneCall(stations());
  expect(count).toBeGreaterThan(lost);
});

test('an error report ends a call for another NSAP address at once', () => {
  const world = stations({ calledNsap: '49.0001.0c21' }, { nsap: '49.0001.0b21' });
  expect(world.a.send(PAGES).delivery.failure.message).toMatch(
    /49\.0001\.0c21 \(destination unknown\)/,
  );
  expect(world.close()).toBe(0);
});

test('a listener takes a T.70 caller too, and a T.70 listener is named as the trouble', () => {
  expect(stations({ stack: 'lapb' }, { stack: 'clnp' }).a.send(pagesOf(1)).folder).toBe('sent');
  expect(stations({}, { stack: 'lapb' }).a.send(pagesOf(1)).delivery.failure.message).toMatch(
    /no calls for CLNP/,
  );
});

test.each([
  [{}, /CLNP echo request came back unchanged in \d+ ms/],
  [{ nsap: '49.9921' }, /destination unknown/],
  [{ stack: 'lapb' }, /no calls for CLNP/],
])('the test of a line to %j is an echo', async (lineB, words) => {
  const world = stations({}, lineB);
  const outcome = world.a.station
    .testLine(world.a.line, '19201005')
    .catch(({ message }) => message);
  world.settle(60_000);
  expect(await outcome).toMatch(words);
  expect(world.close()).toBe(0);
});
