/** Reads the records of a pcap or pcapng file as it arrives, in either byte order. */
import { InputError } from '../core/fault';
import { concat, latin1Text, NO_OCTETS } from '../core/octets';
import { BLOCK, BYTE_ORDER_MAGIC, OPTION } from './capture-format';

/** Classic pcap: the magic number says what the second half of a time stamp counts. */
const PCAP_TICKS = new Map([
  [0xa1b2c3d4, 1e6],
  [0xa1b23c4d, 1e9],
]);
const PCAP_HEADER = 24;
const PCAP_RECORD_HEADER = 16;
const SMALLEST_BLOCK = 12;
const LARGEST_BLOCK = 16 * 1024 * 1024;
const LONGEST_DESCRIPTION = 100;
/** The last millisecond that a Date can hold. A time stamp of 64 bits can lie beyond it. */
const LATEST_TIME = 8.64e15;

export interface CaptureInterface {
  readonly id: number;
  readonly linkType: number;
  readonly ticksPerSecond: number;
  readonly name: string;
  readonly description: string;
}

export interface PacketRecord {
  readonly source: CaptureInterface;
  /** Milliseconds since 1970. */
  readonly time: number;
  /** Undefined in our own record of a turn. */
  readonly data: Uint8Array | undefined;
  readonly flags: number;
  readonly comment: string;
}

export class PacketFile {
  private rest = NO_OCTETS;
  private format: 'pcap' | 'pcapng' | undefined;
  private littleEndian = true;
  private interfaces: CaptureInterface[] = [];
  private interfaceCount = 0;

  /** The records that these octets complete. Throws InputError at what is no capture. */
  *read(octets: Uint8Array): Generator<PacketRecord> {
    this.rest = this.rest.length > 0 ? concat([this.rest, octets]) : octets;
    for (let size = this.nextSize(); size <= this.rest.length; size = this.nextSize()) {
      const block = this.rest.subarray(0, size);
      this.rest = this.rest.subarray(size);
      const record = this.format === 'pcap' ? this.readPcap(block) : this.readBlock(block);
      if (record !== undefined) yield record;
    }
  }

  /** Whether the file ended after a whole record. */
  end(): boolean {
    if (this.format === undefined) throw notACapture();
    return this.rest.length === 0;
  }

  /** The size of the next header or record, or Infinity until enough of it has come to tell. */
  private nextSize(): number {
    const { rest } = this;
    if (rest.length < SMALLEST_BLOCK) return Infinity;
    if (this.format !== 'pcap' && this.word(rest, 0) === BLOCK.section) {
      this.format = 'pcapng';
      this.findByteOrder(8, (magic) => magic === BYTE_ORDER_MAGIC);
    } else if (this.format === undefined) {
      this.findByteOrder(0, (magic) => PCAP_TICKS.has(magic));
      this.format = 'pcap';
    }
    if (this.format === 'pcap' && this.interfaces.length === 0) return PCAP_HEADER;
    const size =
      this.format === 'pcap' ? PCAP_RECORD_HEADER + this.word(rest, 8) : this.word(rest, 4);
    if (size < SMALLEST_BLOCK || size > LARGEST_BLOCK) {
      throw new InputError('The capture is damaged: a record has an impossible length.');
    }
    return size;
  }

  private findByteOrder(at: number, isMagic: (word: number) => boolean): void {
    if (!isMagic(this.word(this.rest, at))) this.littleEndian = !this.littleEndian;
    if (!isMagic(this.word(this.rest, at))) throw notACapture();
  }

  private readPcap(block: Uint8Array): PacketRecord | undefined {
    const [source] = this.interfaces;
    if (source === undefined) {
      this.addInterface(
        this.word(block, 20) & 0xffff,
        PCAP_TICKS.get(this.word(block, 0)) ?? 1,
        '',
      );
      return undefined;
    }
    const time = 1000 * this.word(block, 0) + (1000 * this.word(block, 4)) / source.ticksPerSecond;
    return { source, time, data: block.subarray(PCAP_RECORD_HEADER), flags: 0, comment: '' };
  }

  private readBlock(block: Uint8Array): PacketRecord | undefined {
    const type = this.word(block, 0);
    const body = block.subarray(8, -4);
    if (type === BLOCK.section) this.interfaces = [];
    else if (type === BLOCK.interface) this.readInterface(body);
    else if (type === BLOCK.packet || type === BLOCK.turn) return this.readPacket(body, type);
    const [source] = this.interfaces;
    if (type !== BLOCK.simplePacket || source === undefined) return undefined;
    return {
      source,
      time: 0,
      data: body.subarray(4, 4 + this.word(body, 0)),
      flags: 0,
      comment: '',
    };
  }

  private readInterface(body: Uint8Array): void {
    const options = this.options(body.subarray(8));
    const [resolution = 6] = options.get(OPTION.timeResolution) ?? [];
    const ticksPerSecond = (resolution & 0x80 ? 2 : 10) ** (resolution & 0x7f);
    this.addInterface(
      this.half(body, 0),
      ticksPerSecond,
      text(options.get(OPTION.interfaceDescription)),
      text(options.get(OPTION.interfaceName)),
    );
  }

  private addInterface(
    linkType: number,
    ticksPerSecond: number,
    description: string,
    name = '',
  ): void {
    this.interfaces.push({
      id: this.interfaceCount++,
      linkType,
      ticksPerSecond,
      name,
      description,
    });
  }

  private readPacket(body: Uint8Array, type: number): PacketRecord | undefined {
    const source = this.interfaces[this.word(body, 0)];
    if (source === undefined) return undefined;
    const ticks = this.word(body, 4) * 2 ** 32 + this.word(body, 8);
    const time = ticks / (source.ticksPerSecond / 1000);
    const end = 20 + this.word(body, 12);
    const options = this.options(body.subarray(aligned(end)));
    return {
      source,
      time: time <= LATEST_TIME ? time : 0,
      data: type === BLOCK.turn ? undefined : body.subarray(20, end),
      flags: this.word(options.get(OPTION.packetFlags) ?? NO_OCTETS, 0),
      comment: text(options.get(OPTION.comment)),
    };
  }

  private options(octets: Uint8Array): Map<number, Uint8Array> {
    const options = new Map<number, Uint8Array>();
    for (let at = 0; at + 4 <= octets.length; at = aligned(at + 4 + this.half(octets, at + 2))) {
      options.set(
        this.half(octets, at),
        octets.subarray(at + 4, at + 4 + this.half(octets, at + 2)),
      );
    }
    return options;
  }

  /** Octets past the end read as 0. */
  private half(octets: Uint8Array, at: number): number {
    const [first, second] = [octets[at] ?? 0, octets[at + 1] ?? 0];
    return this.littleEndian ? first + 256 * second : 256 * first + second;
  }

  private word(octets: Uint8Array, at: number): number {
    const [first, second] = [this.half(octets, at), this.half(octets, at + 2)];
    return this.littleEndian ? first + 65536 * second : 65536 * first + second;
  }
}

function aligned(length: number): number {
  return 4 * Math.ceil(length / 4);
}

function text(octets = NO_OCTETS): string {
  return latin1Text(octets.subarray(0, LONGEST_DESCRIPTION));
}

function notACapture(): InputError {
  return new InputError('This is not a capture: give a pcap, pcapng or WAV file, uncompressed.');
}
