/** How the station shows itself while its window is closed or behind others. */
import { app, Menu, type NativeImage, Tray } from 'electron';
import { plural } from '../words';
import { coalesce } from './coalesce';
import type { Desktop } from './desktop';

const TRAY_PIXELS = process.platform === 'darwin' ? 18 : 32;
const REFRESH_MILLISECONDS = 500;

export function showInTray({ station, window }: Desktop, icon: NativeImage): void {
  const tray = new Tray(icon.resize({ width: TRAY_PIXELS }));
  // On macOS a click opens the menu.
  if (process.platform !== 'darwin') tray.on('click', () => window.show());
  let shown = '';
  const refresh = coalesce(REFRESH_MILLISECONDS, () => {
    const unread = station.mailbox.documents.countUnread();
    const state = station.calls().length > 0 ? 'In a call' : plural(unread, 'unread document');
    app.setBadgeCount(unread);
    // A menu that is replaced while it is open closes.
    if (state === shown) return;
    shown = state;
    tray.setToolTip(`${app.name}: ${state}`);
    tray.setContextMenu(
      Menu.buildFromTemplate([
        { label: state, enabled: false },
        { label: `Open ${app.name}`, click: () => window.show() },
        { type: 'separator' },
        { label: 'Quit', role: 'quit' },
      ]),
    );
  });
  station.watch(({ kind }) => {
    if (kind === 'mailbox' || kind === 'call' || kind === 'call-ended') refresh();
  });
  refresh();
}
