/** Running Node, npm and the project's tools without a shell, so that it works on every platform. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

export function stop(message) {
  console.error(message);
  process.exit(1);
}

/** The words that were given, which must be among `all`; or, if there are none, all of them. */
export function choose(kind, words, all) {
  const unknown = words.find((word) => !all.includes(word));
  if (unknown !== undefined)
    stop(`There is no ${kind} "${unknown}": choose from ${all.join(', ')}.`);
  return words.length > 0 ? words : all;
}

/** Runs `[program, ...arguments]` on this terminal, and returns its exit status. */
export function run([program, ...rest], options = {}) {
  const result = spawnSync(program, rest, { cwd: ROOT, stdio: 'inherit', ...options });
  if (result.error) console.error(`${program} could not be run: ${result.error.message}`);
  return result.status ?? 1;
}

/** For Linux. */
export const isInstalled = (program) =>
  spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;

/** npm names its own script to those that it runs; on Windows `npm` itself needs a shell. */
export function npm(...rest) {
  const script = process.env.npm_execpath;
  return script ? [process.execPath, script, ...rest] : ['npm', ...rest];
}

/** The command line for the program that an installed package provides. */
export function tool(name, ...rest) {
  const folder = join(ROOT, 'node_modules', name);
  const { bin } = readJson(join(folder, 'package.json'));
  const script = typeof bin === 'string' ? bin : Object.values(bin)[0];
  return [process.execPath, join(folder, script), ...rest];
}
