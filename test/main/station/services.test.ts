import { expect, test } from 'vitest';
import { twoStations } from '../../support/stations';

const PAGES = [Uint8Array.of(0x0d, 0x0c, 0x41)];

function stored(service) {
  const world = twoStations();
  const { a, b } = world;
  b.listen();
  const destination = { service, number: b.number, dial: b.number, line: a.usual.line };
  const id = a.mailbox.outbox.add({ pages: PAGES, type: 'normal', destination, simulated: false });
  a.flush();
  return { ...world, document: a.mailbox.documents.get(id) };
}

test('a stored destination that names no service is Teletex', () => {
  const { a, b, document } = stored(undefined);
  expect([document.folder, b.received()]).toEqual(['sent', [PAGES]]);
  expect(a.lastCall.service).toBe('teletex');
});

test('one that names a service of a later release is held, and nothing is dialled', () => {
  const { pair, document } = stored('pigeon');
  expect(document.delivery).toMatchObject({ state: 'held', failure: { code: 'no-service' } });
  expect(pair.dialled).toEqual([]);
});

test('a caller who places call after call with nothing in them loses the line', () => {
  const world = twoStations({ line: { stack: 'lapb' } });
  const { a, b } = world;
  b.listen();
  let caller;
  let hungUp = false;
  world.access(a.line.settings).dial(b.number, {
    connected: (line) => (caller = world.endpoint(line, a.line.settings, 'caller')),
  });
  b.onEvent = ({ event }) => (hungUp ||= event?.step === 'hanging-up');
  world.until(() => caller?.readyCount > 0);
  for (let calls = 0; calls < 20 && !hungUp; calls++) {
    const user = caller.place({ userData: Uint8Array.of(2) });
    world.settle(1000);
    user.call?.clear();
    world.settle(1000);
  }
  world.until(() => world.quiet);
  expect(b.journal).toHaveLength(5);
});

test.each([
  ['the number in the identifier, if the caller has no address', {}, '891234'],
  ['the address that the caller has set', { address: '4989555' }, '4989555'],
])('between terminals, a reply goes to %s', (_, settings, number) => {
  const { a, b } = twoStations({ line: { stack: 'lapb', ...settings } });
  b.listen();
  a.send(PAGES);
  expect(b.station.openDraft(b.list()[0].id).recipients).toEqual([{ number }]);
});
