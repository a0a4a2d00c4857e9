// npm's `prepare`: builds the command after `npm ci`, before `npm pack`, and on an install from git.
import { existsSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, COMMAND, installAfresh } from './support/prepare.mjs';
import { npm, ROOT, run } from './support/run.mjs';

// For `npm install --global` from git, npm does not put the build tools into its clone.
if (!existsSync(join(ROOT, 'node_modules/vite'))) {
  installAfresh('--global=false', '--ignore-scripts');
}
build(COMMAND);

// It also links the installation to that clone, which it is about to delete. So install a copy.
if (isLinkedClone()) {
  process.exitCode = run(npm('install', '--global', '--install-links', '--ignore-scripts', ROOT));
}

function isLinkedClone() {
  const { npm_config_global: global, npm_config_global_prefix: prefix } = process.env;
  // npm prepares the clone twice. The first time it is still at work on the link.
  const firstTime = process.env._PACOTE_NO_PREPARE_ !== undefined;
  if (global !== 'true' || firstTime || !basename(ROOT).startsWith('git-clone')) return false;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/teletex');
  return existsSync(installed) && realpathSync(installed) === realpathSync(ROOT);
}
