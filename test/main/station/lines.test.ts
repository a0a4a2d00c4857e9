import { describe, expect, test } from 'vitest';
import { checkPadLine } from '../../../src/main/lines/pad-lines';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { PRACTICE_CONTACT, PRACTICE_LINE } from '../../../src/main/lines/practice/kind';
import { Network } from '../../support/network';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';
import { to } from '../../support/terminal';

describe('line settings', () => {
  test.each([
    ['serial:COM3', { stack: 'lapx', modem: 'hayes', framing: 'start-stop' }],
    ['rfc2217://host:2217', { stack: 'lapx', modem: 'hayes' }],
    ['tcp://host:2000', { stack: 'lapx', modem: 'none' }],
    ['xot://host', { stack: 'xot', modem: 'none' }],
    ['rfc1006://host', { stack: 'rfc1006', modem: 'none' }],
  ])('%s has its defaults', (url, defaults) => {
    expect(checkLineSettings({ url })).toMatchObject(defaults);
  });

  test('reads numbers and switches from text', () => {
    const given = { url: 'serial:x', baud: '2400', modulo: '128', window: '8', xid: 'on' };
    expect(checkLineSettings(given)).toMatchObject({
      baud: 2400,
      modulo: 128,
      window: 8,
      xid: true,
    });
  });

  test.each([
    [{ window: 8 }, /modulo 8.*1 to 7/],
    [{ packetWindow: 8 }, /modulo 8/],
    [{ baud: '96OO' }, /baud must be a whole number/],
    [{ stack: 'lap' }, /one of lapx, lapb/],
    [{ stack: 'xot' }, /xot:\/\/HOST/],
    [{ url: 'xot://host', stack: 'lapb' }, /own stack/],
    [{ modem: 'v80', framing: 'start-stop' }, /V\.80/],
    [{ stack: 'aps-lapb', modulo: 128 }, /X\.445/],
    [{ format: '7E1' }, /7-bit/],
    [{ setup: 'ATX3 ATDT123' }, /leave dialling/],
    [{ setup: 'ATX3\rATH' }, /AT commands/],
    [{ channels: '9-5' }, /do not fit/],
    [{ throughput: 1000 }, /no throughput class/],
    [{ packetSize: 100 }, /packetSize must be one of/],
    [{ closedUserGroup: 10_000 }, /0 to 9999/],
    [{ stack: 'multipoint', station: 255 }, /1 to 254/],
    [{ stack: 'multilink', moreLines: 'tcp://a:1 gateway:b' }, /"gateway:b".*needs ports/],
    [{ stack: 'multilink', moreLines: 'tcp://a' }, /add the port/],
    [{ constructor: 1 }, /no parameter "constructor"/],
  ])('%j is refused', (given, message) => {
    expect(() => checkLineSettings({ url: 'serial:x', ...given })).toThrow(message);
  });
});

describe('testing a line', () => {
  async function tested(options, listening = true) {
    const world = twoStations(options);
    if (listening) world.b.listen();
    const outcome = world.a.station.testLine(world.a.usual.line, '1').catch((fault) => fault);
    world.clock.advance(200_000);
    expect(world.close()).toBe(0);
    return outcome;
  }

  test.each(['lapx', 'lapb', 'aps-lapb'])('has TEST frames echoed over %s', async (stack) => {
    expect(await tested({ line: { stack } })).toMatch(/9600 bit\/s.*unchanged in \d+ ms/);
  });

  test('says so where the profile has no TEST frame', async () => {
    expect(await tested({ line: { stack: 'xot' } })).toMatch(/no TEST frame/);
  });

  test('fails with the cause if nobody answers', async () => {
    expect(await tested({ obstacle: 'busy' }, false)).toMatchObject({ code: 'busy' });
  });
});

