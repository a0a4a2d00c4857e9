import { afterAll, describe, expect, test } from 'vitest';
import { modulateBurst, wholeSignal } from '../../../src/protocol/dsp/one-way';
import { dtmfTones } from '../../../src/protocol/dsp/tones/dtmf';
import { ToneLog } from '../../../src/protocol/dsp/tones/tone-log';
import { ToneSequence } from '../../../src/protocol/dsp/tones/tone-sequence';
import { answerSequence } from '../../../src/protocol/dsp/tones/v25';
import {
  demodulateAll,
  burstOf,
  framesIn,
  joined,
  octetsRight,
  quiet,
  randomOctets,
  withNoise,
} from '../../support/audio';
import { FSK, fromPcm, OtherModems, toPcm } from '../../support/other-modems';
import { hasCommand, needPackage } from '../../support/system-tools';

const others = new OtherModems();
afterAll(() => others.remove());

const OCTETS = randomOctets(120);
const needSpandsp = (context) => needPackage(context, 'libspandsp-dev', others.buildSpandsp());
const wordsFor = (sound) => {
  const log = new ToneLog();
  log.receive(joined(sound, quiet(200)));
  return log.entries.map(({ words }) => words);
};

describe.each([
  ['v23', 6],
  ['v23-back', -7],
  ['v21-call', 1],
  ['v21-answer', 1],
])('%s', (channel, noise) => {
  const way = { channel, framing: 'start-stop' };
  const ours = modulateBurst(way, -13, OCTETS);

  test('minimodem reads ours, and we read its own with its two bits of lead', (context) => {
    for (const name of ['minimodem', 'sox']) needPackage(context, name);
    expect(Uint8Array.from(others.minimodemReads(channel, ours))).toEqual(OCTETS);
    expect(demodulateAll(way, others.minimodemSends(channel, OCTETS))).toEqual(OCTETS);
  });

  test(`libspandsp reads ours, and at ${noise} dB we read more of its own than it does`, (context) => {
    needSpandsp(context);
    const read = (sound) => others.spandsp(['fsk-read', FSK[channel].preset], toPcm(sound));
    expect(read(ours).includes(OCTETS)).toBe(true);
    const theirs = fromPcm(others.spandsp(['fsk-send', FSK[channel].preset], OCTETS));
    expect(demodulateAll(way, theirs)).toEqual(OCTETS);
    const noisy = withNoise(theirs, noise);
    expect(octetsRight(demodulateAll(way, noisy), OCTETS)).toBeGreaterThan(
      octetsRight(read(noisy), OCTETS),
    );
  });
});

test.for([
  ['v26bis', '-J'],
  ['v26a', '-j'],
])('direwolf and our %s read each other', ([channel, alternative], context) => {
  needPackage(context, 'direwolf', hasCommand('atest'));
  needPackage(context, 'sox');
  const way = { channel, nrzi: true };
  const frames = [randomOctets(128), new Uint8Array(40).fill(0xff), new Uint8Array(40).fill(0x7e)];
  // It may take the first frame to lock.
  expect(others.direwolfReads(burstOf([frames[0], ...frames], way), alternative).slice(-3)).toEqual(
    frames,
  );
  const texts = ['one', 'two ~~~', 'three', 'four ???'];
  const heard = framesIn(others.direwolfSends(texts, alternative), way);
  expect(heard.map((frame) => String(Buffer.from(frame.subarray(16))).trim())).toEqual(texts);
});

test.for([
  { role: 'caller', rate: 2400, noise: -28 },
  { role: 'called', rate: 2400, noise: -28 },
  { role: 'caller', rate: 2400, guard: 2, line: { offset: 5, sections: 1 } },
  { role: 'caller', rate: 1200, theirs: 1200, guard: 1 },
  { role: 'called', rate: 1200, theirs: 1200 },
  { role: 'caller', rate: 1200, ours: 1200 },
  { role: 'called', rate: 1200, ours: 1200 },
])(
  'V.22 bis trains with libspandsp, and V.14 carries data both ways: %j',
  async (call, context) => {
    needSpandsp(context);
    const { how, weHeard, theyHeard } = await others.callV22({ ...call, octets: OCTETS });
    expect(how).toContain(`${call.rate} bit/s`);
    expect([weHeard, theyHeard]).toEqual([[...OCTETS], [...OCTETS]]);
  },
);

test("libspandsp and we know each other's keys", (context) => {
  needSpandsp(context);
  const keys = '1123A456B789C*00#D';
  const ours = joined(wholeSignal(new ToneSequence(dtmfTones(keys), -13)));
  expect(String(others.spandsp(['dtmf-read'], toPcm(ours)))).toBe(keys);
  expect(wordsFor(fromPcm(others.spandsp(['dtmf-send', keys])))).toEqual([`the keys ${keys}`]);
});

test("libspandsp and we know each other's answer tones", (context) => {
  needSpandsp(context);
  const [PLAIN, REVERSALS, ANSAM, ANSAM_REVERSALS] = [2, 3, 4, 5];
  for (const kind of [PLAIN, REVERSALS]) {
    const ours = wholeSignal(new ToneSequence(answerSequence(kind === REVERSALS), -13));
    expect(
      String(others.spandsp(['tone-read'], toPcm(ours)))
        .trim()
        .at(-1),
    ).toBe(`${kind}`);
  }
  for (const kind of [PLAIN, REVERSALS, ANSAM, ANSAM_REVERSALS]) {
    const theirs = fromPcm(others.spandsp(['tone-send', kind]));
    expect(wordsFor(theirs), `${kind}`).toEqual([
      "a modem's answer tone",
      'the end of the answer tone',
    ]);
  }
});
