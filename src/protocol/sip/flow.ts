import type { SipAddress } from './fields';

/** The way to one neighbour: a pair of UDP addresses, or a TCP connection (RFC 5626 §3). */
export interface SipFlow {
  readonly transport: 'UDP' | 'TCP';
  readonly local: SipAddress;
  readonly remote: SipAddress;
  send(octets: Uint8Array): void;
  /** The way from the same socket to another neighbour. A connection has none. */
  readonly towards?: (remote: SipAddress) => SipFlow;
}
