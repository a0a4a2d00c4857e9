/** Traffic as a pcapng file, piece by piece. capture-format.ts says how it is laid out. */
import { concat, latin1Octets, NO_OCTETS } from '../core/octets';
import type { Wire } from '../core/traffic';
import { decodeFrame, isNumbered } from '../link/frame/frame';
import {
  BLOCK,
  BYTE_ORDER_MAGIC,
  describeWire,
  ETHER_TYPE,
  LINK_TYPE,
  OPTION,
  PACKET_FLAG,
  REPEATED_COMMENT,
} from './capture-format';
import { type Dissection, Dissector } from './dissector';
import { countedFrame, ethernetFrame, exportedPdu, TcpEnvelope } from './envelopes';
import { phrase } from './layer';
import { Recent } from './memory';
import { type Observation, senderOf } from './observation';

const MOST_CONNECTIONS = 1024;

interface Interface {
  readonly id: number;
  readonly tcp: TcpEnvelope | undefined;
  /** The interface for what Wireshark cannot find in the frames, once there is any. */
  exported?: number;
}

export class CaptureEncoder {
  private readonly dissector = new Dissector();
  private readonly interfaces = new Recent<string, Interface>(MOST_CONNECTIONS);
  private interfaceCount = 0;
  private blocks: Uint8Array[] = [];

  /** The start of the file. */
  header(): Uint8Array {
    const [version, unknownLength] = [[1, 0, 0, 0], new Uint8Array(8).fill(0xff)];
    const application = option(OPTION.application, latin1Octets('Teletex'));
    return block(BLOCK.section, [words(BYTE_ORDER_MAGIC), version, unknownLength], [application]);
  }

  encode(observation: Observation): Uint8Array {
    this.blocks = [];
    const { traffic } = observation;
    const line = this.interfaceFor(observation);
    const sender = senderOf(observation);
    if (traffic.kind === 'turn') {
      this.addRecord(line.id, observation, NO_OCTETS);
    } else if (traffic.kind === 'damaged') {
      this.addRecord(
        line.id,
        observation,
        ethernetFrame(sender, ETHER_TYPE.opaque, countedFrame(traffic.octets)),
      );
    } else if (line.tcp !== undefined) {
      for (const frame of line.tcp.wrap(sender, traffic.octets))
        this.addRecord(line.id, observation, frame);
    } else {
      const dissection = this.dissector.dissect(observation);
      if (dissection !== undefined) this.addFrame(line, dissection);
    }
    return concat(this.blocks);
  }

  private addFrame(line: Interface, dissection: Dissection): void {
    const { observation, octets, layers } = dissection;
    const { connection, wire } = observation;
    const sender = senderOf(observation);
    // Wireshark takes ES-IS for broken CLNP on a call that carries both.
    const routing = layers.some(({ name }) => name === 'ES-IS');
    const readable = !routing && wiresharkReads(dissection);
    const type = readable ? ETHER_TYPE.lapb : ETHER_TYPE.opaque;
    const comment = readable ? undefined : layers[0]?.summary;
    this.addRecord(
      line.id,
      observation,
      ethernetFrame(sender, type, countedFrame(octets)),
      comment,
    );
    if (readable || !(dissection.passedUp || wire.units === 'sip')) return;
    const [name, dissector] = routing ? ['ES-IS', 'esis'] : exportedLayer(wire);
    for (const layer of layers.filter((candidate) => candidate.name === name)) {
      line.exported ??= this.addInterface(
        LINK_TYPE.exportedPdu,
        connection,
        `${name} from the frames`,
      );
      this.addRecord(line.exported, observation, exportedPdu(dissector, sender, layer.octets));
    }
  }

  private interfaceFor({ connection, wire }: Observation): Interface {
    const description = describeWire(wire);
    return this.interfaces.get(`${connection} ${description}`, () => {
      const id = this.addInterface(LINK_TYPE.ethernet, connection, description);
      return { id, tcp: tcpEnvelope(wire, id) };
    });
  }

  private addInterface(linkType: number, connection: number, description: string): number {
    const options = [
      option(OPTION.interfaceName, latin1Octets(`connection ${connection}`)),
      option(OPTION.interfaceDescription, latin1Octets(description)),
    ];
    this.blocks.push(block(BLOCK.interface, [words(linkType, 0)], options));
    return this.interfaceCount++;
  }

  private addRecord(
    id: number,
    observation: Observation,
    data: Uint8Array,
    comment?: string,
  ): void {
    const { traffic, time } = observation;
    const direction =
      senderOf(observation) === 'caller' ? PACKET_FLAG.outbound : PACKET_FLAG.inbound;
    const flags = direction | (traffic.kind === 'damaged' ? PACKET_FLAG.damaged : 0);
    const options = [option(OPTION.packetFlags, words(flags))];
    const remark = phrase(traffic.kind === 'unit' && traffic.repeated && REPEATED_COMMENT, comment);
    if (remark !== '')
      options.push(option(OPTION.comment, latin1Octets(remark.replace(/[^ -~]/g, '?'))));
    const microseconds = Math.round(time * 1000);
    const stamp = [Math.floor(microseconds / 2 ** 32), microseconds % 2 ** 32];
    const type = traffic.kind === 'turn' ? BLOCK.turn : BLOCK.packet;
    this.blocks.push(
      block(type, [words(id, ...stamp, data.length, data.length), padded(data)], options),
    );
  }
}

/** Our name for the layer that follows an opaque frame, and Wireshark's. */
function exportedLayer({ units, network }: Wire): readonly [string, string] {
  if (units === 'sip') return ['SIP', 'sip'];
  return network === 'x25' ? ['X.25', 'x.25'] : ['T.70', 'ositp'];
}

function tcpEnvelope({ units }: Wire, ordinal: number): TcpEnvelope | undefined {
  return units === 'xot' || units === 'rfc1006' ? new TcpEnvelope(units, ordinal) : undefined;
}

/** Wireshark takes every numbered frame for modulo 8, and every I frame for the next X.25 packet. */
function wiresharkReads({ observation: { wire }, modulo, octets, passedUp }: Dissection): boolean {
  if (wire.units !== 'lapb' && wire.units !== 'multilink') return false;
  const frame = decodeFrame(octets, modulo);
  if (!isNumbered(frame)) return octets.length === 2;
  const nextPacket = passedUp && wire.units === 'lapb' && wire.network === 'x25';
  return modulo === 8 && (frame.type !== 'I' || nextPacket);
}

function block(type: number, fields: ArrayLike<number>[], options: Uint8Array[]): Uint8Array {
  const body = concat([...fields, ...options, words(0)]);
  return concat([words(type, body.length + 12), body, words(body.length + 12)]);
}

function option(code: number, value: Uint8Array): Uint8Array {
  return concat([words(code | (value.length << 16)), padded(value)]);
}

function padded(octets: Uint8Array): Uint8Array {
  return concat([octets, new Uint8Array(-octets.length & 3)]);
}

/** Little-endian, as the section header declares. */
function words(...values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, index) => view.setUint32(4 * index, value, true));
  return new Uint8Array(view.buffer);
}
