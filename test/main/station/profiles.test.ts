import { describe, expect, it } from 'vitest';
import { LINES, mendsErrors } from '../../support/lines';
import { pagesOf, twoStations } from '../../support/stations';

const NOISE = { bitErrorRate: 1e-4, bursts: { every: 4000, length: 12 }, delay: 20 };

describe.each(LINES.map((line) => [JSON.stringify(line), line]))('%s', (_, line) => {
  const there = pagesOf(3, 1200, 1);
  const back = pagesOf(2, 2500, 2);

  it('carries a document each way on a clean line', () => {
    const world = twoStations({ line });
    const { a, b } = world;
    a.listen();
    b.listen();
    expect(a.send(there)).toMatchObject({ folder: 'sent', peer: b.identifier });
    expect(b.send(back)).toMatchObject({ folder: 'sent', peer: a.identifier });
    expect([a.received(), b.received()]).toEqual([[back], [there]]);
    for (const { mailbox } of [a, b]) {
      expect(mailbox.journal.list().map((call) => call.succeeded)).toEqual([true, true]);
    }
    expect(a.events.filter(({ call }) => call?.retransmissions > 0)).toEqual([]);
    expect(world.close()).toBe(0);
  });

  it('carries a document each way through faults', () => {
    const world = twoStations({ line, ...(mendsErrors(line) && NOISE) });
    for (const [from, to, pages] of [
      [world.a, world.b, there],
      [world.b, world.a, back],
    ]) {
      to.listen();
      const cutter = to.station.watch(({ call }) => {
        if (call?.pagesReceived !== 1) return;
        cutter();
        world.clock.after(200, world.cut);
      });
      expect(from.send(pages).folder).toBe('outbox');
      // A link to an exchange needs a moment to stand again.
      world.clock.advance(10_000);
      from.flush();
      expect(from.list('outbox')).toEqual([]);
      expect(to.received()).toEqual([pages]);
    }
    expect(world.close()).toBe(0);
  });
});

it.each(['aps-v42', 'aps-x25'])('an X.445 server follows a caller that selects %s', (stack) => {
  const world = twoStations({
    line: { stack, transparency: '7-bit' },
    lineB: { stack: 'aps-lapb', transparency: undefined },
  });
  world.b.listen();
  expect(world.a.send(pagesOf(1)).folder).toBe('sent');
});

it('a V.80 modem talks to a bit-synchronous line', () => {
  const world = twoStations({ line: { modem: 'v80' }, lineB: { modem: 'hayes', framing: 'sync' } });
  world.b.listen();
  expect(world.a.send(pagesOf(2)).folder).toBe('sent');
});

it.each([
  ['lapb', 'cspdn'],
  ['cspdn', 'lapb'],
  ['lapx', 'lapb'],
  ['lapb', 'lapx'],
  ['lapb', 'aps-lapb'],
  ['aps-x25', 'lapb'],
])('%s calling %s ends with a sentence, and keeps the document', (stack, other) => {
  const world = twoStations({ line: { stack }, lineB: { stack: other }, halfDuplex: false });
  world.b.listen();
  const { folder, delivery } = world.a.send(pagesOf(1));
  if (folder === 'sent') expect(world.b.received()).toEqual([pagesOf(1)]);
  else expect(delivery.failure.message).toMatch(/^[A-Z].*\.$/);
  expect(world.clock.now()).toBeLessThan(180_000);
  expect(world.close()).toBe(0);
});

it("a call for another of T.70's extensions is refused", () => {
  const world = twoStations({ line: { calledExtension: '12' }, lineB: { extension: '13' } });
  world.b.listen();
  expect(world.a.send(pagesOf(1)).delivery.failure.message).toMatch(/address|extension/);
  expect(world.b.list()).toEqual([]);
});
