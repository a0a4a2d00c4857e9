/** What every modulation offers: bits to samples, and samples to bits or characters. */
import type { Samples } from './audio';

export type Bit = 0 | 1;

/** Gives the next bit, or `undefined` to end the carrier. */
export type BitSource = () => Bit | undefined;

export interface Modulator {
  /** Gives how many samples it wrote, which is fewer than asked once the signal has ended. */
  fill(samples: Samples): number;
}

export interface Demodulator {
  receive(samples: Samples): void;
  /** Bridges samples that went missing: the carrier stays, and nothing is learnt from the gap. */
  lost(count: number): void;
  /** Circuit 109. */
  readonly carrier: boolean;
  /** Of the carrier, in dBm0. */
  readonly level: number;
  /** In dB, against white noise from 0 to 4 kHz. Distortion counts as noise. */
  readonly signalToNoise: number;
  /** The latest points of a modulation that has a constellation, as x and y in turn. */
  readonly points?: Float32Array;
  /** Turned off while what is heard may be our own echo, which has come by another way. */
  adapting?: boolean;
}

interface CarrierSink {
  carrierChanged(present: boolean): void;
}

export interface BitSink extends CarrierSink {
  bit(bit: Bit): void;
}

export interface OctetSink extends CarrierSink {
  octet(octet: number): void;
}

/** In dBm0. In every modem here, circuit 109 must be on above -43 and off below -48, with 2 dB between. */
export const CARRIER_ON_LEVEL = -45;
export const CARRIER_OFF_LEVEL = -47.5;

/** In dBm0: the most that V.2 allows. */
export const USUAL_LEVEL = -13;

export const bitAt = (value: number, place: number): Bit => ((value >> place) & 1 ? 1 : 0);

export const decibels = (ratio: number): number => 10 * Math.log10(ratio);

export const within = (value: number, limit: number): number =>
  Math.max(-limit, Math.min(limit, value));

/** How many steps from the middle one of three values the top of a parabola through them lies. */
export function topOfParabola(before: number, middle: number, after: number): number {
  const bend = 2 * middle - before - after;
  return bend > 0 ? within((after - before) / (2 * bend), 0.5) : 0;
}
