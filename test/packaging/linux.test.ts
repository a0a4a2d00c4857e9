import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../support/folders';

const ABORT = 'kill -TRAP $$';
const ECHO = 'printf "[%s]" "$@"; exit 7';

/** Starts the launcher through a link, with scripts that stand in for Electron and the system. */
function launch({ electron, restricted, user = 1000, words = [], appImage = false }) {
  const root = temporaryFolder();
  const [app, tools] = [join(root, "Ann's app"), join(root, 'tools')];
  const script = (path, text) => writeFileSync(path, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  mkdirSync(tools);
  cpSync('packaging/linux/launcher.sh', join(app, 'teletex'));
  cpSync('packaging/linux/sandboxed.sh', join(app, 'resources/sandboxed.sh'));
  symlinkSync(join(app, 'teletex'), join(root, 'link'));
  script(join(app, 'teletex-bin'), `ulimit -c 0; ${electron}`);
  script(join(tools, 'unshare'), `exit ${Number(restricted)}`);
  script(join(tools, 'id'), `echo ${user}`);
  script(join(tools, 'sudo'), 'printf "[%s]" "$@"');
  const env = { PATH: `${tools}:${process.env.PATH}`, ...(appImage && { APPDIR: app }) };
  const shell = (...rest) => spawnSync('sh', rest, { env, encoding: 'utf8' });
  return { ...shell(join(root, 'link'), ...words), app, shell };
}

describe.runIf(process.platform === 'linux')('the launcher', () => {
  test.each([true, false])('passes arguments and the status on (restricted: %s)', (restricted) => {
    expect(launch({ electron: ECHO, restricted, words: ['a b', '*'] })).toMatchObject({
      status: 7,
      stdout: '[a b][*]',
      stderr: '',
    });
  });

  test('gives commands that can be pasted, if Electron aborts where namespaces are restricted', () => {
    const { status, stderr, app, shell } = launch({ electron: ABORT, restricted: true });
    expect([status, stderr]).toEqual([1, expect.stringContaining('restricts user namespaces')]);
    expect(shell('-c', stderr.slice(stderr.indexOf('sudo'))).stdout).toBe(
      `[chown][root:root][${app}/chrome-sandbox][chmod][4755][${app}/chrome-sandbox]`,
    );
  });

  test('does not blame the sandbox for an abort elsewhere', () => {
    const { signal, stderr } = launch({ electron: ABORT, restricted: false });
    expect([signal, stderr]).toEqual(['SIGTRAP', '']);
  });

  test('lets an AppImage turn the sandbox off for root alone', () => {
    const start = {
      electron: ECHO,
      restricted: true,
      appImage: true,
      words: ['--no-sandbox', 'a'],
    };
    expect(launch(start).stdout).toBe('[a]');
    expect(launch({ ...start, user: 0 }).stdout).toBe('[--no-sandbox][a]');
  });
});
