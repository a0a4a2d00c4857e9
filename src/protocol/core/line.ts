import type { Cancel } from './clock';
import type { Fault } from './fault';
import type { SubchannelNews, SubchannelOrder } from './subchannel';

/**
 * A connected stream of octets: a modem after CONNECT, a TCP connection, a leased line. It keeps
 * rules 2 to 4 of services.ts, but is written to instead of pulling.
 */
export interface OctetLine {
  /** Octets that came earlier are kept until this is called. */
  attach(user: OctetLineUser): void;
  write(octets: Uint8Array): void;
  /** Lets what was written leave, then hangs up. `closed` follows when the line is free again. */
  close(): void;
  /** More should be written only after `drained`. */
  readonly congested: boolean;
  /** The most that the line can carry, where that is known. It may be slower than it claims. */
  readonly bitsPerSecond: number | undefined;
  /** Stops or resumes reading, on a line that can make its sender wait. */
  pause?(paused: boolean): void;
  /**
   * Lets what was written leave and ends this connection, then makes a new one to the same address
   * for whatever is written next. Present on a TCP connection that we made.
   */
  reconnect?(): void;
  /** Present where we, not the modem, switch a half-duplex carrier. */
  readonly keying?: CarrierKeying | undefined;
  /** Present on T.150's channel within a telephone call. */
  readonly subchannel?: ((order: SubchannelOrder) => void) | undefined;
}

/** The time of an octet on a start/stop line, with its start and stop bits. */
export const START_STOP_BITS = 10;

export interface OctetLineUser {
  received(octets: Uint8Array): void;
  /** With no fault, either end closed the line in good order. */
  closed(fault?: Fault): void;
  drained?(): void;
  /** Circuit 109 (DCD), on a keyed line that can read it. */
  carrierChanged?(present: boolean): void;
  subchannel?(news: SubchannelNews): void;
}

export interface CarrierKeying {
  /** Turns circuit 105 (RTS) on; `ready` follows circuit 106 (CTS). */
  raise(ready: () => void): void;
  /** Turns circuit 105 off once everything written has left. */
  drop(): void;
}

/** A way to get connected lines: a modem on a port, a TCP address, a leased line, a simulation. */
export interface LineAccess {
  /** Places one call, and never throws. One of the user's outcomes follows, unless it is cancelled first. */
  dial(number: string, user: DiallingUser): Cancel;
  /** Takes calls until cancelled. A modem may dial meanwhile, whenever it is not in a call. */
  answer(user: AnsweringUser): Cancel;
  /** Hangs up and lets go of the port. */
  close(done: () => void): void;
}

export interface DiallingUser {
  connected(line: OctetLine): void;
  failed(fault: Fault): void;
}

/** Asks whether to take a call. What it returns withdraws the question, if the caller gives up. */
export type Screening = (origin: string | undefined, decide: (take: boolean) => void) => Cancel;

export interface AnsweringUser {
  /** A line that can keep a caller ringing asks this first. */
  readonly screening?: Screening | undefined;
  /** Calls can be taken: at first, and again after `unavailable`. */
  ready(): void;
  /** `origin` is the caller ID or the remote address, where there is one. */
  connected(line: OctetLine, origin?: string): void;
  /** No calls can be taken for now. The access keeps trying, so a port may be plugged in again. */
  unavailable(fault: Fault): void;
}
