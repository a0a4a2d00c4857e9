import { describe, expect, test } from 'vitest';
import { withoutCallAgain } from '../../../src/main/calls/advice';
import { octetsGone } from '../../../src/main/calls/pace';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';

/** Sends the pages, and looks at both ends once a second while they go. */
function watch(pages, conditions) {
  const world = twoStations({ bitsPerSecond: 2400, turnRound: 100, ...conditions });
  const { a, b } = world;
  const seen = [];
  b.listen();
  a.begin(pages);
  while (a.list('sent').length === 0) {
    world.clock.advance(1000);
    const [now, sending] = [a.mailbox.now(), a.station.calls()[0]?.sending];
    if (sending === undefined) continue;
    const share = octetsGone(sending.octets, now) / sending.octets.total;
    const { receiving } = b.station.calls()[0];
    seen.push({ share, left: (sending.expectedEnd - now) / 1000, receiving });
  }
  world.until(() => world.quiet);
  return { world, seen };
}

describe('the progress of a document', () => {
  test.each([
    ['three full pages', pagesOf(3, 3800)],
    ['one long page', pagesOf(1, 11_000)],
  ])('%s: the bar keeps pace with the clock, and the time left is true', (_, pages) => {
    const { seen } = watch(pages);
    expect(seen.length).toBeGreaterThan(45);
    seen.forEach(({ share, left }, second) => {
      expect(Math.abs(share - second / seen.length)).toBeLessThan(0.06);
      expect(Math.abs(left - (seen.length - second))).toBeLessThan(3);
      expect(left).toBeLessThan(seen[second - 1]?.left ?? Infinity);
    });
  });

  test('on a noisy line the bar never goes back, and half way the time left allows for the noise', () => {
    const { seen } = watch(pagesOf(6, 3800), { bitErrorRate: 2e-4 });
    const shares = seen.map(({ share }) => share);
    expect(shares).toEqual([...shares].sort((one, other) => one - other));
    const half = seen.length >> 1;
    expect(Math.abs(seen[half].left / half - 1)).toBeLessThan(0.25);
  });

  test('the receiver counts octets within a page, and names the document once it has one', () => {
    const { world, seen } = watch(pagesOf(2, 3800), { line: { stack: 'lapb' } });
    const arriving = seen.flatMap(({ receiving }) => receiving ?? []);
    const onFirstPage = arriving.filter(({ page }) => page === 1).map(({ octets }) => octets);
    expect(new Set(onFirstPage).size).toBeGreaterThan(2);
    expect(arriving.at(-1)).toMatchObject({ page: 2, document: world.b.list()[0].id });
  });
});

test('a document that is being continued is arriving from the first moment', () => {
  const world = twoStations({ line: { stack: 'lapb' } });
  const { a, b } = world;
  b.listen();
  a.begin(pagesOf(5, 2000));
  world.until(() => b.list().length > 0);
  world.cut();
  world.until(() => world.quiet);
  const named = new Set();
  b.onEvent = ({ kind, call }) =>
    kind === 'call' && call.receiving && named.add(call.receiving.document);
  a.flush();
  expect([...named]).toEqual([b.list()[0].id]);
});

test('the journal says which documents a call carried, and so on which line one came', () => {
  const { a, b } = watch(pagesOf(1, 200)).world;
  const [[sent], [came]] = [a.list('sent'), b.list()];
  expect(a.mailbox.journal.list()[0].documents).toEqual([sent.id]);
  expect(b.mailbox.journal.callOf(came.id, '')).toMatchObject({ direction: 'incoming' });
  expect(b.mailbox.journal.callOf(came.id + 1, '')).toBeUndefined();
  expect(b.mailbox.journal.callOf(came.id + 1, came.peer)).toMatchObject({ peer: came.peer });
});

test('a call that came in and was cut off does not tell its receiver to call again', () => {
  const world = twoStations();
  world.b.listen();
  world.a.begin(pagesOf(5, 2000));
  world.until(() => world.b.list().length > 0);
  world.cut();
  world.until(() => world.quiet);
  expect(world.a.mailbox.journal.list()[0].outcome).toMatch(/again/);
  expect(world.b.mailbox.journal.list()[0].outcome).toMatch(/^Received .*(lost|cut)(?!.*again)/);
});

test.each([
  ['Lost: the line failed, so call again.', 'Lost: the line failed.'],
  ['Silent: check the line and call again.', 'Silent: check the line.'],
  ['The number is busy: try again in a few minutes.', 'The number is busy.'],
  ['No answer: check the number, or try again later.', 'No answer: check the number.'],
  ['Noisy: call again, use a lower rate, or check it.', 'Noisy: use a lower rate, or check it.'],
  ['No room: try again later, or send it in parts.', 'No room: send it in parts.'],
  ['Rejected: try again, or with a block size of 128.', 'Rejected: try with a block size of 128.'],
  [
    'Broken: try again, and capture it if it happens again.',
    'Broken: capture it if it happens again.',
  ],
  ['The line was cut. Try the call again.', 'The line was cut.'],
])('"%s" keeps its cause and its other remedies', (message, expected) => {
  expect(withoutCallAgain(message)).toBe(expected);
});
