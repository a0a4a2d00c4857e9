/** Traffic as a pcapng file, piece by piece. capture-format.ts says how it is laid out. */
import { concat, latin1Octets, NO_OCTETS } from '../core/octets';
import type { Role } from '../core/services';
import type { Wire } from '../core/traffic';
import {
  BLOCK,
  BYTE_ORDER_MAGIC,
  describeWire,
  ETHER_TYPE,
  LINK_TYPE,
  OPTION,
  PACKET_FLAG,
  REPEATED_COMMENT,
  TCP_PORT,
} from './capture-format';
import { bigEndian, countedFrame, ethernetFrame, TcpEnvelope } from './envelopes';
import { type Observation, senderOf } from './observation';

const LONGEST_SEGMENT = 32_768;

interface Interface {
  readonly id: number;
  readonly tcp: TcpEnvelope | undefined;
}

export class CaptureEncoder {
  private readonly interfaces = new Map<string, Interface>();

  /** The start of the file. */
  header(): Uint8Array {
    const [version, unknownLength] = [[1, 0, 0, 0], new Uint8Array(8).fill(0xff)];
    const application = option(OPTION.application, latin1Octets('Teletex'));
    return block(BLOCK.section, [words(BYTE_ORDER_MAGIC), version, unknownLength], [application]);
  }

  encode(observation: Observation): Uint8Array {
    const { connection, wire, traffic, time } = observation;
    const sender = senderOf(observation);
    const blocks: Uint8Array[] = [];
    const key = `${connection} ${describeWire(wire)}`;
    let line = this.interfaces.get(key);
    if (line === undefined) {
      const id = this.interfaces.size;
      const port =
        wire.units === 'xot' || wire.units === 'rfc1006' ? TCP_PORT[wire.units] : undefined;
      line = { id, tcp: port === undefined ? undefined : new TcpEnvelope(id, port) };
      this.interfaces.set(key, line);
      blocks.push(
        interfaceBlock(LINK_TYPE.ethernet, `connection ${connection}`, describeWire(wire)),
      );
    }
    const direction = sender === 'caller' ? PACKET_FLAG.outbound : PACKET_FLAG.inbound;
    const flags = direction | (traffic.kind === 'damaged' ? PACKET_FLAG.damaged : 0);
    const options = [option(OPTION.packetFlags, words(flags))];
    if (traffic.kind === 'turn') {
      blocks.push(packetBlock(BLOCK.turn, line.id, time, NO_OCTETS, options));
    } else if (traffic.kind === 'damaged') {
      const frame = ethernetFrame(sender, ETHER_TYPE.opaque, countedFrame(traffic.octets));
      options.push(option(OPTION.comment, latin1Octets('Damaged')));
      blocks.push(packetBlock(BLOCK.packet, line.id, time, frame, options));
    } else {
      if (traffic.repeated) options.push(option(OPTION.comment, latin1Octets(REPEATED_COMMENT)));
      for (const frame of frames(line, wire, sender, traffic.octets)) {
        blocks.push(packetBlock(BLOCK.packet, line.id, time, frame, options));
      }
    }
    return concat(blocks);
  }
}

function frames({ tcp }: Interface, wire: Wire, sender: Role, unit: Uint8Array): Uint8Array[] {
  if (tcp === undefined) return [ethernetFrame(sender, ETHER_TYPE.lapb, countedFrame(unit))];
  const header =
    wire.units === 'xot'
      ? [0, 0, ...bigEndian(unit.length, 2)]
      : [3, 0, ...bigEndian(unit.length + 4, 2)];
  const record = concat([header, unit]);
  return Array.from({ length: Math.ceil(record.length / LONGEST_SEGMENT) }, (_, index) =>
    tcp.wrap(sender, record.subarray(index * LONGEST_SEGMENT, (index + 1) * LONGEST_SEGMENT)),
  );
}

function interfaceBlock(linkType: number, name: string, description: string): Uint8Array {
  const options = [
    option(OPTION.interfaceName, latin1Octets(name)),
    option(OPTION.interfaceDescription, latin1Octets(description)),
  ];
  return block(BLOCK.interface, [words(linkType, 0)], options);
}

function packetBlock(
  type: number,
  id: number,
  time: number,
  data: Uint8Array,
  options: Uint8Array[],
): Uint8Array {
  const microseconds = Math.round(time * 1000);
  const stamp = [Math.floor(microseconds / 2 ** 32), microseconds % 2 ** 32];
  return block(type, [words(id, ...stamp, data.length, data.length), padded(data)], options);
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
