/** No name is ever looked up: the resolver is the test's own. */
import dns from 'node:dns';
import { isIP } from 'node:net';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { parseConfiguration } from '../../../src/main/exchange/configuration';
import { ExchangeService } from '../../../src/main/exchange/service';
import { openLineAccess } from '../../../src/main/lines/kinds';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { padCallsOn } from '../../../src/main/services/pad/pad';
import { hostPadCalls } from '../../../src/main/services/pad/host';
import { Station } from '../../../src/main/station/station';
import { systemClock } from '../../../src/main/system-clock';
import { unjoinedUser } from '../../../src/protocol/exchange/leg';
import { PracticeServiceLine } from '../../../src/protocol/videotex/practice/practice-line';
import { padRequest } from '../../../src/protocol/x29/pad-call';
import { XotHost } from '../../protocol/x29/host';
import { answer } from '../../support/access';
import { freePort, loopbackServer } from '../../support/loopback';
import { pagesOf } from '../../support/pages';
import { TestViewer } from '../videotex/support';

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000 });

// Should the resolver ever fail to be passed on, the system's is still not asked.
beforeEach(() => {
  const { lookup } = dns;
  const guard = vi.spyOn(dns, 'lookup').mockImplementation((host, ...rest) => {
    if (isIP(host)) return lookup(host, ...rest);
    throw new Error(`${host} was about to be looked up.`);
  });
  return () => guard.mockRestore();
});

function directory() {
  const asked = [];
  const resolver = async (host) => (
    asked.push(host),
    host === '002.230.x25.test' ? ['127.0.0.1'] : []
  );
  return { asked, resolver };
}

function station(options) {
  const made = new Station(new Mailbox(), options);
  onTestFinished(() => new Promise((closed) => made.close(closed)));
  return made;
}

const template = (port) => `xot://{4-6}.{1-3}.x25.test:${port}`;
const lineTo = (url) => ({ settings: checkLineSettings({ url }) });

async function padHost() {
  const server = await loopbackServer((socket) => {
    const host = new XotHost((octets) => socket.write(octets));
    socket.on('data', (data) => host.receive(data));
  });
  onTestFinished(server.close);
  return server.port;
}

/** 'connected', or how the call was cleared. */
const padCall = ({ context }, url, called) =>
  new Promise((done) => {
    const user = unjoinedUser({ connected: () => done('connected'), cleared: done });
    padCallsOn(context, lineTo(url), undefined)(padRequest({ called }), { ...user, placed() {} });
  });

describe('a host template', () => {
  test('takes a letter to digits 4 to 6, then 1 to 3', async () => {
    const [port, { asked, resolver }] = [await freePort(), directory()];
    const [sender, member] = [station({ resolver }), station()];
    member.listen(lineTo(`xot://:${port}`));
    await until(() => member.answering()[0].state === 'listening');
    const request = {
      documents: [pagesOf(1)],
      recipients: [{ number: '230 002 00' }],
      line: lineTo(template(port)),
    };
    const [id] = await new Promise((done) => {
      const ids = sender.send(request, () => done(ids));
    });
    expect([asked, sender.mailbox.documents.get(id).folder]).toEqual([
      ['002.230.x25.test'],
      'sent',
    ]);
  });

  test('serves the PAD, and says which name was not found', async () => {
    const [url, { asked, resolver }] = [template(await padHost()), directory()];
    const caller = station({ resolver });
    expect(await padCall(caller, url, '23000200')).toBe('connected');
    expect((await padCall(caller, url, '23400100')).fault.message).toMatch(
      /001\.234\.x25\.test was not found/,
    );
    expect((await padCall(caller, url, '230')).fault).toMatchObject({
      retry: 'never',
      message: expect.stringContaining('at least 6 digits'),
    });
    expect(asked).toHaveLength(2);
  });

  test('leads to a Videotex service behind a PAD host', async () => {
    const [port, { asked, resolver }, member] = [await freePort(), directory(), station()];
    const connect = (user) =>
      systemClock.after(0, () => user.connected(new PracticeServiceLine('prestel', systemClock)));
    hostPadCalls(member.context, lineTo(`xot://:${port}`), { connect, x3: [] });
    await until(() => member.answering()[0].state === 'listening');
    const viewer = new TestViewer(systemClock, station({ resolver }));
    viewer.dial('prestel', { kind: 'x25', line: template(port), number: '23000200' });
    await until(() => viewer.text.trim() !== '');
    viewer.type('1');
    await until(() => viewer.visit.state.pages === 2);
    viewer.visit.hangUp();
    await until(() => viewer.visit.isOver);
    expect([asked, viewer.status.problem]).toEqual([['002.230.x25.test'], undefined]);
  });

  test('may be an IP address, whose digits are decimal', async () => {
    const { asked, resolver } = directory();
    const url = `xot://127.0.0.{1-3}:${await padHost()}`;
    expect([await padCall(station({ resolver }), url, '00155'), asked]).toEqual(['connected', []]);
  });

  test('is a route of the exchange, which one unknown number does not put out of order', async () => {
    const [port, { resolver }] = [await freePort(), directory()];
    const yaml = `ports: { in: { listen: "xot://:${port}" }, out: { dial: "${template(await padHost())}" } }\nroutes: { default: out }`;
    const exchange = new ExchangeService(
      parseConfiguration(yaml, { name: 't', folder: '.' }),
      () => {},
      undefined,
      { resolver },
    );
    onTestFinished(() => exchange.stop());
    await exchange.start();
    const call = (number) => padCall(station(), `xot://127.0.0.1:${port}`, number);
    expect(await call('23400100')).toMatchObject({ cause: 13, diagnostic: 67 });
    expect(exchange.view().ports[1].state).toBe('waiting');
    expect(await call('23000200')).toBe('connected');
  });

  test('takes no calls', async () => {
    const listener = answer(openLineAccess(lineTo(template(1998)).settings, systemClock, () => {}));
    await until(() => listener.news.length > 0);
    expect(listener.news).toEqual(['calls-out-only']);
  });

  test.each([
    '{0-3}.a.test',
    '{4-2}.a.test',
    '{1-16}.a.test',
    '{a}.test',
    '{1-3.test',
    '{1-10}',
    '{1-3}.{4-6}',
    'a.test:{1-4}',
  ])('xot://%s is refused', (host) =>
    expect(() => lineTo(`xot://${host}`)).toThrow(/is not a line/),
  );
});
