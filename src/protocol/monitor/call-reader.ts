/** Reads what one network connection carries, both ways: T.70, T.62 and T.61 for Teletex, X.29, or CLNP. */
import type { Role } from '../core/services';
import { decodeBlock } from '../t70/wire/block';
import { looksLikeDatagram, type DatagramReader } from './datagram-reader';
import { dataLayer, type Layer } from './layer';
import type { Reassembly } from './memory';
import { padDataLayer, padMessageLayer } from './pad-layer';
import { SessionReader } from './session-reader';
import { transportLayer } from './transport-layer';

/** A piece of a network service data unit. */
interface Piece {
  readonly data: Uint8Array;
  readonly more: boolean;
  /** X.25's Q bit */
  readonly qualified?: boolean;
}

/** `unknown` until the start of the call has been seen: then only what is valid is taken for the protocol. */
export type CallProtocol = 'transport' | 'pad' | 'datagrams' | 'other' | 'unknown';

export class CallReader {
  private readonly session = new SessionReader();
  private readonly chains = {
    caller: { network: {}, transport: {} },
    called: { network: {}, transport: {} },
  };

  constructor(
    private readonly reassembly: Reassembly,
    private readonly datagrams: DatagramReader,
    readonly protocol: CallProtocol,
  ) {}

  read(piece: Piece, sender: Role): Layer[] {
    const chains = this.chains[sender];
    const octets = this.reassembly.join(chains.network, piece.data, piece.more);
    if (!octets?.length) return [];
    if (piece.qualified && this.protocol !== 'other') return [padMessageLayer(octets)];
    if (this.protocol === 'pad') return [padDataLayer(octets)];
    if (
      this.protocol === 'datagrams' ||
      (this.protocol === 'unknown' && looksLikeDatagram(octets))
    ) {
      return this.datagrams.read(octets, sender);
    }
    const block = decodeBlock(octets);
    const foreign =
      this.protocol === 'unknown' ? block.kind === 'invalid' : this.protocol !== 'transport';
    if (foreign) return [dataLayer(octets)];
    const unit =
      block.kind === 'data'
        ? this.reassembly.join(chains.transport, block.data, !block.end)
        : undefined;
    return [transportLayer(block, octets), ...this.session.read(unit)];
  }
}
