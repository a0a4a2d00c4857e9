import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  app,
  BrowserWindow,
  type NativeImage,
  nativeTheme,
  type Rectangle,
  screen,
} from 'electron';
import { EVENT_CHANNEL } from './ipc/bridge';
import type { DesktopEvents } from './ipc/events';
import { boundsToKeep } from './placement';
import type { StoredPreferences } from './preferences';
import { ORIGIN } from './safety';

const FIRST_SIZE = { width: 1360, height: 880 };
const MINIMUM_SIZE = { minWidth: 940, minHeight: 600 };
const FINISH_SECONDS = 3;
/** By then the window manager has placed the window. */
const PLACING_MILLISECONDS = 1000;

/** The one window. Closing it only hides it, so that what it shows is there when it comes back. */
export class MainWindow {
  readonly native: BrowserWindow;
  pageHasFinished: ((saved: boolean) => void) | undefined;
  /** Told when closing hides it. Not when closing quits, since the user may yet choose to stay. */
  readonly whenPutAway: (() => void)[] = [];
  /** Until the page listens, what it must not miss is kept here. */
  private backlog: (() => void)[] | undefined = [];
  /** The bounds that it was opened with, and where that put it, once known. */
  private readonly asked: Rectangle;
  private given: Rectangle | undefined;

  constructor(
    private readonly preferences: StoredPreferences,
    icon: NativeImage,
  ) {
    const remembered = preferences.current.window;
    this.asked = remembered && isOnScreen(remembered.bounds) ? remembered.bounds : firstBounds();
    this.native = new BrowserWindow({
      ...this.asked,
      ...MINIMUM_SIZE,
      title: app.name,
      icon,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1e21' : '#fcfcfb',
      webPreferences: {
        preload: join(__dirname, '../preload/index.js'),
        contextIsolation: true,
        sandbox: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    if (remembered?.maximized) {
      // Maximized before it is shown, a window on X11 knows no other size to go back to.
      this.native.maximize();
      this.native.once('unmaximize', () => {
        this.native.setBounds(this.asked);
        this.given = this.asked;
      });
    } else this.notePlace();
    this.native.on('close', (event) => this.putAway(event));
    this.native.webContents.on('render-process-gone', (_event, { reason }) => {
      // The station lives in this process, and the drafts in its mailbox: nothing is lost.
      if (reason !== 'clean-exit' && reason !== 'launch-failed') this.load();
    });
  }

  load(): void {
    this.backlog ??= [];
    this.native.loadURL(`${ORIGIN}/index.html`).catch(console.error);
  }

  pageIsListening(): void {
    const backlog = this.backlog ?? [];
    this.backlog = undefined;
    for (const deliver of backlog) deliver();
  }

  send<Topic extends keyof DesktopEvents>(topic: Topic, payload: DesktopEvents[Topic]): void {
    if (this.backlog) this.backlog.push(() => this.send(topic, payload));
    else if (!this.native.isDestroyed())
      this.native.webContents.send(EVENT_CHANNEL, topic, payload);
  }

  /** Brings the window to the front, and if asked turns it to a screen. */
  show(place?: DesktopEvents['show']): void {
    if (this.native.isDestroyed()) return;
    if (this.native.isMinimized()) this.native.restore();
    this.native.show();
    if (place) this.send('show', place);
  }

  /** Gives the page a moment to save what was typed last. False if it says that it cannot. */
  letPageFinish(): Promise<boolean> {
    const answer = new Promise<boolean>((resolve) => (this.pageHasFinished = resolve));
    this.send('quitting', undefined);
    return Promise.race([answer, pageTimeLimit().then(() => true)]);
  }

  destroy(): void {
    this.remember();
    this.native.destroy();
  }

  private putAway(event: Electron.Event): void {
    event.preventDefault();
    this.remember();
    const mac = process.platform === 'darwin';
    if (!mac && !this.preferences.current.keepRunning) return app.quit();
    for (const listener of this.whenPutAway) listener();
    if (mac && this.native.isFullScreen()) {
      // Hidden as it is, it would leave an empty space behind.
      this.native.once('leave-full-screen', () => this.native.hide());
      this.native.setFullScreen(false);
    } else this.native.hide();
  }

  private remember(): void {
    const { asked, given, native } = this;
    const bounds = given
      ? boundsToKeep(asked, given, native.getNormalBounds())
      : this.unplacedBounds();
    this.preferences.change({ window: { bounds, maximized: native.isMaximized() } });
  }

  /** It has been maximized since the start, or has only just opened. */
  private unplacedBounds(): Rectangle {
    const { x, y } = this.asked;
    return this.native.isMaximized() ? this.asked : { ...this.native.getNormalBounds(), x, y };
  }

  private notePlace(): void {
    setTimeout(() => {
      if (!this.native.isDestroyed()) this.given = this.native.getNormalBounds();
    }, PLACING_MILLISECONDS);
  }
}

/** Second by second, so that the time for which a locked mailbox holds this process up counts as one. */
async function pageTimeLimit(): Promise<void> {
  for (let second = 0; second < FINISH_SECONDS; second++) await sleep(1000);
}

function firstBounds(): Rectangle {
  const area = screen.getPrimaryDisplay().workArea;
  const [width, height] = [
    Math.min(FIRST_SIZE.width, area.width),
    Math.min(FIRST_SIZE.height, area.height),
  ];
  return {
    x: area.x + Math.floor((area.width - width) / 2),
    y: area.y + Math.floor((area.height - height) / 2),
    width,
    height,
  };
}

/** The display that it was on may have been unplugged. */
function isOnScreen({ x, y, width }: Rectangle): boolean {
  const titleX = x + width / 2;
  const titleY = y + 16;
  return screen
    .getAllDisplays()
    .some(
      ({ bounds }) =>
        titleX >= bounds.x &&
        titleX < bounds.x + bounds.width &&
        titleY >= bounds.y &&
        titleY < bounds.y + bounds.height,
    );
}
