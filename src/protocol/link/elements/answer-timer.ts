import { Timer, type Clock } from '../../core/clock';
import type { Transmission } from './line-timing';
import type { Limits } from './settings';

/** How often XID, DISC or a refused SABM is tried. Any frame gets this many, however short T3 is. */
export const FEW_ATTEMPTS = 3;

/** Counts attempts that got no answer, against N2 and against T3. */
export class Attempts {
  count = 0;
  private firstAttemptAt = 0;

  constructor(
    private readonly limits: Limits,
    private readonly clock: Clock,
  ) {}

  /** ISO 7776 §5.7.1.3: after T3 without an answer, the link counts as out of service. */
  get overdue(): boolean {
    return this.count >= FEW_ATTEMPTS && this.clock.now() - this.firstAttemptAt >= this.limits.t3;
  }

  /** Notes one more failure, of this transmission if it is known. True if another attempt may follow. */
  fail(sent?: Transmission): boolean {
    if (this.count++ === 0) {
      this.firstAttemptAt = Math.min(this.clock.now(), sent?.latestDeparture ?? Infinity);
    }
    return this.count < this.limits.n2 && !this.overdue;
  }

  reset(): void {
    this.count = 0;
  }
}

/** T1. When it runs out the deadline is worked out again, since the line may have proved slower. */
export class AnswerTimer {
  private awaited: Transmission | undefined;
  private readonly timer: Timer;

  constructor(
    private readonly channel: { timeLeft(sent: Transmission): number },
    clock: Clock,
    private readonly expired: () => void,
  ) {
    this.timer = new Timer(clock, () => {
      if (this.awaited && channel.timeLeft(this.awaited) >= 1) this.waitFor(this.awaited);
      else this.expire();
    });
  }

  /** Waits for the answer to this transmission, or with `undefined` for nothing. */
  waitFor(sent: Transmission | undefined): void {
    this.awaited = sent;
    const left = sent ? this.channel.timeLeft(sent) : Infinity;
    if (left === Infinity) this.timer.stop();
    else this.timer.start(left);
  }

  /** Ends the wait, if there is one, as if its time were up. */
  expire(): void {
    if (this.awaited === undefined) return;
    this.waitFor(undefined);
    this.expired();
  }
}
