/** Reads the packets of one connected line, and hands the data of each call on it to its own reader. */
import { NetworkProtocol } from '../clnp/wire/header';
import type { Role } from '../core/services';
import type { Wire } from '../core/traffic';
import { decodeCircuitBlock } from '../t70/circuit';
import type { PacketFormat } from '../x25/wire/packet';
import { decodePacket } from '../x25/wire/packet-codec';
import { PAD_PROTOCOL, TELETEX_PROTOCOL } from '../x25/wire/protocols';
import { decodeSetup } from '../x25/wire/circuit-setup';
import { decodeApsPdu } from '../x445/pdu';
import { type CallProtocol, CallReader } from './call-reader';
import { DatagramReader } from './datagram-reader';
import { dataLayer, type Layer } from './layer';
import { type Reassembly, Recent } from './memory';
import { apsLayer, circuitLayer } from './network-layers';
import { packetLayer, permanentSetupLayer } from './x25-layer';

const MOST_CALLS = 256;
/** Networks without logical channels carry one call. */
const ONLY_CHANNEL = 0;
/** By the first octet of call user data: 01 is X.29, 02 T.70, and 03 the OSI transport that matches it. */
const PROTOCOLS: Partial<Record<number, CallProtocol>> = {
  [PAD_PROTOCOL]: 'pad',
  [TELETEX_PROTOCOL]: 'transport',
  3: 'transport',
  [NetworkProtocol.clnp]: 'datagrams',
  [NetworkProtocol.esIs]: 'datagrams',
};

export class NetworkReader {
  private readonly calls = new Recent<number, CallReader>(MOST_CALLS);
  private readonly datagrams: DatagramReader;

  constructor(private readonly reassembly: Reassembly) {
    this.datagrams = new DatagramReader(reassembly);
  }

  read(octets: Uint8Array, sender: Role, { units, network }: Wire): Layer[] {
    if (units === 'rfc1006') return this.call().read({ data: octets, more: false }, sender);
    const setup = units === 'xot' ? decodeSetup(octets) : undefined;
    if (setup !== undefined) return [permanentSetupLayer(setup, octets)];
    switch (network) {
      case 'x25':
      case 'x75':
        return this.readPacket(octets, sender, network);
      case 'circuit': {
        const block = decodeCircuitBlock(octets);
        return [circuitLayer(block, octets), ...(block ? this.call().read(block, sender) : [])];
      }
      case 'aps': {
        const pdu = decodeApsPdu(octets);
        if (pdu?.kind === 'connect-request') this.calls.forget(ONLY_CHANNEL);
        return [
          apsLayer(pdu, octets),
          ...(pdu?.kind === 'data' ? this.call().read(pdu, sender) : []),
        ];
      }
      case 'none':
        return [dataLayer(octets)];
    }
  }

  private readPacket(octets: Uint8Array, sender: Role, format: PacketFormat): Layer[] {
    const packet = decodePacket(octets, format);
    const { body, channel } = packet;
    const layer = packetLayer(packet, octets, format);
    if (body.type === 'call-request') {
      const [first] = body.userData;
      this.begin(channel, first === undefined ? 'unknown' : (PROTOCOLS[first] ?? 'other'));
    } else if (body.type === 'reset-request') {
      this.begin(channel, this.call(channel, 'unknown').protocol);
    }
    return body.type === 'data'
      ? [layer, ...this.call(channel, 'unknown').read(body, sender)]
      : [layer];
  }

  private begin(channel: number, protocol: CallProtocol): void {
    this.calls.forget(channel);
    this.call(channel, protocol);
  }

  private call(channel = ONLY_CHANNEL, protocol: CallProtocol = 'transport'): CallReader {
    return this.calls.get(channel, () => new CallReader(this.reassembly, this.datagrams, protocol));
  }
}
