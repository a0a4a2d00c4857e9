// npm run package [-- TARGET...]: this system's installers, in release/. `dir` is the unpacked app.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { whyNotPackaged } from '../packaging/machine.mjs';
import { FALLBACK_VERSION, isFallback, provideElectron } from './support/electron.mjs';
import { thirdPartyLicences } from './support/licences.mjs';
import { APP, buildIfStale, install } from './support/prepare.mjs';
import { ROOT, run, stop, tool } from './support/run.mjs';

const SYSTEM = { win32: '--win', darwin: '--mac' }[process.platform] ?? '--linux';
const targets = process.argv.slice(2);

const refusal = whyNotPackaged(process);
if (refusal) stop(refusal);
install();
buildIfStale(APP);
writeFileSync(join(ROOT, 'out/THIRD-PARTY-LICENSES.txt'), thirdPartyLicences());
const electron = await provideElectron();
const settings = isFallback(electron) ? ['--config', trialSettings(dirname(electron))] : [];
// A .deb must name the project's home page, which is wherever this copy is published.
const { TELETEX_HOMEPAGE } = process.env;
if (TELETEX_HOMEPAGE) settings.push(`--config.extraMetadata.homepage=${TELETEX_HOMEPAGE}`);
process.exitCode = run(
  tool('electron-builder', SYSTEM, ...targets, '--publish', 'never', ...settings),
);

/** The fallback Electron is old, so what is made with it is for trying the package, and is named so. */
function trialSettings(fallback) {
  if (targets.length === 0 || targets.some((target) => !['dir', 'tar.gz'].includes(target))) {
    stop(
      'No release is built on the fallback Electron. To try the package: `npm run package -- dir`.',
    );
  }
  const electronDist = join(ROOT, '.cache/electron-to-package');
  rmSync(electronDist, { recursive: true, force: true });
  cpSync(fallback, electronDist, {
    recursive: true,
    filter: (path) => basename(path) !== 'resources',
  });
  mkdirSync(join(electronDist, 'resources'));
  const { parse } = createRequire(import.meta.url)('yaml');
  const trial = parse(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8'));
  const artifactName = trial.artifactName.replace('Teletex', 'Teletex-trial');
  const path = join(ROOT, '.cache/trial-package.json');
  writeFileSync(
    path,
    JSON.stringify({ ...trial, artifactName, electronDist, electronVersion: FALLBACK_VERSION }),
  );
  return path;
}
