/** Segmentation and reassembly: ISO 8473 §6.7 and §6.8. */
import { Timer, type Clock } from '../core/clock';
import { clnpHeaderLength, encodeClnp, LIFETIME_UNIT } from './wire/pdu';
import type { ClnpPdu, ReceivedClnpPdu, Segmentation } from './wire/pdu';
import { Discard } from './wire/reasons';

/** Each holds at most 64 KiB, and as much again to mark what has come. */
const MOST_UNFINISHED = 8;
const SEGMENT_STEP = 8;

/** The PDU in pieces of at most `size` octets, if it may be segmented and needs to be. */
export function encodeSegments(pdu: ClnpPdu, size: number): Uint8Array[] {
  const { segmentation, data } = pdu;
  const room = size - clnpHeaderLength(pdu);
  if (!segmentation || data.length <= room) return [encodeClnp(pdu)];
  const step = room - (room % SEGMENT_STEP);
  return Array.from({ length: Math.ceil(data.length / step) }, (_, index) => {
    const [offset, end] = [index * step, (index + 1) * step];
    return encodeClnp({
      ...pdu,
      segmentation: { ...segmentation, offset, more: end < data.length },
      data: data.subarray(offset, end),
    });
  });
}

/** One PDU whose segments may come in any order, and overlap. */
export class PartialPdu {
  private readonly data: Uint8Array;
  private readonly present: Uint8Array;
  private missing: number;

  constructor(private readonly dataLength: number) {
    this.missing = Math.max(0, dataLength);
    this.data = new Uint8Array(this.missing);
    this.present = new Uint8Array(this.missing);
  }

  get whole(): Uint8Array | undefined {
    return this.missing === 0 ? this.data : undefined;
  }

  /** False, with nothing added, if the segment cannot be part of this PDU. */
  add({ offset, dataLength, more }: Segmentation, data: Uint8Array): boolean {
    const end = offset + data.length;
    if (dataLength !== this.dataLength || (more ? end >= dataLength : end !== dataLength)) {
      return false;
    }
    for (const held of this.present.subarray(offset, end)) this.missing -= 1 - held;
    this.present.fill(1, offset, end);
    this.data.set(data, offset);
    return true;
  }
}

/** The same for all segments of one PDU. Nothing for a PDU that is whole. */
export function segmentKey({ segmentation, source, destination }: ClnpPdu): string | undefined {
  if (!segmentation || (segmentation.offset === 0 && !segmentation.more)) return undefined;
  return [source.join(), destination.join(), segmentation.unit].join(' ');
}

interface Unfinished {
  readonly pdu: PartialPdu;
  readonly lifetime: Timer;
  deadline: number;
}

export class SegmentPool {
  /** The oldest first. */
  private readonly unfinished = new Map<string, Unfinished>();

  constructor(private readonly clock: Clock) {}

  /** Gives the whole PDU, once there is one. `discarded` may be told later, when its time is up. */
  add(segment: ReceivedClnpPdu, discarded: (reason: number) => void): ReceivedClnpPdu | undefined {
    const { segmentation } = segment;
    const key = segmentKey(segment);
    if (key === undefined || !segmentation) return segment;
    const giveUp = (reason: number): void => {
      this.forget(key);
      discarded(reason);
    };
    const entry = this.unfinished.get(key) ?? this.begin(key, segmentation, giveUp);
    if (!entry.pdu.add(segmentation, segment.data)) {
      giveUp(Discard.reassemblyInterference);
      return undefined;
    }
    const data = entry.pdu.whole;
    if (!data) {
      // No segment may be kept for longer than it had left to live.
      const now = this.clock.now();
      entry.deadline = Math.min(entry.deadline, now + segment.lifetime * LIFETIME_UNIT);
      entry.lifetime.start(entry.deadline - now);
      return undefined;
    }
    this.forget(key);
    const whole = { ...segment, data, segmentation: { ...segmentation, offset: 0, more: false } };
    return { ...whole, octets: encodeClnp(whole) };
  }

  clear(): void {
    for (const key of this.unfinished.keys()) this.forget(key);
  }

  private begin(key: string, part: Segmentation, giveUp: (reason: number) => void): Unfinished {
    const [oldest] = this.unfinished.keys();
    if (oldest !== undefined && this.unfinished.size >= MOST_UNFINISHED) this.forget(oldest);
    const lifetime = new Timer(this.clock, () => giveUp(Discard.expiredInReassembly));
    const entry = { pdu: new PartialPdu(part.dataLength), lifetime, deadline: Infinity };
    this.unfinished.set(key, entry);
    return entry;
  }

  private forget(key: string): void {
    this.unfinished.get(key)?.lifetime.stop();
    this.unfinished.delete(key);
  }
}
