import { expect, onTestFinished, test } from 'vitest';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { writingWayOn } from '../../../src/main/services/telewriting/route';
import { WritingDesk } from '../../../src/main/services/telewriting/writing-desk';
import { Station } from '../../../src/main/station/station';
import { InputError } from '../../../src/protocol/core/fault';
import { toHex } from '../../../src/protocol/core/octets';
import { sinceLastClear } from '../../../src/protocol/t150/picture/sheet';
import { readSheet, writeSheet } from '../../../src/protocol/t150/picture/sheet-file';
import { dial } from '../../support/access';
import { Network } from '../../support/network';
import { circle, drawn, PEN, planStroke } from '../../support/telewriting';

function deskOn(network) {
  const { clock } = network;
  const openAccess = (settings, _, emit) => network.access(settings, undefined, emit);
  const station = new Station(new Mailbox(undefined, () => clock.now()), { clock, openAccess });
  const calls = [];
  const nothing = () => undefined;
  const desk = new WritingDesk(station.context, {
    changed: nothing,
    rings: nothing,
    speech: nothing,
  });
  station.watch((event) => event.kind === 'call-ended' && calls.push(event.record));
  onTestFinished(() => station.mailbox.close());
  return Object.assign(desk, { station, outcomes: () => calls.map(({ outcome }) => outcome) });
}

function twoDesks(url) {
  const network = new Network();
  const [a, b] = [deskOn(network), deskOn(network)];
  const line = { settings: checkLineSettings({ url }) };
  b.takeCallsOn(line);
  network.settle();
  const write = (desk, x) =>
    network.settle(planStroke(network.clock, desk, circle(x, 50, 20)) + 500);
  return { network, a, b, line, write };
}

const LINES = ['tcp://127.0.0.1:4150', 'xot://127.0.0.1:1998'];

test.each(LINES)('on %s a call rings until it is accepted, and then both write', (url) => {
  const { network, a, b, line, write } = twoDesks(url);
  a.call(line, '4711');
  network.settle(20_000);
  expect(b.callView.state).toBe('ringing');
  expect(a.callView.state === 'calling' || a.callView.awaited).toBe(true);
  b.accept();
  network.settle();
  expect(a.callView).toMatchObject({ state: 'connected', awaited: false });
  write(a, 50);
  write(b, 200);
  expect(drawn(a).map((points) => points[0])).toEqual([
    [70, 50],
    [220, 50],
  ]);
  expect(drawn(b)).toEqual(drawn(a));
  b.hangUp();
  network.settle(10_000);
  expect([a.callView, b.callView]).toEqual([undefined, undefined]);
  expect([...a.outcomes(), ...b.outcomes()]).toEqual(
    Array(2).fill('Wrote 1 stroke, and received 1.'),
  );
});

test.each(LINES)('on %s a call may be declined, given up, or left to ring', (url) => {
  const { network, a, b, line } = twoDesks(url);
  for (const end of [() => b.hangUp(), () => a.hangUp(), () => network.settle(61_000)]) {
    a.call(line, '4711');
    network.settle();
    end();
    network.settle(10_000);
    expect([a.callView, b.callView]).toEqual([undefined, undefined]);
  }
  expect(b.outcomes()).toEqual([
    'It was declined.',
    'The caller gave up before it was accepted.',
    'Nobody accepted it.',
  ]);
});

test('over TCP the octets are T.150’s, and a stranger’s are not shown before the call is accepted', () => {
  const { network, b, line, write } = twoDesks(LINES[0]);
  const [stranger, second] = [0, 1].map(() => dial(network.access(line.settings)));
  network.settle();
  stranger.end.write('\x1bp A JJCDAT');
  network.settle();
  expect([drawn(b), stranger.end.text]).toEqual([[], '']);
  expect(second.end.closings).toBe(1);
  b.accept();
  write(b, 50);
  expect(drawn(b)[0]).toEqual([
    [10, 10],
    [13, 14],
    [14, 10],
  ]);
  expect(toHex(Buffer.from(stranger.end.text, 'latin1'))).toMatch(
    /^1B 70 20 40 1F C9 46 64 .* 1F$/,
  );
});

test('the line goes back to Teletex when telewriting no longer takes its calls', () => {
  const { network, a, b, line } = twoDesks(LINES[1]);
  b.station.listen(line);
  b.takeCallsOn(undefined);
  network.settle();
  a.station.send(
    { documents: [[Buffer.from('\r\fHello')]], recipients: [{ number: '1' }], line },
    () => undefined,
  );
  network.settle(5000);
  expect(b.outcomes()).toEqual(['Received 1 document, 1 page.']);
});

