/** What V.26 and V.22 share: a carrier whose phase and amplitude are set by one point a symbol. */

export interface Passband {
  /** In Hz. */
  readonly carrier: number;
  readonly baud: number;
  /** The band reaches (1 + rollOff) × baud / 2 to each side of the carrier. */
  readonly rollOff: number;
  /** How many symbols to each side of its middle the pulse is kept. */
  readonly span: number;
}

export interface SignalPoint {
  x: number;
  y: number;
}

/**
 * The root raised cosine, at a time in symbols. Shaped by it once in the sender and once in the
 * receiver, a symbol is zero in the middle of every other. Its energy is 1.
 */
export function pulse({ rollOff, span }: Passband, time: number): number {
  if (Math.abs(time) >= span) return 0;
  // The formula is 0 / 0 at three places, and smooth around them.
  const t = time + 1e-6;
  const edge = 4 * rollOff * t;
  const wave = Math.sin(Math.PI * t * (1 - rollOff)) + edge * Math.cos(Math.PI * t * (1 + rollOff));
  return wave / (Math.PI * t * (1 - edge * edge));
}
