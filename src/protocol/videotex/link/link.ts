/**
 * Two national services guard what the host sends with blocks and a checksum. Neither guards the
 * keys. A link lies between the line and the decoder, on any kind of line, and stands aside for a
 * host that sends no blocks.
 */

export interface ErrorControlUser {
  /** What came outside any block, with its parity if it has one. */
  bare(octets: Uint8Array): void;
  /** The content of a sound block. */
  guarded(octets: Uint8Array): void;
  /** An answer to the host. */
  send(octets: Uint8Array): void;
}

export interface ErrorControl {
  /** The host is sending blocks. */
  readonly inUse: boolean;
  /** How often a block was asked for again. */
  readonly repeats: number;
  received(octets: Uint8Array): void;
  /** Keys and replies, as they must be sent. */
  outgoing(octets: Uint8Array): Uint8Array;
  /** The line has closed. What was held back and may be no block is passed on. */
  close(): void;
}
