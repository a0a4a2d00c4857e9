import { sentenceOf } from '../bridge/request';
import { Store } from './store';

export interface Notice {
  readonly message: string;
  /** A problem stays until it is dismissed. */
  readonly tone?: 'plain' | 'problem';
  readonly action?: { readonly label: string; readonly run: () => void };
}

const MOST_SHOWN = 3;

export const notices = new Store<readonly Notice[]>([]);

/** Shows a sentence at the foot of the window. */
export function notify(notice: Notice): void {
  const others = notices.get().filter(({ message }) => message !== notice.message);
  notices.set([...others, notice].slice(-MOST_SHOWN));
}

export function dismiss(notice: Notice): void {
  notices.set(notices.get().filter((other) => other !== notice));
}

export function reportProblem(error: unknown): void {
  notify({ message: sentenceOf(error), tone: 'problem' });
}
