/** Desks on real sockets, and on sound cards that are files. */
import { writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SoundPipes } from '../../../src/main/lines/audio/pipes';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { WritingDesk } from '../../../src/main/services/telewriting/writing-desk';
import { Station } from '../../../src/main/station/station';
import { systemClock } from '../../../src/main/system-clock';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { SoundHost } from '../../../src/protocol/sound/host';
import { temporaryFolder } from '../../support/folders';
import { freePort } from '../../support/loopback';
import { sdp, sipLine, udpPeer } from '../../support/sip';
import { drawn, PEN } from '../../support/telewriting';

const until = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 10 });
const lineOf = (settings) => ({ settings: checkLineSettings(settings) });
const BY_SIP = { openAccess: (settings) => sipLine(settings) };

/** It runs, and a test can put it forward. */
function slowClock() {
  const clock = new VirtualClock();
  const running = setInterval(() => clock.advance(1), 2);
  onTestFinished(() => clearInterval(running));
  return clock;
}

function deskWith(options) {
  const station = new Station(new Mailbox(undefined, Date.now), options);
  const nothing = () => undefined;
  const user = { changed: nothing, rings: nothing, speech: nothing };
  onTestFinished(async () => {
    await new Promise((done) => station.close(done));
    station.mailbox.close();
  });
  return Object.assign(new WritingDesk(station.context, user), { station });
}

async function takingCalls(scheme, options) {
  const [desk, port] = [deskWith(options), await freePort()];
  const line = lineOf({ url: `${scheme}://127.0.0.1:${port}` });
  desk.takeCallsOn(line);
  await until(() => desk.station.context.switchboard.answering()[0].state === 'listening');
  return { desk, line, port };
}

async function connect(caller, called, line) {
  caller.call(line, '150');
  await until(() => called.callView?.state === 'ringing');
  called.accept();
  await until(() => [caller, called].every(({ callView }) => callView?.state === 'connected'));
}

/** Leaves the pen down. */
function beginStroke({ session }, x) {
  session.penDown(PEN, { x, y: 10 });
  session.penMove({ x, y: 90 });
}

const stroke = (x) => [
  [x, 10],
  [x, 90],
];

describe('a SIP telephone', () => {
  async function telephone(port) {
    const peer = await udpPeer();
    onTestFinished(peer.close);
    const send = (method, body = '', ...headers) => {
      const lines = [
        `${method} sip:620@127.0.0.1 SIP/2.0`,
        `Via: SIP/2.0/UDP far;branch=z9hG4bK${peer.port}`,
        'From: <sip:030123@test>;tag=1',
        'To: <sip:620@test>',
        `Call-ID: ${peer.port}`,
        `CSeq: 1 ${method}`,
      ];
      peer.send([...lines, ...headers, '', body].join('\r\n'), port);
    };
    const gets = (status, method = 'INVITE') => {
      const pattern = RegExp(`^SIP/2.0 ${status}[^]*CSeq: 1 ${method}`);
      return until(() => peer.got.map(String).find((text) => pattern.test(text)));
    };
    return { send, gets, invite: (...headers) => send('INVITE', sdp(peer.port), ...headers) };
  }

  test('hears ringing, keeps a second caller out, and may cancel', async () => {
    const { desk, line, port } = await takingCalls('sip', BY_SIP);
    const { switchboard } = desk.station.context;
    const [first, second, third] = await Promise.all([port, port, port].map(telephone));
    first.invite('Record-Route: <sip:proxy.test;lr>');
    // RFC 3261 §12.1.1
    expect(await first.gets(180)).toContain('Record-Route: <sip:proxy.test;lr>');
    expect(desk.callView).toMatchObject({ state: 'ringing', number: '030123' });
    expect(switchboard.isFree(line)).toBe(false);
    second.invite();
    await second.gets(486);
    first.send('CANCEL');
    await Promise.all([first.gets(200, 'CANCEL'), first.gets(487)]);
    expect([desk.callView, desk.outcome.text]).toEqual([
      undefined,
      'The caller gave up before it was accepted.',
    ]);
    expect(switchboard.isFree(line)).toBe(true);
    third.invite();
    await third.gets(180);
    desk.accept();
    await third.gets(200);
  });

  test.each([
    ['declines', (desk) => desk.hangUp()],
    ['takes no more calls', (desk) => desk.takeCallsOn(undefined)],
  ])('is turned away when the user %s', async (_, refuse) => {
    const { desk, port } = await takingCalls('sip', BY_SIP);
    const caller = await telephone(port);
    caller.invite();
    await caller.gets(180);
    refuse(desk);
    await caller.gets(480);
    expect([desk.callView, desk.outcome.text]).toEqual([undefined, 'It was declined.']);
  });

  test('that has none of our codecs is not said to have gone unaccepted', async () => {
    const clock = slowClock();
    const { desk, port } = await takingCalls('sip', { ...BY_SIP, clock });
    const caller = await telephone(port);
    caller.send('INVITE', sdp(9, '18'));
    await until(() => desk.callView);
    desk.accept();
    await caller.gets(488);
    clock.advance(10_000);
    expect(desk.outcome.text).toBe('It was accepted, but the two ends did not connect.');
  });
});

