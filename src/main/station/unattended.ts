import { type Cancel, Timer } from '../../protocol/core/clock';
import { InputError } from '../../protocol/core/fault';
import type { CallContext } from '../calls/call';
import type { SavedLine } from '../mailbox/records';
import { tryMailbox } from '../mailbox/try-mailbox';
import type { Dispatcher } from '../outbox/dispatcher';

/** How soon a change made by the other front end is noticed. */
const POLL_INTERVAL = 1000;
/** A claim whose process has died leaves no change in the mailbox to notice. */
const REVIEW_INTERVAL = 15_000;

/** The station left to itself: it dials what falls due, and answers on the saved lines. */
export class Unattended {
  private readonly listening = new Map<string, Cancel>();
  /** Those that could not answer, as when another line has their port. */
  private readonly refused = new Set<string>();
  private readonly timer: Timer;
  private readonly subscriptions: Cancel[];
  private revision: number | undefined;
  /** By the mailbox's clock. */
  private nextReview = 0;
  private reviewing = false;

  constructor(
    private readonly context: CallContext,
    private readonly dispatcher: Dispatcher,
    private readonly answerOn: { lines(): SavedLine[]; listen(line: SavedLine): Cancel },
  ) {
    this.timer = new Timer(context.clock, () => this.poll());
    const changed = (): void => {
      if (this.reviewing) return;
      this.nextReview = 0;
      // During a call the mailbox changes with every page, and the next poll is soon enough.
      if (context.calls.size === 0) this.timer.start(0);
    };
    this.subscriptions = [context.mailbox.watch(changed), context.switchboard.whenFreed(changed)];
    this.timer.start(0);
  }

  stop(): void {
    this.timer.stop();
    for (const cancel of [...this.subscriptions, ...this.listening.values()]) cancel();
  }

  private poll(): void {
    const { context } = this;
    const { mailbox } = context;
    this.reviewing = true;
    const fault = tryMailbox(context, () => {
      const revision = mailbox.outsideRevision();
      const changedOutside = revision !== this.revision;
      this.revision = revision;
      if (changedOutside) context.emit({ kind: 'mailbox' });
      if (changedOutside || mailbox.now() >= this.nextReview) this.review();
    });
    this.reviewing = false;
    this.timer.start(fault ? REVIEW_INTERVAL : POLL_INTERVAL);
  }

  private review(): void {
    const { mailbox, calls } = this.context;
    this.answerOnSavedLines();
    this.nextReview = Math.min(this.dispatcher.dispatchDue(), mailbox.now() + REVIEW_INTERVAL);
    if (calls.size > 0 || !mailbox.index.behind) return;
    // One batch a poll, so that a large backlog does not hold up the window.
    mailbox.index.indexBatch();
    this.nextReview = 0;
  }

  private answerOnSavedLines(): void {
    const lines = this.answerOn.lines().filter((line) => line.answers);
    const wanted = new Map(lines.map((line) => [JSON.stringify(line), line]));
    for (const [key, cancel] of this.listening) {
      if (wanted.has(key)) continue;
      cancel();
      this.listening.delete(key);
      this.refused.clear();
    }
    for (const [key, line] of wanted) {
      if (!this.listening.has(key) && !this.refused.has(key)) this.listen(key, line);
    }
  }

  private listen(key: string, line: SavedLine): void {
    try {
      this.listening.set(key, this.answerOn.listen(line));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.context.emit({ kind: 'warning', message: `${line.name}: ${error.message}` });
      this.refused.add(key);
    }
  }
}
