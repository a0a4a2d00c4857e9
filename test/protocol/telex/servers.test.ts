import { describe, expect, test } from 'vitest';
import { Fault } from '../../../src/protocol/core/fault';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { CentralexClient } from '../../../src/protocol/telex/centralex';
import { SubscriberDirectory } from '../../../src/protocol/telex/directory';
import { directoryEntry, internet, scripted } from '../../support/telex';

/** A server that gives these answers in turn, on each connection. With none, it refuses. */
function server(clock, name, answers) {
  const connections = [];
  const connect = (user) =>
    clock.after(10, () => {
      if (!answers) return user.failed(new Fault('line', 'refused', 'Refused.'));
      const line = internet(clock);
      const far = scripted(clock, line.b);
      far.onPacket = () => far.write(answers[far.packets.length - 1] ?? '');
      connections.push(far);
      user.connected(line.a);
    });
  return { name, connect, connections };
}

function ask(question, ...answers) {
  const clock = new VirtualClock();
  const servers = answers.map((each, at) => server(clock, `tns${at + 1}`, each));
  const results = [];
  question(new SubscriberDirectory(servers, clock), (result) => results.push(result));
  clock.advance(20_000);
  expect([results.length, clock.pending]).toEqual([1, 0]);
  return { result: results[0], requests: servers.at(-1).connections[0]?.packets };
}

const lookUp = (directory, done) => directory.lookUp('55501', done);

describe('the subscriber server', () => {
  test('gives the address, the port and the extension of a number', () => {
    const { result, requests } = ask(lookUp, [directoryEntry({ name: 'Mühle', extension: 12 })]);
    expect(requests).toEqual(['03 05 CD D8 00 00 01']);
    expect(result).toEqual({
      number: '55501',
      name: 'Mühle',
      kind: 'baudot',
      host: '127.0.0.1',
      port: 134,
      extension: '12',
    });
  });

  test('may name an ASCII station by its host, in Latin-1', () => {
    const entry = directoryEntry({ type: 3, host: 'mill.example', name: 'Mühle', code: 'latin1' });
    expect(ask(lookUp, [entry]).result).toMatchObject({
      kind: 'ascii',
      host: 'mill.example',
      name: 'Mühle',
    });
  });

  test.each([
    ['none', '04 00'],
    ['a deleted entry', directoryEntry({ type: 0 })],
    ['an e-mail address', directoryEntry({ type: 6, host: 'mill@example.org' })],
    ['a disabled entry', directoryEntry({ flags: 2 })],
    ['an entry with no host', directoryEntry({ type: 1 })],
  ])('has %s: the number is not in the directory', (_, answer) => {
    expect(ask(lookUp, [answer]).result).toMatchObject({
      message: expect.stringMatching(/^55501 is not in the directory/),
      retry: 'never',
    });
  });

  test('is the next in turn if one is dead, silent or confused', () => {
    const useless = [undefined, [], [directoryEntry({ number: 7 })]];
    expect(ask(lookUp, ...useless, [directoryEntry({})]).result.port).toBe(134);
    expect(ask(lookUp, ...useless).result.message).toContain(
      'tns1 refused the connection; tns2 did not answer in 3 s; tns3 gave an answer that cannot be read',
    );
  });

  test('is asked for each next entry of a search', () => {
    const entries = [{ number: 1 }, { number: 2, type: 0 }, { number: 3 }].map(directoryEntry);
    const { result, requests } = ask((tns, done) => tns.search('mü', done), [...entries, '09 00']);
    expect(requests).toEqual([`0A 29 01 6D C3 BC${' 00'.repeat(37)}`, '08 00', '08 00', '08 00']);
    expect(result.map(({ number }) => number)).toEqual(['1', '3']);
  });

  test('takes an update, or refuses its PIN', () => {
    const update = (tns, done) => tns.update({ number: '55502', pin: 4711 }, 23420, done);
    expect(ask(update, ['02 04 C0 00 02 07'])).toEqual({
      result: '192.0.2.7',
      requests: ['01 08 CE D8 00 00 67 12 7C 5B'],
    });
    expect(ask(update, ['FF 02 6E 61']).result.message).toMatch(/refused to update 55502.*PIN/);
  });
});

describe('Centralex', () => {
  function standing(answers) {
    const clock = new VirtualClock();
    const relay = server(clock, 'relay', answers);
    const seen = { ready: 0, faults: [], calls: [] };
    const account = { number: '55502', pin: 4711 };
    const client = new CentralexClient(relay, () => ({ ...account }), clock, {
      ready: () => seen.ready++,
      unavailable: ({ message }) => seen.faults.push(message),
      connected: (line) => seen.calls.push(scripted(clock, line)),
    });
    clock.advance(100);
    return { clock, client, account, seen, connections: relay.connections };
  }

  test('registers, keeps the connection alive, and leaves word when it stops', () => {
    const { clock, client, seen, connections } = standing(['82 00']);
    for (let beat = 0; beat < 2; beat++) connections[0].say('00 00', 20_000);
    client.stop();
    clock.advance(100);
    expect(connections[0].packets).toEqual([
      '81 06 CE D8 00 00 67 12',
      '00 00',
      '00 00',
      '03 03 61 62 73',
    ]);
    expect([seen.ready, seen.faults, clock.pending]).toEqual([1, [], 0]);
  });

  test('hands a call over with what came behind its announcement, and is back 2 s after it', () => {
    const { clock, seen, connections } = standing(['82 00']);
    connections[0].say('83 00 07 01 01', 60_000);
    expect(connections[0].packets.slice(1)).toEqual(['84 00']);
    expect(seen.calls[0].packets).toEqual(['07 01 01']);
    seen.calls[0].close();
    clock.advance(1900);
    expect(connections).toHaveLength(1);
    clock.advance(300);
    expect([connections.length, seen.ready, seen.faults]).toEqual([2, 2, []]);
  });

  test('gives up a silent relay after 35 s, and tries again 15 s later', () => {
    const { clock, seen, connections } = standing(['82 00']);
    clock.advance(49_000);
    expect([connections.length, seen.faults[0]]).toEqual([1, expect.stringContaining('silent')]);
    clock.advance(2000);
    expect(seen.ready).toBe(2);
  });

  test('names a refused PIN as the cause without showing it, and does not pester the relay', () => {
    const { clock, account, seen, connections } = standing(['04 02 6E 61']);
    clock.advance(200_000);
    expect(seen.faults).toEqual([
      'The Centralex relay relay refused 55502 (na). Check the number and the PIN.',
    ]);
    expect(connections).toHaveLength(1);
    account.pin = 1;
    clock.advance(15_000);
    expect(connections[1].packets).toEqual(['81 06 CE D8 00 00 01 00']);
  });
});
