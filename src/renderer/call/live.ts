import { useSyncExternalStore } from 'react';
import type { LiveView } from '../../main/desktop/live-view';
import { listen } from '../bridge/events';
import { request } from '../bridge/request';
import { Store, useStore } from '../ui/store';

const live = new Store<LiveView>({ calls: [], answering: [] });

listen('live', live.set);
void request('calls.live').then(live.set);

export function useLive(): LiveView {
  return useStore(live);
}

/** Whether a call is bringing this document now. The component follows nothing else of the calls. */
export function useIsArriving(document: number): boolean {
  return useSyncExternalStore(live.subscribe, () =>
    live.get().calls.some(({ receiving }) => receiving?.document === document),
  );
}
