/** The unpacked Linux app that `npm run package -- dir` makes. */
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { listPackage } from '@electron/asar';
import { _electron as electron, chromium } from '@playwright/test';
import { freePort } from '../support/loopback';
import { startModemPair } from '../support/modem-pair';
import { needPackage } from '../support/system-tools';
import { App, expect, test } from './support/app';

const PROGRAM = resolve('release/linux-unpacked/teletex-desktop');
const RESOURCES = join(PROGRAM, '../resources');
const COMMAND = resolve('out/cli/teletex.js');

const teletex = (home, ...words) =>
  promisify(execFile)(process.execPath, [COMMAND, '--home', home, ...words]);

test.skip(
  process.platform !== 'linux' || (!existsSync(PROGRAM) && !process.env.CI),
  'needs `npm run package -- dir` on Linux',
);

test('the package holds its licences and native modules, and no sources or tests', () => {
  const files = listPackage(join(RESOURCES, 'app.asar'), { isPack: false });
  const own = files.filter((path) => !path.startsWith('/node_modules'));
  expect(
    own.filter((path) => !/^\/(package\.json|out(\/(main|preload|renderer).*)?)$/.test(path)),
  ).toEqual([]);
  expect(files.filter((path) => /\.(tsx?|map)$|\/tests?\/|\/(react|electron)$/.test(path))).toEqual(
    [],
  );
  const unpacked = readdirSync(join(RESOURCES, 'app.asar.unpacked'), { recursive: true });
  const native = (paths) => paths.filter((path) => path.endsWith('.node'));
  const ours = expect.stringContaining(`linux-${process.arch}`);
  expect([native(files), native(unpacked)]).toEqual([
    [ours, ours],
    [ours, ours],
  ]);
  const licences = readFileSync(join(RESOURCES, 'THIRD-PARTY-LICENSES.txt'), 'utf8');
  for (const name of ['react', 'serialport', 'prosemirror-view', '@fontsource-variable/inter']) {
    expect(licences.match(/^\S+(?= \d)/gm)).toContain(name);
  }
});

test('where no user namespace can be made, the packaged app gives the remedy', ({ folder }) => {
  // A user namespace that maps no user makes an ordinary user, who can make no other.
  test.skip(spawnSync('unshare', ['--user', 'true']).status !== 0, 'needs a user namespace');
  const { status, stderr } = spawnSync('unshare', ['--user', PROGRAM, '--home', folder], {
    cwd: folder,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/chmod 4755 '.*chrome-sandbox'\n/)]);
});

test('the packaged archive exports a PDF and a TIFF with nothing but what it holds', async ({
  folder,
}) => {
  // The fuses keep a test from answering the Save dialog, so the archive runs in a plain Electron.
  // It is copied out of the project, whose own packages would stand in for any that it lacks.
  const [resources, home, letter] = ['resources', 'home', 'a.txt'].map((name) =>
    join(folder, name),
  );
  cpSync(RESOURCES, resources, { recursive: true });
  writeFileSync(letter, 'Grüße aus dem Paket');
  await teletex(home, 'settings', '--identifier', '2627-1=PACKAGE');
  await teletex(
    home,
    'send',
    letter,
    '--to',
    '1',
    '--line',
    'practice:',
    '--at',
    '2099-01-01 00:00',
  );
  const running = await electron.launch({ args: [join(resources, 'app.asar'), '--home', home] });
  const app = new App(running, await running.firstWindow(), home);
  try {
    await app.page.locator('.app').waitFor();
    for (const format of ['pdf', 'tiff']) {
      await app.answerFileDialogs(join(folder, `app.${format}`));
      await app.request('documents.export', { id: 1, format });
    }
    await teletex(home, 'export', '1', '-o', join(folder, 'command.tiff'));
    expect(readFileSync(join(folder, 'app.pdf'), 'latin1')).toMatch(
      /^%PDF-.*DejaVuSansMono.*%%EOF/s,
    );
    expect(readFileSync(join(folder, 'app.tiff'))).toEqual(
      readFileSync(join(folder, 'command.tiff')),
    );
  } finally {
    await app.exit();
  }
});

test('the packaged app opens a .t61 file, sends it through serialport, and calls by SIP', async ({
  folder,
}, info) => {
  needPackage(info, 'socat');
  const modems = await startModemPair({ halfDuplex: true });
  const [near, far, letter] = ['near', 'far', 'letter.t61'].map((name) => join(folder, name));
  writeFileSync(letter, '\r\fGr\xc8u\xfbe aus dem Paket\r\n', 'latin1');
  await teletex(near, 'settings', '--identifier', '2627-1=PACKAGE');
  await teletex(near, 'lines', 'save', 'Modem', '--line', `serial:${modems.a}`);
  const listener = teletex(far, 'listen', '--line', `serial:${modems.b}`, '--calls', '1');
  const url = `sip://127.0.0.1:${await freePort()}`;
  const telephone = teletex(join(folder, 'telephone'), 'listen', '--line', url);

  // The fuses shut out Node's inspector, which Playwright would use, and ELECTRON_RUN_AS_NODE.
  const asRoot = process.getuid() === 0 ? ['--no-sandbox'] : [];
  const words = [...asRoot, '--remote-debugging-port=0', '--home', near, letter];
  const app = spawn(PROGRAM, words, {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    detached: true,
  });
  const ended = once(app, 'exit');
  try {
    let log = '';
    app.stderr.on('data', (text) => (log += text));
    await expect.poll(() => log).toMatch(/DevTools listening on \S+\n/);
    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(log)[0], { noDefaults: true });
    await expect.poll(() => browser.contexts()[0].pages().length).toBe(1);
    const [page] = browser.contexts()[0].pages();
    await expect(page.locator('.ProseMirror')).toContainText('Grüße aus dem Paket');
    await page.getByRole('combobox', { name: 'To' }).fill('4711');
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Send', exact: true }).click();
    expect((await listener).stdout).toContain('came from 2627-1=PACKAGE');
    expect((await teletex(far, 'export', '1')).stdout).toBe('Grüße aus dem Paket\n');

    // The modem's worker thread is started from inside the archive.
    const trial = { settings: { url }, number: '1' };
    const reply = await page.evaluate(
      (given) => window.teletex.request('lines.test', given),
      trial,
    );
    expect(reply).toEqual({ value: expect.stringContaining('TEST frames came back unchanged') });
  } finally {
    telephone.child.kill();
    listener.child.kill();
    process.kill(-app.pid, 'SIGKILL');
    await Promise.allSettled([ended, listener, telephone]);
    await modems.stop();
  }
});
