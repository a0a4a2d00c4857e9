// npm run test:desktop [-- PLAYWRIGHT-ARGUMENT...]: the tests that drive the app in Electron.
import { provideElectron } from './support/electron.mjs';
import { APP, buildIfStale, install } from './support/prepare.mjs';
import { isInstalled, run, tool } from './support/run.mjs';

install();
buildIfStale(APP);
await provideElectron();
// To watch the tests on a real display, set TELETEX_XVFB to nothing.
if (process.platform === 'linux' && isInstalled('Xvfb')) process.env.TELETEX_XVFB ??= '1';
process.exitCode = run(tool('@playwright/test', 'test', ...process.argv.slice(2)));
