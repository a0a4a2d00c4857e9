/**
 * Calls subscribers with what the store has for them. Only a subscriber's oldest message is in the
 * outbox, so that each goes in a call of its own and in order, and a terminal that is switched off
 * is redialled for one message, not for each.
 */
import { latin1Text } from '../../../protocol/core/octets';
import type { Ledger } from '../../mailbox/ledger';
import type { LineChoice } from '../../mailbox/records';
import type { ServiceContext } from '../service';
import type { Subscriber } from './half';
import { HOUR } from './periods';
import type { MessageStore, StoredMessage } from './store';

interface Attempt {
  /** The outbox entry. */
  readonly document: number;
  readonly id: string;
  readonly line: LineChoice;
  /** When the outbox, which has given up, is to begin its redials again. */
  readonly resumes?: number | undefined;
}

export class CallBack {
  /** By the subscriber's number. */
  private readonly attempts: Ledger<Attempt>;

  constructor(
    private readonly context: ServiceContext,
    private readonly store: MessageStore,
    private readonly subscribers: readonly Subscriber[],
    private readonly identifier: string,
  ) {
    this.attempts = context.mailbox.ledger('gateway calls');
  }

  /** At a start, each call is tried at once, and on the line that the subscriber has now. */
  restart(): void {
    const { mailbox } = this.context;
    for (const { key: number, record } of this.attempts.startingWith('')) {
      const { line } = this.subscribers.find((subscriber) => subscriber.number === number) ?? {};
      const message = this.store.get(number, record.id);
      const sent = mailbox.documents.get(record.document)?.folder === 'sent';
      if (sent || JSON.stringify(line) === JSON.stringify(record.line))
        mailbox.outbox.retry(record.document);
      else
        mailbox.atomically(() => {
          this.forget(number, record);
          if (message) this.store.exemptFromExpiry(message, false);
        });
    }
  }

  /** True if a call has fallen due. */
  advance(): boolean {
    const { mailbox } = this.context;
    const busy = new Set<string>();
    for (const { key, record } of this.attempts.startingWith('')) {
      if (!this.isOver(key, record)) busy.add(key);
    }
    const queued = this.subscribers.filter(({ number, line }) => {
      const [message] = line && !busy.has(number) ? this.store.list(number, 1) : [];
      if (line && message) mailbox.atomically(() => this.queue(message, line));
      return message !== undefined;
    });
    return queued.length > 0;
  }

  private queue(message: StoredMessage, line: LineChoice): void {
    const { number } = message;
    const { control, text, identifier = this.identifier } = this.store.contentOf(message);
    const document = this.context.mailbox.outbox.add({
      pages: text ?? control,
      type: text ? 'normal' : 'control',
      destination: {
        number,
        dial: number,
        line,
        identifier,
        control: text && control.map(latin1Text),
      },
      mnemonic: undefined,
      sendAt: undefined,
      simulated: false,
    });
    this.attempts.put(number, { document, id: message.entry.id, line });
    this.store.exemptFromExpiry(message, true);
  }

  private isOver(number: string, attempt: Attempt): boolean {
    const { mailbox } = this.context;
    const { folder, delivery } = mailbox.documents.get(attempt.document) ?? {};
    if (folder === 'outbox' && delivery?.state !== 'held') return false;
    const now = mailbox.now();
    // It is held before the redial limit only for a cause that another call will not mend.
    const passing =
      folder === 'outbox' && (delivery?.attempts ?? 0) > this.context.settings().redialLimit;
    if (passing && now < (this.store.get(number, attempt.id)?.expires ?? 0)) {
      if (attempt.resumes === undefined)
        this.attempts.put(number, { ...attempt, resumes: now + HOUR });
      else if (attempt.resumes <= now) {
        this.attempts.put(number, { ...attempt, resumes: undefined });
        mailbox.outbox.retry(attempt.document);
      }
      return false;
    }
    const cause = delivery?.failure?.message ?? 'It was cancelled at the gateway.';
    mailbox.atomically(() => {
      this.forget(number, attempt);
      this.store.conclude(number, attempt.id, folder === 'sent' ? 'delivered' : 'unreachable', {
        cause,
      });
    });
    return true;
  }

  private forget(number: string, { document }: Attempt): void {
    this.attempts.remove(number);
    this.context.mailbox.documents.remove(document);
  }
}
