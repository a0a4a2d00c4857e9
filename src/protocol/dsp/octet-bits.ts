/** Octets as bits, the low one first: as they are on a synchronous line, or as start/stop characters. */
import { START_STOP_BITS } from '../core/line';
import { Queue } from '../core/queue';
import type { LineFraming } from './modulations';
import { bitAt, type Bit, type BitSink, type OctetSink } from './signal';

const OCTET_BITS = 8;
const STOP_BIT = 1 << (START_STOP_BITS - 1);

function bitsPerOctet(framing: LineFraming): number {
  return framing === 'sync' ? OCTET_BITS : START_STOP_BITS;
}

export class OctetSender {
  private readonly octets = new Queue<number>();
  private bits = 0;
  private bitsLeft = 0;

  constructor(private readonly framing: LineFraming) {}

  /** The octet that has been begun is not counted. */
  get bitsWaiting(): number {
    return this.octets.length * bitsPerOctet(this.framing);
  }

  add(octets: Iterable<number>): void {
    for (const octet of octets) this.octets.push(octet);
  }

  /** `undefined` when all has been sent. */
  nextBit(): Bit | undefined {
    if (this.bitsLeft === 0) {
      const octet = this.octets.shift();
      if (octet === undefined) return undefined;
      this.bits = this.framing === 'sync' ? octet : STOP_BIT | (octet << 1);
      this.bitsLeft = bitsPerOctet(this.framing);
    }
    const bit = bitAt(this.bits, 0);
    this.bits >>= 1;
    this.bitsLeft--;
    return bit;
  }
}

/** Cuts a synchronous stream into octets, anywhere: HDLC finds its own boundaries. */
class Packer implements BitSink {
  private bits = 0;
  private count = 0;

  constructor(private readonly sink: OctetSink) {}

  bit(bit: Bit): void {
    this.bits |= bit << this.count;
    if (++this.count < OCTET_BITS) return;
    this.sink.octet(this.bits);
    this.bits = this.count = 0;
  }

  carrierChanged(present: boolean): void {
    while (this.count > 0) this.bit(1);
    this.sink.carrierChanged(present);
  }
}

/**
 * V.14: start/stop characters on a synchronous stream. A sender that is fed too fast leaves out a
 * stop bit now and then, so a zero in its place is the next start bit.
 */
class V14Receiver implements BitSink {
  private state: 'awaiting-mark' | 'idle' | 'data' | 'stop' = 'awaiting-mark';
  private bits = 0;
  private count = 0;
  private stopWasMissing = false;

  constructor(private readonly sink: OctetSink) {}

  bit(bit: Bit): void {
    if (this.state === 'data') {
      this.bits |= bit << this.count;
      if (++this.count === OCTET_BITS) this.state = 'stop';
      return;
    }
    if (this.state === 'stop') {
      // Two stop bits running are never left out: this is a break, or we are out of step.
      if (bit === 0 && this.stopWasMissing) this.state = 'awaiting-mark';
      else this.sink.octet(this.bits);
    }
    this.stopWasMissing = this.state === 'stop' && bit === 0;
    this.bits = this.count = 0;
    if (bit === 1) this.state = 'idle';
    else if (this.state !== 'awaiting-mark') this.state = 'data';
  }

  carrierChanged(present: boolean): void {
    this.state = 'awaiting-mark';
    this.sink.carrierChanged(present);
  }
}

export function octetsFromBits(framing: LineFraming, sink: OctetSink): BitSink {
  return framing === 'sync' ? new Packer(sink) : new V14Receiver(sink);
}
