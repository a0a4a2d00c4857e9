import { expect, test } from 'vitest';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { CaptureReader } from '../../../src/protocol/monitor/capture-reader';
import { FrameLog } from '../../../src/protocol/monitor/frame-log';
import { unit } from '../../protocol/x25/support';
import { answer } from '../../support/access';
import { Network } from '../../support/network';
import { TestViewer } from './support';

const URL = 'tcp://host:516';

function world() {
  const network = new Network();
  const terminal = network.terminal({ url: URL });
  const log = new FrameLog();
  terminal.onEvent = (event) => event.kind === 'traffic' && log.add(event);
  const viewer = new TestViewer(network.clock, terminal.station);
  const reach = (state) => network.until(() => viewer.status.state === state);
  const rungs = () =>
    log.after(0).map(({ direction, layers }) => [direction, layers.at(-1).summary]);
  return { network, terminal, log, viewer, reach, rungs };
}

test('a call is in the journal, and in the monitor with what was typed masked', () => {
  const { network, terminal, log, viewer, reach, rungs } = world();
  const host = answer(network.access(terminal.line.settings));
  viewer.dial('minitel', { kind: 'tcp', url: URL, telnet: false });
  reach('connected');
  network.settle();
  host.ends[0].write('Code ?');
  network.settle();
  viewer.type('192837');
  viewer.press('envoi');
  network.settle();
  host.ends[0].line.close();
  reach('ended');

  expect(host.ends[0].text).toMatch(/192837.A$/);
  expect(terminal.journal).toMatchObject([
    {
      service: 'videotex',
      peer: 'Test',
      line: URL,
      succeeded: true,
      outcome: 'Received 6 octets of Videotex.',
    },
  ]);
  expect(rungs()).toContainEqual(['received', '“Code ?”']);
  const capture = [...new CaptureReader().read(log.toCapture())];
  const sent = capture.filter(({ traffic }) => traffic.direction === 'sent');
  expect(sent.map(({ traffic }) => latin1Text(traffic.octets)).join('')).toMatch(/\*{6}.A$/);
});

test("Bildschirmtext's star has the code of a Minitel's SEP, but unmasks nothing", () => {
  const { network, terminal, log, viewer, reach } = world();
  const host = answer(network.access(terminal.line.settings));
  viewer.dial('btx', { kind: 'tcp', url: URL, telnet: false });
  reach('connected');
  viewer.type('a*b');
  network.settle();
  expect(host.ends[0].text).toBe('a\x13b');
  expect(latin1Text(log.toCapture())).toContain('*\x13*');
});

test('over X.25 the monitor shows the call being placed, and no frame with the keys in it', () => {
  const { network, log, viewer, reach, rungs } = world();
  const hosts = network.host('xot://host:1998');
  viewer.dial('prestel', { kind: 'x25', line: 'xot://host:1998', number: '234' });
  reach('connected');
  const [call] = hosts[0].answered;
  call.send(unit(latin1Octets('Password?')));
  viewer.type('Sesame');
  network.settle();

  expect(call.units.map(({ data }) => latin1Text(data)).join('')).toBe('Sesame');
  expect(rungs()[0][1]).toMatch(/call request/i);
  expect(rungs()).toContainEqual(['received', '“Password?”']);
  expect(latin1Text(log.toCapture())).not.toMatch(/Ses|ame/);
});

test('a call that fails, and one that is given up, each say so', () => {
  const { terminal, viewer, reach } = world();
  viewer.dial('minitel', { kind: 'tcp', url: URL, telnet: false });
  reach('ended');
  const { problem } = viewer.status;
  viewer.again();
  viewer.visit.hangUp();
  expect(terminal.journal).toMatchObject([
    { succeeded: false, outcome: problem },
    { succeeded: true, outcome: 'It was given up before the service answered.' },
  ]);
});

test('calling again does not wait for the last call to the same address to be hung up', () => {
  const { network, terminal, viewer, reach } = world();
  const host = answer(network.access(terminal.line.settings));
  viewer.dial('minitel', { kind: 'tcp', url: URL, telnet: false });
  reach('connected');
  viewer.visit.hangUp();
  viewer.again();
  reach('connected');
  network.settle();
  expect(host.ends.map(({ closings }) => closings)).toEqual([1, 0]);
});

test('the journal has no password from the address of a WebSocket', () => {
  const { terminal, viewer } = world();
  viewer.dial('minitel', { kind: 'websocket', url: 'ws://ada:sesame@127.0.0.1:1/ws?key=sesame' });
  viewer.visit.hangUp();
  expect(terminal.journal).toMatchObject([{ line: 'ws://127.0.0.1:1' }]);
});

test('closing the station hangs up, and leaves no timer', () => {
  const { network, terminal, viewer, reach } = world();
  const host = answer(network.access(terminal.line.settings));
  viewer.dial('minitel', { kind: 'tcp', url: URL, telnet: false });
  reach('connected');
  expect(network.close()).toBe(0);
  expect([viewer.status.state, host.ends[0].closings]).toEqual(['ended', 1]);
});
