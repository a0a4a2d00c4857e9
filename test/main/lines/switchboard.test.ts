import { describe, expect, test } from 'vitest';
import { openLineAccess } from '../../../src/main/lines/kinds';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { Switchboard } from '../../../src/main/lines/switchboard';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';

const line = (url, more, name) => ({ name, settings: checkLineSettings({ url, ...more }) });

/** A connection that carries a call until `end`. */
function busyConnection() {
  const watchers = [];
  const end = () => watchers.splice(0).forEach((watcher) => watcher());
  return {
    whenClosed: (watcher) => watchers.push(watcher),
    releaseWhenIdle() {},
    release: end,
    end,
  };
}

/** A switchboard whose accesses connect at once. `open` holds those that have not been closed. */
function switchboard(openAccess = undefined) {
  const clock = new VirtualClock();
  const [open, events] = [[], []];
  const recorded = (settings, _, emit) => {
    const access = {
      ...{ settings, emit, dialled: [] },
      dial(number, user) {
        access.dialled.push(number);
        return clock.after(0, () => user.connected({}));
      },
      answer(user) {
        access.listener = user;
        return () => (access.listener = undefined);
      },
      close: (done) => clock.after(10, () => (open.splice(open.indexOf(access), 1), done())),
    };
    open.push(access);
    return access;
  };
  const emit = (event) => events.push(event);
  const board = new Switchboard({ clock, openAccess: openAccess ?? recorded, emit });
  const settled = (result) => (clock.advance(100), result);
  return {
    ...{ board, open, events, settled },
    listen: (choice, take = busyConnection) => settled(board.listen(choice, take)),
    call(choice, number = '1') {
      const call = { connection: busyConnection() };
      const giveBack = board.lend(choice, number, {
        connected: () => call.connection,
        failed: (fault) => (call.fault = fault),
        recalled: () => call.end(),
      });
      call.end = () => settled([giveBack(), call.connection.end()]);
      return settled(call);
    },
  };
}

test.each([
  ['serial:COM3', 'serial:com3'],
  ['serial:/dev/ttyS0', 'serial:///dev/ttyS0'],
  ['rfc2217://box:2217', 'RFC2217://Box:2217/'],
])('a port that answers as %s is let go for a call on %s', (answers, calls) => {
  const { open, listen, call } = switchboard();
  listen(line(answers));
  const { end } = call(line(calls));
  expect(open).toMatchObject([{ dialled: ['1'] }]);
  end();
  expect(open).toMatchObject([{ listener: expect.anything() }]);
});

describe('a line that is edited in mid-call', () => {
  function edited(url, change) {
    const world = switchboard();
    const connection = busyConnection();
    const stop = world.listen(line(url), () => connection);
    world.open[0].listener.connected({});
    stop();
    world.listen(line(url, change));
    return { ...world, hangUp: () => world.settled(connection.end()) };
  }

  test('on a port, keeps the old settings until the call has ended', () => {
    const { open, hangUp } = edited('serial:a', { baud: 2400 });
    expect(open).toMatchObject([{ listener: undefined }]);
    hangUp();
    expect(open).toMatchObject([{ settings: { baud: 2400 }, listener: expect.anything() }]);
  });

  test('on TCP, takes further calls at once by the new settings', () => {
    const { open, hangUp } = edited('xot://:1998', { allow: '192.0.2.7' });
    const renewed = { settings: { allow: '192.0.2.7' }, listener: expect.anything() };
    expect(open).toMatchObject([{ listener: undefined }, renewed]);
    hangUp();
    expect(open).toMatchObject([renewed]);
  });

  test('is let go whole when the switchboard closes', () => {
    const { board, open, settled } = edited('xot://:1998', { allow: '192.0.2.7' });
    let openAtTheEnd;
    settled(board.close(() => (openAtTheEnd = [...open])));
    expect(openAtTheEnd).toEqual([]);
  });
});

test.each([false, true])(
  'on a line of many calls, one of ours has its own settings and leaves the listener be (in a call: %s)',
  (inCall) => {
    const { open, listen, call } = switchboard();
    listen(line('itelex:', { directory: 'first.test', listen: '127.0.0.1' }));
    const [listening] = open;
    if (inCall) listening.listener.connected({});
    const { end } = call(line('itelex:', { directory: 'second.test' }), '55501');
    expect(open).toMatchObject([
      { listener: expect.anything(), dialled: [] },
      { settings: { directory: 'second.test' }, dialled: ['55501'] },
    ]);
    end();
    expect(open).toEqual([listening]);
  },
);

test('the modem of a renamed line reports under the new name, and is not set up again', () => {
  const { open, events, listen } = switchboard();
  listen(line('serial:a', {}, 'Old'))();
  const [port] = open;
  listen(line('serial:a', {}, 'New'));
  port.emit({ kind: 'notice', text: 'Ringing' });
  expect([open, events.at(-1).line]).toEqual([[port], 'New']);
});

test.each([
  ['itelex:', '55501', /Name a subscriber server/],
  ['itelex://127.0.0.1', 'ABC', /telex number/],
  ['serial:a', 'localhost:65536', /port must be from 1 to 65535/],
  ['sip://127.0.0.1', 'localhost:0', /port must be from 1 to 65535/],
])('a call on %s to %s fails with the reason, and for good', (url, number, reason) => {
  const { fault } = switchboard(openLineAccess).call(line(url), number);
  expect(fault).toMatchObject({ retry: 'never', message: expect.stringMatching(reason) });
});
