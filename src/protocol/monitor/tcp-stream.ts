/** One direction of a captured TCP connection, put back in order and cut into XOT or RFC 1006 records. */
import { concat, NO_OCTETS } from '../core/octets';
import { RECORD_HEADER_SIZE, type RecordFormat, recordSize } from '../core/records';
import type { Segment } from './carriers';

/** So many segments may wait for an earlier one. After that, the capture is taken to lack it. */
const MOST_EARLY_SEGMENTS = 64;

export class TcpStream {
  private next: number | undefined;
  private early: Segment[] = [];
  /** Octets in order that do not yet make a whole record. */
  pending = NO_OCTETS;

  add(segment: Segment): void {
    if (segment.opens) this.next ??= segment.sequence + 1;
    if (segment.opens || segment.data.length === 0) return;
    this.next ??= segment.sequence;
    this.early.push(segment);
    this.takeInOrder(this.early.length > MOST_EARLY_SEGMENTS);
  }

  /** If the other end has had octets that we wait for, they will not come. */
  acknowledged(sequence: number): void {
    const [first] = this.early;
    if (first && this.offset(sequence) >= this.offset(first.sequence)) this.takeInOrder(true);
  }

  /** After a bad header, reading goes on with the next segment that begins with a good one. */
  *records(format: RecordFormat): Generator<Uint8Array> {
    while (this.pending.length >= RECORD_HEADER_SIZE) {
      const { pending } = this;
      const size = recordSize(format, pending, 0);
      const end = size === undefined ? pending.length : RECORD_HEADER_SIZE + size;
      if (end > pending.length) return;
      this.pending = pending.subarray(end);
      if (size !== undefined) yield pending.subarray(RECORD_HEADER_SIZE, end);
    }
  }

  private takeInOrder(skipGap: boolean): void {
    this.early.sort((a, b) => this.offset(a.sequence) - this.offset(b.sequence));
    if (skipGap && this.early[0] && this.offset(this.early[0].sequence) > 0) {
      this.next = this.early[0].sequence;
      this.pending = NO_OCTETS;
    }
    while (this.early[0] && this.offset(this.early[0].sequence) <= 0) {
      const fresh = this.early[0].data.subarray(-this.offset(this.early[0].sequence));
      this.early.shift();
      this.pending = concat([this.pending, fresh]);
      this.next = (this.next ?? 0) + fresh.length;
    }
  }

  /** How far ahead of the next expected octet, across the wrap of 32 bits. */
  private offset(sequence: number): number {
    return (sequence - (this.next ?? sequence)) | 0;
  }
}
