// npm run bench [-- NAME...]: runs the benchmarks, each in a process of its own, and prints a table.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import type { Figure } from './figure';

const ALL = readdirSync(__dirname)
  .filter((file) => file.endsWith('.ts') && file !== 'run.ts')
  .filter((file) => /^export (async )?function measure\b/m.test(source(file)))
  .map((file) => file.slice(0, -'.ts'.length));

function source(file: string): string {
  return readFileSync(join(__dirname, file), 'utf8');
}

async function runOne(name: string): Promise<void> {
  const { measure } = await import(`./${name}.ts`);
  for (const { work, value, unit, target, met } of (await measure()) as Figure[]) {
    const figure = `${Number(value.toPrecision(3)).toLocaleString('en')} ${unit}`.trim();
    const verdict = met === false ? ' (missed)' : '';
    console.log(`| ${work} | ${figure} | ${target ?? ''}${verdict} |`);
    if (met === false) process.exitCode = 1;
  }
}

function runAll(names: string[]): void {
  const unknown = names.find((name) => !ALL.includes(name));
  if (unknown !== undefined) {
    console.error(`There is no benchmark "${unknown}": choose from ${ALL.join(', ')}.`);
    process.exit(2);
  }
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(`${cpus().length} x ${cpus()[0]?.model}, ${memory} GiB, Node ${process.version}\n`);
  console.log('| Work | Figure | Target |\n| --- | --- | --- |');
  for (const name of names) {
    const words = [...process.execArgv, '--expose-gc', __filename, '--only', name];
    if (spawnSync(process.execPath, words, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}

const names = process.argv.slice(2);
if (names[0] === '--only') void runOne(names[1]);
else runAll(names.length > 0 ? names : ALL);
