/** Where LAPB meets what lies beneath it: a full-duplex line, or T.71's half-duplex module. */
import type { Fault } from '../../core/fault';
import type { Transmission } from './line-timing';

/** Decides when frames may be sent, and so knows when their answers are due. */
export interface Channel {
  /** The stations take turns, and keep the rules of T.71 Annex A. */
  readonly takesTurns: boolean;
  attach(station: LinkStation): void;
  /** The station has something for `transmit`. */
  wake(): void;
  /** What is left of T1 for this transmission. Infinity where the turn coming back tells instead. */
  timeLeft(sent: Transmission): number;
  /** See `LineTiming.answered`. */
  answered(sent: Transmission, prompt: boolean): void;
  /** Sends what `transmit` still gives, then hangs up. */
  close(): void;
}

export interface LinkStation {
  /** `transmit` is likely to send something. */
  readonly eager: boolean;
  /** Gives the line one frame. False if there is none to give. */
  transmit(): boolean;
  receive(frame: Uint8Array): void;
  /** The peer has had its chance to answer. `understood` if we cannot have missed what it said. */
  turnRegained(understood: boolean): void;
  lineClosed(fault?: Fault): void;
}
