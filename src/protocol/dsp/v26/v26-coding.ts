/** V.26 and V.26 bis: each symbol advances the carrier's phase by a step that its bits choose. */
import type { Passband, SignalPoint } from '../passband/pulse';

/** The standard lays down no spectrum. This is V.26 ter's, from 600 to 3000 Hz. */
export const V26_BAND: Passband = { carrier: 1800, baud: 1200, rollOff: 1, span: 3 };

export interface V26Coding {
  readonly bitsPerSymbol: 1 | 2;
  /** In eighths of a turn, for each value of a symbol's bits. The earlier bit is the higher. */
  readonly steps: readonly number[];
}

export const ALTERNATIVE_A: V26Coding = { bitsPerSymbol: 2, steps: [0, 2, 6, 4] };
export const ALTERNATIVE_B: V26Coding = { bitsPerSymbol: 2, steps: [1, 3, 7, 5] };
export const HALF_RATE: V26Coding = { bitsPerSymbol: 1, steps: [2, 6] };

export const EIGHTH = Math.PI / 4;

const POINTS = Array.from({ length: 8 }, (_, eighths) => ({
  x: Math.cos(eighths * EIGHTH),
  y: Math.sin(eighths * EIGHTH),
}));

export function pointAtEighths(eighths: number): Readonly<SignalPoint> {
  return POINTS[eighths & 7] ?? { x: 1, y: 0 };
}
