/** What can be set on a simulated line, and what is counted on it. */
import type { OctetLine } from '../core/line';
import type { NoiseConditions } from './noise';

/** Times are in milliseconds. */
export interface LineConditions extends NoiseConditions {
  bitsPerSecond: number;
  /** 10 on a start/stop line, which is the default, and 8 on a synchronous one. */
  bitsPerOctet?: number;
  /** What the ends are told of the rate, if not the truth. */
  claimedRate?: number | 'unknown';
  delay?: number;
  halfDuplex?: boolean;
  /** The silence before the first octet, when a half-duplex line changes direction by itself. */
  turnRound?: number;
  /** The ends switch their own carriers. What is written before circuit 106 is on is lost. */
  readonly keying?: KeyingTimes | undefined;
  readonly seed?: number;
  /** A fault made to measure: gets a copy of each write, and gives what is sent in its place. */
  tamper?: ((octets: Uint8Array, from: OctetLine) => Uint8Array) | undefined;
}

export interface KeyingTimes {
  /** From circuit 105 (RTS) to circuit 106 (CTS). */
  readonly ready: number;
  /** From the start or the end of a carrier to circuit 109 (DCD) at the far end. */
  readonly detect: number;
}

export interface LineStatistics {
  octets: number;
  spoiledOctets: number;
  /** How often a half-duplex line changed hands. */
  turns: number;
  /** How often two ends sent at once on a half-duplex line. */
  collisions: number;
  /** The most octets that ever waited in one transmitter. */
  longestQueue: number;
  /** When the last octet left. */
  lastOctetAt: number;
}
