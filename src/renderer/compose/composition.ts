import type { LetterStart } from '../../main/desktop/ipc/events';
import type { DraftRecord, Recipient } from '../../main/mailbox/records';
import { request, sentenceOf } from '../bridge/request';
import { place, show } from '../shell/navigation';
import { dismiss, leaveNotices, type Notice, notify } from '../ui/notices';
import { Store } from '../ui/store';

/** At most this much typing is lost in a crash. */
const SAVE_MILLISECONDS = 500;
/** A very long letter is saved less often, so that saving takes a tenth of the time at most. */
const PAUSE_PER_SAVE = 10;
const RETRY_MILLISECONDS = 5000;

let count = 0;
/** The letters with changes that are not in the mailbox. */
const unsaved = new Set<Composition>();

/** A letter that is being written. Once it has been changed, it keeps itself saved as a draft. */
export class Composition {
  readonly key = ++count;
  readonly record: Store<DraftRecord>;
  readonly saved = new Store(false);
  readonly notes: Store<readonly string[]>;
  readonly caret: number;
  /** The text as it began, if that was no more than the stationery. */
  private readonly blank: DraftRecord['content'] | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private pause = SAVE_MILLISECONDS;
  private ended = false;
  private warning: Notice | undefined;
  /** Saves and the sending take turns, so that the second knows the id that the first was given. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    { caret, notes = [], ...record }: LetterStart,
    public id?: number,
  ) {
    this.record = new Store(record);
    this.notes = new Store(notes);
    this.caret = caret ?? 0;
    this.blank = caret === undefined ? undefined : record.content;
  }

  get isBlank(): boolean {
    const { content } = this.record.get();
    return content === this.blank || content.paragraphs.every(({ runs }) => runs.length === 0);
  }

  readonly change = (changes: Partial<DraftRecord>): void => {
    this.record.set({ ...this.record.get(), ...changes });
    unsaved.add(this);
    this.saved.set(false);
    this.timer ??= setTimeout(() => void this.keep(), this.pause);
  };

  /** Saves it, and tells whether that worked. If not, it tries again and offers a way back here. */
  async keep(): Promise<boolean> {
    try {
      await this.save();
      this.warn(undefined);
      return true;
    } catch (error) {
      this.timer ??= setTimeout(() => void this.keep(), RETRY_MILLISECONDS);
      this.warn({
        message: `The letter is not saved yet. ${sentenceOf(error)}`,
        tone: 'problem',
        action: { label: 'Show', run: () => open(this) },
      });
      return false;
    }
  }

  /** Gives the draft's id, if there is a draft. */
  save(): Promise<number | undefined> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return this.inTurn(async () => {
      const record = this.record.get();
      if (unsaved.has(this) && !this.ended) {
        const began = performance.now();
        this.id = await request('compose.save', { id: this.id, json: JSON.stringify(record) });
        this.pause = Math.max(SAVE_MILLISECONDS, PAUSE_PER_SAVE * (performance.now() - began));
        if (record === this.record.get()) unsaved.delete(this);
        this.saved.set(!unsaved.has(this));
      }
      return this.ended ? undefined : this.id;
    });
  }

  /** As a draft in the mailbox, even if it has not been changed, so that it can be printed or exported. */
  stored(): Promise<number | undefined> {
    if (this.id === undefined) unsaved.add(this);
    return this.save();
  }

  /** Gives nothing if it has gone already, as after a second press of the button. */
  send(sendAt: number | undefined): Promise<{ queued: number[]; notes: string[] } | undefined> {
    return this.inTurn(async () => {
      if (this.ended) return undefined;
      const result = await request('compose.send', {
        id: this.id,
        record: { ...this.record.get(), sendAt },
      });
      this.ended = true;
      unsaved.delete(this);
      return result;
    });
  }

  private warn(warning: Notice | undefined): void {
    if (this.warning) dismiss(this.warning);
    if (warning) notify(warning);
    this.warning = warning;
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => 'Whoever asked is told.');
    return result;
  }
}

export const composition = new Store<Composition | undefined>(undefined);

/** Tells whether every letter is in the mailbox now. */
export async function keepAllLetters(): Promise<boolean> {
  const kept = await Promise.all([...unsaved].map((letter) => letter.keep()));
  return kept.every(Boolean);
}

function open(letter: Composition): void {
  composition.set(letter);
  if (place.get().screen === 'compose') leaveNotices('compose');
  else show('compose');
}

function compose(record: LetterStart, id?: number): void {
  open(new Composition(record, id));
}

/** A file takes the place of a page that is still blank, and so keeps the recipients chosen for it. */
export async function composeFromFile(record: LetterStart): Promise<void> {
  const shown = place.get().screen === 'compose' ? composition.get() : undefined;
  if (shown?.isBlank) {
    const letter = new Composition(
      { ...shown.record.get(), notes: record.notes },
      await shown.save(),
    );
    letter.change({ content: record.content });
    open(letter);
  } else compose(record);
}

export async function writeLetter(to?: Recipient): Promise<void> {
  const record = await request('compose.begin');
  compose(to ? { ...record, recipients: [to], line: to.line ?? record.line } : record);
}

export async function editDraft(id: number): Promise<void> {
  // What the mailbox has of such a letter is behind, and would be saved over what it lacks.
  const pending = [...unsaved].find((letter) => letter.id === id);
  if (pending) open(pending);
  else compose(await request('compose.edit', id), id);
}

export async function reply(id: number): Promise<void> {
  compose(await request('compose.reply', id));
}

export async function forward(id: number): Promise<void> {
  compose(await request('compose.forward', id));
}
