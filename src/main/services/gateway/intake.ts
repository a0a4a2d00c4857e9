/**
 * Puts the documents that subscribers send together into messages (T.390 §6, T.330 §12).
 *
 * A message is a control document and the normal documents after it, up to the next control
 * document or the end of the session. One that breaks inside a document waits for a CDC, before
 * which the terminal may send the control document again. One that breaks after a whole normal
 * document is complete. A document that was passed on is kept for a time and marked as spent: if
 * its last acknowledgement was lost, the terminal's CDC then finds it, and nothing goes out twice.
 */
import type { DocumentReference, IncomingStart } from '../../../protocol/t62/user';
import { referenceKey } from '../../mailbox/continuation';
import type { Ledger } from '../../mailbox/ledger';
import type { Mailbox } from '../../mailbox/mailbox';
import type { CodedPages } from './half';
import { REMEMBERING_PERIOD, SWEEP_BATCH } from './periods';

interface Part {
  /** The reference of its CDS. */
  readonly link: string;
  /** In the inbox, once a page has come. */
  readonly document?: number | undefined;
  readonly ended?: boolean;
  readonly spent?: boolean;
}

interface Sender {
  readonly number: string;
  readonly terminal: string;
}

interface Message extends Sender {
  readonly reference: DocumentReference;
  /** The control document first. */
  readonly parts: readonly [Part, ...Part[]];
  /** Its control information came in a normal document. */
  readonly unmarked: boolean;
  /** No session has it any more, and it has been looked at. It is forgotten when it falls due. */
  readonly resting?: boolean;
}

export interface Assembled extends Sender {
  readonly reference: DocumentReference;
  /** Empty if it lacks pages. */
  readonly control: CodedPages;
  readonly documents: readonly CodedPages[];
  readonly oversize: boolean;
}

/** What to make of a control document, before its message is passed on. */
export type Classify = (control: CodedPages) => {
  readonly needsText: boolean;
  readonly holdsPassword: boolean;
  /** What an unmarked one says of how many documents follow it. */
  readonly documentCount: number | undefined;
};

export const MOST_DOCUMENTS = 100;
const MOST_OCTETS = 10 * 2 ** 20;

export class Intake {
  private readonly messages: Ledger<Message>;
  /** The key of the message to which a subscriber's reference belongs. */
  private readonly owners: Ledger<string>;
  /** The messages that sessions are adding to. */
  private readonly open = new Set<string>();

  constructor(
    private readonly mailbox: Mailbox,
    private readonly classify: Classify,
    private readonly nextKey: () => string,
  ) {
    this.messages = mailbox.ledger('gateway submissions');
    this.owners = mailbox.ledger('gateway references');
  }

  /** Whether this document is outside the message `key`, which the session has had so far. */
  leaves(key: string | undefined, start: IncomingStart): boolean {
    const message = this.get(key);
    if (message === undefined || start.type === 'control') return true;
    if (!message.unmarked || (start.continues && hasLink(message, linkOf(start)))) return false;
    const { documentCount = Infinity } = this.classify(this.pagesOf(message.parts[0]));
    return message.parts.length > documentCount;
  }

  isFull(key: string | undefined): boolean {
    return (this.get(key)?.parts.length ?? 0) > MOST_DOCUMENTS;
  }

  /** Adds a document to the session's message, or to the one that it continues, or to a new one. */
  begin(key: string | undefined, sender: Sender, start: IncomingStart): string {
    const link = linkOf(start);
    const earlierKey = start.continues && this.owners.get(`${sender.number} ${link}`);
    const [current, earlier] = [this.get(key), this.get(earlierKey)];
    const chosenKey = (current && key) ?? (earlier && earlierKey) ?? this.nextKey();
    let message = current ??
      earlier ?? {
        ...sender,
        reference: start.reference,
        parts: [{ link }],
        unmarked: start.type !== 'control',
      };
    this.mailbox.atomically(() => {
      if (
        current &&
        earlier &&
        earlierKey &&
        earlierKey !== key &&
        earlier.parts[0].link !== link
      ) {
        // The control document was sent again, and takes over from the first.
        const [head, ...parts] = earlier.parts;
        this.rest(earlierKey, { ...earlier, parts: [{ ...head, spent: true }] });
        message = { ...current, parts: [...current.parts, ...parts] };
      } else if (current && !hasLink(current, link)) {
        message = { ...current, parts: [...current.parts, { link }] };
      }
      this.messages.put(chosenKey, { ...message, resting: false }, this.mailbox.now());
      for (const part of message.parts) this.owners.put(`${sender.number} ${part.link}`, chosenKey);
    });
    this.open.add(chosenKey);
    return chosenKey;
  }

