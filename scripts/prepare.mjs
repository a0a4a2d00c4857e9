// npm's `prepare`: builds the command after `npm ci`, before `npm pack`, and on an install from git.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build, COMMAND } from './support/prepare.mjs';
import { npm, ROOT, run } from './support/run.mjs';

// For `npm install --global` from git, npm does not put the build tools into its clone.
if (!existsSync(join(ROOT, 'node_modules/vite'))) {
  run(npm('ci', '--global=false', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'));
}
build(COMMAND);
