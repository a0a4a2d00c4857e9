/**
 * Records on a stream of octets, as XOT (RFC 1613) and RFC 1006 put them on TCP: two octets that
 * name the format, two of length, then the unit.
 */
import { Timer, type Clock } from './clock';
import { Fault } from './fault';
import type { OctetLine, OctetLineUser } from './line';
import { concat, NO_OCTETS, toHex } from './octets';
import type { DataLink, ResettableUser } from './services';
import { transientOctets } from './slab';
import type { Tap } from './traffic';

export const RECORD_HEADER_SIZE = 4;

/** Records that are ready together leave in one write, up to about this many octets. */
const BATCH_SIZE = 32_768;

export interface RecordFormat {
  /** For messages: `XOT`. */
  readonly name: string;
  /** The first two octets of every record. */
  readonly version: number;
  /** Which bits of them a receiver compares. */
  readonly versionMask: number;
  readonly lengthCountsHeader: boolean;
  /** The bounds of a unit, without the header. A length outside them ends the connection. */
  readonly minimumSize: number;
  readonly maximumSize: number;
}

export function recordHeader(
  { version, lengthCountsHeader }: RecordFormat,
  size: number,
): number[] {
  const length = size + (lengthCountsHeader ? RECORD_HEADER_SIZE : 0);
  return [version >> 8, version & 0xff, length >> 8, length & 0xff];
}

/** The size of the unit whose header starts at `at`. Nothing if the header is not of this format. */
export function recordSize(
  format: RecordFormat,
  octets: Uint8Array,
  at: number,
): number | undefined {
  const word = (start: number): number => ((octets[start] ?? 0) << 8) | (octets[start + 1] ?? 0);
  const size = word(at + 2) - (format.lengthCountsHeader ? RECORD_HEADER_SIZE : 0);
  const known = (word(at) & format.versionMask) === format.version;
  return known && size >= format.minimumSize && size <= format.maximumSize ? size : undefined;
}

export class RecordLink implements DataLink {
  readonly maximumSize: number;
  readonly preferredSize: number;

  private user: ResettableUser | undefined;
  private state: 'opening' | 'open' | 'hanging-up' | 'closed' = 'opening';
  private closeWanted = false;
  private fault: Fault | undefined;
  /** The start of a record whose end has not come yet. */
  private partial = NO_OCTETS;
  private reconnections = 0;
  private readonly soon: Timer;

  constructor(
    private readonly line: OctetLine,
    private readonly format: RecordFormat,
    clock: Clock,
    private readonly tap: Tap,
  ) {
    this.maximumSize = this.preferredSize = format.maximumSize;
    this.soon = new Timer(clock, () => this.run());
  }

  attach(user: ResettableUser): void {
    this.user = user;
    this.soon.ensure(0);
    this.line.attach(this.lineUser());
  }

  wake(): void {
    if (this.state !== 'closed' && this.user) this.soon.ensure(0);
  }

  close(): void {
    this.closeWanted = true;
    this.wake();
  }

  reconnect(lastUnits: readonly Uint8Array[]): void {
    if (this.state !== 'open') return;
    for (const unit of lastUnits) {
      this.tap({ kind: 'unit', direction: 'sent', octets: unit });
      this.line.write(this.join([unit], RECORD_HEADER_SIZE + unit.length));
    }
    this.reconnections += 1;
    this.partial = NO_OCTETS;
    this.line.reconnect?.();
  }

  private lineUser(): OctetLineUser {
    return {
      received: (octets) => this.receive(octets),
      drained: () => this.wake(),
      closed: (fault) => {
        this.state = 'closed';
        this.soon.stop();
        this.user?.closed(this.fault ?? fault);
      },
    };
  }

  /** Tells the user `opened` once: just after `attach`, or sooner if octets arrive first. */
  private open(): void {
    if (this.state !== 'opening') return;
    this.state = 'open';
    this.user?.opened();
  }

  private run(): void {
    this.open();
    if (this.state !== 'open') return;
    let exhausted = false;
    while (!exhausted && !this.line.congested) exhausted = this.sendBatch();
    if (exhausted && this.closeWanted) this.hangUp();
  }

  /** True when the user has nothing more. */
  private sendBatch(): boolean {
    const units: Uint8Array[] = [];
    let size = 0;
    while (size < BATCH_SIZE) {
      const unit = this.user?.next();
      if (unit === undefined) break;
      this.tap({ kind: 'unit', direction: 'sent', octets: unit });
      units.push(unit);
      size += RECORD_HEADER_SIZE + unit.length;
    }
    if (size > 0) this.line.write(this.join(units, size));
    return size < BATCH_SIZE;
  }

  private join(units: readonly Uint8Array[], size: number): Uint8Array {
    const batch = transientOctets(size);
    let at = 0;
    for (const unit of units) {
      for (const octet of recordHeader(this.format, unit.length)) batch[at++] = octet;
      batch.set(unit, at);
      at += unit.length;
    }
    return batch;
  }

  private receive(octets: Uint8Array): void {
    this.open();
    if (this.state !== 'open') return;
    const stream = this.partial.length > 0 ? concat([this.partial, octets]) : octets;
    const { reconnections } = this;
    let at = 0;
    while (stream.length - at >= RECORD_HEADER_SIZE) {
      const size = recordSize(this.format, stream, at);
      if (size === undefined) {
        this.refuse(stream.subarray(at, at + RECORD_HEADER_SIZE));
        return;
      }
      const end = at + RECORD_HEADER_SIZE + size;
      if (end > stream.length) break;
      const unit = stream.subarray(at + RECORD_HEADER_SIZE, end);
      at = end;
      this.tap({ kind: 'unit', direction: 'received', octets: unit });
      this.user?.received(unit);
      // The rest of this read came from a connection that has just been left.
      if (this.reconnections !== reconnections) return;
    }
    this.partial = at === stream.length ? NO_OCTETS : stream.subarray(at);
  }

  /** A stream has no flags to find the next record by, so one bad header ends it. */
  private refuse(header: Uint8Array): void {
    this.tap({ kind: 'damaged', octets: header });
    this.fault = new Fault(
      'link',
      'bad-record',
      `The other end does not speak ${this.format.name} (it sent ${toHex(header)}): check the address and the port.`,
      { retry: 'never' },
    );
    this.hangUp();
  }

  private hangUp(): void {
    this.state = 'hanging-up';
    this.partial = NO_OCTETS;
    this.line.close();
  }
}
