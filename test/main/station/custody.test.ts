/** A station among terminals that are not ours, and with a user who changes their mind. */
import { describe, expect, test } from 'vitest';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { Network } from '../../support/network';
import { pagesOf } from '../../support/pages';
import {
  acceptance,
  acceptSession,
  answerWithScript,
  breakOff,
  callWithScript,
  endSession,
  sendPages,
  startSession,
} from '../../support/scripted-terminal';
import { twoStations } from '../../support/stations';
import { to } from '../../support/terminal';

const PEER = '2627-891234=PEER';
const PEER_LINE = { url: 'xot://peer' };
const LATER = '88-11-14-09:35';
const pages = (...texts) => texts.map(latin1Octets);

/** A listening station. `visit` makes one call to it from an X.25 address, and runs it to its end. */
function host(settings = {}) {
  const network = new Network();
  const terminal = network.terminal({ url: 'xot://host' }).listen();
  terminal.mailbox.settings.change(settings);
  const visit = (address, script) => {
    const call = callWithScript(network, { url: 'xot://host', address }, script);
    network.until(() => call.over && network.quiet);
  };
  const texts = () => terminal.received().map((document) => document.map(latin1Text).join(' '));
  const toPeer = {
    ...to('891234'),
    line: { settings: { ...terminal.line.settings, ...PEER_LINE } },
  };
  return { network, terminal, visit, texts, toPeer };
}

function* giveUp(send) {
  yield* breakOff(send, 'resynchronize');
  yield* endSession(send);
}

/** Sends one document, and gives back what a CDC would call it. */
function bring({ visit }, address, identifier, texts, whole = false) {
  let session;
  visit(address, function* (send) {
    session = yield* startSession(send, identifier);
    if (!(yield* sendPages(send, 1, pages(...texts), { whole }))) yield* giveUp(send);
  });
  return { session, number: 1, after: whole ? texts.length - 1 : texts.length };
}

function goOn({ visit }, address, identifier, continues, texts) {
  visit(address, function* (send) {
    yield* startSession(send, identifier, LATER);
    if (!(yield* sendPages(send, 1, pages(...texts), { continues }))) yield* giveUp(send);
  });
}

function withdraw({ visit }, address, identifier, continues) {
  visit(address, function* (send) {
    yield* startSession(send, identifier, LATER);
    yield* sendPages(send, 1, [], { continues });
    yield* breakOff(send, 'discard');
  });
}

/** As a willing sink, until control comes back or `most` pages are taken. Returns the commands that came. */
function* take(send, most = Infinity) {
  const commands = [];
  for (let pdu = yield; pdu.kind === 'command'; pdu = yield) {
    commands.push(pdu.command);
    if (acceptance(pdu.command)) send(acceptance(pdu.command));
    if (pdu.command.checkpoint && --most === 0) break;
  }
  yield 100;
  return commands;
}

function* collect(send, most) {
  send({ kind: 'change-control' });
  yield;
  return yield* take(send, most);
}

