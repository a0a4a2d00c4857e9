import { expect, test } from 'vitest';
import { modulateBurst } from '../../../src/protocol/dsp/one-way';
import {
  demodulateAll,
  joined,
  quiet,
  randomOctets,
  through,
  withNoise,
} from '../../support/audio';
import { FSK } from '../../support/other-modems';

const CHANNELS = Object.keys(FSK);
const OCTETS = Uint8Array.from([0, 0, 0xff, 0xff, 0x55, 0x7e, 0x7e, ...randomOctets(100)]);
const way = (channel) => ({ channel, framing: 'start-stop' });
const read = (channel, sound) => demodulateAll(way(channel), sound);

/** A sender of its own, which may be out in rate and frequency, and rests after each character. */
function send(channel, { rate = 1, offset = 0, rest = () => 0, lead = 30, space: gain = 1 }) {
  const { baud, mark, space } = FSK[channel];
  const bitsOf = (octet) => [0, ...Array.from({ length: 8 }, (_, at) => (octet >> at) & 1)];
  const parts = [
    [1, lead],
    ...[...OCTETS].flatMap((octet, at) => [
      ...bitsOf(octet).map((bit) => [bit, 1]),
      [1, 1 + rest(at)],
    ]),
    [1, 2],
  ];
  const samples = [];
  let [end, phase] = [0, 0];
  for (const [bit, length] of parts) {
    for (end += (8000 * length) / baud / rate; samples.length < end;) {
      phase += (2 * Math.PI * ((bit ? mark : space) + offset)) / 8000;
      samples.push((bit ? 0.1 : 0.1 * gain) * Math.sin(phase));
    }
  }
  return joined(quiet(200), samples, quiet(200));
}

test.each(CHANNELS)(
  '%s takes a sender whose rate is out by 3%, or 1240 baud for 1200',
  (channel) => {
    for (const rate of [0.97, 1.03, 1240 / 1200]) {
      expect(read(channel, withNoise(send(channel, { rate }), 20)), `${rate}`).toEqual(OCTETS);
      expect(read(channel, send(channel, { rate, rest: () => 7 })), `${rate}`).toEqual(OCTETS);
    }
  },
);

test.each(CHANNELS)('%s takes any rest between characters', (channel) => {
  const rests = [
    () => 0.5,
    () => 1,
    (at) => (at * 0.37) % 1.3,
    (at) => (at % 9 === 8 ? at / 60 : 0),
  ];
  for (const rest of rests)
    expect(read(channel, send(channel, { rest })), `${rest}`).toEqual(OCTETS);
});

test.each([
  ['v23', 16],
  ['v23-back', 7],
  ['v21-call', 12],
  ['v21-answer', 12],
])('%s takes tones that are out by %i Hz, or differ by 4 dB', (channel, most) => {
  for (const sender of [{ offset: most }, { offset: -most }, { space: 0.63 }, { space: 1.58 }]) {
    expect(read(channel, withNoise(send(channel, sender), 25)), JSON.stringify(sender)).toEqual(
      OCTETS,
    );
  }
});

test.each(CHANNELS)('%s needs no more than two bits of mark first', (channel) => {
  expect(read(channel, send(channel, { lead: 2 }))).toEqual(OCTETS);
});

test.each([
  ['v23', 'v23-back'],
  ['v23-back', 'v23'],
  ['v21-call', 'v21-answer'],
  ['v21-answer', 'v21-call'],
])('%s is read beneath our own %s, 15 dB louder, which alone gives nothing', (channel, own) => {
  const far = joined(quiet(2000), modulateBurst(way(channel), -30, OCTETS), quiet(2000));
  const echo = modulateBurst(way(own), -15, randomOctets((far.length / 8e4) * FSK[own].baud, 2));
  expect(
    read(
      channel,
      far.map((sample, at) => sample + echo[at]),
    ),
  ).toEqual(OCTETS);
});

test.each(CHANNELS)('%s makes no characters of a minute of noise', (channel) => {
  expect(read(channel, through(quiet(60_000), { noise: -25 }))).toEqual(new Uint8Array());
});

test('V.23 at 600 baud is read on a poor line', () => {
  const line = { loss: 20, sections: 2, offset: 7, noise: -50 };
  expect(read('v23-600', through(modulateBurst(way('v23-600'), -13, OCTETS), line))).toEqual(
    OCTETS,
  );
});
