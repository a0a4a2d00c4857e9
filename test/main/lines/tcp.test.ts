import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { SocketLine } from '../../../src/main/lines/tcp/socket';
import { systemClock } from '../../../src/main/system-clock';
import { SimulatedModemPair } from '../../../src/protocol/simulation/modem-pair';
import { answer, closeAccess, driverOn } from '../../support/access';
import { freePort, loopbackServer } from '../../support/loopback';
import { AWKWARD, call, converse, listen, until } from './support';

/** The system's clock, which a test can move on. */
function skippingClock() {
  let skipped = 0;
  const timers = new Set();
  return {
    now: () => systemClock.now() + skipped,
    after(delay, action) {
      const cancel = () => (timers.delete(fire), stop());
      const fire = () => (cancel(), action());
      const stop = systemClock.after(delay, fire);
      timers.add(fire);
      return cancel;
    },
    skip(time) {
      skipped += time;
      for (const fire of [...timers]) fire();
    },
  };
}

test('FF and telnet commands pass raw TCP untouched', async () => {
  let heard = '';
  const server = await loopbackServer((socket) => {
    socket.on('data', (data) => (heard += data.toString('latin1')));
    socket.write(Buffer.from('fffd00ffff', 'hex'));
  });
  onTestFinished(server.close);
  const { end } = await call(`tcp://127.0.0.1:${server.port}`, 'none');
  await until(() => end.text.length === 5);
  end.write(AWKWARD);
  await until(() => heard.length >= AWKWARD.length);
  expect([end.text, heard]).toEqual(['\xff\xfd\x00\xff\xff', AWKWARD]);
});

test.each([
  ['localhost', '127.0.0.1'],
  ['127.0.0.1', 'localhost'],
])('a listener on %s takes a call to %s', async (own, called) => {
  const port = await freePort();
  const listener = await listen(`tcp://${own}:${port}`, 'none');
  const { end } = await call(`tcp://${called}:${port}`, 'none');
  expect((await converse(end, listener)).text).toBe(AWKWARD);
});

test('with no host a listener is on loopback, and a call ends in good order', async () => {
  const port = await freePort();
  const listener = await listen(`tcp://:${port}`, 'none');
  const { end } = await call(`tcp://127.0.0.1:${port}`, 'none');
  const far = await converse(end, listener);
  expect(far).toMatchObject({ text: AWKWARD, fault: undefined });
  expect(far.origin).toMatch(/^127\.0\.0\.1:\d+$/);
});

test('calls are taken at once up to the cap, and again when one has ended', async () => {
  const url = `xot://127.0.0.1:${await freePort()}`;
  const listener = await listen(url, 'none', { maximumConnections: 2 });
  const [first, second, third] = [
    await call(url, 'none'),
    await call(url, 'none'),
    await call(url, 'none'),
  ];
  await until(() => third.end.closings === 1);
  expect([listener.ends.length, second.end.closings]).toEqual([2, 0]);
  first.end.line.close();
  await until(() => listener.ends[0].closings === 1);
  await call(url, 'none');
  await until(() => listener.ends.length === 3);
});

test('an idle connection is closed, and one with traffic is not', async () => {
  const clock = skippingClock();
  const url = `tcp://127.0.0.1:${await freePort()}`;
  const { ends } = await listen(url, 'none', {}, clock);
  await call(url, 'none');
  const lively = await call(url, 'none');
  await until(() => ends.length === 2);
  clock.skip(150_000);
  lively.end.write('x');
  await until(() => ends[1].text === 'x');
  clock.skip(151_000);
  await until(() => ends[0].closings === 1);
  expect([ends[0].fault.code, ends[1].closings]).toEqual(['idle', 0]);
});

test('a peer that does not read makes the line congested', async () => {
  const server = await loopbackServer((socket) => socket.pause());
  onTestFinished(server.close);
  const { end } = await call(`tcp://127.0.0.1:${server.port}`, 'none');
  end.line.write(new Uint8Array(1 << 24));
  expect(end.line.congested).toBe(true);
  (await until(() => server.sockets[0])).resume();
  await until(() => !end.line.congested);
});

test('a paused line takes nothing until it is resumed', async () => {
  const server = await loopbackServer();
  onTestFinished(server.close);
  const { end } = await call(`tcp://127.0.0.1:${server.port}`, 'none');
  const socket = await until(() => server.sockets[0]);
  end.line.pause(true);
  socket.write('held');
  end.write('ping');
  await once(socket, 'data');
  expect(end.text).toBe('');
  end.line.pause(false);
  await until(() => end.text === 'held');
});

test('a reset is a fault', async () => {
  const port = await freePort();
  const { ends } = await listen(`tcp://:${port}`, 'none');
  const socket = connect(port, '127.0.0.1');
  await Promise.all([once(socket, 'connect'), until(() => ends.length === 1)]);
  socket.resetAndDestroy();
  await until(() => ends[0].closings === 1);
  expect(ends[0].fault.code).toBe('connection-lost');
});

test('a refused connection names the address', async () => {
  const port = await freePort();
  const { fault } = await call(`rfc1006://127.0.0.1:${port}`, 'none');
  expect(fault.message).toContain(`127.0.0.1:${port} was refused`);
});

test('an address in use is reported once, and taken when it is free', async () => {
  const holder = await loopbackServer();
  onTestFinished(holder.close);
  const listener = await listen(`tcp://:${holder.port}`, 'none');
  await holder.close();
  await until(() => listener.news.length === 2);
  expect(listener.news).toEqual(['address-in-use', 'ready']);
});

test('a modem behind a raw TCP port dials', async () => {
  const pair = new SimulatedModemPair(systemClock, { bitsPerSecond: 38400 });
  const server = await loopbackServer((socket) =>
    pair.a.socket.open({
      connected(port) {
        port.attach({ received: (octets) => socket.write(octets), closed() {} });
        socket.on('data', (data) => port.write(data));
      },
    }),
  );
  const called = driverOn(pair.b);
  onTestFinished(() => Promise.all([server.close(), closeAccess(called)]));
  const listener = answer(called);
  const { end } = await call(`tcp://127.0.0.1:${server.port}`, 'hayes');
  expect((await converse(end, listener)).text).toContain(AWKWARD);
  expect(pair.dialled).toEqual(['123']);
});

test('what came during a pause is not lost when a write finds that the other end has gone', async () => {
  const server = await loopbackServer((far) => far.end('Goodbye', () => far.destroy()));
  onTestFinished(server.close);
  const socket = connect(server.port, '127.0.0.1');
  const line = new SocketLine(socket, systemClock);
  const heard = [];
  line.attach({
    received: (octets) => heard.push(Buffer.from(octets).toString()),
    closed: () => heard.push('closed'),
  });
  line.pause(true);
  await until(() => socket.readableLength > 0);
  await until(() => (line.write(Uint8Array.of(0x0d)), heard.includes('closed')));
  expect(heard).toEqual(['Goodbye', 'closed']);
});
