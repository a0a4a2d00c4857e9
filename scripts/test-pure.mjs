// npm run test:pure [-- VITEST-ARGUMENT...]: the tests of the protocols, which need no build.
import { install } from './support/prepare.mjs';
import { run, tool } from './support/run.mjs';

install();
process.exitCode = run(tool('vitest', 'run', '--project', 'pure', ...process.argv.slice(2)));
