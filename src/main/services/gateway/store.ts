/**
 * T.330's document store: every message for a subscriber waits here, in the order in which it came.
 * It leaves when the gateway has called with it, when it is fetched or deleted, or when it expires.
 */
import { storeEntry, type StoreEntry } from '../../../protocol/control/t330/store';
import { latin1Octets, latin1Text } from '../../../protocol/core/octets';
import { decodePage } from '../../../protocol/t61/decode';
import { draftFromPages } from '../../../protocol/t61/layout';
import type { Ledger } from '../../mailbox/ledger';
import type { Mailbox } from '../../mailbox/mailbox';
import type { Fate, Subscriber, TerminalMessage } from './half';
import type { Origin } from './mail/records';
import { SWEEP_BATCH, TRYING_PERIOD } from './periods';

export interface StoredMessage {
  readonly number: string;
  readonly entry: StoreEntry;
  readonly arrived: number;
  readonly expires: number;
  /** Whom to tell of its fate. A telex or a notice has nobody. */
  readonly origin: Origin | undefined;
  /** It was fetched and kept, so its sender has been told. */
  readonly fetched?: boolean;
}

interface Content {
  readonly control: string[];
  readonly text: string[] | undefined;
  readonly identifier: string | undefined;
}

interface StoreUser {
  nextId(): string;
  added(): void;
  /** Once for each message, inside the transaction that decides its fate. */
  concluded(message: StoredMessage, fate: Fate, cause: string): void;
}

export class MessageStore {
  private readonly messages: Ledger<StoredMessage>;
  private readonly contents: Ledger<Content>;

  constructor(
    private readonly mailbox: Mailbox,
    private readonly holdingPeriod: number,
    private readonly user: StoreUser,
  ) {
    this.messages = mailbox.ledger('gateway store');
    this.contents = mailbox.ledger('gateway store pages');
  }

  add(
    { number, line }: Subscriber,
    { control, text, identifier }: TerminalMessage,
    origin?: Origin,
  ): void {
    const arrived = this.mailbox.now();
    const expires = arrived + (line ? TRYING_PERIOD : this.holdingPeriod);
    const octets = [...control, ...(text ?? [])].reduce((sum, page) => sum + page.length, 0);
    this.mailbox.atomically(() => {
      const entry = storeEntry(this.user.nextId(), control, octets);
      const key = keyOf(number, entry.id);
      this.messages.put(key, { number, entry, arrived, expires, origin }, expires);
      this.contents.put(key, {
        control: control.map(latin1Text),
        text: text?.map(latin1Text),
        identifier,
      });
    });
    this.user.added();
  }

  /** The oldest first. */
  list(number: string, most: number): StoredMessage[] {
    return this.messages.startingWith(`${number} `, most).map(({ record }) => record);
  }

  get(number: string, id: string): StoredMessage | undefined {
    return this.messages.get(keyOf(number, id));
  }

  contentOf({ number, entry }: StoredMessage): TerminalMessage {
    const { control = [], text, identifier } = this.contents.get(keyOf(number, entry.id)) ?? {};
    return { control: control.map(latin1Octets), text: text?.map(latin1Octets), identifier };
  }

  /** A message that is in the outbox may be on the line, so only the call-back decides on it. */
  exemptFromExpiry(message: StoredMessage, exempt: boolean): void {
    this.messages.put(
      keyOf(message.number, message.entry.id),
      message,
      exempt ? undefined : message.expires,
    );
  }

  /** With `keep`, the message stays until it is deleted or expires. */
  conclude(number: string, id: string, fate: Fate, { cause = '', keep = false } = {}): void {
    const key = keyOf(number, id);
    this.mailbox.atomically(() => {
      const message = this.messages.get(key);
      if (message === undefined) return;
      if (!message.fetched) {
        if (!message.origin && (fate === 'expired' || fate === 'unreachable'))
          this.saveAsDraft(message);
        this.user.concluded(message, fate, cause);
      }
      if (keep) return this.messages.put(key, { ...message, fetched: true }, message.expires);
      this.messages.remove(key);
      this.contents.remove(key);
    });
  }

  /** True if more is due. */
  sweep(): boolean {
    const due = this.messages.dueBy(this.mailbox.now(), SWEEP_BATCH);
    for (const { record } of due) this.conclude(record.number, record.entry.id, 'expired');
    return due.length === SWEEP_BATCH;
  }

  /** Nobody can be told that a telex did not arrive, so its text is left to whoever runs the gateway. */
  private saveAsDraft(message: StoredMessage): void {
    const { text } = this.contentOf(message);
    if (text === undefined) return;
    const content = draftFromPages(text.map(decodePage));
    this.mailbox.drafts.save(
      undefined,
      { recipients: [{ number: message.number }], content },
      text,
    );
  }
}

function keyOf(number: string, id: string): string {
  return `${number} ${id.padStart(15, '0')}`;
}
