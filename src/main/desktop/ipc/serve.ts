import { ipcMain } from 'electron';
import type { Desktop } from '../desktop';
import { explain } from '../explain';
import { ORIGIN } from '../safety';
import { type Reply, REQUEST_CHANNEL } from './bridge';
import { FEATURES } from './contract';
import type { Procedure } from './procedure';

/** Starts every feature, and answers the window's requests with their procedures. */
export function serveRequests(desktop: Desktop): void {
  const procedures = new Map<unknown, Procedure<unknown, unknown>>();
  for (const [feature, start] of Object.entries(FEATURES)) {
    const members: Record<string, Procedure<unknown, unknown>> = start(desktop);
    for (const [name, member] of Object.entries(members)) {
      procedures.set(`${feature}.${name}`, member);
    }
  }

  ipcMain.handle(REQUEST_CHANNEL, async (event, name: unknown, input: unknown): Promise<Reply> => {
    const procedure = procedures.get(name);
    if (procedure === undefined || !event.senderFrame?.url.startsWith(`${ORIGIN}/`)) {
      return { refusal: 'Teletex does not take that request.' };
    }
    try {
      return { value: await procedure.run(input) };
    } catch (error) {
      return { refusal: explain(error) };
    }
  });
}
