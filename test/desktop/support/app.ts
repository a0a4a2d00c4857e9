/** Starts the built app in real Electron, on a home of its own. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { _electron as electron, test as base, expect } from '@playwright/test';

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
    await this.electron.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
      [width, height],
    );
    await this.page.waitForFunction((width) => innerWidth === width, width);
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
}

export const test = base.extend({
  /** A folder for the test's files and homes. */
  folder: async ({ browserName }, use) => {
    const folder = mkdtempSync(join(tmpdir(), `teletex-${browserName}-`));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },

  /** `launch({home, words, identifier})`. With `identifier: null` the first start is left to the test. */
  launch: async ({ folder }, use) => {
    const apps = [];
    await use(async ({ home = `home-${apps.length}`, words, identifier = IDENTIFIER } = {}) => {
      const app = await App.launch(resolve(folder, home), words);
      apps.push(app);
      if (identifier !== null) {
        await app.request('settings.change', { identifier });
        await expect(app.page.getByRole('navigation')).toContainText(identifier);
      }
      return app;
    });
    for (const app of apps) await app.close();
    expect(apps.flatMap((app) => app.errors)).toEqual([]);
  },

  app: async ({ launch }, use) => use(await launch()),
});
