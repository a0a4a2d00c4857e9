import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openLineAccess } from '../../../src/main/lines/kinds';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { allowedSources } from '../../../src/main/lines/tcp/sources';
import { parseMailServer } from '../../../src/main/services/mail/server';
import { listenForMail } from '../../../src/main/services/mail/smtp-listener';
import { systemClock } from '../../../src/main/system-clock';
import { answer, closeAccess, dial } from '../../support/access';
import { freePort } from '../../support/loopback';

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000 });

describe('allowed callers', () => {
  test.each([
    ['xot', '127.0.0.0/8', true],
    ['xot', '192.0.2.7, 2001:db8::/32', false],
    ['rfc1006', '127.0.0.2', false],
    ['tcp', '127.0.0.1', true],
    ['tcp', '::1', false],
    ['itelex', '192.0.2.0/24', false],
  ])('on %s, with %s', async (scheme, allow, admitted) => {
    const place = `127.0.0.1:${await freePort()}`;
    const notices = [];
    const open = (given) =>
      openLineAccess(checkLineSettings(given), systemClock, ({ text }) => notices.push(text));
    const [server, client] = [
      open({ url: `${scheme}://${place}`, allow }),
      open({ url: `tcp://${place}` }),
    ];
    onTestFinished(() => Promise.all([server, client].map(closeAccess)));
    const listener = answer(server);
    await until(() => listener.news.length > 0);
    const call = dial(client);
    await until(() => listener.ends.length > 0 || call.end?.closings || call.fault);
    expect(listener.ends.length > 0).toBe(admitted);
    expect(notices.some((text) => /127\.0\.0\.1 is not among/.test(text))).toBe(!admitted);
  });

  test.each(['localhost', '10.0.0.0/33', '10.0.0', '10.0.0.1,'])('%s is refused', (allow) => {
    expect(() => checkLineSettings({ url: 'xot://:1998', allow })).toThrow(/An allowed caller is/);
  });

  test('a mail listener greets only those that are allowed', async () => {
    const greeting = async (allow) => {
      const url = `smtp://127.0.0.1:${await freePort()}`;
      const address = { ...parseMailServer(url, 'smtp'), admits: allowedSources(allow) };
      onTestFinished(await listenForMail(address, 'gateway.example', undefined, {}));
      const socket = connect(address.port, '127.0.0.1');
      const [words] = await once(socket, 'data');
      socket.destroy();
      return String(words).slice(0, 3);
    };
    expect([await greeting('127.0.0.1'), await greeting('192.0.2.7')]).toEqual(['220', '554']);
  });

  test('an IPv4 network also matches its addresses in their mapped form', () => {
    expect(
      ['::ffff:192.0.2.9', '::ffff:192.0.3.9', undefined].map(allowedSources('192.0.2.0/24')),
    ).toEqual([true, false, false]);
  });
});