describe('CDC', () => {
  test('joins the parts of each of two nameless callers, whose references are the same', () => {
    const scene = host();
    const reference = bring(scene, '1111', '', ['a1']);
    bring(scene, '2222', '', ['b1']);
    goOn(scene, '1111', '', reference, ['a2']);
    goOn(scene, '2222', '', reference, ['b2']);
    expect(scene.texts()).toEqual(['a1 a2', 'b1 b2']);
  });

  test('from a nameless caller with no address is kept apart, and the journal says so', () => {
    const scene = host();
    goOn(scene, undefined, '', bring(scene, undefined, '', ['1']), ['2']);
    expect(scene.texts()).toEqual(['1', '2']);
    expect(scene.terminal.list().map(({ complete }) => complete)).toEqual([false, false]);
    expect(scene.terminal.lastCall.notices).toEqual([expect.stringMatching(/2 is kept apart/)]);
  });

  test.each([
    ['in the same session', false, ['1 2']],
    ['in the next session of the connection', true, ['1', '2']],
  ])('from such a caller %s', (_, again, expected) => {
    const { visit, texts } = host();
    visit(undefined, function* (send) {
      const session = yield* startSession(send, '');
      yield* sendPages(send, 1, pages('1'), { whole: false });
      yield* breakOff(send, 'resynchronize');
      if (again) yield* endSession(send, true);
      if (again) yield* startSession(send, '');
      yield* sendPages(send, 2, pages('2'), { continues: { session, number: 1, after: 1 } });
    });
    expect(texts()).toEqual(expected);
  });

  test('with a borrowed identifier neither finishes nor discards the document', () => {
    const scene = host();
    const reference = bring(scene, '1111', PEER, ['1']);
    withdraw(scene, '6666', PEER, reference);
    goOn(scene, '6666', PEER, reference, ['forged']);
    goOn(scene, '1111', PEER, reference, ['2']);
    expect(scene.texts()).toEqual(['1 2']);
  });

  test('in doubt is refused twice, and then kept apart, for a terminal that cannot begin again', () => {
    const scene = host();
    const reference = bring(scene, '1111', PEER, ['1']);
    const offer = (text) => {
      goOn(scene, '2222', PEER, reference, [text, '3']);
      return scene.terminal.lastCall.pagesReceived;
    };
    // A stranger's page uses up none of the sender's refusals.
    expect(['forged', 'forged', '2', '2', '2'].map(offer)).toEqual([0, 0, 0, 0, 2]);
    expect(scene.texts()).toEqual(['1', '2 3']);
  });

  test('that would leave a gap is refused', () => {
    const scene = host();
    goOn(scene, '1111', PEER, { ...bring(scene, '1111', PEER, ['1']), after: 2 }, ['3']);
    expect(scene.texts()).toEqual(['1']);
  });

  test('is held to an address that only a later call gave', () => {
    const scene = host();
    const reference = bring(scene, undefined, PEER, ['1']);
    goOn(scene, '1111', PEER, reference, ['2']);
    withdraw(scene, '6666', PEER, reference);
    expect(scene.terminal.list()).toMatchObject([{ pages: 2, discarded: false }]);
  });

  test('finds the one document that fits, of two that a caller gave one reference', () => {
    const scene = host();
    const reference = bring(scene, '1111', PEER, ['a1']);
    bring(scene, '1111', PEER, ['b1', 'b2'], true);
    goOn(scene, '1111', PEER, reference, ['a2']);
    expect(scene.texts()).toEqual(['b1 b2', 'a1 a2']);
  });

  test('joins and discards neither if both fit', () => {
    const scene = host();
    const reference = bring(scene, '1111', PEER, ['a1']);
    bring(scene, '1111', PEER, ['b1']);
    withdraw(scene, '1111', PEER, reference);
    goOn(scene, '1111', PEER, reference, ['a2']);
    expect(scene.texts()).toEqual(['a1', 'b1']);
  });
});

describe('CDD', () => {
  test('only marks a finished document', () => {
    const scene = host();
    withdraw(scene, '1111', PEER, bring(scene, '1111', PEER, ['1', '2'], true));
    expect(scene.terminal.list()).toMatchObject([{ complete: true, discarded: true }]);
  });

  test('is taken back by a sender that goes on after all', () => {
    const scene = host();
    const reference = bring(scene, '1111', PEER, ['1']);
    withdraw(scene, '1111', PEER, reference);
    expect(scene.terminal.list('trash')).toMatchObject([{ discarded: true }]);
    goOn(scene, '1111', PEER, reference, ['2']);
    expect(scene.terminal.list()).toMatchObject([{ pages: 2, complete: true, discarded: false }]);
  });
});

