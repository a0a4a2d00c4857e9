/** Two unattended stations on any profile, with noise, cuts, busy numbers, hang-ups and crashes. */
import assert from 'node:assert/strict';
import { latin1Text, sameOctets } from '../../../src/protocol/core/octets';
import { LINES, mendsErrors } from '../lines';
import { pagesOf } from '../pages';
import { twoStations } from '../stations';

const DAY = 24 * 3_600_000;

/**
 * Its excuse is `fcs-escape`: noise made a frame with a good FCS, which 16 bits allow once in 65,536
 * spoiled frames and no protocol above can notice.
 */
export function badLine({ seed, chance, pick, upTo }) {
  const line = pick(...LINES);
  const noise = () =>
    mendsErrors(line) || line.stack === 'aps-v42'
      ? {
          bitErrorRate: pick(0, 0, 1e-5, 1e-4, 3e-4, 1e-3),
          bursts: pick(undefined, undefined, { every: 500 + upTo(3000), length: upTo(40) }),
        }
      : {};
  const world = twoStations({
    // An address that is not the station's number leaves it in doubt, and then a copy may be repeated.
    line: line.address ? { ...line, address: '891234' } : line,
    lineB: line.address && { address: '19201005' },
    seed,
    bitsPerSecond: pick(2400, 9600, 19_200, 57_600),
    delay: pick(0, 0, 10, 80, 400),
    turnRound: pick(0, 25, 100, 275),
    ...noise(),
  });
  const { a, b, clock, conditions } = world;
  const sent = new Map([a, b].map((terminal) => [terminal, new Map()]));
  const escaped = watchFrames(world, sent);
  const start = (terminal) => {
    terminal.station.listen(terminal.line);
    terminal.station.start({ answering: false });
  };

  for (const terminal of [a, b]) {
    terminal.station.changeSettings({
      sendToCallers: chance(0.3),
      collectWhenCalling: chance(0.3),
    });
    start(terminal);
    for (let count = upTo(3) - (terminal === a ? 0 : 1); count > 0; count--) {
      const pages = pagesOf(upTo(4), 20 + upTo(pick(60, 400, 1500)), seed * 8 + upTo(1e6));
      const sendAt = terminal.mailbox.now() + pick(0, upTo(4000));
      sent.get(terminal).set(terminal.station.queue(terminal.request(pages, { sendAt }))[0], pages);
    }
  }

  const mishaps = [
    world.cut,
    world.cut,
    () => Object.assign(conditions, noise()),
    () => (conditions.obstacle = pick('busy', 'no-answer', undefined, undefined)),
    ...[a, b].flatMap((terminal) => [
      () => (terminal.crash(), start(terminal)),
      () => terminal.station.calls().forEach(({ id }) => terminal.station.hangUp(id)),
    ]),
  ];
  const play = () => {
    for (let count = upTo(5) - 1; count > 0; count--) {
      // Wait for a call, so that the mishap has something to hit.
      clock.runUntil(() => !world.quiet, 60_000);
      clock.advance(
        upTo((pick(3e6, 1.5e7, 5e7) + 1000 * conditions.delay * 100) / conditions.bitsPerSecond),
      );
      pick(...mishaps)();
      // Skip the long waits between redials, as an impatient user would.
      if (world.quiet) retryAll(world);
    }
    conditions.obstacle = undefined;
    // aps-v42 cannot mend errors, so it needs a clean line in the end.
    if (!mendsErrors(line)) Object.assign(conditions, { bitErrorRate: 0, bursts: undefined });
    deliverAll(world);
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      const text = (documents) => documents.map((pages) => pages.map(latin1Text).join('|')).sort();
      assert.deepEqual(
        text(to.received()),
        text([...sent.get(from).values()]),
        'one identical copy',
      );
      assert.ok(
        to.list().every(({ complete }) => complete),
        'every document is complete',
      );
    }
    assert.equal(world.close(), 0, 'no timer is left');
  };
  const excuse = () => escaped() && 'fcs-escape';
  return { network: world, setting: { line, conditions }, play, excuse };
}

function retryAll({ a, b }) {
  for (const { station, mailbox } of [a, b]) {
    for (const { id } of mailbox.documents.list({ folder: 'outbox' })) station.retry(id);
  }
}

export function deliverAll(world) {
  const { a, b, clock } = world;
  while (clock.now() < DAY) {
    world.until(() => world.quiet, 3_600_000);
    const waiting = [a, b].flatMap((terminal) => terminal.list('outbox').map((d) => [terminal, d]));
    if (waiting.length === 0) return;
    const [terminal, { id, delivery }] = waiting[0];
    if (!(delivery.nextTry < terminal.mailbox.now() + 20_000)) terminal.station.retry(id);
    clock.runUntil(() => !world.quiet, 150_000);
  }
  assert.fail('the outboxes are not empty after a day');
}

/** Checks each acknowledgement against the peer's mailbox, and looks for frames that nobody sent. */
export function watchFrames(world, sent) {
  const frames = new Set();
  let escaped = false;
  const note = (traffic) => {
    if (traffic?.kind !== 'unit') return;
    const frame = Buffer.from(traffic.octets).toString('latin1');
    if (traffic.direction === 'sent') frames.add(frame);
    else escaped ||= !frames.has(frame);
  };
  world.onTraffic = note;
  for (const terminal of sent.keys()) {
    const checked = new Map();
    terminal.onEvent = ({ traffic, call }) => {
      note(traffic);
      const { document, pagesAcknowledged = 0 } = call?.sending ?? {};
      if (pagesAcknowledged <= (checked.get(document) ?? 0)) return;
      checked.set(document, pagesAcknowledged);
      const pages = sent.get(terminal).get(document).slice(0, pagesAcknowledged);
      const holds = (held) => pages.every((page, at) => held[at] && sameOctets(held[at], page));
      assert.ok(terminal.other.received().some(holds), 'an acknowledged page is kept');
    };
  }
  return () => escaped;
}
