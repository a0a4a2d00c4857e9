/** A T.70 transport connection: the conditions and actions that transport-table.ts names. */
import { type Clock, Timer } from '../core/clock';
import type { Fault } from '../core/fault';
import { Reassembler } from '../core/reassembler';
import type { NetworkConnection, Role, TransportConnection, TransportUser } from '../core/services';
import { StateMachine } from '../core/state-machine';
import * as faults from './faults';
import { MAXIMUM_UNIT_OCTETS, Segmenter } from './segmenting';
import {
  TRANSPORT_TABLE,
  TRANSPORT_TIMERS,
  type TransportActions,
  type TransportConditions,
  type TransportEvent,
  type TransportState,
} from './transport-table';
import { OWN_REFERENCE, validated } from './validity';
import {
  BASIC_BLOCK_SIZE,
  type Block,
  claimsToBeReject,
  CLEAR_CAUSE,
  type ControlBlock,
  DATA_HEADER_SIZE,
  decodeBlock,
  encodeBlock,
  type InvalidBlock,
  invalidBlock,
  LARGEST_BLOCK_SIZE,
  type RejectBlock,
} from './wire/block';
import { decodeOptions, encodeOptions, type TransportOptions } from './wire/options';

/** `blockSize` is the most that we ask for or agree to. A called terminal is `calledExtension`. */
export interface TransportSettings extends TransportOptions {
  readonly role: Role;
  /** For RFC 1006, where a size that is left out does not mean 128 to every peer. */
  readonly alwaysStateSize?: boolean | undefined;
}

const MOST_REQUESTS = 3;

export class Transport implements TransportConnection {
  private user: TransportUser | undefined;
  /** What the user will be told when the network connection has ended. */
  private fault: Fault | undefined;
  private peerReference = 0;
  /** What our TCR offers, and then what is agreed. */
  private blockSize = BASIC_BLOCK_SIZE;
  private refusedRequests = 0;
  private readonly control: Block[] = [];
  private readonly outgoing = new Segmenter(() => this.user?.next());
  private readonly incoming = new Reassembler(MAXIMUM_UNIT_OCTETS);
  private readonly timer: Timer;

  private readonly conditions: TransportConditions = {
    isCaller: () => this.settings.role === 'caller',
    isForUs: (request) => {
      const [wanted, ours] = [
        decodeOptions(request).calledExtension,
        this.settings.calledExtension,
      ];
      return !wanted || !ours || wanted === ours;
    },
    mayAskAgain: () => this.refusedRequests + 1 < MOST_REQUESTS,
    mayMindOptions: (refusal) =>
      this.blockSize > BASIC_BLOCK_SIZE &&
      (refusal.kind === 'reject' || refusal.detail === CLEAR_CAUSE.unspecified),
    endsUnit: ({ end }) => end,
    claimsToBeReject: ({ octets }) => claimsToBeReject(octets),
  };

  private readonly actions: TransportActions = {
    request: () => this.request(this.largestBlock),
    requestBasic: (refusal) => {
      this.fault = faultOf(refusal);
      this.request(BASIC_BLOCK_SIZE);
    },
    accept: (request) => this.accept(request),
    // Whichever extension answers is taken: it may be the default terminal (Tables 1 and 2).
    confirm: (accept) => {
      this.peerReference = accept.source;
      this.blockSize = decodeOptions(accept).blockSize ?? BASIC_BLOCK_SIZE;
      this.open();
    },
    refuse: (request) => this.refuse(request),
    refuseAndRelease: (request) => {
      this.refuse(request);
      this.network.close();
    },
    collect: ({ data }) => {
      this.incoming.add(data);
      this.user?.blockReceived(this.incoming.length);
    },
    deliver: ({ data }) => {
      this.incoming.add(data);
      this.user?.received(this.incoming.take());
    },
    reject: (block) => this.reject(asInvalid(block), block.octets),
    rejectCollision: ({ octets }) => this.reject(invalidBlock('a TCR of its own', 2), octets),
    release: () => this.network.close(),
    releaseRefused: (refusal) => this.release(faultOf(refusal)),
    releaseInvalid: (block) =>
      this.release(faults.transportProtocolError(asInvalid(block).problem)),
    releaseReset: () => this.release(this.fault ?? faults.networkReset()),
    releaseUnanswered: () => this.release(this.fault ?? faults.notEstablished()),
    reportEnd: ({ fault }) => this.user?.closed(this.fault ?? fault),
    reportFailure: ({ fault }) => this.user?.closed(this.fault ?? fault ?? faults.notEstablished()),
  };