describe('the practice line', () => {
  function practise() {
    const { a, clock, close } = twoStations();
    a.station.start({ answering: true });
    a.station.queue({ documents: [pagesOf(3, 1000)], recipients: [PRACTICE_CONTACT] });
    return { a, clock, close };
  }

  test('takes a letter and calls back, all marked as simulated', () => {
    const { a, clock, close } = practise();
    clock.advance(60_000);
    expect(a.list('sent')).toMatchObject([{ peer: '9999-2400=PRACTICE', simulated: true }]);
    expect(a.list()).toMatchObject([{ title: 'Dear ALPHA,', simulated: true, complete: true }]);
    expect(a.lastCall).toMatchObject({ line: PRACTICE_LINE.name, simulated: true });
    expect(close()).toBe(0);
  });

  test('can be made noisy and cut, and the letter goes on in a second call', () => {
    const { a, clock } = practise();
    a.station.practice.setConditions({ bitErrorRate: 3e-4 });
    clock.runUntil(() => a.station.calls()[0]?.pagesSent === 1);
    a.station.practice.cut();
    clock.advance(300_000);
    expect(a.events.some(({ call }) => call?.retransmissions > 0)).toBe(true);
    expect(Buffer.from(a.received()[0][0]).toString('latin1')).toContain('in 2 calls');
  });
});

test('renaming a saved line takes the directories with it', () => {
  const { station, mailbox } = twoStations().a;
  const line = { settings: { url: 'xot://club' }, answers: false };
  station.lines.save({ ...line, name: 'Old' });
  station.saveContact({ name: 'Museum', number: '+12', line: 'Old' });
  station.saveContact({ name: 'Other', number: '+13' });
  mailbox.services.save({ name: 'Host', route: { kind: 'x25', line: 'old', number: '1' } });
  station.lines.save({ ...line, name: 'New' }, 'Old');
  expect(mailbox.services.get('Host').route.line).toBe('New');
  expect(mailbox.directory.list().map((contact) => contact.line)).toEqual(['New', undefined]);
});

test('a queued letter follows its line when that is renamed and put right', () => {
  const { a, b } = twoStations({ line: { stack: 'xot' } });
  b.listen();
  a.station.lines.save({ name: 'Old', settings: { url: 'xot://misspelt' }, answers: false });
  const { id } = a.send(pagesOf(1), { line: a.station.lines.find('Old') });
  a.station.lines.save({ name: 'New', settings: b.line.settings, answers: false }, 'old');
  a.flush();
  expect([a.mailbox.documents.get(id).folder, a.lastCall.line]).toEqual(['sent', 'New']);
});

test('of two saved lines that would answer on one port, the second does when the first has gone', () => {
  const { a, clock } = twoStations();
  const names = () => a.station.answering().map(({ line }) => line);
  for (const name of ['First', 'Second']) {
    a.station.lines.save({ name, settings: { url: 'serial:a' }, answers: true });
  }
  a.station.start({ answering: true });
  clock.advance(60_000);
  const warnings = a.events.filter(({ kind }) => kind === 'warning');
  expect(warnings).toMatchObject([{ message: 'Second: serial:a already answers, as First.' }]);
  a.station.lines.remove('First');
  clock.advance(5000);
  expect(names()).toContain('Second');
});

test.each([
  [{ url: 'itelex://machine' }, /a telex line lacks/],
  [{ url: 'serial:a', stack: 'cspdn' }, /the cspdn profile lacks/],
])('a PAD is refused on %j', (given, reason) => {
  expect(() => checkPadLine(checkLineSettings(given))).toThrow(reason);
});

test('a call that nobody answers in X.25 ends at the T21 of its line', () => {
  const network = new Network();
  network.host('xot://mute', (end) => (end.onIncoming = () => {}));
  const terminal = network.terminal({ url: 'xot://mute', t21: 4000 });
  expect(terminal.send(pagesOf(1), to('1')).delivery.failure.code).toBe('no-answer');
  expect(terminal.lastCall.seconds).toBeCloseTo(4, 0);
});

test('ends that differ in framing are told to compare it', () => {
  const { a, b } = twoStations({ lineB: { framing: 'sync' } });
  b.listen();
  expect(a.send(pagesOf(1)).delivery.failure.message).toMatch(/same stack and framing/);
});
