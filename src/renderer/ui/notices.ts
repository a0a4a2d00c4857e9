import { sentenceOf } from '../bridge/request';
import { Store } from './store';

export interface Notice {
  readonly message: string;
  /** A problem stays until it is dismissed, or the user has gone on to something else. */
  readonly tone?: 'plain' | 'problem';
  readonly action?: { readonly label: string; readonly run: () => void };
  /** The screen that shows what it tells of, and so makes it needless. */
  readonly answeredBy?: string | undefined;
}

const MOST_SHOWN = 3;
/** A notice that is younger than this came with the change of screen, or has not been read. */
const READING_MILLISECONDS = 1500;

export const notices = new Store<readonly Notice[]>([]);
const shownAt = new WeakMap<Notice, number>();

/** Shows a sentence at the foot of the window. */
export function notify(notice: Notice): void {
  const others = notices.get().filter(({ message }) => message !== notice.message);
  shownAt.set(notice, performance.now());
  notices.set([...others, notice].slice(-MOST_SHOWN));
}

export function dismiss(notice: Notice): void {
  notices.set(notices.get().filter((other) => other !== notice));
}

/** Presses the Undo of the latest notice that has one, and tells whether there was any. */
export function takeUndoOffer(): boolean {
  const notice = notices
    .get()
    .filter(({ action }) => action?.label === 'Undo')
    .at(-1);
  if (notice) actOnNotice(notice);
  return notice !== undefined;
}

export function actOnNotice(notice: Notice): void {
  dismiss(notice);
  notice.action?.run();
}

/** The user has gone to another screen or letter. Only a notice that offers something goes along. */
export function leaveNotices(screen: string): void {
  const isFresh = (notice: Notice): boolean =>
    performance.now() - (shownAt.get(notice) ?? 0) < READING_MILLISECONDS;
  notices.set(
    notices
      .get()
      .filter(
        (notice) =>
          notice.answeredBy !== screen && (notice.action !== undefined || isFresh(notice)),
      ),
  );
}

export function reportProblem(error: unknown): void {
  notify({ message: sentenceOf(error), tone: 'problem' });
}
