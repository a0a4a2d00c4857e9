/**
 * The app's sound cards. Each use has a page of its own that is never shown, in the one session
 * that may have the microphone; the modem runs in its audio worklet (renderer/sound).
 */
import { session, type Session } from 'electron';
import { soundFailure, type SoundOrder, type SoundReport } from '../../protocol/sound/orders';
import type { SoundCards } from '../lines/audio/card';
import type { CardChoice } from '../lines/audio/pipes';
import { HiddenPage } from './hidden-page';
import { allowMicrophone, sealSession } from './safety';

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
    this.session ??= this.makeSession();
    const page = new HiddenPage<SoundPageOrder, SoundPageReport>(
      'sound.html',
      this.session,
      CRASHED,
      (report) => {
        if (report.kind === 'ended' || report.kind === 'devices') page.close();
        reported(report);
      },
    );
    page.order(first);
    return (order) => page.order(order);
  }

  private makeSession(): Session {
    const made = session.fromPartition('sound');
    sealSession(this.rendererFolder, made);
    allowMicrophone(made);
    return made;
  }
}
