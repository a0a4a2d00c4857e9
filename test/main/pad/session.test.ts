import { expect, it, onTestFinished, vi } from 'vitest';
import { parseConfiguration } from '../../../src/main/exchange/configuration';
import { ExchangeService } from '../../../src/main/exchange/service';
import { defaultSettings } from '../../../src/main/lines/settings';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { PadSession } from '../../../src/main/services/pad/session';
import { Station } from '../../../src/main/station/station';
import { freePort, loopbackServer } from '../../support/loopback';

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

/** A session in a call to this service, by XOT through an exchange. */
async function callTo(serve) {
  const host = await loopbackServer((socket) => serve(socket.on('error', () => undefined)));
  const url = `xot://127.0.0.1:${await freePort()}`;
  const ports = {
    in: { listen: url },
    host: { host: `tcp://127.0.0.1:${host.port}`, address: '1' },
  };
  const configuration = parseConfiguration(JSON.stringify({ ports }), {
    name: 'test',
    folder: '.',
  });
  const exchange = new ExchangeService(configuration, () => undefined, undefined);
  const station = new Station(new Mailbox(undefined));
  onTestFinished(async () => {
    await new Promise((closed) => station.close(closed));
    await exchange.stop();
    await host.close();
  });
  await exchange.start();
  const session = new PadSession(station.context, () => undefined);
  session.select({ settings: defaultSettings(url) }, { number: '1' });
  await until(() => session.call?.state === 'data');
  return { session, call: () => exchange.view().calls[0] };
}

it('holds a host back while the window fetches nothing, and loses none of its text', async () => {
  const text = Array.from({ length: 40_000 }, (_, at) => `${at} `).join('');
  const { session, call } = await callTo((socket) => socket.write(text));
  await until(() => call().octetsFromCalled >= 16_000);
  // By the time so many keys have made their way, an unhindered host would have gone on.
  for (let keys = 0; keys < 50; keys++) {
    const before = call().octetsFromCaller;
    session.answer('x');
    await until(() => call().octetsFromCaller > before);
  }
  let screen = session.take();
  // What it keeps for the window, and the packets that were already allowed.
  expect(screen.length).toBeLessThan(16 * 1024 + 8 * 2048);
  await until(() => (screen += session.take()).endsWith(' 39999 '));
  expect(screen).toContain(text);
});

it('sends an arrow key whole and at once, though the PAD would gather a line', async () => {
  let heard = '';
  const { session } = await callTo((socket) => socket.on('data', (octets) => (heard += octets)));
  session.type('ab');
  session.type('\x1b[A');
  await until(() => heard.length === 5);
  expect(heard).toBe('ab\x1b[A');
});

it('takes no arrow key for a part of a command', async () => {
  const { session } = await callTo(() => undefined);
  for (const keys of ['\x1d', '\x1b[A', 'STAT\r']) session.type(keys);
  expect(session.take()).toContain('ENGAGED');
});