describe('a document that is trashed while it is sent', () => {
  const LETTER = pagesOf(12, 300);

  /** `then` is done as the receiver discards it, before RDDP has left. */
  function trashed(then) {
    const world = twoStations({ line: { stack: 'lapb', pageWindow: 2 } });
    const { a, b, clock } = world;
    b.listen();
    a.onEvent = ({ call }) => {
      if (call?.sending?.pagesAcknowledged !== 3) return;
      a.onEvent = undefined;
      clock.after(0, () => a.mailbox.documents.trash([1]));
    };
    b.onEvent = ({ kind }) => kind === 'warning' && clock.after(0, () => then(world));
    a.begin(LETTER);
    world.until(() => world.quiet);
    b.onEvent = undefined;
    return world;
  }

  test.each([
    ['the line drops', (world) => world.cut()],
    ['the sender is killed', (world) => world.a.crash()],
  ])('arrives whole once restored, if %s before RDDP', (_, mishap) => {
    const { a, b, clock } = trashed(mishap);
    expect(b.mailbox.documents.emptyTrash()).toBe(1);
    clock.advance(121_000);
    a.mailbox.documents.restore([1]);
    a.flush();
    expect([b.received(), a.list('sent').length]).toEqual([[LETTER], 1]);
  });

  test('stays in the outbox if it is restored before RDDP', () => {
    const { a, b } = trashed(({ a }) => a.mailbox.documents.restore([1]));
    a.flush();
    expect([b.received(), a.list('sent').length]).toEqual([[LETTER], 1]);
  });
});

describe('a document that waits for a caller', () => {
  function waiting() {
    const scene = host({ sendToCallers: true });
    scene.terminal.send(pagesOf(3, 20), scene.toPeer);
    return { ...scene, delivery: () => scene.terminal.list('outbox')[0].delivery };
  }

  test('is not given to the next terminal on the same transport connection', () => {
    const { visit, terminal, delivery } = waiting();
    const before = delivery();
    let given;
    visit(undefined, function* (send) {
      yield* startSession(send, PEER);
      yield* endSession(send, true);
      yield* startSession(send, '2342-555=OTHER');
      given = yield* collect(send);
    });
    expect([given, delivery()]).toEqual([[], before]);
    expect(terminal.lastCall.notices).toEqual([`An earlier session was with ${PEER}.`]);
  });

  test('keeps its redials and its time, however often the caller leaves without it', () => {
    const { visit, delivery } = waiting();
    const before = delivery();
    for (let calls = 0; calls < 10; calls++) {
      visit(undefined, function* (send) {
        yield* startSession(send, PEER);
        if (calls % 2) send({ kind: 'change-control' });
        yield 100;
      });
    }
    expect(delivery()).toEqual(before);
  });

  test.each([
    ['1111', 'document-continue'],
    ['6666', 'document-start'],
  ])('begun for a caller at 1111, goes to one at %s by %s', (address, kind) => {
    const { visit } = waiting();
    let given;
    for (const from of ['1111', address]) {
      visit(from, function* (send) {
        yield* startSession(send, PEER);
        given = yield* collect(send, 1);
      });
    }
    expect(given[0].kind).toBe(kind);
  });

  test('begun on a direct line starts again for a caller at another number than its own', () => {
    const { network, visit, terminal } = host({ sendToCallers: true });
    const line = { url: 'rfc1006://peer', stack: 'rfc1006' };
    answerWithScript(network, line, function* (send) {
      yield* acceptSession(send, PEER);
      yield* take(send, 1);
    });
    const settings = { ...terminal.line.settings, ...line };
    terminal.send(pagesOf(3, 20), { ...to('891234'), line: { settings } });
    let given;
    visit('6666', function* (send) {
      yield* startSession(send, PEER);
      given = yield* collect(send);
    });
    expect(given[0].kind).toBe('document-start');
  });
});

