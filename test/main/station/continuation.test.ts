import { describe, expect, test } from 'vitest';
import { callIdentificationLine } from '../../../src/protocol/t61/call-identification';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';

const PAGES = pagesOf(5, 200);

/** Runs one call, with a mishap just after the `point`th frame has been sent or received. */
function interruptedAt(line, point, mishap) {
  const world = twoStations({ line });
  let frames = 0;
  world.a.onEvent = world.b.onEvent = ({ traffic }) => {
    if (traffic?.kind === 'unit' && ++frames === point) world.clock.after(0, () => mishap(world));
  };
  world.b.listen();
  world.a.begin(PAGES);
  world.until(() => world.quiet);
  return { world, reached: frames >= point };
}

const MISHAPS = {
  'the line is cut': (world) => world.cut(),
  'the sender is killed': (world) => world.a.crash(),
  'the receiver is killed': (world) => {
    world.b.crash();
    world.b.station.listen(world.b.line);
  },
};

describe.each(['lapx', 'lapb', 'xot'])('a five-page transfer over %s', (stack) => {
  test.each(Object.keys(MISHAPS))('ends as one identical copy wherever %s', (mishap) => {
    const heldAtFirst = new Set();
    for (let point = 1; ; point++) {
      const { world, reached } = interruptedAt({ stack }, point, MISHAPS[mishap]);
      const { a, b } = world;
      heldAtFirst.add(b.list()[0]?.pages ?? 0);
      // The claim of a killed sender lapses.
      world.clock.advance(121_000);
      a.flush();
      expect(b.received(), `at frame ${point}`).toEqual([PAGES]);
      expect([b.list()[0].complete, a.list('sent').length]).toEqual([true, 1]);
      expect(world.close()).toBe(0);
      if (!reached) break;
    }
    expect([...heldAtFirst]).toEqual(expect.arrayContaining([0, 3, 5]));
  });
});

describe('a document that broke off', () => {
  function brokenOff(lineB = {}) {
    const world = twoStations({ line: { stack: 'lapb' }, lineB });
    const pages = pagesOf(5, 1000);
    world.b.listen();
    world.a.onEvent = ({ call }) => {
      if (call?.sending?.pagesAcknowledged !== 2) return;
      world.a.onEvent = undefined;
      world.clock.after(0, world.cut);
    };
    return { ...world, pages, id: world.a.send(pages).id };
  }

  test('is shown as incomplete, with its progress in the outbox', () => {
    const { a, b } = brokenOff();
    expect(b.list()).toMatchObject([{ pages: 2, complete: false }]);
    expect(a.list('outbox')[0].delivery).toMatchObject({ state: 'waiting', pagesAcknowledged: 2 });
    expect(a.lastCall.outcome).toMatch(/^Delivered 2 pages\. .*\.$/);
  });

  test('shows by its call identification lines where it went on', () => {
    const { a, b, clock, id } = brokenOff();
    clock.advance(300_000);
    a.flush();
    const lines = ({ mailbox }, document) =>
      mailbox.documents
        .pages(document)
        .map(({ reference, number }) => callIdentificationLine(reference, number));
    const parties = '2342-19201005=BETA      /2627-891234=ALPHA       ';
    expect(lines(b, b.list()[0].id).slice(1, 3)).toEqual([
      `${parties}/88-11-14-09:30/001-002`,
      `${parties}/88-11-14-09:35/001-003`,
    ]);
    expect(lines(a, id)).toEqual(lines(b, b.list()[0].id));
    expect(a.lastCall.pagesSent).toBe(3);
  });

  test('keeps its session reference to itself, however many calls the same minute has', () => {
    const { a, b, pages } = brokenOff();
    for (let calls = 0; calls < 98; calls++) a.mailbox.settings.countSession();
    const other = pagesOf(2, 100, 2);
    a.send(other);
    a.flush();
    expect(b.received()).toEqual([other, pages]);
  });

  test('starts again from page 1 if another terminal now answers', () => {
    const { a, b, pages } = brokenOff();
    b.station.changeSettings({ identifier: '2342-19201005=GAMMA' });
    a.flush();
    expect(b.received()).toEqual([pages.slice(0, 2), pages]);
  });

  test('starts again in the same call if the sender has a new address', () => {
    const { a, b, pages } = brokenOff();
    b.mailbox.database.run(`UPDATE documents SET party = json_set(party, '$.calling', '6666')`);
    a.flush();
    expect([b.received(), a.list('sent').length]).toEqual([[pages.slice(0, 2), pages], 1]);
    expect(b.lastCall).toMatchObject({
      succeeded: true,
      notices: [expect.stringMatching(/asked to begin again/)],
    });
  });

  test('starts again if a stranger has borrowed its reference and all its addresses', () => {
    const { a, b, pages } = brokenOff();
    const [{ reference }] = b.mailbox.documents.pages(1);
    const forged = pagesOf(2, 100, 2);
    b.mailbox.inbox.store(
      { ...b.list()[0], start: { reference, type: 'normal' } },
      forged.map((octets, at) => ({ number: at + 1, octets, last: false })),
    );
    a.flush();
    expect(b.received()).toEqual([pages.slice(0, 2), forged, pages]);
    expect([b.list()[2].complete, a.list('sent').length]).toEqual([true, 1]);
  });

  test('arrives as a marked fragment if the receiver has deleted its first part', () => {
    const { a, b } = brokenOff();
    b.mailbox.documents.trash([b.list()[0].id]);
    b.mailbox.documents.emptyTrash();
    a.flush();
    expect(b.list()).toMatchObject([{ pages: 3, complete: false }]);
  });

  test.each([
    ['goes on when the receiver is the one who calls, if the sender allows that', {}, []],
    [
      'starts again for a caller whose address is not the number dialled',
      { address: '26245' },
      [2],
    ],
  ])('%s', (_, lineB, parts) => {
    const { a, b, pages } = brokenOff(lineB);
    a.station.changeSettings({ sendToCallers: true });
    b.station.changeSettings({ collectWhenCalling: true });
    a.listen();
    b.send(pagesOf(1));
    const incomplete = parts.map((count) => pages.slice(0, count));
    expect([b.received(), a.list('outbox')]).toEqual([[...incomplete, pages], []]);
  });
});
