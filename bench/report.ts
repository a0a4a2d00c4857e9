// Runs the bundled benchmark that it is given, and prints its figures as rows of a table.
import { createRequire } from 'node:module';
import type { Figure } from './figure';

async function report(path: string): Promise<void> {
  const figures: Figure[] = await createRequire(path)(path).measure();
  for (const { work, value, unit, target = '', met } of figures) {
    const figure = `${Number(value.toPrecision(3)).toLocaleString('en')} ${unit}`.trim();
    console.log(`| ${work} | ${figure} | ${target}${met === false ? ' (missed)' : ''} |`);
    if (met === false) process.exitCode = 1;
  }
}

void report(process.argv[2]);
