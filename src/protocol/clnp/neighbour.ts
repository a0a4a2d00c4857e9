/**
 * X.25 as CLNP's subnetwork. Each PDU is one complete packet sequence on a virtual call, which
 * either end places when it has something to send, both use, and either clears when it is idle. So
 * a reset or a clear ends nothing above: it only loses PDUs.
 */
import { Timer, type Clock } from '../core/clock';
import { Fault } from '../core/fault';
import type { NetworkConnection } from '../core/services';

// Times in milliseconds.
const IDLE_LIMIT = 60_000;
const RECALL_PAUSE = 1000;

const MOST_FAILED_CALLS = 3;
/** PDUs that nobody is asked for, such as echo replies. More are dropped, as for congestion. */
const MOST_WAITING = 8;
/** ISO 8473 §8.3: what every subnetwork carries. */
export const LEAST_SUBNETWORK_SIZE = 512;

const NO_ANSWER = new Fault('network', 'cleared', 'The other end takes no more X.25 calls.');

/** Whoever sends by way of a neighbour. It is asked for a PDU, in its segments, when there is room. */
export interface NeighbourUser {
  next(): Uint8Array[] | undefined;
  /** What was on its way may have been lost. */
  disturbed(): void;
  unreachable(fault: Fault): void;
}

interface Subnetwork {
  readonly clock: Clock;
  /** Places a call to this neighbour. */
  call(): NetworkConnection;
  received(pdu: Uint8Array, from: Neighbour): void;
  /** It has begun, or ceased, to have a call or to wait for one. */
  active(neighbour: Neighbour, active: boolean): void;
}

/** The DTE at one X.121 address. */
export class Neighbour {
  readonly users = new Set<NeighbourUser>();
  private connection: NetworkConnection | undefined;
  private connected = false;
  /** Calls in a row that were refused. One that has never been reached gets a single try. */
  private failures = MOST_FAILED_CALLS - 1;
  private wanted = false;
  private readonly waiting: Uint8Array[][] = [];
  private segments: Uint8Array[] = [];
  private readonly idle: Timer;
  private readonly recall: Timer;

  constructor(
    readonly address: string,
    private readonly subnetwork: Subnetwork,
  ) {
    this.idle = new Timer(subnetwork.clock, () => this.connection?.close());
    this.recall = new Timer(subnetwork.clock, () => this.use(subnetwork.call()));
  }

  /** The longest PDU that suits the line at present. */
  get preferredSize(): number {
    return this.connection?.preferredSize ?? LEAST_SUBNETWORK_SIZE;
  }

  use(connection: NetworkConnection): void {
    this.connection = connection;
    this.subnetwork.active(this, true);
    connection.attach({
      opened: () => {
        this.connected = true;
        this.failures = 0;
        this.idle.start(IDLE_LIMIT);
      },
      next: () => this.next(),
      received: (pdu) => {
        this.idle.start(IDLE_LIMIT);
        this.subnetwork.received(pdu, this);
      },
      reset: () => this.disturb(),
      closed: (fault) => this.cleared(fault),
    });
  }

  wake(): void {
    this.wanted = true;
    if (this.connection) return this.connection.wake();
    this.subnetwork.active(this, true);
    this.recall.ensure(0);
  }

  send(segments: Uint8Array[]): void {
    if (this.waiting.length < MOST_WAITING) this.waiting.push(segments);
    this.wake();
  }

  /** The line has gone. */
  stop(): void {
    this.idle.stop();
    this.recall.stop();
  }

  leave(user: NeighbourUser): void {
    this.users.delete(user);
    if (this.users.size > 0 || this.waiting.length > 0 || this.connection) return;
    this.recall.stop();
    this.subnetwork.active(this, false);
  }

  private next(): Uint8Array | undefined {
    if (this.segments.length === 0) this.segments = this.waiting.shift() ?? this.ask();
    const segment = this.segments.shift();
    if (segment) this.idle.start(IDLE_LIMIT);
    else this.wanted = false;
    return segment;
  }

  /** The users take turns: one that has sent goes to the back. */
  private ask(): Uint8Array[] {
    for (const user of [...this.users]) {
      const segments = user.next();
      if (!segments) continue;
      if (this.users.delete(user)) this.users.add(user);
      return segments;
    }
    return [];
  }

  private disturb(): void {
    this.segments = [];
    for (const user of this.users) user.disturbed();
  }

  private cleared(fault: Fault | undefined): void {
    if (!this.connected) this.failures += 1;
    this.connection = undefined;
    this.connected = false;
    this.waiting.length = 0;
    this.idle.stop();
    if (this.failures >= MOST_FAILED_CALLS) {
      for (const user of [...this.users]) user.unreachable(fault ?? NO_ANSWER);
    } else this.disturb();
    const again = this.wanted && this.users.size > 0;
    if (again) this.recall.start(RECALL_PAUSE);
    else this.recall.stop();
    this.subnetwork.active(this, again);
  }
}
