import { expect, test } from 'vitest';
import { latin1Octets, latin1Text, toHex } from '../../../src/protocol/core/octets';
import { modulateBurst } from '../../../src/protocol/dsp/one-way';
import { senderOf } from '../../../src/protocol/monitor/observation';
import { RecordedCall } from '../../../src/protocol/monitor/recording/recorded-call';
import { joined, quiet, speech } from '../../support/audio';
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
])('a recording gives every frame of the call, with its sender: %j', (setting) => {
  const { a, b, telephones } = stationsByTelephone(setting);
  const [recording, sent] = [new RecordedCall(), { caller: [], called: [] }];
  telephones.overheard = (samples) => recording.receive(samples);
  a.onEvent = ({ traffic }) => {
    if (traffic?.kind !== 'unit') return;
    sent[traffic.direction === 'sent' ? 'caller' : 'called'].push(toHex(traffic.octets));
  };
  b.listen();
  a.send(pagesOf(1, 200));
  recording.receive(quiet(100));
  const { observations } = recording.traffic();
  const from = (role) =>
    observations
      .filter((each) => each.traffic.kind === 'unit' && senderOf(each) === role)
      .map(({ traffic }) => toHex(traffic.octets));
  expect(sent.caller.length).toBeGreaterThan(5);
  expect({ caller: from('caller'), called: from('called') }).toEqual(sent);
  expect(observations[0].wire.network).toBe(setting.line?.stack ? 'circuit' : 'x25');
});

test('a Videotex call gives the characters of both ends', () => {
  const burst = (channel, text) =>
    modulateBurst({ channel, framing: 'start-stop' }, -16, latin1Octets(text));
  const recording = new RecordedCall();
  recording.receive(
    joined(burst('v23', 'Welcome to the service'), burst('v23-back', '*1#'), quiet(200)),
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
