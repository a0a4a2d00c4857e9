import type { Cancel, Clock } from '../protocol/core/clock';

export const systemClock: Clock = {
  now: () => performance.now(),

  after(delay: number, action: () => void): Cancel {
    if (delay <= 0) {
      const immediate = setImmediate(action);
      return () => clearImmediate(immediate);
    }
    const timeout = setTimeout(action, Math.ceil(delay));
    return () => clearTimeout(timeout);
  },
};
