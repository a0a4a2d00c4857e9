/** The minimal network layer of a circuit-switched call: a two-octet header (T.70 §3.3.3). */
import { Fault } from '../core/fault';
import { Reassembler } from '../core/reassembler';
import { concat, NO_OCTETS } from '../core/octets';
import type { DataLink, NetworkConnection, ResettableUser } from '../core/services';
import { LARGEST_BLOCK_SIZE } from './wire/block';

const CIRCUIT_HEADER_SIZE = 2;
const LENGTH_INDICATOR = 0x01;
const MORE = 0x80;

export interface CircuitBlock {
  /** The M bit: the transport block goes on in the next frame. */
  readonly more: boolean;
  readonly data: Uint8Array;
}

/** Undefined for what must clear the call (§3.3.3.3.2). Q and the spare bits are not checked (Table D-1). */
export function decodeCircuitBlock(octets: Uint8Array): CircuitBlock | undefined {
  const [indicator, type = 0] = octets;
  if (indicator !== LENGTH_INDICATOR || octets.length <= CIRCUIT_HEADER_SIZE) return undefined;
  return { more: (type & MORE) !== 0, data: octets.subarray(CIRCUIT_HEADER_SIZE) };
}

export class CircuitNetwork implements NetworkConnection {
  private rest = NO_OCTETS;
  private readonly incoming = new Reassembler(LARGEST_BLOCK_SIZE);
  private fault: Fault | undefined;

  constructor(private readonly link: DataLink) {}

  get preferredSize(): number {
    return Math.min(this.link.preferredSize, this.link.maximumSize) - CIRCUIT_HEADER_SIZE;
  }

  attach(user: ResettableUser): void {
    this.link.attach({
      opened: () => user.opened(),
      next: () => this.next(user),
      received: (octets) => this.received(octets, user),
      reset: () => {
        this.rest = NO_OCTETS;
        this.incoming.take();
        user.reset();
      },
      closed: (fault) => user.closed(this.fault ?? fault),
    });
  }

  wake(): void {
    this.link.wake();
  }

  close(): void {
    this.link.close();
  }

  /** M is set only if the link's frames are too short for a whole block. */
  private next(user: ResettableUser): Uint8Array | undefined {
    if (this.fault !== undefined) return undefined;
    const block = this.rest.length > 0 ? this.rest : user.next();
    if (block === undefined) return undefined;
    const room = this.link.maximumSize - CIRCUIT_HEADER_SIZE;
    this.rest = block.subarray(room);
    return concat([[LENGTH_INDICATOR, this.rest.length > 0 ? MORE : 0], block.subarray(0, room)]);
  }

  private received(octets: Uint8Array, user: ResettableUser): void {
    if (this.fault !== undefined) return;
    const block = decodeCircuitBlock(octets);
    if (block === undefined || !this.incoming.add(block.data)) {
      this.fault = new Fault(
        'network',
        'protocol-error',
        'The other end does not keep to the network header of a circuit-switched line: check that both ends use the same stack.',
        { retry: 'later' },
      );
      this.link.close();
    } else if (!block.more) {
      user.received(this.incoming.take());
    }
  }
}
