import { Timer, type Clock } from '../../core/clock';
import type { CarrierKeying, OctetLine, OctetLineUser } from '../../core/line';
import type { LineInput } from '../../core/line-input';
import type { Pump } from './pump';

// In milliseconds.
/** The line is congested while more than this is waiting to be sent. */
const BACKLOG = 2000;
/** The carrier stays for so long after the last octet, which is then through every filter. */
const LINGER = 200;
/** On closing, what is waiting has its own time to leave and this much more. */
const CLOSING_MARGIN = 3000;

/** A connected software modem, as the stack sees it. */
export class SoftLine implements OctetLine {
  readonly bitsPerSecond: number;
  readonly keying: CarrierKeying | undefined;
  closing = false;
  private readonly limit: Timer;
  private wasCongested = false;
  private emptyFor = 0;

  constructor(
    private readonly pump: Pump,
    private readonly input: LineInput,
    clock: Clock,
    private readonly hangUp: () => void,
  ) {
    this.bitsPerSecond = pump.bitsPerSecond;
    this.keying = pump.keying;
    this.limit = new Timer(clock, hangUp);
  }

  get congested(): boolean {
    return this.backlog > BACKLOG;
  }

  attach(user: OctetLineUser): void {
    this.input.attach(user);
  }

  write(octets: Uint8Array): void {
    if (this.closing || this.input.ended) return;
    this.pump.write(octets);
    this.wasCongested ||= this.congested;
  }

  close(): void {
    if (this.closing || this.input.ended) return;
    this.closing = true;
    this.keying?.drop();
    this.limit.start(this.backlog + CLOSING_MARGIN);
  }

  /** So many more milliseconds of sound have been sent. */
  transmitted(milliseconds: number): void {
    if (this.closing) {
      // On a slow channel the last octet takes a while after it has left the queue.
      this.emptyFor = this.backlog > 0 ? 0 : this.emptyFor + milliseconds;
      if (this.emptyFor > LINGER + 10_000 / this.bitsPerSecond) this.hangUp();
    } else if (this.wasCongested && !this.congested) {
      this.wasCongested = false;
      this.input.user?.drained?.();
    }
  }

  stop(): void {
    this.limit.stop();
  }

  private get backlog(): number {
    return (1000 * this.pump.sender.bitsWaiting) / this.bitsPerSecond;
  }
}
