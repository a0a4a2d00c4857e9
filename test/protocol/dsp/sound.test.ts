import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { levelOf, meanSquare } from '../../../src/protocol/dsp/audio';
import { decodeG711, encodeG711 } from '../../../src/protocol/dsp/g711';
import { Resampler } from '../../../src/protocol/dsp/resampler';
import { joined, quiet, through, tones } from '../../support/audio';
import { fromPcm } from '../../support/other-modems';
import { needPackage } from '../../support/system-tools';
import { amplitudeOf, Call } from './support';

const CODES = Uint8Array.from({ length: 256 }, (_, code) => code);
const level = (samples) => levelOf(meanSquare(samples));

test.for([
  ['a-law', 'al'],
  ['mu-law', 'ul'],
])('every code of %s has the value that sox gives it, and comes back', ([law, type], context) => {
  needPackage(context, 'sox');
  const words = ['-t', type, '-r', '8000', '-c', '1', '-', '-t', 's16', '-'];
  const values = fromPcm(execFileSync('sox', words, { input: CODES }));
  expect(Array.from(decodeG711(law, CODES), (value) => value + 0)).toEqual([...values]);
  // µ-law has two zeros.
  const back = CODES.map((code) => (law === 'mu-law' && code === 0x7f ? 0xff : code));
  expect(encodeG711(law, values)).toEqual(back);
});

test('G.711 has its codes for silence and overload, and its digital milliwatt is 0 dBm0', () => {
  expect([...encodeG711('a-law', Float32Array.of(0, 9, -9))]).toEqual([0xd5, 0xaa, 0x2a]);
  expect([...encodeG711('mu-law', Float32Array.of(0, 9, -9))]).toEqual([0xff, 0x80, 0x00]);
  const milliwatt = Uint8Array.of(0x34, 0x21, 0x21, 0x34, 0xb4, 0xa1, 0xa1, 0xb4);
  expect(level(decodeG711('a-law', milliwatt))).toBeCloseTo(0, 1);
});

test.each([11_025, 44_100, 48_000])(
  'from %i Hz the band is kept, and what would fold into it is not',
  (rate) => {
    const convert = (frequency) => {
      const sine = new Float32Array(rate).map((_, at) =>
        Math.sin((2 * Math.PI * frequency * at) / rate),
      );
      const resampler = new Resampler(rate, 8000);
      return joined(resampler.convert(sine.subarray(0, 77)), resampler.convert(sine.subarray(77)));
    };
    expect(amplitudeOf(convert(3000), 3000, 100, 900)).toBeCloseTo(1, 2);
    expect(amplitudeOf(convert(5000), 3000, 100, 900)).toBeLessThan(0.001);
  },
);

test('the simulated path has the loss, band, offset, drift and noise that it is given', () => {
  const tone = (frequency) => tones([[1200, frequency]], -10);
  expect(level(through(tone(1000), { loss: 17, sections: 1 }))).toBeCloseTo(-27, 0);
  expect(level(through(tone(150), { sections: 1 }))).toBeLessThan(-30);
  const moved = through(tone(1000), { offset: 7 });
  expect(
    amplitudeOf(moved, 1007, 100, 1100) / amplitudeOf(tone(1000), 1000, 100, 1100),
  ).toBeCloseTo(1, 1);
  const length = (drift) => through(quiet(10_000), { drift }).length;
  expect(length(-100) - length(100)).toBeCloseTo(16, -0.5);
  expect(level(through(quiet(2000), { noise: -33 }))).toBeCloseTo(-33, 0);
});

test('on the simulated channel an echo comes back after the round trip, below the far signal', () => {
  const call = new Call({ loss: 10, echo: 15, delay: 100 });
  const heard = call.tape('caller', tones([[100, 1000]], -10));
  call.clock.advance(1000);
  const echo = heard();
  const start = echo.findIndex((sample) => Math.abs(sample) > 0.001);
  // The first 120 ms were not heard at all: no packet had come.
  expect(start / 8 + 120).toBeCloseTo(240, -1);
  expect(level(echo.subarray(start, start + 720))).toBeCloseTo(-35, 0);
});
