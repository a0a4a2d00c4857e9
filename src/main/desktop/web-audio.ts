/**
 * The app's sound cards. Each use has a page of its own that is never shown, in the one session
 * that may have the microphone; the modem runs in its audio worklet (renderer/sound).
 */
import { join } from 'node:path';
import { session, type Session, WebContentsView } from 'electron';
import { soundFailure, type SoundOrder, type SoundReport } from '../../protocol/sound/orders';
import type { SoundCards } from '../lines/audio/card';
import type { CardChoice } from '../lines/audio/pipes';
import { EVENT_CHANNEL, type Reply, REQUEST_CHANNEL } from './ipc/bridge';
import { allowMicrophone, ORIGIN, sealSession } from './safety';

/** The first message to a page says what it is for. */
export type SoundPageOrder =
  { readonly kind: 'list' } | ({ readonly kind: 'open' } & CardChoice) | SoundOrder;

export type SoundPageReport = { readonly kind: 'devices'; readonly names: string[] } | SoundReport;

const CRASHED = soundFailure(
  'sound-card',
  'The part of Teletex that has the sound card has stopped: try again.',
);

export class WebAudio {
  private session: Session | undefined;
  /** A view that nothing holds would be collected in mid-call. */
  private readonly views = new Set<WebContentsView>();

  constructor(private readonly rendererFolder: string) {}

  readonly cards: SoundCards = (choice) => (reported) =>
    this.openPage({ kind: 'open', ...choice }, (report) => {
      if (report.kind !== 'devices') reported(report);
    });

  /** The names of the inputs. Listing them opens none. */
  devices(): Promise<string[]> {
    return new Promise((resolve) => {
      this.openPage({ kind: 'list' }, (report) =>
        resolve(report.kind === 'devices' ? report.names : []),
      );
    });
  }

  private openPage(
    first: SoundPageOrder,
    reported: (report: SoundPageReport) => void,
  ): (order: SoundPageOrder) => void {
    const view = new WebContentsView({
      webPreferences: {
        session: (this.session ??= this.makeSession()),
        preload: join(__dirname, '../preload/index.js'),
        contextIsolation: true,
        sandbox: true,
        spellcheck: false,
        backgroundThrottling: false,
      },
    });
    const page = view.webContents;
    let backlog: SoundPageOrder[] | undefined = [first];
    const order = (given: SoundPageOrder): void => {
      if (backlog) backlog.push(given);
      else if (this.views.has(view)) page.send(EVENT_CHANNEL, 'sound', given);
    };
    const report = (given: SoundPageReport): void => {
      if (!this.views.has(view)) return;
      if (given.kind === 'ended' || given.kind === 'devices') {
        this.views.delete(view);
        setImmediate(() => page.close());
      }
      reported(given);
    };
    this.views.add(view);
    // This comes before the window's handler, so the page can ask nothing of the station.
    page.ipc.handle(REQUEST_CHANNEL, (_event, _name, given: SoundPageReport): Reply => {
      report(given);
      return { value: undefined };
    });
    page.on('render-process-gone', () => report(CRASHED));
    page.loadURL(`${ORIGIN}/sound.html`).then(
      () => {
        const waiting = backlog ?? [];
        backlog = undefined;
        waiting.forEach(order);
      },
      () => report(CRASHED),
    );
    return order;
  }

  private makeSession(): Session {
    const made = session.fromPartition('sound');
    sealSession(this.rendererFolder, made);
    allowMicrophone(made);
    return made;
  }
}
