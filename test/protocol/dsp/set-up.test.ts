import { expect, test } from 'vitest';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { modulateBurst } from '../../../src/protocol/dsp/one-way';
import { ToneLog } from '../../../src/protocol/dsp/tones/tone-log';
import { joined, quiet, randomOctets, speech, through, tones } from '../../support/audio';
import { amplitudeOf, Call, stretches } from './support';

const repeated = (times, ...steps) => tones(Array(times).fill(steps).flat());
const LINE = { loss: 10, noise: -48, sections: 1, law: 'a-law' };

function outcome(role, sound, modulation = 'v26bis', more = {}) {
  const call = new Call({ ...LINE });
  const end = call.modem(role, modulation, more);
  call.tape(role === 'caller' ? 'called' : 'caller', sound);
  call.until(() => end.closings > 0 || end.line);
  return end;
}

test.each([
  ['German busy', 'busy', [480, 425], [480]],
  ['French busy', 'busy', [500, 440], [500]],
  ['British busy', 'busy', [375, 400], [375]],
  ['American busy', 'busy', [500, 480, 620], [500]],
  ['German congestion', 'congestion', [240, 425], [240]],
  ['British congestion', 'congestion', [400, 400], [350], [225, 400], [525]],
  ['American congestion', 'congestion', [250, 480, 620], [250]],
  ['dead number', 'dead-number', [330, 950], [330, 1400], [330, 1800], [1000]],
])('the %s tone ends the call within four seconds', (_, code, ...steps) => {
  for (const modulation of ['v26bis', 'v23']) {
    const { fault, endedAt } = outcome('caller', repeated(8, ...steps), modulation);
    expect([fault?.code, endedAt < 4000], modulation).toEqual([code, true]);
  }
});

test.each([
  ['German', [1000, 425], [4000]],
  ['French', [1500, 440], [3500]],
  ['British', [400, 400, 450], [200], [400, 400, 450], [2000]],
  ['American', [2000, 440, 480], [4000]],
])('the %s ringing tone is reported, and waited through', (_, ...steps) => {
  const { texts, line } = outcome('caller', joined(repeated(3, ...steps), tones([[3000, 2100]])));
  expect(texts.slice(0, 2)).toEqual(['Hearing the ringing tone', "Hearing a modem's answer tone"]);
  expect(line).toBeDefined();
});

test.each([
  ['caller', 'v26bis', speech(8), 'A voice answered, not a modem'],
  ['caller', 'v23', speech(20, 2), 'A voice answered, not a modem'],
  ['caller', 'v22bis', joined(tones([[1000, 425], [2000]]), speech(1)), 'seems to be a voice'],
  ['called', 'v22bis', joined(quiet(1000), speech(20, 3)), 'The caller was a voice'],
  ['called', 'v26bis', repeated(4, [500, 1100], [3000]), 'fax machine'],
  ['called', 'v26bis', repeated(2, [600, 1300], [1700]), 'The caller was a modem, but'],
  ['caller', 'v21', quiet(1), 'Only silence came from the other end'],
  ['called', 'v23', quiet(1), 'Only silence came from the caller'],
  ['caller', 'v26bis', repeated(3, [1000, 425], [4000]), 'nobody answered'],
  ['caller', 'v26bis', tones([[9000, 350, 440]]), 'The dial tone went on'],
  ['caller', 'v26bis', tones([[9000, 1300]]), 'is a V.23 modem'],
  ['caller', 'v22bis', tones([[3000, 2100], [75], [5000, 1650]]), 'try modulation=v21'],
  ['caller', 'v21', tones([[3000, 2100]]), 'A modem or a fax answered'],
  ['caller', 'v26bis', through(quiet(5000), { noise: -20 }), 'noise or an unknown signal'],
])('%# the %s end on %s gives up, and says what it heard', (role, modulation, sound, sentence) => {
  const { fault, closings } = outcome(role, sound, modulation);
  expect([fault?.message, closings]).toEqual([expect.stringContaining(sentence), 1]);
});

test('the answerer keeps to the times of V.25, and then sends its mark', () => {
  const call = new Call();
  call.modem('called', 'v23');
  const heard = call.tape('caller', quiet(1));
  call.clock.advance(6000);
  const [[start, end], [mark]] = stretches(heard());
  expect([start >= 1800 && start <= 2500, end - start >= 2600 && end - start <= 4000]).toEqual([
    true,
    true,
  ]);
  expect(mark - end).toBeCloseTo(75, -1);
  expect(amplitudeOf(heard(), 2100, 2000, 4000)).toBeCloseTo(0.156, 2);
  expect(amplitudeOf(heard(), 1300, 5000, 5500)).toBeCloseTo(0.156, 2);
});

