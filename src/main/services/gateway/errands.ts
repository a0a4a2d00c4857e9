/** The documents that a half is waiting on. See `Gateway.follow`. */
import type { Ledger } from '../../mailbox/ledger';
import type { Mailbox } from '../../mailbox/mailbox';
import type { Errand, Subscriber } from './half';

interface Followed {
  readonly half: string;
  readonly subscriber: Subscriber;
  readonly note: unknown;
}

const CANCELLED = { code: 'cancelled', message: 'It was cancelled at the gateway.' };

export class Errands {
  private readonly followed: Ledger<Followed>;
  /** Documents that were followed in this run, and are still coming in. */
  private readonly arriving = new Set<number>();

  constructor(private readonly mailbox: Mailbox) {
    this.followed = mailbox.ledger('gateway errands');
  }

  follow(document: number, followed: Followed): void {
    this.followed.put(keyOf(document), followed);
    if (this.mailbox.documents.get(document)?.direction === 'incoming') this.arriving.add(document);
  }

  finish(document: number): void {
    this.arriving.delete(document);
  }

  /** `settlerFor` gives nothing for a half that is not set up in this run, whose errands then wait. */
  settle(settlerFor: (half: string) => ((errand: Errand<unknown>) => void) | undefined): void {
    const { mailbox } = this;
    for (const { key, record } of this.followed.startingWith('')) {
      const document = Number(key);
      const settle = settlerFor(record.half);
      const { folder, delivery } = mailbox.documents.get(document) ?? {};
      const waits =
        this.arriving.has(document) || (folder === 'outbox' && delivery?.state !== 'held');
      if (settle === undefined || waits) continue;
      const failure =
        folder === 'sent' || folder === 'inbox' ? undefined : (delivery?.failure ?? CANCELLED);
      mailbox.atomically(() => {
        settle({ document, subscriber: record.subscriber, note: record.note, failure });
        this.followed.remove(key);
        mailbox.documents.remove(document);
      });
    }
  }
}

function keyOf(document: number): string {
  return String(document).padStart(15, '0');
}
