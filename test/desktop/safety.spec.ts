import { expect, shareApp, test } from './support/app';

shareApp();

test('the page: it is sandboxed, and has the bridge and nothing else', async ({ app }) => {
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  const reach = await app.page.evaluate(() => [
    typeof require,
    typeof process,
    Object.keys(window.teletex),
  ]);
  expect(reach).toEqual(['undefined', 'undefined', ['request', 'listen']]);
});

test('a request of the wrong name or shape: it is refused in a sentence', async ({ app }) => {
  await expect(app.request('constructor')).rejects.toThrow('does not take that request');
  await expect(app.request('documents.get', '1 OR 1')).rejects.toThrow('not accepted');
  await expect(app.request('documents.export', { id: 1, format: '../x' })).rejects.toThrow(
    'Check format',
  );
  await expect(app.request('shell.dropFile', { name: 'a.txt', path: 'a.txt' })).rejects.toThrow(
    'Check octets',
  );
});

// Last, as Playwright goes on waiting for the navigation that was refused.
test('the page asks for more: inline script, fetch, a window, a permission and navigation are refused', async ({
  app,
}) => {
  const { page } = app;
  const outcome = await page.evaluate(async () => {
    const script = document.createElement('script');
    script.textContent = 'window.ran = true';
    document.head.append(script);
    return {
      ran: window.ran === true,
      fetched: await fetch(location.href).then(
        () => true,
        () => false,
      ),
      opened: window.open(location.href) !== null,
      notifications: await Notification.requestPermission(),
    };
  });
  expect(outcome).toEqual({ ran: false, fetched: false, opened: false, notifications: 'denied' });
  expect(app.errors.splice(0).join()).toContain('Content Security Policy');

  await app.electron.evaluate(({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].webContents.once('will-navigate', (event) => {
      globalThis.prevented = event.defaultPrevented;
    });
  });
  await page.evaluate(() => location.assign('elsewhere.html'));
  await expect.poll(() => app.electron.evaluate(() => globalThis.prevented)).toBe(true);
});
