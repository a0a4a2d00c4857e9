// npm run demo: a call over the practice line, in the terminal.
import { buildIfStale, COMMAND, COMMAND_ENTRY, install } from './support/prepare.mjs';
import { run } from './support/run.mjs';

install();
buildIfStale(COMMAND);
process.exitCode = run([process.execPath, COMMAND_ENTRY, 'demo', ...process.argv.slice(2)]);