test.each([
  ['sip', BY_SIP],
  ['tcp', {}],
  ['xot', {}],
])(
  'a call by %s outlasts the taking of calls, and a stroke outlasts hanging up',
  async (scheme, options) => {
    const { desk: called, line } = await takingCalls(scheme, options);
    const caller = deskWith(options);
    await connect(caller, called, line);
    called.takeCallsOn(undefined);
    beginStroke(called, 20);
    called.hangUp();
    await until(() => !caller.callView && !called.callView);
    expect([drawn(caller), drawn(called)]).toEqual([[stroke(20)], [stroke(20)]]);
    expect([caller.outcome, called.outcome]).toEqual([
      { text: 'Wrote 0 strokes, and received 1.', failed: false },
      { text: 'Wrote 1 stroke, and received 0.', failed: false },
    ]);
  },
);

test.each(['tcp', 'xot'])(
  'by %s the end of a call overtakes none of the caller’s strokes',
  async (scheme) => {
    const { desk: called, line } = await takingCalls(scheme, {});
    const caller = deskWith({});
    await connect(caller, called, line);
    for (let x = 0; x < 20; x++) beginStroke(caller, x);
    caller.hangUp();
    await until(() => !caller.callView && !called.callView);
    expect(drawn(called)).toEqual(Array.from({ length: 20 }, (_, x) => stroke(x)));
  },
);

test('a TCP call may be silent for longer than a Teletex call', async () => {
  const clock = slowClock();
  const { desk: called, line } = await takingCalls('tcp', { clock });
  const caller = deskWith({ clock });
  await connect(caller, called, line);
  clock.advance(1_800_000);
  beginStroke(caller, 20);
  caller.session.penUp();
  await until(() => !called.callView || drawn(called)[0]?.length === 2);
  expect(drawn(called)).toEqual([stroke(20)]);
});

test.skipIf(process.platform === 'win32')('two simulated sound cards carry a sheet', async () => {
  const folder = temporaryFolder();
  const script = `#!/bin/sh\nexec "${process.execPath}" "${resolve('test/support/sox-stand-in.mjs')}" "$@"\n`;
  writeFileSync(join(folder, 'sox'), script, { mode: 0o755 });
  vi.stubEnv('CABLES', folder).stubEnv('PATH', folder + delimiter + process.env.PATH);
  onTestFinished(() => vi.unstubAllEnvs());
  let sounding = 0;
  const soundCards = (choice) => (reported) => {
    const host = new SoundHost(new SoundPipes(choice, systemClock), systemClock, (report) => {
      if (report.kind === 'sounding') sounding += 1;
      setImmediate(reported, report);
    });
    return (order) => setImmediate(() => host.obey(order));
  };
  const [a, b] = [deskWith({ soundCards }), deskWith({ soundCards })];
  a.call(lineOf({ url: 'audio:back', output: 'there' }), '');
  b.call(lineOf({ url: 'audio:there', output: 'back' }), '');
  await until(() => sounding === 2);
  beginStroke(a, 20);
  a.session.penUp();
  await until(() => drawn(b).length === 1);
  beginStroke(b, 40);
  b.hangUp();
  await until(() => drawn(a)[1]?.length === 2 && !b.callView);
  expect([drawn(a), drawn(b)]).toEqual(Array(2).fill([stroke(20), stroke(40)]));
});