test.each([
  ['xot://peer', 'document-continue'],
  ['xot://other', 'document-start'],
])('a document begun for a nameless terminal goes on at %s by %s', (url, kind) => {
  const { network, terminal, toPeer } = host();
  let given;
  for (const line of [PEER_LINE, { url: 'xot://other' }]) {
    answerWithScript(network, line, function* (send) {
      yield* acceptSession(send, '');
      given = yield* take(send, 1);
    });
  }
  terminal.send(pagesOf(3, 20), toPeer);
  terminal.station.flush({ line: { settings: { ...toPeer.line.settings, url } } }, () => {});
  network.settle(5000);
  expect(given[0].kind).toBe(kind);
});

test('redialling ends if the sink aborts each CDC and takes page 1 again', () => {
  const { network, terminal, toPeer } = host({ redialLimit: 2 });
  answerWithScript(network, PEER_LINE, function* (send) {
    yield* acceptSession(send, PEER);
    if ((yield).command.continuation) send({ kind: 'session-abort', termination: 0x05 });
    else yield* take(send, 1);
  });
  terminal.station.queue(terminal.request(pagesOf(2, 20), toPeer));
  terminal.station.start({ answering: false });
  network.settle(600_000);
  expect(terminal.list('outbox')[0].delivery.state).toBe('held');
  expect(terminal.journal.map(({ pagesSent }) => pagesSent)).toEqual([1, 0, 1]);
});

describe('the quota', () => {
  const QUOTA = { quotaMiB: 1 };
  const text = (length) => 'x'.repeat(length);
  const octetsStored = ({ terminal }) =>
    terminal.mailbox.database.number('SELECT total(length(octets) + length(reference)) FROM pages');

  test('counts the pages that a second version would copy', () => {
    const scene = host(QUOTA);
    const reference = bring(scene, '1111', PEER, [...Array(3).fill(text(200_000)), 'end'], true);
    goOn(scene, '1111', PEER, reference, ['another end']);
    expect(scene.terminal.list()).toHaveLength(1);
    expect(scene.terminal.lastCall.outcome).toMatch(/quota/);
  });

  test('counts pages with no text', () => {
    const scene = host({ quotaMiB: 1 / 32 });
    bring(scene, '1111', PEER, Array(999).fill(''));
    expect(scene.terminal.lastCall.outcome).toMatch(/^Received \d+ pages.*quota/);
    expect(octetsStored(scene)).toBeLessThanOrEqual(32 * 1024);
  });

  test('is shared by calls at the same time', () => {
    const scene = host(QUOTA);
    const calls = ['1', '2', '3'].map((address) =>
      callWithScript(scene.network, { url: 'xot://host', address }, function* (send) {
        yield* startSession(send, PEER);
        yield* sendPages(send, 1, pages(text(200_000), text(200_000)));
      }),
    );
    scene.network.until(() => calls.every(({ over }) => over));
    expect(scene.terminal.received().flat()).toHaveLength(5);
  });

  test('lets a full mailbox acknowledge a page that it holds, and makes room as the trash is emptied', () => {
    const scene = host();
    const { mailbox } = scene.terminal;
    const reference = bring(scene, '1111', PEER, ['1', '2'], true);
    mailbox.settings.change({ quotaMiB: 1e-6 });
    goOn(scene, '1111', PEER, reference, ['2']);
    expect(scene.terminal.lastCall.pagesReceived).toBe(1);
    mailbox.documents.trash([1]);
    mailbox.documents.emptyTrash();
    expect(mailbox.inbox.octetsHeld()).toBe(0);
  });
});

test("the journal keeps 500 calls that brought nothing new, and all of the user's own", () => {
  const scene = host();
  const { terminal, toPeer } = scene;
  terminal.send(pagesOf(1), toPeer);
  const reference = bring(scene, '1111', PEER, ['1', '2'], true);
  const own = terminal.journal;
  for (let calls = 0; calls < 260; calls++) {
    goOn(scene, '1111', PEER, reference, ['2']);
    scene.visit('6666', function* () {
      yield 1;
    });
  }
  expect(terminal.journal).toHaveLength(502);
  expect(terminal.journal.slice(0, 2)).toEqual(own);
});