test('the caller sends its digits after the dial tone, then the calling tone, but none to V.23', () => {
  const sounds = (modulation) => {
    const [call, log] = [new Call({ ...LINE }), new ToneLog()];
    call.modem('caller', modulation, { digits: '0W1 22-*#' });
    const heard = call.tape('called', tones([[1000], [800, 425]]));
    call.clock.advance(6000);
    log.receive(heard());
    return log.entries.map(({ words }) => words);
  };
  expect(sounds('v21')).toEqual(['the keys 0122*#', "a modem's calling tone"]);
  expect(sounds('v23')).toEqual(['the keys 0122*#']);
  expect(outcome('caller', quiet(1), 'v21', { digits: 'W1' }).fault.code).toBe('no-dial-tone');
});

test.each([
  ['minitel', [[1700 + 200, 1300]], 1700 + 80],
  ['minitel', [[400, 2100], [75], [500, 1300]], 475 + 60 + 80],
  ['prestel', [[2000, 1300]], 500 + 400],
  ['btx', [[3000, 2100], [75], [2000, 1300]], 3075 + 300 + 400],
])(
  '%# a %s terminal connects in its own time, with or without an answer tone',
  (videotex, steps, time) => {
    const { connectedAt, line } = outcome('caller', tones(steps), 'v23', { videotex });
    expect(connectedAt - time).toBeGreaterThanOrEqual(-20);
    expect(connectedAt - time).toBeLessThanOrEqual(60);
    expect(line.bitsPerSecond).toBe(75);
  },
);

test('a Minitel bears a gap of 400 ms with no stray character, and hangs up after 440', () => {
  const call = new Call({ ...LINE });
  const end = call.modem('caller', 'v23', { videotex: 'minitel' });
  call.tape('called', tones([[3000, 1300], [400], [2000, 1300]]));
  call.until(() => end.closings);
  expect([end.heard, end.fault.code]).toEqual([[], 'carrier-lost']);
  expect(end.endedAt - 5400).toBeCloseTo(440 + 30, -1.8);
});

test("a busy tone after the caller has gone does not pass for V.23's backward carrier", () => {
  const call = new Call({ ...LINE });
  const end = call.modem('called', 'v23');
  call.tape('caller', joined(tones([[5000], [2000, 390]]), repeated(20, [375, 400], [375])));
  call.until(() => end.closings);
  expect([end.line !== undefined, end.fault.code, end.endedAt < 12_000]).toEqual([
    true,
    'carrier-lost',
    true,
  ]);
});

test.each([
  ['v26bis', 'v22bis', 'try modulation=v22bis'],
  ['v26bis', 'v23', 'try modulation=v23 with the lapb stack'],
  ['v23', 'v21', 'try modulation=v21'],
])('a half-duplex caller on %s soon names an answerer on %s', (ours, theirs, sentence) => {
  for (const conditions of [{}, { ...LINE, echo: 15 }]) {
    const call = new Call(conditions);
    const caller = call.modem('caller', ours, { halfDuplex: true });
    const called = call.modem('called', theirs);
    call.until(() => caller.line);
    caller.turn(Uint8Array.of(0x7e, 0xff, 0xff));
    call.until(() => caller.closings && called.closings, 4000);
    expect(caller.fault.message).toContain(sentence);
  }
});

test('a Minitel connects to a recording with a long enough lead, and reads its page', () => {
  const call = new Call({ ...LINE });
  const end = call.modem('caller', 'v23', { videotex: 'minitel', direct: true });
  const way = { channel: 'v23', framing: 'start-stop' };
  call.tape('called', modulateBurst(way, -13, latin1Octets('page'), 2000));
  call.until(() => end.closings);
  expect([end.connectedAt < 2000, latin1Text(end.heard)]).toEqual([true, 'page']);
});

test.each(['v21', 'v23', 'v22bis'])(
  'on %s all that was written leaves before the call ends',
  (modulation) => {
    const call = new Call({ ...LINE, crosstalk: 15, delay: 40 });
    const [caller, called] = ['caller', 'called'].map((role) => call.modem(role, modulation));
    call.until(() => caller.line && called.line);
    const octets = randomOctets(0.3 * caller.line.bitsPerSecond);
    caller.line.write(octets);
    expect(caller.line.congested).toBe(true);
    call.until(() => caller.drained);
    expect(called.reading.level).toBeCloseTo(-23, -0.5);
    expect(called.reading.signalToNoise).toBeGreaterThan(14);
    expect(called.reading.signalToNoise).toBeLessThan(27);
    caller.line.close();
    call.clock.advance(5000);
    expect(called.heard).toEqual([...octets]);
    expect([caller.closings, called.closings, caller.fault, called.fault]).toEqual([
      1,
      1,
      undefined,
      undefined,
    ]);
    expect(call.clock.pending).toBe(0);
  },
);

test('a call that is cancelled hangs up, and reports nothing', () => {
  const call = new Call();
  const [caller, called] = ['caller', 'called'].map((role) => call.modem(role, 'v26bis'));
  call.clock.advance(3000);
  caller.cancel();
  call.clock.advance(1000);
  expect([caller.closings, called.closings, call.clock.pending]).toEqual([0, 1, 0]);
});
