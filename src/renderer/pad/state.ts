/** What the PAD's screen knows without xterm.js, which is loaded only when it is first shown. */
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { request } from '../bridge/request';
import { Store } from '../ui/store';

export const padCall = new Store<OutputOf<'pad.take'>['call']>(undefined);

/** As last typed and chosen. */
export const padForm = new Store({ to: '', line: '' });

export async function callHost(to: string, line: string): Promise<void> {
  padForm.set({ to, line: await request('pad.call', { to, line }) });
}
