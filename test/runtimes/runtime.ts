/** The Node that TELETEX_NODE names: another version, or Node for Windows under Wine. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { temporaryFolder } from '../support/folders';

const { TELETEX_NODE, TELETEX_WINDOWS_MODULES, WINEPREFIX } = process.env;

export const underWine = TELETEX_NODE.endsWith('.exe');

/** A path of this machine, as the runtime names it. */
const pathThere = (path) => (underWine ? `Z:${path.replaceAll('/', '\\')}` : path);

if (underWine) {
  const wine = (...words) => spawnSync(words[0], words.slice(1), { stdio: 'ignore' });
  // Wine makes its COM ports afresh when its server starts, so one server stays for all the tests.
  beforeAll(() => {
    fs.mkdirSync(WINEPREFIX, { recursive: true });
    wine('wineserver', '--persistent');
    wine('wine', 'winecfg', '-v', 'win10');
  });
  afterAll(() => void wine('wineserver', '--kill'));
}

let lastPort = 100;

/** The name under which the runtime opens a pseudo-terminal. */
export function portThere(path) {
  if (!underWine) return path;
  const name = `COM${++lastPort}`;
  const link = join(WINEPREFIX, 'dosdevices', name.toLowerCase());
  fs.rmSync(link, { force: true });
  fs.symlinkSync(path, link);
  onTestFinished(() => fs.rmSync(link));
  return name;
}

/** Starts a script in a folder. Its output goes to files, as Node cannot write to Wine's pipes. */
export function startScript(script, words, { folder = temporaryFolder(), variables = {} } = {}) {
  const logs = temporaryFolder();
  const paths = ['stdout', 'stderr'].map((name) => join(logs, name));
  const files = paths.map((path) => fs.openSync(path, 'w'));
  const [program, ...rest] = [...(underWine ? ['wine'] : []), TELETEX_NODE, pathThere(script)];
  const modules = underWine && { NODE_PATH: pathThere(TELETEX_WINDOWS_MODULES) };
  const child = spawn(program, [...rest, ...words], {
    cwd: folder,
    env: { ...process.env, TELETEX_HOME: 'home', ...modules, ...variables },
    stdio: ['ignore', ...files],
  });
  files.forEach((file) => fs.closeSync(file));
  const output = () => {
    const [stdout, stderr] = paths.map((path) => fs.readFileSync(path, 'utf8'));
    return { stdout, stderr };
  };
  const ended = once(child, 'exit').then(([status]) => ({ status, ...output() }));
  onTestFinished(() => (child.kill('SIGKILL'), ended));
  const says = async (text) => {
    const settled = () => output().stderr.includes(text) || child.exitCode !== null;
    await vi.waitUntil(settled, { timeout: 90_000 });
    expect(output().stderr).toContain(text);
  };
  return { ended, says };
}
