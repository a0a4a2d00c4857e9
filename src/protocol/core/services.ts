/**
 * Where the layers meet. Every layer keeps the same four rules.
 *
 * 1. Data is pulled. A layer that has something to send calls `wake`; the layer beneath calls `next`
 *    when the line has room. So nothing queues between layers, and sequence numbers and block sizes
 *    are chosen at the last moment.
 * 2. A call downwards (`attach`, `wake`, `close`) never causes a call upwards before it returns.
 *    A layer may therefore call down from anywhere, in the middle of a change of state too.
 * 3. `closed` comes exactly once, whichever end closed, and nothing follows it. By then the layer
 *    has stopped its timers and asked for whatever it owns beneath it to be closed.
 * 4. Octets that were handed over are never changed afterwards, by either side.
 */
import type { Fault } from './fault';

/** What a layer offers to the one above it. */
export interface LayerService<User extends ServiceUser = ServiceUser> {
  /** Starts the layer. Called once. */
  attach(user: User): void;
  /** The user has something for `next`. */
  wake(): void;
  /** Sends what `next` still gives, then releases in good order. May be called in any state. */
  close(): void;
  /** The longest unit that suits the line at present. It falls with noise, and is only advice. */
  readonly preferredSize: number;
}

export interface ServiceUser {
  /** The connection stands. `next` and `received` come only after this. */
  opened(): void;
  /** Asked while the line has room. After giving `undefined`, call `wake` to be asked again. */
  next(): Uint8Array | undefined;
  received(unit: Uint8Array): void;
  /** With no fault, the connection was released in good order. */
  closed(fault?: Fault): void;
}

export interface ResettableUser extends ServiceUser {
  /** The connection stands but has started afresh: units on their way may have been lost. */
  reset(): void;
}

/** Carries packets in order and without loss: LAPB, a multilink, or XOT's records on TCP. */
export interface DataLink extends LayerService<ResettableUser> {
  /** The longest unit that may be sent: N1 less the frame's own octets. */
  readonly maximumSize: number;
  /** Sends these last units, and goes on over a new connection if the line can make one. */
  reconnect?(lastUnits: readonly Uint8Array[]): void;
}

/** Carries transport blocks: an X.25 call, T.70's circuit header, X.445, or RFC 1006. */
export type NetworkConnection = LayerService<ResettableUser>;

/** Carries session PDUs of any length: T.70. */
export type TransportConnection = LayerService<TransportUser>;

export interface TransportUser extends ServiceUser {
  /** The line has taken a block of this many octets. On a slow line a whole unit may take minutes to leave. */
  blockSent(octets: number): void;
  /** A block has come that does not end its unit, which has this many octets so far. */
  blockReceived(octetsOfUnit: number): void;
}

export type Direction = 'sent' | 'received';

/** Which end placed the call. It settles link addresses, the first turn and who plays DTE. */
export type Role = 'caller' | 'called';

export function otherEnd(role: Role): Role {
  return role === 'caller' ? 'called' : 'caller';
}
