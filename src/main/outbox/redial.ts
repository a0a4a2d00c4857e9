import type { Fault, Retry } from '../../protocol/core/fault';
import { latin1Octets } from '../../protocol/core/octets';
import { seededRandom } from '../../protocol/core/random';
import type { Delivery } from '../mailbox/delivery';
import type { Settings } from '../mailbox/records';
import { tryMailbox } from '../mailbox/try-mailbox';
import type { CallContext } from '../calls/call';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const SPREAD = 10 * SECOND;

/**
 * The wait before each further call; the last one repeats. T.70 Table C-1 asks for at least 5 s
 * after a passing condition such as "busy", 600 s after a lasting one, and no call after a wrong number.
 */
const WAITS: Readonly<Record<Retry, readonly number[]>> = {
  soon: [5 * SECOND, 30 * SECOND, MINUTE, 2 * MINUTE, 5 * MINUTE, 10 * MINUTE, 20 * MINUTE],
  later: [10 * MINUTE, 20 * MINUTE, 40 * MINUTE, 60 * MINUTE],
  never: [],
};

/** How long to wait after the `attempts`th failure in a row. Undefined: hold it for the user. */
function redialDelay(
  fault: Fault,
  attempts: number,
  { redialLimit, identifier }: Settings,
): number | undefined {
  const waits = WAITS[fault.retry];
  const wait = attempts > redialLimit ? undefined : (waits[attempts - 1] ?? waits.at(-1));
  // Two terminals that call each other at once are both busy, and must not try again in step.
  const seed = latin1Octets(identifier).reduce((hash, octet) => (hash * 31 + octet) | 0, attempts);
  return wait && wait + Math.round(seededRandom(seed)() * SPREAD);
}

export function isDue({ nextTry }: Delivery, now: number): boolean {
  return nextTry !== undefined && nextTry <= now;
}

/** Whether it may use a call that is made anyway: not if it is held, or to be sent later. */
export function mayShareCall(delivery: Delivery, now: number): boolean {
  return isDue(delivery, now) || (delivery.failed && delivery.nextTry !== undefined);
}

/** Gives up the claim on a document that did not get through, and sets the time of its next try. */
export function returnToOutbox(context: CallContext, delivery: Delivery, fault: Fault): void {
  const { mailbox } = context;
  tryMailbox(context, () =>
    mailbox.outbox.release(delivery.id, fault, (attempts) => {
      const delay = redialDelay(fault, attempts, context.settings());
      return delay && mailbox.now() + delay;
    }),
  );
}
