import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { Desktop } from './desktop';
import { type Command, SCREEN_COMMANDS } from './ipc/events';

interface ScreenName {
  readonly id: string;
  readonly title: string;
}

const MAC = process.platform === 'darwin';
const SEPARATOR: Item = { type: 'separator' };
const DIGIT_KEYS = 9;

/** The window says which screens it has, so that they are listed in one place. */
export function setMenu({ window }: Desktop, screens: readonly ScreenName[]): void {
  const command = (id: Command, label: string, accelerator?: string): Item => ({
    id,
    label,
    accelerator,
    click: () => {
      window.show();
      window.send('command', id);
    },
  });
  const goTo = (screen: string, label: string, accelerator?: string): Item => ({
    id: `show-${screen}`,
    label,
    accelerator,
    click: () => window.show({ screen }),
  });
  const settings = goTo('settings', 'Settings…', 'CmdOrCtrl+,');

  const application: Item[] = [
    ...[{ role: 'about' } as const, SEPARATOR, settings, SEPARATOR],
    ...roles('services', 'hide', 'hideOthers', 'unhide'),
    ...[SEPARATOR, { role: 'quit' } as const],
  ];
  const file: Item[] = [
    command('new', 'New Letter', 'CmdOrCtrl+N'),
    command('open', 'Open…', 'CmdOrCtrl+O'),
    SEPARATOR,
    command('export', 'Export…', 'CmdOrCtrl+E'),
    command('print', 'Print…', 'CmdOrCtrl+P'),
    SEPARATOR,
    { role: 'close' },
    ...(MAC ? [] : [settings, SEPARATOR, { role: 'quit', accelerator: 'Ctrl+Q' } as const]),
  ];
  const edit: Item[] = [
    // The window decides what is undone: typing, or a move to the trash.
    command('undo', 'Undo', 'CmdOrCtrl+Z'),
    command('redo', 'Redo', process.platform === 'win32' ? 'Ctrl+Y' : 'Shift+CmdOrCtrl+Z'),
    SEPARATOR,
    ...roles('cut', 'copy', 'paste'),
    command('select-all', 'Select All', 'CmdOrCtrl+A'),
    SEPARATOR,
    command('find', 'Find', 'CmdOrCtrl+F'),
    command('find-next', 'Find Next', MAC ? 'Cmd+G' : 'F3'),
    command('find-previous', 'Find Previous', MAC ? 'Shift+Cmd+G' : 'Shift+F3'),
    command('search', 'Search All Folders', 'Shift+CmdOrCtrl+F'),
  ];
  const view: Item[] = [
    ...screens.map(({ id, title }, index) =>
      goTo(id, title, index < DIGIT_KEYS ? `CmdOrCtrl+${index + 1}` : undefined),
    ),
    SEPARATOR,
    command('zoom-in', 'Zoom In', 'CmdOrCtrl+='),
    command('zoom-out', 'Zoom Out', 'CmdOrCtrl+-'),
    command('zoom-fit', 'Fit Page to Width', 'CmdOrCtrl+0'),
    SEPARATOR,
    { role: 'togglefullscreen' },
  ];
  const document: Item[] = [
    command('send', 'Send', 'CmdOrCtrl+Enter'),
    command('reply', 'Reply', 'CmdOrCtrl+R'),
    command('forward', 'Forward', 'CmdOrCtrl+L'),
    SEPARATOR,
    command('add-sender', 'Add Sender to Directory…'),
    command('trash', 'Move to Trash'),
  ];
  const help: Item[] = [
    goTo('help', 'Teletex Manual', 'F1'),
    {
      id: 'keys',
      label: 'Keys',
      accelerator: 'Shift+F1',
      click: () => window.show({ screen: 'help', topic: 'app.md#keys' }),
    },
    ...(MAC ? [] : [SEPARATOR, ...roles('about')]),
  ];

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(MAC ? [{ label: app.name, submenu: application }] : []),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: edit },
      { label: '&View', submenu: view },
      { label: '&Document', submenu: document },
      ...(MAC ? roles('windowMenu') : []),
      { label: '&Help', role: 'help', submenu: help },
    ]),
  );
}

export function enableOnly(offered: readonly Command[]): void {
  for (const id of SCREEN_COMMANDS) {
    const item = Menu.getApplicationMenu()?.getMenuItemById(id);
    if (item) item.enabled = offered.includes(id);
  }
}

/** Cut, copy and paste under the right mouse button, which Electron leaves to each app. */
export function offerContextMenu({ window }: Desktop): void {
  window.native.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (!isEditable && selectionText === '') return;
    const items = isEditable ? roles('cut', 'copy', 'paste', 'selectAll') : roles('copy');
    Menu.buildFromTemplate(items).popup({ window: window.native });
  });
}

function roles(...names: NonNullable<Item['role']>[]): Item[] {
  return names.map((role) => ({ role }));
}
