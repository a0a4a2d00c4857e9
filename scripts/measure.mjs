// npm run bench [-- NAME...] and npm run soak [-- SEEDS]. Each is bundled as the product is, and
// runs in a process of its own: under a loader, calls between modules would be several times slower.
import { readdirSync, readFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { provideElectron } from './support/electron.mjs';
import { APP, buildIfStale, COMMAND, install } from './support/prepare.mjs';
import { choose, ROOT, run } from './support/run.mjs';

const BENCH = join(ROOT, 'bench');
const OUT = join(ROOT, '.cache/bench');
const [task, ...words] = process.argv.slice(2);

install();
if (task === 'soak') {
  await bundle(['soak']);
  process.exitCode = run([
    process.execPath,
    '--enable-source-maps',
    join(OUT, 'soak.js'),
    ...words,
  ]);
} else {
  await benchmark();
}

async function benchmark() {
  const all = readdirSync(BENCH)
    .filter((file) =>
      /^export (async )?function measure\b/m.test(readFileSync(join(BENCH, file), 'utf8')),
    )
    .map((file) => file.slice(0, -'.ts'.length));
  const names = choose('benchmark', words, all);
  if (['command', 'exchange', 'gateway', 'sip'].some((name) => names.includes(name)))
    buildIfStale(COMMAND);
  if (names.includes('typing')) {
    buildIfStale(APP);
    await provideElectron();
  }
  await bundle(['report', ...names]);
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(`${cpus().length} x ${cpus()[0]?.model}, ${memory} GiB, Node ${process.version}\n`);
  console.log('| Work | Figure | Target |\n| --- | --- | --- |');
  for (const name of names) {
    const status = run([process.execPath, join(OUT, 'report.js'), join(OUT, `${name}.js`)]);
    process.exitCode ||= status;
  }
}

async function bundle(names) {
  const { build } = await import('vite');
  for (const name of names) {
    const output = {
      format: 'cjs',
      entryFileNames: `${name}.js`,
      codeSplitting: false,
      topLevelVar: false,
    };
    await build({
      root: ROOT,
      configFile: false,
      logLevel: 'warn',
      build: {
        ssr: join(BENCH, `${name}.ts`),
        outDir: OUT,
        emptyOutDir: false,
        sourcemap: true,
        rolldownOptions: { output },
      },
    });
  }
}
