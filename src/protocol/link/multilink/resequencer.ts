import { Timer, type Clock } from '../../core/clock';
import { MULTILINK_MODULO } from '../frame/multilink-frame';

/** MW. The guard region MX is as wide. */
export const MULTILINK_WINDOW = 128;
/** In milliseconds: long enough for the peer to give up a link and send its frames by another. */
const MT1 = 120_000;

interface ResequencerUser {
  received(packet: Uint8Array): void;
  lost(): void;
}

/** The receiving half of the multilink procedure: ISO 7776 §6.4.4. */
export class Resequencer {
  /** MV(R) */
  private expected = 0;
  private readonly held = new Map<number, Uint8Array>();
  private delivering = false;
  private readonly mt1: Timer;

  constructor(
    private readonly user: ResequencerUser,
    clock: Clock,
  ) {
    this.mt1 = new Timer(clock, () => this.skipGap());
  }

  /** Forgets everything. Frames are then kept, but not delivered until `start`. */
  reset(): void {
    this.expected = 0;
    this.held.clear();
    this.delivering = false;
    this.mt1.stop();
  }

  start(): void {
    this.delivering = true;
    this.deliver();
  }

  accept(number: number, packet: Uint8Array): void {
    if (this.distanceTo(number) >= 2 * MULTILINK_WINDOW) return;
    this.held.set(number, packet);
    if (!this.delivering) return;
    // A frame in the guard region shows that its sender has given up those before its window.
    while (this.distanceTo(number) >= MULTILINK_WINDOW && this.held.has(number)) {
      this.skipGap(this.distanceTo(number) - MULTILINK_WINDOW + 1);
    }
    this.deliver();
  }

  private skipGap(limit = Infinity): void {
    for (let left = limit; left > 0 && !this.held.has(this.expected); left--) this.advance();
    this.user.lost();
    this.deliver();
  }

  private deliver(): void {
    for (let packet = this.held.get(this.expected); packet; packet = this.held.get(this.expected)) {
      this.held.delete(this.expected);
      this.advance();
      this.user.received(packet);
    }
    if (this.held.size > 0) this.mt1.ensure(MT1);
  }

  private advance(): void {
    this.expected = (this.expected + 1) % MULTILINK_MODULO;
    this.mt1.stop();
  }

  private distanceTo(number: number): number {
    return (number - this.expected + MULTILINK_MODULO) % MULTILINK_MODULO;
  }
}
