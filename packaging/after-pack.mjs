// electron-builder's afterPack hook: finishes the unpacked app, and fails if it would not start.
import { chmodSync, copyFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { whyNotPackaged } from './machine.mjs';
import { addVisualCppRuntime, checkImports } from './windows/libraries.mjs';

const PROCESSORS = ['ia32', 'x64', 'armv7l', 'arm64', 'universal'];

const FUSES = {
  version: FuseVersion.V1,
  [FuseV1Options.RunAsNode]: false,
  [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
  [FuseV1Options.EnableNodeCliInspectArguments]: false,
  [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
  [FuseV1Options.OnlyLoadAppFromAsar]: true,
  [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
  // Changing a fuse breaks the signature that Apple silicon demands even of unsigned builds.
  resetAdHocDarwinSignature: true,
};

export default async function afterPack(context) {
  const { appOutDir, electronPlatformName: platform, packager } = context;
  const refusal = whyNotPackaged({ platform, arch: PROCESSORS[context.arch] });
  if (refusal) throw new Error(refusal);

  // Here, since electron-builder would set them later, when on Linux the program has been renamed.
  await packager.addElectronFuses(context, FUSES);
  if (platform === 'linux') addLauncher(appOutDir, packager.executableName);
  if (platform === 'win32') {
    addVisualCppRuntime(appOutDir);
    checkImports(appOutDir);
  }
}

/** Electron aborts for want of a sandbox before any of our code runs, so a script must say why. */
function addLauncher(folder, name) {
  const program = join(folder, name);
  renameSync(program, `${program}-bin`);
  copyFileSync(new URL('linux/launcher.sh', import.meta.url), program);
  chmodSync(program, 0o755);
  copyFileSync(
    new URL('linux/sandboxed.sh', import.meta.url),
    join(folder, 'resources/sandboxed.sh'),
  );
}
