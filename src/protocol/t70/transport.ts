/**
 * The T.70 transport connection, after the state tables of Annex B.
 *
 * The caller sends TCR and the called terminal answers TCA, which settles the block size. After
 * that, TDT blocks carry service data units both ways. There is no numbering, no recovery and no
 * release of its own: the network is trusted, and the connection ends with the network connection.
 * Where the tables leave a choice (C9, C10) we do not recover, since T.62 continues the document.
 */
import { type Clock, Timer } from '../core/clock';
import type { Fault } from '../core/fault';
import { Reassembler } from '../core/reassembler';
import type { NetworkConnection, Role, TransportConnection, TransportUser } from '../core/services';
import {
  BASIC_BLOCK_SIZE,
  type Block,
  claimsToBeReject,
  CLEAR_CAUSE,
  type ControlBlock,
  DATA_HEADER_SIZE,
  type DataBlock,
  decodeBlock,
  encodeBlock,
  type InvalidBlock,
  invalidBlock,
  LARGEST_BLOCK_SIZE,
  REJECT_CAUSE,
  type RejectBlock,
} from './wire/block';
import * as faults from './faults';
import { decodeOptions, encodeOptions, type TransportOptions } from './wire/options';
import { MAXIMUM_UNIT_OCTETS, Segmenter } from './segmenting';

/** `blockSize` is the most that we ask for or agree to. A called terminal is `calledExtension`. */
export interface TransportSettings extends TransportOptions {
  readonly role: Role;
  /** For RFC 1006, where a size that is left out does not mean 128 to every peer. */
  readonly alwaysStateSize?: boolean | undefined;
}

type State =
  | 'idle' // 0.1, and the caller's 0.2
  | 'awaiting-request' // the called terminal's 0.2
  | 'awaiting-accept' // the caller's 1.1
  | 'data' // 2.1
  | 'rejected' // 0.3: TBR is sent and everything is discarded
  | 'releasing'; // 0.1 again

/** T0.2, T1.1 and T0.3 (Table B-4, E11) */
const TIME_LIMITS: Partial<Record<State, number>> = {
  'awaiting-request': 45_000,
  'awaiting-accept': 45_000,
  rejected: 6_000,
};

/** A network connection carries one transport connection, so one reference serves for all. */
const OWN_REFERENCE = 0x0001;
/** Bounds the exchange of TCR and TCC, as action A6 demands. */
const MOST_REQUESTS = 3;

export class Transport implements TransportConnection {
  private state: State = 'idle';
  private user: TransportUser | undefined;
  private fault: Fault | undefined;
  private closing = false;
  private peerReference = 0;
  private blockSize = BASIC_BLOCK_SIZE;
  /** The block size in our TCR, if it named one. */
  private asked: number | undefined;
  private requests = 0;
  private readonly control: Block[] = [];
  private readonly outgoing = new Segmenter(() => this.user?.next());
  private readonly incoming = new Reassembler(MAXIMUM_UNIT_OCTETS);
  private readonly timer: Timer;

  constructor(
    private readonly network: NetworkConnection,
    private readonly settings: TransportSettings,
    clock: Clock,
  ) {
    this.timer = new Timer(clock, () => this.release(this.fault ?? faults.notEstablished()));
  }

  get preferredSize(): number {
    return Math.min(this.blockSize, this.network.preferredSize) - DATA_HEADER_SIZE;
  }

  attach(user: TransportUser): void {
    this.user = user;
    this.network.attach({
      opened: () => this.networkOpened(),
      next: () => this.next(),
      received: (octets) => this.received(octets),
      reset: () => this.release(this.fault ?? faults.networkReset()), // 1.10, 2.8, 3.12
      closed: (fault) => this.networkClosed(fault),
    });
  }

  wake(): void {
    this.network.wake();
  }

  close(): void {
    this.closing = true;
    if (this.state === 'data') this.network.close();
    else this.release(this.fault);
  }

