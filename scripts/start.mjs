// npm start [-- FILE...]: opens the desktop app.
import { join } from 'node:path';
import { provideElectron } from './support/electron.mjs';
import { APP, APP_ENTRY, buildIfStale, install } from './support/prepare.mjs';
import { ROOT, run, stop } from './support/run.mjs';

const { DISPLAY, WAYLAND_DISPLAY } = process.env;
if (!['win32', 'darwin'].includes(process.platform) && !DISPLAY && !WAYLAND_DISPLAY) {
  stop('There is no display to open the window on: `npm run demo` makes a call in this terminal.');
}
install();
buildIfStale(APP);

// Chromium refuses to start its sandbox as root.
const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
const watcher =
  process.platform === 'linux' ? ['sh', join(ROOT, 'packaging/linux/sandboxed.sh')] : [];
const electron = await provideElectron();
// Terminals inside editors that are built on Electron can pass this on.
delete process.env.ELECTRON_RUN_AS_NODE;
process.exitCode = run([...watcher, electron, APP_ENTRY, ...switches, ...process.argv.slice(2)], {
  cwd: process.env.INIT_CWD,
});
