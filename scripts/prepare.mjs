// npm's `prepare`: builds the command after `npm ci`, before `npm pack`, and on an install from git.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build, COMMAND, installAfresh } from './support/prepare.mjs';
import { ROOT } from './support/run.mjs';

// For `npm install --global` from git, npm does not put the build tools into its clone.
if (!existsSync(join(ROOT, 'node_modules/vite'))) {
  installAfresh('--global=false', '--ignore-scripts');
}
build(COMMAND);
