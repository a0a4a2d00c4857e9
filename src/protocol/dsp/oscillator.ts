/** A phase is counted in 8000ths of a turn, so a tone of f Hz advances by exactly f each sample. */
import { SAMPLE_RATE } from './audio';

const tableOf = (wave: (angle: number) => number): Float32Array =>
  new Float32Array(SAMPLE_RATE).map((_, phase) => wave((2 * Math.PI * phase) / SAMPLE_RATE));

export const COSINES = tableOf(Math.cos);
export const SINES = tableOf(Math.sin);

/** The phase one sample later. The frequency is a whole number. */
export function advanced(phase: number, frequency: number): number {
  const next = phase + frequency;
  return next < SAMPLE_RATE ? next : next - SAMPLE_RATE;
}