test('the taking of calls follows a line that is edited or renamed, and ends when it cannot', () => {
  const { network, a, b } = twoDesks(LINES[0]);
  const saved = (name, url) => ({ name, settings: checkLineSettings({ url }) });
  const [first, moved] = [4151, 4152].map((port) => saved('Desk', `tcp://127.0.0.1:${port}`));
  const rings = (line) => {
    network.settle();
    a.call(line, '');
    network.settle();
    b.followLines([{ ...moved, name: b.takesCallsOn }]);
    const { state } = b.callView ?? {};
    a.hangUp();
    network.settle(10_000);
    return state === 'ringing';
  };
  b.takeCallsOn(first);
  b.followLines([moved]);
  expect([rings(first), rings(moved)]).toEqual([false, true]);
  b.followLines([{ ...moved, name: 'Study' }]);
  expect([b.takesCallsOn, rings(moved)]).toEqual(['Study', true]);
  expect(() => b.followLines([saved('Study', 'audio:')])).toThrow('Study was changed');
  expect([b.takesCallsOn, rings(moved)]).toEqual([undefined, false]);
  b.takeCallsOn(first);
  expect(() => b.followLines([])).toThrow('Desk was removed');
  expect(rings(first)).toBe(false);
});

test('over TCP a stroke that crosses an erasure stays at one end, until the next erasure', () => {
  const { network, a, b, line } = twoDesks(LINES[0]);
  const seen = () => [a, b].map(({ sheet }) => sinceLastClear(sheet.entries).length);
  a.call(line, '');
  network.settle();
  b.accept();
  network.settle();
  a.session.clear('zone');
  b.session.penDown(PEN, { x: 9, y: 9 });
  b.session.penUp();
  network.settle();
  expect(seen()).toEqual([1, 0]);
  b.session.clear('zone');
  network.settle();
  expect(seen()).toEqual([0, 0]);
});

test('a call or a file begins on a clean sheet, but what was not saved stays behind the erasure', () => {
  const { network, a, write } = twoDesks(LINES[0]);
  const kinds = () => a.sheet.entries.map((entry) => entry.writer ?? entry);
  write(a, 50);
  const file = writeSheet(a.sheet.entries);
  a.call(a.station.lines.find('Practice'), '');
  network.settle(2000);
  expect(kinds()).toEqual(['ours', 'clear', 'theirs']);
  expect(() => a.open(readSheet(file))).toThrow(InputError);
  a.hangUp();
  network.settle(2000);
  a.noteSaved();
  a.open(readSheet(file));
  a.open(readSheet(file));
  expect(kinds()).toEqual(['theirs']);
});

test('hanging up ends speech and writing at once, and owns up to what it could not send', () => {
  const network = new Network();
  const desk = deskOn(network);
  desk.call(desk.station.lines.find('Practice'), '');
  network.settle(100);
  desk.session.setMicrophone(true);
  for (let x = 0; x < 100; x++) desk.session.penDown(PEN, { x, y: 9 });
  desk.hangUp();
  expect(desk.callView).toMatchObject({ state: 'hanging-up', microphone: false });
  expect(() => desk.session.penDown(PEN, { x: 9, y: 9 })).toThrow('The call is ending');
  network.settle(11_000);
  expect(desk.outcome.text).toMatch(/The last of the writing was not sent\.$/);
  expect(drawn(desk, 'ours')).toHaveLength(100);
  desk.setWriting(false);
  expect(desk.session.writing).toBe(true);
});

test('a sound card has a number to dial only through a coupler', () => {
  const way = (settings) => writingWayOn({ settings: checkLineSettings(settings) });
  expect(way({ url: 'audio:' }).needsNumber).toBe(false);
  expect(way({ url: 'audio:', coupler: true }).needsNumber).toBe(true);
});

test.each([
  [{ url: 'itelex://' }, 'cannot carry telewriting'],
  [{ url: 'serial:/dev/ttyS0', stack: 'cspdn' }, 'cannot carry telewriting'],
  [{ url: 'audio:' }, 'Nothing rings'],
])('%j takes no calls: %s', (settings, words) => {
  const desk = deskOn(new Network());
  expect(() => desk.takeCallsOn({ settings: checkLineSettings(settings) })).toThrow(words);
});