  private readonly machine = new StateMachine<
    TransportState,
    TransportEvent,
    TransportConditions,
    TransportActions
  >(TRANSPORT_TABLE, 'idle', this.conditions, this.actions, () => this.restartTimer());

  constructor(
    private readonly network: NetworkConnection,
    private readonly settings: TransportSettings,
    clock: Clock,
  ) {
    this.timer = new Timer(clock, () => this.machine.handle({ kind: 'timeout' }));
  }

  get preferredSize(): number {
    return Math.min(this.blockSize, this.network.preferredSize) - DATA_HEADER_SIZE;
  }

  attach(user: TransportUser): void {
    this.user = user;
    this.network.attach({
      opened: () => this.machine.handle({ kind: 'network-opened' }),
      next: () => this.next(),
      received: (octets) => this.received(octets),
      reset: () => this.machine.handle({ kind: 'network-reset' }),
      closed: (fault) => this.machine.handle({ kind: 'network-closed', fault }),
    });
  }

  wake(): void {
    this.network.wake();
  }

  close(): void {
    this.machine.handle({ kind: 'user-closes' });
  }

  private get largestBlock(): number {
    return this.settings.blockSize ?? LARGEST_BLOCK_SIZE;
  }

  /** 3.7 to 3.10 */
  private next(): Uint8Array | undefined {
    const control = this.control.shift();
    if (control !== undefined) return encodeBlock(control);
    if (this.machine.state !== 'data') return undefined;
    const block = this.outgoing.next(this.blockSize, this.network.preferredSize);
    if (block === undefined) return undefined;
    this.user?.blockSent(block.data.length);
    return encodeBlock(block);
  }

  private received(octets: Uint8Array): void {
    const { state } = this.machine;
    // An RFC 1006 peer that named no size may not mean 128 by that.
    const lenient = state === 'data' && this.settings.alwaysStateSize;
    const blockSize = lenient ? this.largestBlock : this.blockSize;
    const limits = { blockSize, octetsOfUnit: this.incoming.length };
    const block = validated(decodeBlock(octets), state, limits);
    this.machine.handle(Object.assign(block, { octets }));
  }

  private request(size: number): void {
    const { alwaysStateSize, callingExtension, calledExtension } = this.settings;
    const blockSize = size > BASIC_BLOCK_SIZE || alwaysStateSize ? size : undefined;
    this.blockSize = size;
    this.sendControl('request', 0, { blockSize, callingExtension, calledExtension });
  }

  /** TCA names a size only if TCR did (§5.2.3), and names our extension (Table 1). */
  private accept(request: ControlBlock): void {
    const { blockSize: offered } = decodeOptions(request);
    const { calledExtension, alwaysStateSize } = this.settings;
    this.peerReference = request.source;
    this.blockSize = Math.min(offered || BASIC_BLOCK_SIZE, this.largestBlock);
    const blockSize = offered || alwaysStateSize ? this.blockSize : undefined;
    this.sendControl('accept', 0, { blockSize, calledExtension });
    this.open();
  }

  private refuse(request: ControlBlock): void {
    this.peerReference = request.source;
    this.fault = faults.unknownExtension();
    this.refusedRequests += 1;
    this.sendControl('clear', CLEAR_CAUSE.addressUnknown, {});
  }

  private open(): void {
    this.fault = undefined;
    this.user?.opened();
    this.network.wake();
  }

  private reject({ problem, cause, octet }: InvalidBlock, octets: Uint8Array): void {
    this.fault = faults.transportProtocolError(problem);
    const rejected = octets.length > 0 ? octets.subarray(0, octet) : Uint8Array.of(0);
    this.send({ kind: 'reject', destination: this.peerReference, cause, rejected });
  }

  private release(fault: Fault): void {
    this.fault = fault;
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

  private restartTimer(): void {
    const limit = TRANSPORT_TIMERS[this.machine.state];
    if (limit === undefined) this.timer.stop();
    else this.timer.start(limit);
  }
}

function faultOf(refusal: ControlBlock | RejectBlock): Fault {
  return refusal.kind === 'reject'
    ? faults.blockRejected(refusal.cause)
    : faults.connectionCleared(refusal.detail);
}

function asInvalid(block: Block | InvalidBlock): InvalidBlock {
  return block.kind === 'invalid' ? block : invalidBlock(`a ${block.kind} block out of place`, 2);
}
