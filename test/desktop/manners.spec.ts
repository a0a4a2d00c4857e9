import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENTRY, expect, test } from './support/app';
import { editor, liveCall, pagesOfText, reader, write } from './support/letters';
import { checkLooks } from './support/looks';

const isVisible = (app) =>
  app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible());

const closeWindow = (app) =>
  app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());

test('window closed, a document arrives: it is taken, the system is asked to tell the user, and failing that the Dock', async ({
  app,
}) => {
  await app.electron.evaluate(({ app, Notification }) => {
    globalThis.shown = [];
    Notification.isSupported = () => true;
    Notification.prototype.show = function () {
      globalThis.shown.push(`${this.title}: ${this.body}`);
      this.emit('failed');
    };
    Object.defineProperty(app, 'dock', {
      value: { bounce: () => globalThis.shown.push('bounce') },
    });
  });
  await write(app, 'Call me back');
  await app.button('Send').click();
  await closeWindow(app);
  await expect.poll(() => isVisible(app)).toBe(false);
  await expect
    .poll(() => app.electron.evaluate(() => globalThis.shown))
    .toContainEqual(expect.stringMatching(/A document came from Practice.*Dear WERK/));
  expect((await app.electron.evaluate(() => globalThis.shown)).at(-1)).toBe('bounce');
  expect(await app.request('documents.counts')).toMatchObject({ inbox: 1 });
});

test('running, started again with a file: the first instance comes forward and opens it', async ({
  app,
  folder,
}) => {
  await closeWindow(app);
  writeFileSync(join(folder, 'second.txt'), 'From the second start');
  const [program, switches] = await app.electron.evaluate(({ app }) => [
    process.execPath,
    app.commandLine.hasSwitch('no-sandbox') ? ['--no-sandbox'] : [],
  ]);
  const second = spawn(program, [ENTRY, ...switches, '--home', app.home, 'second.txt'], {
    cwd: folder,
    stdio: 'ignore',
  });
  expect((await once(second, 'exit'))[0]).toBe(0);
  await expect(editor(app)).toHaveText('From the second start');
  expect(await isVisible(app)).toBe(true);
});

test('in a call, quit: the user is asked, and the call goes on if they stay', async ({ app }) => {
  await write(app, '');
  await app.page.keyboard.insertText(pagesOfText(8, 50).replace(/[\n\f]/g, ' '));
  await app.setPracticeRate(2400);
  await app.button('Send').click();
  await expect(liveCall(app)).toContainText(/Sending .* octets/);
  expect(await app.quitAndStay()).toContain('A call is in progress');
  await app.setPracticeRate(64_000);
  await expect(reader(app)).toContainText('Delivered');
});

test('settings and the window’s size, after a restart: all are as they were left', async ({
  launch,
}) => {
  const first = await launch({ home: 'home' });
  const { page } = first;
  await first.menu('show-settings');
  await first.button('Change…').click();
  await page.getByLabel('Extension').fill('7');
  await checkLooks(first, 'settings-identifier');
  // A shortcut to another screen does not take the dialog away.
  await first.menu('show-inbox');
  await first.button('Save').click();
  await checkLooks(first, 'settings');
  for (const name of ['Collect documents', 'Let callers', 'Notify me']) {
    await page.getByRole('switch', { name }).click();
  }
  await page.getByLabel('Redials').fill('3');
  await page.getByLabel('Redials').blur();
  await page.getByLabel('Theme').selectOption('dark');
  await expect(page.getByLabel('Theme')).toHaveValue('dark');
  await page.getByLabel('Quota').fill('50');
  await first.menu('show-inbox');
  await expect.poll(() => first.request('settings.read')).toMatchObject({ quotaMiB: 50 });
  await first.resize(1000, 640);
  const bounds = (app) =>
    app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
  const size = await bounds(first);
  await first.close();

  const app = await launch({ home: 'home', identifier: null });
  expect(await app.request('settings.read')).toMatchObject({
    identifier: '2627-30100-7=WERK',
    collectWhenCalling: true,
    sendToCallers: true,
    redialLimit: 3,
    notify: false,
  });
  expect(await app.electron.evaluate(({ nativeTheme }) => nativeTheme.shouldUseDarkColors)).toBe(
    true,
  );
  expect(await bounds(app)).toEqual(size);
});

test('told not to keep answering, window closed: the app ends', async ({ app }) => {
  test.skip(process.platform === 'darwin', 'On macOS an app outlives its window.');
  await app.request('settings.change', { keepRunning: false });
  const ended = app.electron.waitForEvent('close', { timeout: 0 });
  const child = app.electron.process();
  await closeWindow(app).catch(() => 'It may end before it answers.');
  await ended;
  expect(child.exitCode).toBe(0);
});

test('in a Videotex call, quit: the user is asked too', async ({ app }) => {
  await app.go('Videotex');
  await app.page.getByRole('region', { name: 'Practice' }).getByRole('button').first().click();
  await expect(app.entry('Videotex')).toContainText('Live');
  expect(await app.quitAndStay()).toContain('A call is in progress');
});
