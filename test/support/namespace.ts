/** A network with nothing but loopback, for programs that bind or resolve by themselves. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

export const hasNamespaces = () => spawnSync('unshare', ['-rn', 'ip', 'link']).status === 0;

/** Gives the words that run a command inside it. It goes when the test ends. */
export async function loopbackNamespace() {
  const holder = spawn('unshare', ['-rn', 'sh', '-c', 'ip link set lo up && echo up && exec cat']);
  onTestFinished(() => void holder.stdin.end());
  await once(holder.stdout, 'data');
  return ['nsenter', '-t', String(holder.pid), '-U', '-n', '--preserve-credentials'];
}
