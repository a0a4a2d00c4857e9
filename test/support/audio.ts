/** Sound for the modems' tests and benchmarks. */
import { seededRandom } from '../../src/protocol/core/random';
import { concat } from '../../src/protocol/core/octets';
import { levelOf, meanSquare, samplesIn } from '../../src/protocol/dsp/audio';
import { modulateBurst, octetDemodulator, wholeSignal } from '../../src/protocol/dsp/one-way';
import { Resampler } from '../../src/protocol/dsp/resampler';
import { ToneSequence } from '../../src/protocol/dsp/tones/tone-sequence';
import { Framing } from '../../src/protocol/hdlc/framing';
import { TelephonePath } from '../../src/protocol/simulation/telephone-path';

export function randomOctets(length, seed = 1) {
  const random = seededRandom(seed);
  return Uint8Array.from({ length }, () => random() * 256);
}

export function joined(...parts) {
  const all = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

export const quiet = (milliseconds) => new Float32Array(samplesIn(milliseconds));

/** Each step is its milliseconds and then its frequencies. */
export const tones = (steps, level = -16) =>
  wholeSignal(
    new ToneSequence(
      steps.map(([milliseconds, ...frequencies]) => ({ milliseconds, frequencies })),
      level,
    ),
  );

export const through = (samples, conditions, seed = 1) =>
  new TelephonePath(conditions, seededRandom(seed)).carry(samples);

/** With white noise from 0 to 4 kHz, so many dB below the signal while that is on. */
export function withNoise(samples, signalToNoise, seed = 1) {
  const level = levelOf(meanSquare(samples.filter((sample) => Math.abs(sample) > 1e-4)));
  return through(samples, { noise: level - signalToNoise }, seed);
}

/** As a cassette plays it: at the wrong speed, which also swings by `wow` every 1.4 s, faint, and with hiss. */
export function onTape(samples, { speed, wow, loss }) {
  const [resampler, pieces] = [new Resampler(100_004, 100_003), []];
  for (let at = 0; at < samples.length; at += 80) {
    const swing = wow * Math.sin((2 * Math.PI * at) / samplesIn(1400));
    resampler.retune(Math.round(100_003 * (speed + swing)));
    pieces.push(resampler.convert(samples.subarray(at, at + 80)));
  }
  return through(joined(...pieces), { loss, noise: -50 - loss });
}

/** As the modem on a line hears it, with nothing put right first. */
export function demodulateAll(way, samples) {
  const octets = [];
  const sink = { octet: (octet) => octets.push(octet), carrierChanged() {} };
  const demodulator = octetDemodulator(way, sink);
  demodulator.receive(samples);
  demodulator.receive(quiet(100));
  return Uint8Array.from(octets);
}

const framer = (frames = []) =>
  new Framing({ framing: 'sync' }, { frame: (frame) => frames.push(frame.slice()), damaged() {} });

export function burstOf(frames, way) {
  const framing = framer();
  const octets = concat([
    ...frames.map((frame) => framing.encode(frame)),
    framing.encodeIdle(true),
  ]);
  return modulateBurst({ framing: 'sync', ...way }, -13, octets);
}

export function framesIn(samples, way) {
  const frames = [];
  framer(frames).decode(demodulateAll({ framing: 'sync', ...way }, samples));
  return frames;
}

/** How many of the octets sent were heard, in order, less any that came beyond their number. */
export function octetsRight(heard, sent) {
  let row = new Uint16Array(sent.length + 1);
  for (const octet of heard) {
    const next = new Uint16Array(row.length);
    for (let at = 1; at < row.length; at++) {
      next[at] = octet === sent[at - 1] ? row[at - 1] + 1 : Math.max(row[at], next[at - 1]);
    }
    row = next;
  }
  return Math.max(0, row[sent.length] - Math.max(0, heard.length - sent.length));
}

/** Syllables of a buzz whose pitch glides, shaped by the two lowest resonances of a mouth. */
export function speech(syllables, seed = 1) {
  const random = seededRandom(seed);
  const parts = Array.from({ length: syllables }, () => {
    const [pitch, first, second] = [
      100 + 120 * random(),
      300 + 500 * random(),
      900 + 1400 * random(),
    ];
    const samples = quiet(140 + 200 * random());
    let phase = 0;
    for (let at = 0; at < samples.length; at++) {
      const now = pitch * (1.1 - (0.2 * at) / samples.length);
      phase += (2 * Math.PI * now) / 8000;
      for (let harmonic = 1; harmonic * now < 3400; harmonic++) {
        const resonance = (centre) => 1 / Math.hypot(1, (harmonic * now - centre) / 60);
        samples[at] += (resonance(first) + resonance(second) / 2) * Math.sin(harmonic * phase);
      }
      samples[at] *= 0.1 * Math.sin((Math.PI * at) / samples.length);
    }
    return joined(samples, quiet(150 * random()));
  });
  return joined(...parts);
}
