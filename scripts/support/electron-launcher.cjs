// Stands in for Electron's default app in the fallback: `electron [-r FILE]... APP [ARGUMENT]...`
const load = module.require.bind(module);
const { app } = load('electron');
const { existsSync } = load('node:fs');
const { dirname, join, resolve } = load('node:path');

process.defaultApp = true;

const words = process.argv.slice(1);
const preloads = words.filter((_, index) => words[index - 1] === '-r');
const target = resolve(words.find((word) => !word.startsWith('-') && !preloads.includes(word)));

const manifest = join(target, 'package.json');
if (existsSync(manifest)) {
  const { name, productName, version } = load(manifest);
  app.setName(productName ?? name);
  app.setVersion(version);
}
app.setAppPath(existsSync(manifest) ? target : dirname(target));

for (const preload of preloads) load(resolve(preload));
load(target);