  filed(key: string, start: IncomingStart, document: number, ended: boolean): void {
    const message = this.get(key);
    const at = message?.parts.map(({ link }) => link).lastIndexOf(linkOf(start)) ?? -1;
    const part = message?.parts[at];
    if (message === undefined || part === undefined) return;
    const same = part.document === document;
    if (same && (part.ended || !ended)) return;
    const parts: [Part, ...Part[]] = [...message.parts];
    parts[at] = { link: part.link, document, ended };
    // The inbox has begun another copy, as the pages differ. The first is only kept to be removed.
    if (!same && part.document !== undefined) parts.push({ ...part, link: '', spent: true });
    this.messages.put(key, { ...message, parts, resting: false }, this.mailbox.now());
  }

  /** The session has no more for this message. It is given to `take` if it is complete. */
  close(key: string, orderly: boolean, take: (message: Assembled) => void): void {
    this.open.delete(key);
    const message = this.get(key);
    if (message === undefined || message.resting) return;
    const [head, ...others] = message.parts;
    const fresh = this.unspent(others).filter((part) => !orderly || part.document !== undefined);
    const { needsText, holdsPassword } = this.classify(this.pagesOf(head));
    // With no text it is faulty only if the terminal never meant to send any.
    const due = fresh.length > 0 || (!head.spent && others.length === 0 && (orderly || !needsText));
    if (!due || ![head, ...fresh].every(({ ended }) => ended)) return this.rest(key, message);
    this.mailbox.atomically(() => {
      take(this.assemble(message, fresh));
      const spend = (part: Part): Part => ({
        ...part,
        spent: part.spent === true || part.ended === true,
      });
      if (holdsPassword) this.forget(key, message);
      else this.rest(key, { ...message, parts: [spend(head), ...others.map(spend)] });
    });
  }

  /** Closes what a kill or a failed write left open, and forgets what is old. True if more is due. */
  sweep(take: (message: Assembled) => void): boolean {
    const due = this.messages.dueBy(this.mailbox.now(), SWEEP_BATCH + this.open.size);
    const idle = due.filter(({ key }) => !this.open.has(key));
    for (const { key, record } of idle) {
      if (!record.resting) this.close(key, false, take);
      else
        this.mailbox.atomically(() => {
          // The terminal takes its whole documents for sent, so it must hear that they were not.
          if (this.unspent(record.parts.slice(1)).some(({ ended }) => ended))
            take(this.assemble(record, []));
          this.forget(key, record);
        });
    }
    return idle.length >= SWEEP_BATCH;
  }

  private assemble(
    { number, terminal, reference, parts }: Message,
    fresh: readonly Part[],
  ): Assembled {
    const octets = fresh.reduce(
      (sum, { document = 0 }) => sum + this.mailbox.documents.octets(document),
      0,
    );
    const oversize = octets > MOST_OCTETS;
    const documents = oversize ? [] : fresh.map((part) => this.pagesOf(part));
    const whole = documents.every((pages) => pages.length > 0);
    const control = this.pagesOf(parts[0]);
    return { number, terminal, reference, control, documents: whole ? documents : [], oversize };
  }

  private unspent(parts: readonly Part[]): Part[] {
    const { documents } = this.mailbox;
    return parts.filter(({ spent, document = 0 }) => !spent && !documents.get(document)?.discarded);
  }

  /** None unless the document is whole, and of a size that can be read at once. */
  private pagesOf({ document = 0 }: Part): CodedPages {
    const { documents } = this.mailbox;
    const summary = documents.get(document);
    if (!summary?.complete || summary.discarded || documents.octets(document) > MOST_OCTETS)
      return [];
    return documents.pages(document).map(({ octets }) => octets);
  }

  private rest(key: string, message: Message): void {
    this.messages.put(key, { ...message, resting: true }, this.mailbox.now() + REMEMBERING_PERIOD);
  }

  private forget(key: string, { number, parts }: Message): void {
    for (const { link, document } of parts) {
      if (document !== undefined) this.mailbox.documents.remove(document);
      if (this.owners.get(`${number} ${link}`) === key) this.owners.remove(`${number} ${link}`);
    }
    this.messages.remove(key);
  }

  private get(key: string | undefined): Message | undefined {
    return key === undefined ? undefined : this.messages.get(key);
  }
}

function linkOf({ continues, reference }: IncomingStart): string {
  return referenceKey(continues?.document ?? reference);
}

function hasLink({ parts }: Message, link: string): boolean {
  return parts.some((part) => part.link === link);
}
