/** Starts the built app in real Electron, on a home of its own. */
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { _electron as electron, test as base, expect } from '@playwright/test';
import { removeFolder } from '../../support/remove-folder';
import { openVirtualDisplay } from './display';

export { expect };

export const ENTRY = resolve(process.env.TELETEX_BUILD_DIR || 'out', 'main/index.js');
const PATIENCE = 120_000;

export const IDENTIFIER = '2627-30100=WERK';

export class App {
  /** What the page threw or logged as an error. A test that ends with any fails. */
  errors = [];

  constructor(electronApp, page, home) {
    Object.assign(this, { electron: electronApp, page, home });
    page.setDefaultTimeout(PATIENCE);
    page.on('pageerror', (error) => this.errors.push(String(error.stack)));
    page.on('console', (line) => line.type() === 'error' && this.errors.push(line.text()));
  }

  static async launch(home, words = []) {
    const electronApp = await electron.launch({
      args: [ENTRY, ...words],
      env: { ...process.env, TELETEX_HOME: home },
      timeout: PATIENCE,
    });
    const app = new App(electronApp, await electronApp.firstWindow({ timeout: PATIENCE }), home);
    await app.page.locator('.app').waitFor();
    return app;
  }

  /** Asks the main process as the window does, to set a scene or to look behind it. */
  async request(name, input?) {
    const reply = await this.page.evaluate(
      ([name, input]) => window.teletex.request(name, input),
      [name, input],
    );
    if ('refusal' in reply) throw new Error(reply.refusal);
    return reply.value;
  }

  /** Runs what may safely run twice in the main process. While that is busy, an answer can get lost. */
  async inMain(action, input?) {
    for (;;) {
      try {
        return await this.electron.evaluate(action, input);
      } catch (error) {
        if (!/promise was garbage collected/.test(error.message)) throw error;
      }
    }
  }

  /** Presses a screen's entry in the sidebar. */
  async go(title) {
    await this.entry(title).click();
  }

  entry(title) {
    return this.page.getByRole('navigation').getByRole('button', { name: new RegExp(`^${title}`) });
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Picks an item of the native menu by its id: Playwright's keys do not reach that menu. */
  async menu(id) {
    await this.electron.evaluate(({ Menu }, id) => {
      Menu.getApplicationMenu().getMenuItemById(id).click();
    }, id);
  }

  /** From now on the system's Open and Save dialogs answer with this path. */
  async answerFileDialogs(path) {
    await this.electron.evaluate(({ dialog }, path) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
    }, path);
  }

  async resize(width, height) {
    await this.inMain(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
      [width, height],
    );
    const actual = ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getContentSize();
    await expect.poll(() => this.electron.evaluate(actual)).toEqual([width, height]);
  }

  setPracticeRate(bitsPerSecond) {
    return this.request('calls.setPractice', { bitsPerSecond });
  }

  /** Ends it as a crash would. */
  async kill() {
    const ended = this.electron.waitForEvent('close', { timeout: PATIENCE });
    process.kill(await this.electron.evaluate(() => process.pid), 'SIGKILL');
    await ended;
  }

  /** Quits, answers that it is to stay, and gives the question. */
  quitAndStay() {
    return this.electron.evaluate(
      ({ app, dialog }) =>
        new Promise((resolve) => {
          dialog.showMessageBox = async (_window, { message, cancelId }) => {
            resolve(message);
            return { response: cancelId };
          };
          app.quit();
        }),
    );
  }

  /** Quits, agreeing to hang up if it is asked. */
  async close() {
    await this.electron
      .evaluate(({ dialog }) => {
        dialog.showMessageBox = async () => ({ response: 1 });
      })
      .catch(() => 'It has ended already.');
    await this.electron.close();
  }

  /** Ends it without the seconds that modems take to hang up. */
  async exit() {
    await this.electron
      .evaluate(({ app }) => void (app.quit = () => app.exit()))
      .catch(() => 'It has ended already.');
    await this.electron.close();
  }
}

const newFolder = (name) => mkdtempSync(join(tmpdir(), `teletex-${name}-`));

/** With `identifier: null` the first start is left to the test, and the practice line at its own rate. */
async function prepare(app, identifier) {
  if (identifier === null) return;
  await app.request('settings.change', { identifier });
  await app.setPracticeRate(64_000);
  await expect(app.page.getByRole('navigation')).toContainText(identifier);
}

export const test = base.extend({
  xvfb: [Boolean(process.env.TELETEX_XVFB), { scope: 'worker', option: true }],
  /** See `shareApp`. */
  shared: [{}, { option: true }],

  /** Each worker has a display to itself, as windows on one display share the focus and the clipboard. */
  display: [
    async ({ xvfb }, use) => {
      const close = xvfb ? await openVirtualDisplay() : undefined;
      await use();
      await close?.();
    },
    { scope: 'worker', auto: true },
  ],

  /** A folder for the test's files and homes. */
  folder: async ({ browserName }, use) => {
    const folder = newFolder(browserName);
    await use(folder);
    removeFolder(folder);
  },

  /** `launch({home, words, identifier})` starts an app, which ends with the test. */
  launch: async ({ folder }, use) => {
    const apps = [];
    await use(async ({ home = `home-${apps.length}`, words, identifier = IDENTIFIER } = {}) => {
      const app = await App.launch(resolve(folder, home), words);
      apps.push(app);
      await prepare(app, identifier);
      return app;
    });
    for (const app of apps) await app.exit();
    expect(apps.flatMap((app) => app.errors)).toEqual([]);
  },

  app: async ({ launch, shared }, use) => {
    const app = shared.app ?? (await launch());
    await use(app);
    expect(app.errors.splice(0)).toEqual([]);
  },
});

/**
 * Makes `app` one and the same for the tests of this file or group, which saves a launch each. Each
 * must also pass alone. `fill(home)` may put something in the mailbox first.
 */
export function shareApp(fill?) {
  const shared = {};
  test.use({ shared });
  test.beforeAll(async () => {
    const home = newFolder('shared');
    fill?.(home);
    shared.app = await App.launch(home);
    await prepare(shared.app, IDENTIFIER);
  });
  test.afterAll(async () => {
    await shared.app.exit();
    removeFolder(shared.app.home);
  });
}
