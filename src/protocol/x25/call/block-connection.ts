/**
 * A virtual call as a network connection: each block is one complete packet sequence, with the Q
 * and D bits clear and no interrupts (T.70 §3.1.3).
 */
import { Timer, type Clock } from '../../core/clock';
import { Fault } from '../../core/fault';
import { Reassembler } from '../../core/reassembler';
import type { NetworkConnection, ResettableUser } from '../../core/services';
import type { CallUser, Clearing, Reset } from './call-user';
import { DTE_ORIGINATED, isFromDte } from '../wire/causes';
import { clearingFault, isOrderly } from './clearing-fault';
import { Diagnostic } from '../wire/diagnostics';
import type { CallFields, DataUnit } from '../wire/packet';
import type { VirtualCall } from './virtual-call';

/** The largest block of ISO transport. T.70's own is 2048. */
export const LONGEST_BLOCK = 8192;

/** How long a connection that is closing waits for the window to open, or for the confirmation. */
const CLOSING_LIMIT = 30_000;

interface CallSource {
  /** Places or accepts the call for this user. */
  open(user: CallUser): VirtualCall | Fault;
  /** Sees the fields of Call Connected and of the packet that ends the call. */
  inspect(fields: CallFields): void;
}

export class BlockConnection implements NetworkConnection {
  private user: ResettableUser | undefined;
  private call: VirtualCall | undefined;
  private connected = false;
  private closing = false;
  private fault: Fault | undefined;
  /** What is left of the block being sent. */
  private unsent: Uint8Array | undefined;
  private readonly gathered = new Reassembler(LONGEST_BLOCK);
  private readonly closingTimer: Timer;

  constructor(
    private readonly source: CallSource,
    clock: Clock,
  ) {
    this.closingTimer = new Timer(clock, () => {
      this.clear();
      this.finish();
    });
  }

  get preferredSize(): number {
    if (!this.call) return LONGEST_BLOCK;
    const { agreement, preferredSize } = this.call;
    const { packetSize } = agreement.send;
    if (preferredSize <= packetSize) return preferredSize;
    // If the other end did agree to larger packets, ours would not look full. Avoid the M bit.
    return agreement.inDoubt ? packetSize : preferredSize - (preferredSize % packetSize);
  }

  attach(user: ResettableUser): void {
    this.user = user;
    const call = this.source.open({
      connected: (answer) => {
        this.connected = true;
        this.source.inspect(answer);
        this.user?.opened();
      },
      next: (size) => this.next(size),
      received: (unit) => this.receive(unit),
      interrupted: () => this.call?.confirmInterrupt(),
      reset: (reset) => this.reset(reset),
      cleared: (clearing) => this.cleared(clearing),
    });
    if (call instanceof Fault) {
      this.fault = call;
      this.closingTimer.start(0);
    } else {
      this.call = call;
    }
  }

  wake(): void {
    this.call?.wake();
  }

  close(): void {
    if (this.closing || !this.call) return;
    this.closing = true;
    this.closingTimer.start(CLOSING_LIMIT);
    if (this.connected) this.call.wake();
    else this.clear();
  }

  private next(size: number): DataUnit | undefined {
    const block = this.unsent ?? this.user?.next();
    if (!block) {
      if (this.closing) this.clear();
      return undefined;
    }
    if (this.closing) this.closingTimer.start(CLOSING_LIMIT);
    const more = block.length > size;
    this.unsent = more ? block.subarray(size) : undefined;
    const data = more ? block.subarray(0, size) : block;
    return { data, more, qualified: false, deliveryConfirmation: false };
  }

  private receive({ data, more, qualified }: DataUnit): void {
    this.call?.acknowledge();
    if (qualified) return;
    if (!this.gathered.add(data)) this.refuseBlock();
    else if (!more) this.user?.received(this.gathered.take());
  }

  private refuseBlock(): void {
    this.call?.clear({ cause: DTE_ORIGINATED, diagnostic: Diagnostic.resourceConstraint });
    this.fault = new Fault(
      'network',
      'block-too-long',
      `The other end sent a block of more than ${LONGEST_BLOCK} octets: check that it is a Teletex terminal.`,
      { retry: 'never' },
    );
    this.finish();
  }

  private reset({ origin, cause, diagnostic }: Reset): void {
    this.unsent = undefined;
    this.gathered.take();
    const left =
      origin === 'peer' && isFromDte(cause) && diagnostic === Diagnostic.normalDisconnection;
    if (left && this.call?.permanent) {
      this.closing = true;
      this.clear();
      return;
    }
    this.call?.confirmReset();
    this.user?.reset();
  }

  /** On a permanent circuit the clear is a reset, which the diagnostic tells from any other. */
  private clear(): void {
    const diagnostic = this.call?.permanent ? Diagnostic.normalDisconnection : Diagnostic.none;
    this.call?.clear({ cause: DTE_ORIGINATED, diagnostic });
  }

  private cleared(clearing: Clearing): void {
    if (!this.user) return;
    this.source.inspect(clearing);
    const expected = this.closing || (this.connected && isOrderly(clearing));
    if (!expected) this.fault = clearingFault(clearing);
    this.finish();
  }

  private finish(): void {
    const { user } = this;
    this.user = this.call = undefined;
    this.closingTimer.stop();
    user?.closed(this.fault);
  }
}
