import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { parseConfiguration } from '../../../src/main/exchange/configuration';
import { ExchangeService } from '../../../src/main/exchange/service';
import { NEAR_EXCHANGE, NETWORK_LINE } from '../../../src/main/lines/practice/network-plan';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { PadSession } from '../../../src/main/services/pad/session';
import { PracticeNetwork } from '../../../src/main/station/practice-network';
import { Station } from '../../../src/main/station/station';

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 10 });

let station, network, near;

beforeAll(async () => {
  const make = (configuration) => new ExchangeService(configuration, () => undefined, undefined);
  station = new Station(new Mailbox(undefined));
  network = new PracticeNetwork(station, make);
  near = make(parseConfiguration(NEAR_EXCHANGE, { name: 'near', folder: '.' }));
  await network.start();
  await near.start();
  await until(() => near.view().ports.some(({ trunk, state }) => trunk && state === 'up'));
});

afterAll(async () => {
  await near.stop();
  await network.stop();
  await new Promise((closed) => station.close(closed));
  expect(station.lines.list().map(({ name }) => name)).toEqual(['Practice']);
});

function terminal() {
  const session = new PadSession(station.context, () => undefined);
  let screen = '';
  session.use(NETWORK_LINE);
  const sees = (text) => until(() => (screen += session.take()).includes(text));
  return { session, sees, screen: () => screen };
}

it('logs a PAD in across the trunk, shows no password, and gives the prompt back', async () => {
  const { session, sees, screen } = terminal();
  session.type('9992199\r');
  await sees('Username: ');
  session.type('guest\rwrong\rguesz\x7ft\x1b[A\rpractice\rdir\r');
  await sees('NETWORK.TXT');
  expect(screen()).toMatch(
    /Password: \r\nThat name or password is wrong[^]*Password: \r\n\r\nWelcome/,
  );
  expect(session.call).toEqual({ number: '9992199', line: 'Practice network', state: 'data' });
  expect(() => session.select(NETWORK_LINE, { number: '9991199' })).toThrow('a call already');

  session.type('\x1d');
  session.answer('CLR\r');
  session.type('STAT\r');
  await sees('ENGAGED');
  session.type('logout\r');
  await sees('CLR PAD');
  expect([session.call, screen().at(-1)]).toEqual([undefined, '*']);
});

it.each([
  ['9991555', 'CLR NP'],
  ['9992555', 'CLR NP'],
])('tells a PAD that calls %s: %s', async (number, signal) => {
  const { session, sees } = terminal();
  session.select(NETWORK_LINE, { number });
  await sees(signal);
  expect(station.mailbox.journal.list(0, 1)).toMatchObject([
    { number, simulated: true, succeeded: false },
  ]);
});
