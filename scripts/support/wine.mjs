/** Node for Windows under Wine, with the Windows builds of the native modules. Wine is not Windows. */
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { carriedRuntime } from './carrier.mjs';
import { condaNode } from './conda-node.mjs';
import { readJson, ROOT, run, stop } from './run.mjs';

/** Later ones crash under Wine 8. */
const WINDOWS_NODE = 22;

const SQLITE = '@libsql/win32-x64-msvc';

/** Fetches what is missing, and returns the variables under which the tests use it. */
export async function prepareWine() {
  const node = condaNode(WINDOWS_NODE, 'win-64');
  addRandomNumberLibrary(dirname(node));
  const { packages } = readJson(join(ROOT, 'package-lock.json'));
  const { version, integrity } = packages[`node_modules/${SQLITE}`];
  const modules = await carriedRuntime(
    { name: `libsql-${version}-windows`, carrier: `${SQLITE}@${version}`, integrity },
    (contents, folder) => {
      mkdirSync(join(folder, '@libsql'));
      renameSync(contents, join(folder, SQLITE));
    },
  );
  return {
    TELETEX_NODE: node,
    // npm has installed SQLite for Linux alone. serialport comes with every system's build.
    TELETEX_WINDOWS_MODULES: modules,
    WINEPREFIX: join(ROOT, '.cache/wine'),
    WINEPATH: dirname(node),
    WINEDEBUG: '-all',
    // No offers to download Mono and Gecko, and no entries in the desktop's menus.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    DISPLAY: '',
  };
}

/** Wine looks up the machine's name as it starts, and a test asks no name server. */
export function onLoopbackAlone(command) {
  const namespace = ['unshare', '--net', '--map-current-user', '--keep-caps'];
  return [...namespace, 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh', ...command];
}

/** libsql imports one function from a DLL that Wine 8 lacks. An older function does the same. */
function addRandomNumberLibrary(folder) {
  const definition = join(folder, 'bcryptprimitives.def');
  writeFileSync(definition, 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n');
  const library = join(folder, 'bcryptprimitives.dll');
  if (run(['ld', '-m', 'i386pep', '--shared', '--entry=0', '-o', library, definition]) !== 0) {
    stop('A DLL that Wine lacks could not be made: install the package binutils.');
  }
}
