/** Reads what one network connection carries, both ways: T.70, T.62 and T.61 for Teletex, or X.29. */
import type { Role } from '../core/services';
import { decodePdu } from '../t62/wire/decode';
import { isTeletex } from '../t62/negotiation';
import { decodeBlock } from '../t70/wire/block';
import { dataLayer, type Layer } from './layer';
import type { Reassembly } from './memory';
import { padDataLayer, padMessageLayer } from './pad-layer';
import { sessionLayer } from './session-layer';
import { textLayer } from './text-layer';
import { transportLayer } from './transport-layer';

/** A piece of a network service data unit. */
interface Piece {
  readonly data: Uint8Array;
  readonly more: boolean;
  /** X.25's Q bit */
  readonly qualified?: boolean;
}

/** `unknown` until the start of the call has been seen: then only what is valid is taken for the protocol. */
export type CallProtocol = 'transport' | 'pad' | 'other' | 'unknown';

export class CallReader {
  private session: 'teletex' | 'other' | 'unknown' = 'unknown';
  private readonly chains = {
    caller: { network: {}, transport: {} },
    called: { network: {}, transport: {} },
  };

  constructor(
    private readonly reassembly: Reassembly,
    readonly protocol: CallProtocol,
  ) {}

  read(piece: Piece, sender: Role): Layer[] {
    const chains = this.chains[sender];
    const octets = this.reassembly.join(chains.network, piece.data, piece.more);
    if (!octets?.length) return [];
    if (piece.qualified && this.protocol !== 'other') return [padMessageLayer(octets)];
    if (this.protocol === 'pad') return [padDataLayer(octets)];
    const block = decodeBlock(octets);
    const foreign =
      this.protocol === 'unknown' ? block.kind === 'invalid' : this.protocol !== 'transport';
    if (foreign) return [dataLayer(octets)];
    const unit =
      block.kind === 'data'
        ? this.reassembly.join(chains.transport, block.data, !block.end)
        : undefined;
    return [transportLayer(block, octets), ...(unit?.length ? this.readSession(unit) : [])];
  }

  private readSession(octets: Uint8Array): Layer[] {
    const pdu = decodePdu(octets);
    if (pdu.kind === 'session-start') this.session = isTeletex(pdu) ? 'teletex' : 'other';
    if (pdu.kind === 'invalid' && this.session !== 'teletex') return [dataLayer(octets)];
    const layer = sessionLayer(pdu, octets);
    if (pdu.kind !== 'command' || pdu.command?.kind !== 'text') return [layer];
    return [layer, (this.session === 'other' ? dataLayer : textLayer)(pdu.command.text)];
  }
}
