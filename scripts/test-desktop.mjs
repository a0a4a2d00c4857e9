// npm run test:desktop [-- PLAYWRIGHT-ARGUMENT...]: the tests that drive the app in Electron.
import { onSomeDisplay } from './support/display.mjs';
import { provideElectron } from './support/electron.mjs';
import { APP, buildIfStale, install } from './support/prepare.mjs';
import { run, tool } from './support/run.mjs';

install();
buildIfStale(APP);
await provideElectron();
process.exitCode = run(onSomeDisplay(tool('@playwright/test', 'test', ...process.argv.slice(2))));
