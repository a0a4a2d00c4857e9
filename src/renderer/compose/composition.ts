import type { DraftRecord, Recipient } from '../../main/mailbox/records';
import { request } from '../bridge/request';
import { place, show } from '../shell/navigation';
import { Store } from '../ui/store';

/** At most this much typing is lost in a crash. */
const SAVE_MILLISECONDS = 500;
/** A very long letter is saved less often, so that saving takes a tenth of the time at most. */
const PAUSE_PER_SAVE = 10;

let count = 0;

/** A letter that is being written. Once it has been changed, it keeps itself saved as a draft. */
export class Composition {
  readonly key = ++count;
  readonly record: Store<DraftRecord>;
  readonly saved = new Store(false);
  private timer: ReturnType<typeof setTimeout> | undefined;
  private pause = SAVE_MILLISECONDS;
  private changed = false;
  private ended = false;
  /** Saves and the sending take turns, so that the second knows the id that the first was given. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    record: DraftRecord,
    private id?: number,
  ) {
    this.record = new Store(record);
  }

  readonly change = (changes: Partial<DraftRecord>): void => {
    this.record.set({ ...this.record.get(), ...changes });
    this.changed = true;
    this.saved.set(false);
    this.timer ??= setTimeout(() => void this.save(), this.pause);
  };

  /** Gives the draft's id, if there is a draft. */
  save(): Promise<number | undefined> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return this.inTurn(async () => {
      const record = this.record.get();
      if (this.changed && !this.ended) {
        const began = performance.now();
        this.id = await request('compose.save', { id: this.id, record });
        this.pause = Math.max(SAVE_MILLISECONDS, PAUSE_PER_SAVE * (performance.now() - began));
        this.changed = record !== this.record.get();
        this.saved.set(!this.changed);
      }
      return this.ended ? undefined : this.id;
    });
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
      return result;
    });
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => 'Whoever asked is told.');
    return result;
  }
}

export const composition = new Store<Composition | undefined>(undefined);

function compose(record: DraftRecord, id?: number): void {
  composition.set(new Composition(record, id));
  if (place.get().screen !== 'compose') show('compose');
}

/** A file takes the place of a page that is still blank, and so keeps the recipients chosen for it. */
export async function composeFromFile(record: DraftRecord): Promise<void> {
  const open = place.get().screen === 'compose' ? composition.get() : undefined;
  if (open?.record.get().content.paragraphs.every(({ runs }) => runs.length === 0)) {
    const id = await open.save();
    compose({ ...open.record.get(), content: record.content }, id);
  } else compose(record);
}

export async function writeLetter(to?: Recipient): Promise<void> {
  const record = await request('compose.begin');
  compose(to ? { ...record, recipients: [to], line: to.line ?? record.line } : record);
}

export async function editDraft(id: number): Promise<void> {
  compose(await request('compose.edit', id), id);
}

export async function reply(id: number): Promise<void> {
  compose(await request('compose.reply', id));
}

export async function forward(id: number): Promise<void> {
  compose(await request('compose.forward', id));
}
