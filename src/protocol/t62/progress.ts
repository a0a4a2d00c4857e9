/**
 * Whether a transport connection is getting anywhere.
 *
 * T1 and T2 only notice silence. A peer can defeat them for ever with line noise, empty PDUs, a
 * trickle of octets, capability lists, changes of control, or documents that it begins and gives
 * up. So there is a second deadline, which only what is listed here puts off.
 */
import type { Clock } from '../core/clock';

/** A page that is coming in has advanced when it has grown by this much. */
const TEXT_STEP = 256;
/** After this many, the peer is taken to be sending the same text again and again. */
const MOST_SETBACKS = 8;

export class Progress {
  private lastMadeAt = 0;
  private deadline = 0;
  private sessions = 0;
  /** How much of the incoming page has been counted. */
  private countedOctets = 0;
  private setbacks = 0;
  private receivedSinceSetback = false;

  constructor(private readonly clock: Clock) {}

  /** Until `limit` after the last progress. A limit that shrinks does not take back time given. */
  timeLeft(limit: number): number {
    this.deadline = Math.max(this.deadline, this.lastMadeAt + limit);
    return Math.max(0, this.deadline - this.clock.now());
  }

  /** The connection has opened, or one of our own documents has advanced. Those are finite. */
  made(): void {
    this.lastMadeAt = this.deadline = this.clock.now();
  }

  /** Only the first session on a connection counts. */
  sessionStarted(): void {
    this.sessions += 1;
    if (this.sessions === 1) this.made();
  }

  textReceived(octetsOfPage: number): void {
    if (octetsOfPage < this.countedOctets + TEXT_STEP) return;
    this.countedOctets = octetsOfPage;
    this.received();
  }

  pageReceived(octetsOfPage: number): void {
    this.countedOctets = 0;
    if (octetsOfPage > 0) this.received();
  }

  /** CDC, CDR or CDD has come, so text that was counted may have been in vain, or come again. */
  setback(): void {
    if (this.receivedSinceSetback) this.setbacks += 1;
    this.receivedSinceSetback = false;
    this.countedOctets = 0;
  }

  private received(): void {
    this.receivedSinceSetback = true;
    if (this.setbacks < MOST_SETBACKS) this.made();
  }
}
