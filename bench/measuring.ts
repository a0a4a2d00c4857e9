/** What the benchmarks have in common. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const median = (values: readonly number[]): number =>
  [...values].sort((a, b) => a - b)[values.length >> 1];

/** Gives the milliseconds of processor time since it was started, which other processes do not add to. */
export function processorStopwatch(): () => number {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
}

/** A folder that is removed when the benchmark's process ends, also after a failure. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'teletex-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
