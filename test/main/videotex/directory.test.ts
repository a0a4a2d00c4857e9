import { describe, expect, onTestFinished, test } from 'vitest';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { ServiceDirectory } from '../../../src/main/services/videotex/directory';
import { checkService } from '../../../src/main/services/videotex/entry';
import { VIDEOTEX_PROFILE_NAMES } from '../../../src/protocol/videotex/profiles/profiles';
import { temporaryFolder } from '../../support/folders';

const OWN = {
  name: 'Own',
  profile: 'btx',
  route: { kind: 'tcp', url: 'localhost:20000', telnet: false },
  parity: false,
};

function directory(home) {
  const mailbox = new Mailbox(home);
  onTestFinished(() => mailbox.close());
  return new ServiceDirectory(mailbox.services);
}

describe('the Videotex directory', () => {
  test('comes with entries that are well formed', () => {
    const { practice, public: published } = directory().list();
    expect([practice.length, published.length]).toEqual([VIDEOTEX_PROFILE_NAMES.length - 1, 12]);
    for (const service of [...practice, ...published.flatMap(({ routes }) => routes)])
      checkService(service);
  });

  test('keeps an entry for the next run, under one name', () => {
    const home = temporaryFolder();
    directory(home).save(OWN);
    const later = directory(home);
    expect(later.find('own').route.url).toBe('tcp://localhost:20000');
    expect(() => later.save({ ...OWN, name: 'OWN' })).toThrow(/already/);
    later.save({ ...OWN, name: 'Renamed' }, 'Own');
    expect(later.list().own.map(({ name }) => name)).toEqual(['Renamed']);
  });

  test('lets an edited public entry stand in for the original until it is removed', () => {
    const services = directory();
    services.save({ ...services.find('Telstar'), identity: '123' }, 'Telstar');
    const { routes } = services.list().public.find(({ name }) => name === 'Telstar');
    expect(routes.map(({ name }) => name)).toEqual(['Telstar, second port']);
    services.remove('Telstar');
    expect(services.find('Telstar').identity).toBeUndefined();
  });

  test.each([
    [{ name: ' ' }, /needs a name/],
    [{ parity: true }, /all eight bits/],
    [{ identity: '12a' }, /16 digits/],
    [{ route: { kind: 'tcp', url: '' } }, /HOST:PORT/],
    [{ route: { kind: 'tcp', url: 'localhost' } }, /add the port/],
    [{ route: { kind: 'tcp', url: 'ws://localhost:1' } }, /HOST:PORT/],
    [{ route: { kind: 'websocket', url: 'http://localhost' } }, /not a WebSocket address/],
    [{ route: { kind: 'websocket', url: 'ws://localhost:99999' } }, /not a WebSocket address/],
    [{ route: { kind: 'websocket', url: 'ws://localhost', subprotocol: 'a\r\nb' } }, /one word/],
    [{ route: { kind: 'websocket', url: 'ws://localhost', pingSeconds: 0 } }, /between pings/],
    [{ route: { kind: 'modem', line: ' ', number: '1' } }, /needs a line/],
    [{ route: { kind: 'x25', line: 'Network', number: 'abc' } }, /X.121/],
  ])('refuses %j', (change, sentence) => {
    expect(() => directory().save({ ...OWN, ...change })).toThrow(sentence);
  });
});
