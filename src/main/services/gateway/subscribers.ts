/** Who may use the gateway, and how much. */
import { identifierParts } from '../../../protocol/t61/identifier';
import type { Ledger } from '../../mailbox/ledger';
import type { Mailbox } from '../../mailbox/mailbox';
import type { Subscriber } from './half';
import { MINUTE } from './periods';

export function subscriberCalling(
  subscribers: readonly Subscriber[],
  identifier: string,
): Subscriber | undefined {
  const { network, subscriber } = identifierParts(identifier);
  const withNumber = (digits: string): Subscriber | undefined =>
    subscribers.find(({ number }) => number === digits);
  return subscriber === ''
    ? undefined
    : (withNumber(network + subscriber) ?? withNumber(subscriber));
}

/** Counts each subscriber's messages of the last sixty minutes. A restart does not clear the count. */
export class HourlyLimit {
  private readonly counts: Ledger<[minute: number, count: number][]>;

  constructor(
    private readonly mailbox: Mailbox,
    direction: 'from' | 'to',
    readonly limit: number,
  ) {
    this.counts = mailbox.ledger(`gateway messages ${direction}`);
  }

  isReached(subscriber: Subscriber): boolean {
    return this.recent(subscriber).reduce((sum, [, count]) => sum + count, 0) >= this.limit;
  }

  count(subscriber: Subscriber): void {
    const counts = new Map(this.recent(subscriber));
    const minute = this.minute();
    counts.set(minute, (counts.get(minute) ?? 0) + 1);
    this.counts.put(subscriber.number, [...counts]);
  }

  /** Counts one more, unless the limit is reached. */
  admit(subscriber: Subscriber): boolean {
    if (this.isReached(subscriber)) return false;
    this.count(subscriber);
    return true;
  }

  private recent({ number }: Subscriber): [number, number][] {
    const now = this.minute();
    return (this.counts.get(number) ?? []).filter(([minute]) => Math.abs(now - minute) < 60);
  }

  private minute(): number {
    return Math.floor(this.mailbox.now() / MINUTE);
  }
}
