import { expect, test } from 'vitest';
import { hexOctets } from '../../../src/protocol/core/octets';
import { modulateBurst } from '../../../src/protocol/dsp/one-way';
import {
  demodulateAll,
  burstOf,
  framesIn,
  joined,
  quiet,
  randomOctets,
  speech,
  through,
  tones,
  withNoise,
} from '../../support/audio';
import { amplitudeOf } from './support';

const CHANNELS = ['v26bis', 'v26bis-1200', 'v26a'];
const FRAMES = Array.from({ length: 20 }, (_, seed) => randomOctets(128, seed));
const bursts = (channel) =>
  joined(...FRAMES.flatMap((frame) => [burstOf([frame], { channel }), quiet(33)]));

/** The phase step of each symbol, read straight from the samples around its middle. */
function stepsOf(samples) {
  const phases = Array.from({ length: Math.floor(samples.length * 0.15) - 6 }, (_, symbol) => {
    const middle = ((symbol + 3) * 20) / 3;
    let [x, y] = [0, 0];
    for (let at = Math.ceil(middle - 4); at < middle + 4; at++) {
      const weighted = samples[at] * Math.cos((Math.PI * (at - middle)) / 8);
      x += weighted * Math.cos((2 * Math.PI * 1800 * at) / 8000);
      y -= weighted * Math.sin((2 * Math.PI * 1800 * at) / 8000);
    }
    return Math.atan2(y, x);
  });
  return phases
    .slice(1)
    .map((phase, at) => 45 * (Math.round(((phase - phases[at]) * 4) / Math.PI) & 7));
}

test('a SABM has the phase steps of alternative B, after the synchronizing signal', () => {
  const sabm =
    '135 225 225 315 315 45 45 45 225 225 315 315 135 315 315 225 225 315 225 315 225 135 225 225 315';
  const steps = stepsOf(burstOf([hexOctets('013f')], { channel: 'v26bis' })).join(' ');
  expect(steps).toContain(`${'225 '.repeat(78)}${sabm}`);
});

test.each([
  ['v26bis', 1350, 2550],
  ['v26a', 1200, 2400],
  ['v26bis-1200', 1500, 2700],
])('the synchronizing signal of %s is two lines, at %i and %i Hz', (channel, ...lines) => {
  const sound = modulateBurst({ channel, framing: 'start-stop' }, -13, new Uint8Array());
  const power = lines.reduce((sum, line) => sum + amplitudeOf(sound, line, 20, 220) ** 2 / 2, 0);
  // -13 dBm0 is 3614 of 32768.
  expect(Math.sqrt(power) * 32768).toBeCloseTo(3614, -2);
});

test.each(CHANNELS)('%s reads every burst on a poor line, from the first', (channel) => {
  for (const sign of [1, -1]) {
    const line = { loss: 25, sections: 2, offset: 7 * sign, drift: 100 * sign, noise: -54 };
    expect(framesIn(through(bursts(channel), line), { channel })).toEqual(FRAMES);
  }
});

test('nine in ten frames of 128 octets are read at 8 dB', () => {
  const read = framesIn(withNoise(bursts('v26bis'), 8), { channel: 'v26bis' });
  expect(read.length).toBeGreaterThanOrEqual(18);
});

test('there is a carrier at -42 dBm0, and none at -49', () => {
  const at = (level) =>
    framesIn(through(bursts('v26bis'), { loss: -13 - level }), { channel: 'v26bis' });
  expect([at(-42).length, at(-49).length]).toEqual([20, 0]);
});

test.each(CHANNELS)(
  '%s carries start/stop characters with no stray one at either end',
  (channel) => {
    const [way, octets] = [{ channel, framing: 'start-stop' }, randomOctets(300)];
    const sound = joined(quiet(300), modulateBurst(way, -13, octets), quiet(300));
    expect(demodulateAll(way, withNoise(sound, 15))).toEqual(octets);
  },
);

test.each(CHANNELS)('%s finds no frame in tones, noise or a voice', (channel) => {
  const others = [
    tones([[1000, 2100], [75], [1000, 1300]]),
    through(quiet(5000), { noise: -20 }),
    speech(10),
  ];
  expect(framesIn(joined(...others), { channel })).toEqual([]);
  // Only the click at a tone's start may pass for a few symbols.
  expect(demodulateAll({ channel, framing: 'sync' }, others[0]).length).toBeLessThan(5);
});
