/**
 * The DLLs that the app's native modules import. Node has Windows look for them beside the module
 * and in the system's folders, and not beside the program, so beside the module is where they go.
 */
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { readPortableExecutable } from './portable-executable.mjs';

/** Part of every Windows 10. A look into System32 would not do: other programs install things there. */
const WINDOWS_LIBRARIES = new Set(
  `advapi32 bcrypt bcryptprimitives cfgmgr32 crypt32 dbghelp gdi32 iphlpapi kernel32 msvcrt ncrypt
  ntdll ole32 oleaut32 psapi secur32 setupapi shell32 shlwapi ucrtbase user32 userenv version winmm
  ws2_32`
    .split(/\s+/)
    .map((name) => `${name}.dll`),
);

const VISUAL_CPP_RUNTIME = /^(vcruntime|msvcp)140\w*\.dll$/;

const isPartOfWindows = (name) => WINDOWS_LIBRARIES.has(name) || name.startsWith('api-ms-win-');

/** Copies the Visual C++ runtime, which Electron lacks, to each module that imports it. */
export function addVisualCppRuntime(app, sources = runtimeFolders()) {
  for (const { name, folder } of missingImports(app)) {
    if (!VISUAL_CPP_RUNTIME.test(name)) continue;
    const source = sources
      .map((candidate) => join(candidate, name))
      .find((path) => existsSync(path) && readPortableExecutable(path).isX64);
    if (source === undefined) {
      throw new Error(
        `No ${name} for x64 is in ${sources.join(' or ')}: install Microsoft's Visual C++ Redistributable, or name its folder in TELETEX_VC_RUNTIME.`,
      );
    }
    copyFileSync(source, join(folder, name));
  }
}

/** Throws if a native module imports a DLL that is neither in the package nor part of Windows. */
export function checkImports(app) {
  const problems = Array.from(
    missingImports(app),
    ({ name, importer }) =>
      `${relative(app, importer)} imports ${name}, which is neither beside it nor part of Windows.`,
  );
  if (problems.length > 0) throw new Error(problems.join('\n'));
}

/** Follows the imports of the DLLs that are there too, and of one that the caller has just added. */
function* missingImports(app) {
  const modules = readdirSync(app, { recursive: true }).filter((path) => path.endsWith('.node'));
  if (modules.length === 0) throw new Error(`There is no native module in ${app}.`);
  const importers = new Set(modules.map((path) => join(app, path)));
  for (const importer of importers) {
    const folder = dirname(importer);
    const beside = (name) => readdirSync(folder).find((file) => file.toLowerCase() === name);
    for (const name of librariesOf(importer).filter((name) => !isPartOfWindows(name))) {
      if (!beside(name)) yield { name, importer, folder };
      if (beside(name)) importers.add(join(folder, beside(name)));
    }
  }
}

function librariesOf(path) {
  const { isX64, imports, delayedImports } = readPortableExecutable(path);
  if (!isX64) throw new Error(`${path} is not for x64.`);
  // A module turns its delayed import of node.exe to whichever program has loaded it.
  const delayed = delayedImports.filter((name) => name.toLowerCase() !== 'node.exe');
  return [...imports, ...delayed].map((name) => name.toLowerCase());
}

/** Visual Studio's copy, which is meant for redistribution, and failing that the installed one. */
function runtimeFolders() {
  const { TELETEX_VC_RUNTIME, SystemRoot = 'C:\\Windows' } = process.env;
  if (TELETEX_VC_RUNTIME) return [TELETEX_VC_RUNTIME];
  const programs = process.env['ProgramFiles(x86)'] ?? 'C:\\Program Files (x86)';
  const { stdout } = spawnSync(
    join(programs, 'Microsoft Visual Studio/Installer/vswhere.exe'),
    [
      '-latest',
      '-products',
      '*',
      '-utf8',
      '-find',
      join('VC/Redist/MSVC/*/x64/*.CRT/vcruntime140.dll'),
    ],
    { encoding: 'utf8' },
  );
  const newestFirst = (stdout?.match(/[^\r\n]+/g) ?? []).sort().reverse();
  return [...newestFirst.map((path) => dirname(path)), join(SystemRoot, 'System32')];
}
