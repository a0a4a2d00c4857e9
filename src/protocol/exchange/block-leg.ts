/**
 * A line whose network is not X.25 (the circuit network, X.445, RFC 1006), made to look like a link
 * with one channel. Each block is a complete packet sequence, as T.70 §3.1.3 has it. A call from such
 * a line names no address, so it goes where the port's direct call says.
 */
import type { Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import { Reassembler } from '../core/reassembler';
import type { NetworkConnection, Role } from '../core/services';
import { LONGEST_BLOCK } from '../x25/call/block-connection';
import { clearingWithoutPacket, type CallUser } from '../x25/call/call-user';
import { NO_REASON } from '../x25/wire/causes';
import type { FlowAgreement } from '../x25/call/negotiation';
import { NO_FIELDS, type CallSetup } from '../x25/wire/packet';
import { TELETEX_PROTOCOL } from '../x25/wire/protocols';
import type { Leg, Outlet, OutletUser } from './leg';

const FLOW = { packetSize: 2048, window: 1 };

/** A caller sends its TCR and then waits, so little can come before the call is through. */
const MOST_EARLY_BLOCKS = 4;
/** With more blocks than this in the exchange the sender is held back, until half have left. */
const MOST_HELD_BLOCKS = 8;

export class BlockLeg implements Leg, Outlet {
  readonly request: CallSetup = { ...NO_FIELDS, userData: Uint8Array.of(TELETEX_PROTOCOL) };
  readonly channel = 1;
  readonly permanent = false;
  readonly agreement: FlowAgreement = {
    send: FLOW,
    receive: FLOW,
    tolerated: FLOW,
    inDoubt: false,
  };

  private user: CallUser | undefined;
  private connected = false;
  private closing = false;
  private held = 0;
  private readonly early: Uint8Array[] = [];
  private readonly gathered = new Reassembler(LONGEST_BLOCK);

  constructor(
    private readonly network: NetworkConnection,
    role: Role,
    private readonly clock: Clock,
    private readonly port: OutletUser,
    /** Does nothing on RFC 1006 and X.445's mode A, where T.62's window and the port's limit serve. */
    private readonly pause: (paused: boolean) => void,
  ) {
    network.attach({
      opened: () => {
        if (this.closing) return;
        port.ready();
        if (role === 'called') return;
        this.connected = true;
        this.user?.connected(NO_FIELDS);
      },
      next: () => this.nextBlock(),
      received: (block) => this.receive(block),
      reset: () => {
        this.acknowledge(this.held);
        this.user?.reset({ ...NO_REASON, origin: 'error' });
      },
      closed: (fault) => this.closed(fault),
    });
  }

  place(_request: CallSetup, user: CallUser): Leg | undefined {
    if (this.user ?? this.closing) return undefined;
    this.user = user;
    return this;
  }

  openPermanent(): undefined {
    return undefined;
  }

  attach(user: CallUser): void {
    this.user = user;
  }

  accept(): void {
    this.clock.after(0, () => {
      this.connected = true;
      for (const block of this.early.splice(0)) this.receive(block);
      this.wake();
    });
  }

  wake(): void {
    this.network.wake();
  }

  acknowledge(count = 1): void {
    this.held -= count;
    if (this.held <= MOST_HELD_BLOCKS / 2) this.pause(false);
  }

  interrupt(): boolean {
    return false;
  }

  confirmInterrupt(): void {
    return;
  }

  /** A reset cannot be signalled, and T.70 would release the connection after one anyway. */
  reset(): void {
    this.close();
  }

  confirmReset(): void {
    return;
  }

  clear(): void {
    this.close();
  }

  close(): void {
    if (this.closing) return;
    this.closing = true;
    this.pause(false);
    this.port.idle();
    this.network.close();
  }

  private receive(block: Uint8Array): void {
    if (this.closing) return;
    if (this.connected) {
      this.held += 1;
      if (this.held > MOST_HELD_BLOCKS) this.pause(true);
      this.user?.received({
        data: block,
        more: false,
        qualified: false,
        deliveryConfirmation: false,
      });
    } else if (this.early.push(block) > MOST_EARLY_BLOCKS) this.close();
    else if (!this.user) this.port.incoming(this);
  }

  private nextBlock(): Uint8Array | undefined {
    while (this.connected && !this.closing) {
      const unit = this.user?.next(FLOW.packetSize);
      if (!unit) break;
      this.user?.delivered?.(1);
      if (unit.qualified) continue;
      if (!this.gathered.add(unit.data)) this.close();
      else if (!unit.more && this.gathered.length > 0) return this.gathered.take();
    }
    return undefined;
  }

  private closed(fault: Fault | undefined): void {
    const origin = fault || !this.connected ? 'link' : 'peer';
    this.closing = true;
    this.user?.cleared(clearingWithoutPacket(origin, fault));
    this.port.closed(fault);
  }
}
