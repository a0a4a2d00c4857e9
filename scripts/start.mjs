// npm start [-- FILE...]: opens the desktop app.
import { hasDisplay } from './support/display.mjs';
import { provideElectron } from './support/electron.mjs';
import { APP, APP_ENTRY, buildIfStale, install } from './support/prepare.mjs';
import { run, stop } from './support/run.mjs';

if (!hasDisplay()) {
  stop('There is no display to open the window on: `npm run demo` makes a call in this terminal.');
}
install();
buildIfStale(APP);

// Chromium refuses to start its sandbox as root.
const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
const electron = await provideElectron();
// Terminals inside editors that are built on Electron can pass this on.
delete process.env.ELECTRON_RUN_AS_NODE;
process.exitCode = run([electron, APP_ENTRY, ...switches, ...process.argv.slice(2)], {
  cwd: process.env.INIT_CWD,
});
