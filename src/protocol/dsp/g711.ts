/**
 * G.711: a sample in one octet, as a sign, a segment of three bits and a step of four. Each segment
 * is twice as coarse as the one before, so the error stays about 38 dB below the signal.
 */
import type { Samples } from './audio';

export type Law = 'a-law' | 'mu-law';

const POSITIVE = 0x80;
/** The bits that are inverted on the line. */
const INVERTED = { 'a-law': 0x55, 'mu-law': 0x7f };
/** Full scale, in the units of G.711's tables 1 and 2. */
const FULL_SCALE = { 'a-law': 4096, 'mu-law': 8192 };
/** Added to a µ-law magnitude, it makes every segment begin at a power of two. */
const MU_BIAS = 33;

function expand(law: Law, octet: number): number {
  const code = octet ^ INVERTED[law];
  const segment = (code >> 4) & 7;
  const middle = 2 * (code & 15) + 33;
  let magnitude = (middle << segment) - MU_BIAS;
  if (law === 'a-law') magnitude = segment === 0 ? middle - 32 : middle << (segment - 1);
  return (code & POSITIVE ? magnitude : -magnitude) / FULL_SCALE[law];
}

function compress(law: Law, sample: number): number {
  const bias = law === 'mu-law' ? MU_BIAS : 0;
  const magnitude = Math.min(Math.abs(sample) * FULL_SCALE[law] + bias, FULL_SCALE[law] - 1) | 0;
  const stepBits = Math.max(1, 27 - Math.clz32(magnitude));
  const segment = law === 'mu-law' ? stepBits - 1 : magnitude < 32 ? 0 : stepBits;
  const code = (sample < 0 ? 0 : POSITIVE) | (segment << 4) | ((magnitude >> stepBits) & 15);
  return code ^ INVERTED[law];
}

const tableOf = (law: Law): Samples => new Float32Array(256).map((_, octet) => expand(law, octet));
const VALUES = { 'a-law': tableOf('a-law'), 'mu-law': tableOf('mu-law') };

export function encodeG711(law: Law, samples: Samples): Uint8Array {
  const octets = new Uint8Array(samples.length);
  for (let at = 0; at < samples.length; at++) octets[at] = compress(law, samples[at] ?? 0);
  return octets;
}

export function decodeG711(law: Law, octets: Uint8Array): Samples {
  const values = VALUES[law];
  const samples = new Float32Array(octets.length);
  for (let at = 0; at < octets.length; at++) samples[at] = values[octets[at] ?? 0] ?? 0;
  return samples;
}
