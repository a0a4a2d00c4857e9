import { describe, expect, test } from 'vitest';
import { LINES, mendsErrors } from '../../support/lines';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';

const NOISE = { bitErrorRate: 1e-4, bursts: { every: 4000, length: 12 }, delay: 20 };

describe.each(LINES.map((line) => [JSON.stringify(line), line]))('%s', (_, line) => {
  const there = pagesOf(3, 1200, 1);
  const back = pagesOf(2, 2500, 2);

  test('carries a document each way on a clean line', () => {
    const world = twoStations({ line });
    const { a, b } = world;
    a.listen();
    b.listen();
    expect(a.send(there)).toMatchObject({ folder: 'sent', peer: b.identifier });
    expect(b.send(back)).toMatchObject({ folder: 'sent', peer: a.identifier });
    expect([a.received(), b.received()]).toEqual([[back], [there]]);
    for (const { journal } of [a, b]) {
      expect(journal.map((call) => call.succeeded)).toEqual([true, true]);
    }
    expect(a.events.filter(({ call }) => call?.retransmissions > 0)).toEqual([]);
    expect(world.close()).toBe(0);
  });

  test('carries a document each way through faults', () => {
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

test.each(['aps-v42', 'aps-x25'])('an X.445 server follows a caller that selects %s', (stack) => {
  const world = twoStations({
    line: { stack, transparency: '7-bit' },
    lineB: { stack: 'aps-lapb', transparency: undefined },
  });
  world.b.listen();
  expect(world.a.send(pagesOf(1)).folder).toBe('sent');
});

test('a V.80 modem talks to a bit-synchronous line', () => {
  const world = twoStations({ line: { modem: 'v80' }, lineB: { modem: 'hayes', framing: 'sync' } });
  world.b.listen();
  expect(world.a.send(pagesOf(2)).folder).toBe('sent');
});

describe('two different profiles', () => {
  function call(stack, other) {
    const world = twoStations({ line: { stack }, lineB: { stack: other }, halfDuplex: false });
    world.b.listen();
    const outcome = { ...world.a.send(pagesOf(1)), received: world.b.received() };
    expect(world.clock.now()).toBeLessThan(180_000);
    expect(world.close()).toBe(0);
    return outcome;
  }

  test.each([
    ['lapx', 'lapb'],
    ['lapb', 'lapx'],
  ])('%s calling %s delivers all the same, on a full-duplex line', (stack, other) => {
    expect(call(stack, other)).toMatchObject({ folder: 'sent', received: [pagesOf(1)] });
  });

  test.each([
    ['lapb', 'cspdn', 'same profile'],
    ['cspdn', 'lapb', 'same kind of network'],
    ['lapb', 'aps-lapb', 'same stack'],
    ['aps-x25', 'lapb', 'an aps profile'],
  ])('%s calling %s keeps the document, and says to check for %j', (stack, other, advice) => {
    const { folder, delivery, received } = call(stack, other);
    expect([folder, received]).toEqual(['outbox', []]);
    expect(delivery.failure.message).toMatch(new RegExp(`^[A-Z].*${advice}.*\\.$`));
  });
});

test("a call for another of T.70's extensions is refused", () => {
  const world = twoStations({ line: { calledExtension: '12' }, lineB: { extension: '13' } });
  world.b.listen();
  expect(world.a.send(pagesOf(1)).delivery.failure.message).toMatch(/address|extension/);
  expect(world.b.list()).toEqual([]);
});
