/** The window's copy of the telewriting desk. Only what is new crosses the bridge. */
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { listen } from '../bridge/events';
import { request } from '../bridge/request';
import { Store } from '../ui/store';

export type DeskState = OutputOf<'telewriting.state'>;

export const desk = new Store<DeskState | undefined>(undefined);

let fetching = Promise.resolve();

/** One after the other, since each builds on the last. */
function refresh(): void {
  fetching = fetching.then(async () => {
    const { edition = -1, settled = 0, entries = [] } = desk.get() ?? {};
    const news = await request('telewriting.state', { edition, from: settled });
    desk.set({ ...news, entries: [...entries.slice(0, news.from), ...news.entries] });
  });
}

listen('telewriting', refresh);
refresh();
