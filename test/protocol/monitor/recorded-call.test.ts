import { expect, test } from 'vitest';
import { latin1Octets, latin1Text, toHex } from '../../../src/protocol/core/octets';
import { modulateBurst } from '../../../src/protocol/dsp/one-way';
import { senderOf } from '../../../src/protocol/monitor/observation';
import { RecordedCall } from '../../../src/protocol/monitor/recording/recorded-call';
import { joined, onTape, quiet, randomOctets, speech } from '../../support/audio';
import { pagesOf } from '../../support/pages';
import { stationsByTelephone } from '../../support/telephones';

test.each([
  { modulation: 'v26bis', delay: 40 },
  { modulation: 'v26bis', delay: 150, loss: 10, echo: 10, sections: 1, noise: -50 },
  { modulation: 'v26bis-1200', loss: 6, line: { framing: 'start-stop' } },
  { modulation: 'v23', loss: 10 },
  { modulation: 'v21', loss: 10 },
  { modulation: 'v22', loss: 10, line: { framing: 'sync' } },
  { modulation: 'v22bis', loss: 10, line: { stack: 'cspdn' } },
  { modulation: 'v26bis', loss: 6, tape: { speed: 1.03, wow: 0.003, loss: 30 } },
  { modulation: 'v22bis', loss: 6, tape: { speed: 0.98, wow: 0.001, loss: 30 } },
  { modulation: 'v23', loss: 6, tape: { speed: 1.02, wow: 0.003, loss: 30 } },
])('a recording gives every frame of the call, with its sender: %j', ({ tape, ...setting }) => {
  const { a, b, telephones } = stationsByTelephone(setting);
  const [recording, sound, sent] = [new RecordedCall(), [], { caller: [], called: [] }];
  telephones.overheard = (samples) => sound.push(samples.slice());
  a.onEvent = ({ traffic }) => {
    if (traffic?.kind !== 'unit') return;
    sent[traffic.direction === 'sent' ? 'caller' : 'called'].push(toHex(traffic.octets));
  };
  b.listen();
  a.send(pagesOf(1, 200));
  recording.receive(tape ? onTape(joined(...sound), tape) : joined(...sound));
  const { observations, note } = recording.traffic();
  expect(note).not.toContain('damaged');
  const from = (role) =>
    observations
      .filter((each) => each.traffic.kind === 'unit' && senderOf(each) === role)
      .map(({ traffic }) => toHex(traffic.octets));
  expect(sent.caller.length).toBeGreaterThan(5);
  expect({ caller: from('caller'), called: from('called') }).toEqual(sent);
  expect(observations[0].wire.network).toBe(setting.line?.stack ? 'circuit' : 'x25');
});

test.each([
  ['v23', 'v23-back'],
  ['v21-answer', 'v21-call'],
  ['v22bis-answer', 'v22bis-call'],
])('a call with no frames gives the characters of both ends: %s', (host, terminal) => {
  const burst = (channel, text) =>
    modulateBurst({ channel, framing: 'start-stop' }, -16, latin1Octets(text));
  const recording = new RecordedCall();
  recording.receive(
    joined(burst(host, 'Welcome to the service'), burst(terminal, '*1#'), quiet(200)),
  );
  const lines = recording
    .traffic()
    .observations.map((each) => [senderOf(each), latin1Text(each.traffic.octets)]);
  expect(lines).toEqual([
    ['called', 'Welcome to the service'],
    ['caller', '*1#'],
  ]);
});

test('a recording with no call says what it holds', () => {
  const recording = new RecordedCall();
  recording.receive(speech(10));
  expect(() => recording.traffic()).toThrow('No call was found: the recording holds a voice.');
});

test('V.22 bis without its handshake is not taken for characters of V.23', () => {
  const recording = new RecordedCall();
  const way = { channel: 'v22bis-call', framing: 'start-stop' };
  recording.receive(modulateBurst(way, -13, randomOctets(2000)).subarray(16_000));
  expect(() => recording.traffic()).toThrow('No call was found');
});
