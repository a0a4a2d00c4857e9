import { clipboard } from 'electron';
import { z } from 'zod';
import { coalesce } from '../coalesce';
import { MAXIMUM_OPENED_OCTETS } from '../files';
import { type Command, EDITING_COMMANDS, SCREEN_COMMANDS } from '../ipc/events';
import { feature, procedure } from '../ipc/procedure';
import { octets, text } from '../ipc/shapes';
import { enableOnly, setMenu } from '../menu';

const REFRESH_MILLISECONDS = 80;

/** The window as a whole: its start and end, and what is dropped on it. */
export const shell = feature((desktop) => {
  const { station, window, files } = desktop;
  const refresh = coalesce(REFRESH_MILLISECONDS, () => window.send('changed', undefined));
  station.watch((event) => {
    if (event.kind === 'mailbox') refresh();
    if (event.kind === 'access' && event.event.kind === 'notice') {
      window.send('notice', { message: event.event.text, tone: 'plain' });
    }
    if (event.kind === 'warning')
      window.send('notice', { message: event.message, tone: 'problem' });
  });

  let offered: readonly Command[] = [];

  return {
    ready: procedure(z.array(z.object({ id: text, title: text })).max(50), (screens) => {
      setMenu(desktop, screens);
      enableOnly(offered);
      window.pageIsListening();
    }),
    offer: procedure(
      z.array(z.enum([...EDITING_COMMANDS, ...SCREEN_COMMANDS])).max(50),
      (commands) => {
        enableOnly((offered = commands));
      },
    ),
    finished: procedure(z.boolean(), (saved) => window.pageHasFinished?.(saved)),
    edit: procedure(z.enum(['undo', 'redo', 'selectAll']), (action) =>
      window.native.webContents[action](),
    ),
    copy: procedure(z.string().max(1_000_000), (words) => clipboard.writeText(words)),
    chooseFile: procedure(z.undefined(), () => files.choose()),
    dropFile: procedure(z.object({ name: text, octets: octets(MAXIMUM_OPENED_OCTETS) }), (file) =>
      files.open(file),
    ),
  };
});
