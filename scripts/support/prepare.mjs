/** Installs and builds what is missing or out of date, so that a fresh clone needs one command. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { npm, readJson, ROOT, run, stop, tool } from './run.mjs';

/** TELETEX_BUILD_DIR must be inside the project, as the app loads packages from node_modules. */
export const APP_ENTRY = resolve(ROOT, process.env.TELETEX_BUILD_DIR || 'out', 'main/index.js');
export const COMMAND_ENTRY = join(ROOT, 'out/cli/teletex.js');

const SOURCES = [
  'src',
  'assets',
  'docs',
  'examples',
  'package.json',
  'package-lock.json',
  'vite.cli.config.mts',
  'electron.vite.config.mts',
];

export const COMMAND = {
  name: 'command',
  product: COMMAND_ENTRY,
  builder: ['vite', 'build', '--config', 'vite.cli.config.mts'],
};

export const APP = {
  name: 'app',
  // The renderer is built last: if it is there, the build was not broken off.
  product: join(APP_ENTRY, '../../renderer/index.html'),
  builder: ['electron-vite', 'build', '--logLevel', 'warn'],
};

export function install() {
  const { packages } = readJson(join(ROOT, 'package-lock.json'));
  const wanted = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  const isInstalled = (name) => {
    const manifest = join(ROOT, 'node_modules', name, 'package.json');
    const { version } = packages[`node_modules/${name}`];
    return existsSync(manifest) && readJson(manifest).version === version;
  };
  if (!wanted.every(isInstalled)) installAfresh();
}

export function installAfresh(...options) {
  console.error('Installing the packages…');
  if (run(npm('ci', '--include=dev', '--no-audit', '--no-fund', ...options)) !== 0) {
    stop('The packages could not be installed: check the network, then run `npm ci`.');
  }
}

export function build({ name, builder }) {
  console.error(`Building the ${name}…`);
  if (run(tool(...builder)) !== 0) stop(`The ${name} could not be built: see the messages above.`);
}

export function buildIfStale(target) {
  const sources = Math.max(...SOURCES.map((source) => lastChange(join(ROOT, source))));
  if (lastChange(target.product) <= sources) build(target);
}

function lastChange(path) {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status?.mtimeMs ?? 0;
  return Math.max(status.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}
