/** A demodulator can take a voice, or another modulation, for its carrier. These tell them apart. */
import { SAMPLE_RATE } from '../audio';
import { decibels } from '../signal';

/** In milliseconds. A vowel can pass for a carrier, but not for so long. */
export const SHORTEST_CARRIER = 500;
/** In dB, a bit's energy over the noise. */
const LEAST_BIT_TO_NOISE = 12;

/** Another modulation can pass for a carrier, but for a poorer one. */
export function isPoorCarrier(signalToNoise: number, bitsPerSecond: number): boolean {
  return signalToNoise + decibels(SAMPLE_RATE / 2 / bitsPerSecond) < LEAST_BIT_TO_NOISE;
}
