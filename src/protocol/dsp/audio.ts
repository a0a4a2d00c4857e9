/** Where a software modem meets whatever carries its sound: a SIP call, a sound card, a simulation. */
import type { Fault } from '../core/fault';

/** Samples a second, as on the telephone network. */
export const SAMPLE_RATE = 8000;

/** Full scale is ±1. Samples are only lent for the length of a call: copy what must be kept. */
export type Samples = Float32Array;

/** Sound in both directions. It keeps rules 2 and 3 of core/services.ts. */
export interface AudioStream {
  /** Starts the sound. Called once. */
  attach(user: AudioUser): void;
  /** Lets what was taken from `transmit` be heard, then hangs up. `closed` follows. */
  close(): void;
}

/** The two directions keep their own pace, and each takes pieces of any length. */
export interface AudioUser {
  /** Fills `samples` with what comes next, silence included. Asked at the pace of the line. */
  transmit(samples: Samples): void;
  /** In order, and never stretched or concealed. Silence that was suppressed comes as zeros. */
  received(samples: Samples): void;
  /** So many samples were sent but never came. Unlike silence, that does not end a carrier. */
  lost(count: number): void;
  /** With no fault, either end hung up. */
  closed(fault?: Fault): void;
}

export function samplesIn(milliseconds: number): number {
  return Math.round((milliseconds * SAMPLE_RATE) / 1000);
}

export function millisecondsOf(samples: number): number {
  return (samples * 1000) / SAMPLE_RATE;
}

/** The mean square of a signal at 0 dBm0: a full-scale sine is +3.14 dBm0 (G.711 §4). */
const ZERO_DBM0 = 0.5 / 10 ** 0.314;
/** What digital silence is shown as. */
const LOWEST_LEVEL = -90;

/** The mean square of a signal at this level in dBm0. */
export function powerAt(level: number): number {
  return ZERO_DBM0 * 10 ** (level / 10);
}

/** The level in dBm0 of a signal with this mean square. */
export function levelOf(power: number): number {
  return Math.max(LOWEST_LEVEL, 10 * Math.log10(power / ZERO_DBM0));
}

/** The peak of a sine at this level in dBm0. */
export function amplitudeAt(level: number): number {
  return Math.sqrt(2 * powerAt(level));
}

export function meanSquare(samples: Samples): number {
  let sum = 0;
  for (let at = 0; at < samples.length; at++) sum += (samples[at] ?? 0) ** 2;
  return sum / Math.max(1, samples.length);
}
