/** How long the gateway keeps things, in milliseconds. */
export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const USUAL_HOLD_DAYS = 30;
/** Messages from each subscriber, and as many to it. */
export const USUAL_HOURLY_LIMIT = 60;

/** A mail server or a terminal that does not take a message is tried for this long. */
export const TRYING_PERIOD = 4 * DAY;
/** A message is remembered for longer than its sender may repeat it, so that the repeat is known. */
export const REMEMBERING_PERIOD = 7 * DAY;

/** So many overdue records are dealt with at a time, so that no call is kept waiting. */
export const SWEEP_BATCH = 100;
