import { join } from 'node:path';
import { type Session, WebContentsView } from 'electron';
import { EVENT_CHANNEL, type Reply, REQUEST_CHANNEL } from './ipc/bridge';
import { ORIGIN } from './safety';

/** A view that nothing holds would be collected in mid-call. */
const open = new Set<WebContentsView>();

/** A page that is never shown, in a process of its own: the window's drawing cannot hold it up. */
export class HiddenPage<Order, Report> {
  private readonly view: WebContentsView;
  /** Until the page has loaded. */
  private backlog: Order[] | undefined = [];

  /** Nothing is reported once it is closed. `crash` is the report of a page that has died. */
  constructor(file: string, session: Session, crash: Report, reported: (report: Report) => void) {
    this.view = new WebContentsView({
      webPreferences: {
        session,
        preload: join(__dirname, '../preload/index.js'),
        contextIsolation: true,
        sandbox: true,
        spellcheck: false,
        backgroundThrottling: false,
      },
    });
    open.add(this.view);
    const page = this.view.webContents;
    const report = (given: Report): void => {
      if (open.has(this.view)) reported(given);
    };
    // This comes before the window's handler, so the page can ask nothing of the station.
    page.ipc.handle(REQUEST_CHANNEL, (_event, _name, given: Report): Reply => {
      report(given);
      return { value: undefined };
    });
    page.on('render-process-gone', () => report(crash));
    page.loadURL(`${ORIGIN}/${file}`).then(
      () => {
        const waiting = this.backlog ?? [];
        this.backlog = undefined;
        for (const order of waiting) this.order(order);
      },
      () => report(crash),
    );
  }

  order(order: Order): void {
    if (!open.has(this.view)) return;
    if (this.backlog) this.backlog.push(order);
    else this.view.webContents.send(EVENT_CHANNEL, 'sound', order);
  }

  close(): void {
    const page = this.view.webContents;
    if (open.delete(this.view)) setImmediate(() => page.close());
  }
}
