/** What the benchmarks have in common. */
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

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

/** In milliseconds, for so many rounds of the work. */
export function processorTime(work: () => void, rounds = 1): number {
  const elapsed = processorStopwatch();
  for (let round = 0; round < rounds; round++) work();
  return elapsed();
}

/** Throws whatever else the command says first. */
export async function untilListening(command: ChildProcess): Promise<void> {
  const [greeting] = await once(command.stderr, 'data');
  if (!String(greeting).includes('listening')) throw new Error(String(greeting));
}

/** Of another process, in MiB: what it has now, or has had at most. Linux only. */
export function memoryOf(pid: number, field: 'VmRSS' | 'VmHWM'): number {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(status)[1]) / 1024;
}

/** What another process has used so far. Linux counts it in hundredths. */
export function processorSeconds(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

/** A folder that is removed when the benchmark's process ends, also after a failure. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'teletex-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const WATCHED_SECONDS = 20;

/** Of another process, with all its threads. It reads /proc, and so runs on Linux only. */
export async function percentOfCore(pid: number): Promise<number> {
  const before = processorSeconds(pid);
  await sleep(1000 * WATCHED_SECONDS);
  return (100 * (processorSeconds(pid) - before)) / WATCHED_SECONDS;
}
