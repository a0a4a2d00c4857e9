/** The licences of every package in the app: those that it loads, and those built into its window. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, ROOT } from './run.mjs';

export function thirdPartyLicences() {
  const { packages } = readJson(join(ROOT, 'package-lock.json'));
  const found = new Set();
  const visit = (name, from) => {
    const path = [...lookUp(name, from)].find((candidate) => candidate in packages);
    // Optional packages for other systems are in the lock file but not installed.
    if (path === undefined || found.has(path) || !existsSync(join(ROOT, path))) return;
    found.add(path);
    const { dependencies, optionalDependencies } = packages[path];
    for (const needed of Object.keys({ ...dependencies, ...optionalDependencies }))
      visit(needed, path);
  };
  const { dependencies, devDependencies } = packages[''];
  const renderer = textOf(join(ROOT, 'src/renderer'));
  const bundled = Object.keys(devDependencies).filter((name) =>
    new RegExp(`(from |import |url\\()'${name}['/]`).test(renderer),
  );
  for (const name of [...Object.keys(dependencies), ...bundled]) visit(name, '');
  return [...found]
    .sort()
    .map(notice)
    .join(`\n${'-'.repeat(80)}\n`);
}

/** Where Node looks for `name`, from inside the package at `from`. */
function* lookUp(name, from) {
  const parents = from.split(/\/?node_modules\//).slice(1);
  for (let depth = parents.length; depth >= 0; depth--) {
    yield [...parents.slice(0, depth), name].map((part) => `node_modules/${part}`).join('/');
  }
}

function textOf(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((file) => /\.(tsx?|css)$/.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .join('\n');
}

function notice(path) {
  const folder = join(ROOT, path);
  const { name, version, license = 'see its text' } = readJson(join(folder, 'package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name))
    .map((file) => readFileSync(join(folder, file.name), 'utf8').trim());
  return `${name} ${version} (${license})\n\n${texts.join('\n\n') || 'Its package holds no licence text.'}\n`;
}
