import { Timer, type Clock } from '../core/clock';
import type { Transmission } from './line-timing';
import type { Limits } from './settings';

/** For XID and DISC, where nothing is lost by giving up. */
export const FEW_ATTEMPTS = 3;

/** Counts attempts that got no answer, against N2 and against T3. */
export class Attempts {
  count = 0;
  private firstFailedAt = 0;

  constructor(
    private readonly limits: Limits,
    private readonly clock: Clock,
  ) {}

  /** Notes one more failure. True if another attempt may follow. */
  fail(): boolean {
    const now = this.clock.now();
    if (this.count++ === 0) this.firstFailedAt = now;
    return this.count < this.limits.n2 && now - this.firstFailedAt < this.limits.t3;
  }

  reset(): void {
    this.count = 0;
  }
}

/** T1. Its deadline is asked for again when it seems to have passed, as the line may have been slow. */
export class AnswerTimer {
  private awaited: Transmission | undefined;
  private readonly timer: Timer;

  constructor(
    private readonly channel: { timeLeft(sent: Transmission): number },
    clock: Clock,
    private readonly expired: () => void,
  ) {
    this.timer = new Timer(clock, () => {
      if (this.awaited && channel.timeLeft(this.awaited) >= 1) this.watch(this.awaited);
      else this.expire();
    });
  }

  /** Waits for the answer to this transmission, or with `undefined` for nothing. */
  watch(sent: Transmission | undefined): void {
    this.awaited = sent;
    const left = sent ? this.channel.timeLeft(sent) : Infinity;
    if (left === Infinity) this.timer.stop();
    else this.timer.start(left);
  }

  /** Ends the wait, if there is one, as if its time were up. */
  expire(): void {
    if (this.awaited === undefined) return;
    this.watch(undefined);
    this.expired();
  }
}