  private get largestBlock(): number {
    return this.settings.blockSize ?? LARGEST_BLOCK_SIZE;
  }

  private networkOpened(): void {
    if (this.state !== 'idle') return;
    if (this.settings.role === 'caller') this.request(this.largestBlock);
    else this.enter('awaiting-request');
  }

  private networkClosed(fault: Fault | undefined): void {
    const established = this.closing || this.state === 'data';
    this.enter('releasing');
    this.user?.closed(this.fault ?? fault ?? (established ? undefined : faults.notEstablished()));
  }

  private next(): Uint8Array | undefined {
    const control = this.control.shift();
    if (control !== undefined) return encodeBlock(control);
    if (this.state !== 'data') return undefined;
    const block = this.outgoing.next(this.blockSize, this.network.preferredSize);
    if (block === undefined) return undefined;
    this.user?.blockSent();
    return encodeBlock(block);
  }

  private received(octets: Uint8Array): void {
    const block = decodeBlock(octets);
    if (this.state === 'awaiting-request') this.receivedAwaitingRequest(block);
    else if (this.state === 'awaiting-accept') this.receivedAwaitingAccept(block, octets);
    else if (this.state === 'data') this.receivedInDataPhase(block, octets);
  }

  /** Table B-2 */
  private receivedAwaitingRequest(block: Block | InvalidBlock): void {
    if (block.kind !== 'request') return this.fail(misplaced(block)); // 2.3
    const { blockSize: offered, calledExtension: wanted } = decodeOptions(block);
    const { calledExtension, alwaysStateSize } = this.settings;
    if (offered !== undefined && offered < BASIC_BLOCK_SIZE) {
      return this.fail(invalidBlock('a block size below 128', 1)); // §5.4.1, Note 4
    }
    this.peerReference = block.source;
    if (calledExtension && wanted && wanted !== calledExtension) return this.refuse();
    this.blockSize = Math.min(offered || BASIC_BLOCK_SIZE, this.largestBlock);
    const blockSize = offered || alwaysStateSize ? this.blockSize : undefined;
    this.sendControl('accept', 0, { blockSize, calledExtension }); // 2.6, and Table 1
    this.open();
  }

  /** Table B-1 */
  private receivedAwaitingAccept(block: Block | InvalidBlock, octets: Uint8Array): void {
    if (block.kind === 'data' || block.kind === 'invalid') return this.fail(misplaced(block)); // 1.6
    if (block.kind === 'request') return this.reject(invalidBlock('a TCR of its own', 2), octets); // 1.1
    // A TBR may have the destination reference 0 (action A23).
    if (block.kind !== 'reject' && block.destination !== OWN_REFERENCE) {
      return this.fail(invalidBlock('a wrong reference', 4)); // rules 1.2.3 and 1.3.3
    }
    if (block.kind === 'accept') this.accepted(block);
    else this.refused(block);
  }

  /** 1.4. Whichever extension answers is taken: it may be the default terminal (Tables 1 and 2). */
  private accepted(block: ControlBlock): void {
    const { blockSize = BASIC_BLOCK_SIZE } = decodeOptions(block);
    if (block.detail !== 0) return this.fail(invalidBlock('a class other than 0', 7)); // rule 1.2.4
    if (!(blockSize >= BASIC_BLOCK_SIZE && blockSize <= (this.asked ?? BASIC_BLOCK_SIZE))) {
      return this.fail(invalidBlock('a block size that was not offered', 1)); // rule 1.2.5
    }
    this.peerReference = block.source;
    this.blockSize = blockSize;
    this.open();
  }

  /** 1.2, 1.3 and 1.5. A terminal of 1984 may answer an option with TBR (§5.4.1, Note 2). */
  private refused(block: ControlBlock | RejectBlock): void {
    const byReject = block.kind === 'reject';
    this.fault = byReject
      ? faults.blockRejected(block.cause)
      : faults.connectionCleared(block.detail);
    const mayMindOptions = byReject || block.detail === CLEAR_CAUSE.unspecified;
    if (mayMindOptions && (this.asked ?? 0) > BASIC_BLOCK_SIZE) this.request(BASIC_BLOCK_SIZE);
    else this.release(this.fault);
  }

