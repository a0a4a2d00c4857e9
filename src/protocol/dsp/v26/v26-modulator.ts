import { PassbandModulator } from '../passband/passband-modulator';
import type { BitSource, Modulator } from '../signal';
import { pointAtEighths, V26_BAND, type V26Coding } from './v26-coding';

/** One burst. Its synchronizing signal is simply the ones that `bits` begins with. */
export function v26Modulator(coding: V26Coding, level: number, bits: BitSource): Modulator {
  let phase = 0;
  return new PassbandModulator(V26_BAND, level, () => {
    const first = bits();
    if (first === undefined) return undefined;
    const value = coding.bitsPerSymbol === 1 ? first : (first << 1) | (bits() ?? 1);
    phase = (phase + (coding.steps[value] ?? 0)) & 7;
    return pointAtEighths(phase);
  });
}
