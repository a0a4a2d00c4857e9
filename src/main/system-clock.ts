import type { Cancel, Clock } from '../protocol/core/clock';

/** Almost 25 days. Node runs a timer of any longer delay at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => performance.now(),

  after(delay: number, action: () => void): Cancel {
    if (delay <= 0) {
      const immediate = setImmediate(action);
      return () => clearImmediate(immediate);
    }
    const timeout = setTimeout(action, Math.min(Math.ceil(delay), LONGEST_DELAY));
    return () => clearTimeout(timeout);
  },
};
