/** Two stations with modems in software, on a telephone line with every impairment, cuts and crashes. */
import assert from 'node:assert/strict';
import { pagesOf } from '../pages';
import { stationsByTelephone } from '../telephones';
import { deliverAll, watchFrames } from './bad-line';

const MODEMS = [
  { modulation: 'v26bis' },
  { modulation: 'v26bis' },
  { modulation: 'v26bis-1200' },
  { modulation: 'v26a', line: { framing: 'start-stop' } },
  { modulation: 'v23' },
  { modulation: 'v21' },
  { modulation: 'v22', line: { stack: 'lapx' } },
  { modulation: 'v22bis' },
  { modulation: 'v22bis', line: { framing: 'sync' } },
];

export function telephoneLine({ seed, pick, upTo }) {
  const loss = pick(0, 8, 15, 22);
  const setting = {
    ...pick(...MODEMS),
    seed,
    loss,
    noise: -13 - loss - pick(18, 25, 40),
    sections: pick(0, 1, 2),
    offset: pick(0, 7, -7),
    drift: pick(0, 100, -100),
    delay: pick(0, 40, 200),
    echo: pick(undefined, 10, 15, 25),
    law: pick('a-law', 'mu-law'),
    packetLoss: pick(0, 0.002, 0.01),
    latePackets: pick(0, 0.005),
    unmarkedLoss: pick(false, false, true),
  };
  const world = stationsByTelephone(setting);
  const { a, b, clock } = world;
  const pages = pagesOf(upTo(3), 20 + upTo(300), seed);
  const start = (terminal) => {
    terminal.station.listen(terminal.line);
    terminal.station.start({ answering: false });
  };
  [a, b].forEach(start);
  const [id] = a.station.queue(a.request(pages));
  const escaped = watchFrames(world, new Map([[a, new Map([[id, pages]])]]).set(b, new Map()));
  const mishaps = [
    () => {},
    world.cut,
    ...[a, b].flatMap((terminal) => [
      () => (terminal.crash(), start(terminal)),
      () => terminal.station.calls().forEach(({ id }) => terminal.station.hangUp(id)),
    ]),
  ];
  const play = () => {
    clock.advance(upTo(16_000));
    pick(...mishaps)();
    deliverAll(world);
    assert.deepEqual(b.received(), [pages], 'one identical copy');
    assert.deepEqual(a.received(), [], 'our own echo is never taken for the peer');
    assert.equal(world.close(), 0, 'no timer is left');
  };
  return { network: world, setting, play, excuse: () => escaped() && 'fcs-escape' };
}