  /** Table B-3 */
  private receivedInDataPhase(block: Block | InvalidBlock, octets: Uint8Array): void {
    if (block.kind === 'data') this.receivedData(block, octets);
    else if (block.kind === 'reject') this.release(faults.blockRejected(block.cause));
    else if (claimsToBeReject(octets)) this.fail(misplaced(block));
    else this.reject(misplaced(block), octets); // 3.6
  }

  private receivedData({ data, end }: DataBlock, octets: Uint8Array): void {
    const limit = this.settings.alwaysStateSize ? this.largestBlock : this.blockSize;
    if (octets.length > limit) {
      this.reject(invalidBlock('a block longer than agreed', DATA_HEADER_SIZE), octets); // rule 1.5.3
    } else if (data.length === 0 && (!end || this.incoming.length === 0)) {
      this.reject(invalidBlock('an empty block', DATA_HEADER_SIZE), octets); // rules 1.5.2, 2.6, 2.7
    } else if (!this.incoming.add(data)) {
      const problem = 'a data unit of more than 1 MiB';
      this.reject(invalidBlock(problem, DATA_HEADER_SIZE, REJECT_CAUSE.notImplemented), octets);
    } else if (end) {
      this.user?.received(this.incoming.take()); // 3.2
    } else {
      this.user?.blockReceived(this.incoming.length); // 3.1
    }
  }

  /** 1.8 and 1.2 */
  private request(blockSize: number): void {
    const { alwaysStateSize, callingExtension, calledExtension } = this.settings;
    this.asked = blockSize > BASIC_BLOCK_SIZE || alwaysStateSize ? blockSize : undefined;
    this.sendControl('request', 0, { blockSize: this.asked, callingExtension, calledExtension });
    this.enter('awaiting-accept');
  }

  /** 2.2. The caller may try another extension. */
  private refuse(): void {
    this.fault = faults.unknownExtension();
    this.sendControl('clear', CLEAR_CAUSE.addressUnknown, {});
    this.requests += 1;
    if (this.requests < MOST_REQUESTS) this.enter('awaiting-request');
    else this.release(this.fault);
  }

  private open(): void {
    this.fault = undefined;
    this.enter('data');
    this.user?.opened();
    this.network.wake();
  }

  private reject({ problem, cause, octet }: InvalidBlock, octets: Uint8Array): void {
    this.fault = faults.transportProtocolError(problem);
    const rejected = octets.length > 0 ? octets.subarray(0, octet) : Uint8Array.of(0);
    this.send({ kind: 'reject', destination: this.peerReference, cause, rejected });
    this.enter('rejected');
  }

  private fail({ problem }: InvalidBlock): void {
    this.release(faults.transportProtocolError(problem));
  }

  private release(fault: Fault | undefined): void {
    if (this.state === 'releasing') return;
    this.fault = fault;
    this.enter('releasing');
    this.network.close();
  }

  private sendControl(kind: ControlBlock['kind'], detail: number, options: TransportOptions): void {
    const parameters = encodeOptions(options);
    this.send({ kind, destination: this.peerReference, source: OWN_REFERENCE, detail, parameters });
  }

  private send(block: Block): void {
    this.control.push(block);
    this.network.wake();
  }

  private enter(state: State): void {
    this.state = state;
    const limit = TIME_LIMITS[state];
    if (limit === undefined) this.timer.stop();
    else this.timer.start(limit);
  }
}

/** A valid block at the wrong time is invalid too (Table B-4, E5, rules 2.1 to 2.8). */
function misplaced(block: Block | InvalidBlock): InvalidBlock {
  return block.kind === 'invalid' ? block : invalidBlock(`a ${block.kind} block out of place`, 2);
}
