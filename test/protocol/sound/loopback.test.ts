import { expect, it } from 'vitest';
import { seededRandom } from '../../../src/protocol/core/random';
import { describeLevel, LevelMeter } from '../../../src/protocol/sound/level-meter';
import { LoopbackTest } from '../../../src/protocol/sound/loopback';

/** `cable` gives the input at a time, from the output up to then. */
function verdictOn(cable) {
  const test = new LoopbackTest();
  const output = new Float32Array(40_000);
  test.transmit(output);
  test.received(output.map((_, at) => cable((back = 0) => output[at - 3001 - back] ?? 0, at)));
  return test.verdict();
}

const random = seededRandom(1);
/** White, at this level in dBm0. */
const noise = (level) => (random() - 0.5) * Math.sqrt(12) * 0.4926 * 10 ** (level / 20);

it('gives the level and the noise of a good cable', () => {
  expect(verdictOn((out) => out() / 2 + noise(-49))).toBe(
    'The test tones came back at -19 dBm0, 30 dB above the noise: good for a modem.',
  );
});

it.each([
  ['no-loop', () => 0],
  ['no-loop', () => noise(-20)],
  ['too-quiet', (out) => out() / 50],
  ['too-loud', (out) => Math.max(-1, Math.min(1, 8 * out()))],
  ['noisy', (out) => out() + noise(-23)],
  ['voice-processing', (out, at) => out() * Math.exp(-at / 20_000)],
  ['voice-processing', (out, at) => (at < 8000 ? out() : noise(-70))],
  ['broken-sound', (out, at) => (at > 12_000 && at < 12_080 ? 0 : out())],
  ['broken-sound', (out, at) => out(at > 12_080 ? 1 : 0)],
  ['uneven', (out) => (out() + out(2)) / 2],
])('finds %s (%#)', (code, cable) => expect(verdictOn(cable).code).toBe(code));

it('measures a full-scale sine as the +3.14 dBm0 of G.711, and a hundredth of it 40 dB lower', () => {
  const levels = [];
  const meter = new LevelMeter((level) => levels.push(describeLevel(level)));
  for (const peak of [1, 0.01, 0.001]) {
    meter.add(new Float32Array(1600).map((_, at) => peak * Math.sin((at * Math.PI) / 4)));
  }
  expect(levels).toEqual([
    '3 dBm0, too loud',
    '-37 dBm0, enough for a carrier',
    '-57 dBm0, too quiet for a carrier',
  ]);
});
