import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { systemClock } from '../../src/main/system-clock';
import { SimulatedModemPair } from '../../src/protocol/simulation/modem-pair';

/** A pseudo-terminal at `path`, whose other side is `input` and `output`. Needs socat. */
export async function pseudoTerminal(path) {
  const socat = spawn('socat', ['-t0', `PTY,link=${path},raw,echo=0`, 'STDIO'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = new Promise((resolve) => socat.once('close', resolve));
  socat.stdin.on('error', () => {});
  while (!existsSync(path)) {
    if (socat.exitCode !== null) throw new Error('socat made no pseudo-terminal');
    await sleep(10);
  }
  return {
    input: socat.stdin,
    output: socat.stdout,
    async close() {
      socat.kill();
      await exited;
    },
  };
}

async function plugIn(modem, path) {
  const terminal = await pseudoTerminal(path);
  const port = await new Promise((connected, failed) => modem.socket.open({ connected, failed }));
  const closed = new Promise((resolve) =>
    port.attach({
      received: (octets) => terminal.input.write(octets),
      drained: () => terminal.output.resume(),
      closed: resolve,
    }),
  );
  terminal.output.on('data', (octets) => {
    port.write(new Uint8Array(octets));
    if (port.congested) terminal.output.pause();
  });
  return async () => {
    terminal.output.resume();
    await terminal.close();
    port.close();
    await closed;
  };
}

/**
 * Two simulated modems in real time, at the device paths `a` and `b`. Needs socat. They run in this
 * process, so it must not block on a child that uses them.
 */
export async function startModemPair(conditions = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'teletex-modems-'));
  const pair = new SimulatedModemPair(
    systemClock,
    { bitsPerSecond: 9600, ...conditions },
    { a: { circuits: false }, b: { circuits: false } },
  );
  const paths = { a: join(folder, 'a'), b: join(folder, 'b') };
  const unpluggers = {};
  const plug = async (end) => (unpluggers[end] = await plugIn(pair[end], paths[end]));
  const unplug = async (end) => {
    await unpluggers[end]?.();
    delete unpluggers[end];
    pair[end].hangUp();
  };
  await Promise.all([plug('a'), plug('b')]);
  return {
    ...paths,
    pair,
    plug,
    unplug,
    async stop() {
      await Promise.all([unplug('a'), unplug('b')]);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
