import type { Cancel, Clock } from '../../protocol/core/clock';
import { systemClock } from '../system-clock';

/** How many times actions may cause further ones before other lines get their turn. */
const MOST_ROUNDS = 8;

interface Pending {
  action: (() => void) | undefined;
}

/**
 * The system's clock runs an action with no delay only after every socket that is ready has been
 * read. With thousands of calls, all their packets would then wait in memory together. This one runs
 * it straight after the read that caused it.
 */
export class PromptClock implements Clock {
  private pending: Pending[] = [];
  private scheduled = false;

  now(): number {
    return systemClock.now();
  }

  after(delay: number, action: () => void): Cancel {
    if (delay > 0) return systemClock.after(delay, action);
    const entry: Pending = { action };
    this.pending.push(entry);
    if (!this.scheduled) process.nextTick(this.run);
    this.scheduled = true;
    return () => (entry.action = undefined);
  }

  private readonly run = (): void => {
    for (let round = 0; round < MOST_ROUNDS && this.pending.length > 0; round += 1) {
      const due = this.pending;
      this.pending = [];
      for (const entry of due) entry.action?.();
    }
    this.scheduled = this.pending.length > 0;
    if (this.scheduled) setImmediate(this.run);
  };
}
