/** Plays the practice line through a hidden page (renderer/loudspeaker), which has no microphone. */
import { session, type Session } from 'electron';
import type { Samples } from '../../protocol/dsp/audio';
import { MOST_WAITING } from '../../protocol/dsp/playout';
import { HiddenPage } from './hidden-page';
import { sealSession } from './safety';

export type LoudspeakerOrder = { readonly volume: number } | { readonly samples: Samples };

export type LoudspeakerReport = { readonly taken: number } | 'failed';

/** In milliseconds. The page outlasts the wait for the correspondent's call, and then goes. */
const LINGER = 10_000;

export class Loudspeaker {
  private session: Session | undefined;
  private page: HiddenPage<LoudspeakerOrder, LoudspeakerReport> | undefined;
  private silence: NodeJS.Timeout | undefined;
  /** Samples on their way to the page. */
  private inFlight = 0;
  private setting = 50;

  constructor(private readonly rendererFolder: string) {}

  /** From 0 to 100. */
  get volume(): number {
    return this.setting;
  }

  set volume(volume: number) {
    this.setting = volume;
    this.page?.order({ volume });
  }

  /** If nothing can be played the volume goes to 0, and `failed` is called. */
  play(samples: Samples, failed: () => void): void {
    if (this.volume === 0) return;
    const page = this.page ?? this.open(failed);
    this.silence?.refresh();
    if (this.inFlight + samples.length > MOST_WAITING) return;
    this.inFlight += samples.length;
    page.order({ samples: samples.slice() });
  }

  /** At once, whatever is waiting. */
  stop(): void {
    clearTimeout(this.silence);
    this.page?.close();
    this.page = this.silence = undefined;
    this.inFlight = 0;
  }

  private open(failed: () => void): HiddenPage<LoudspeakerOrder, LoudspeakerReport> {
    if (!this.session) {
      this.session = session.fromPartition('loudspeaker');
      sealSession(this.rendererFolder, this.session);
    }
    const reported = (report: LoudspeakerReport): void => {
      if (report !== 'failed') {
        this.inFlight -= report.taken;
        return;
      }
      this.stop();
      this.volume = 0;
      failed();
    };
    this.page = new HiddenPage('loudspeaker.html', this.session, 'failed', reported);
    this.page.order({ volume: this.volume });
    this.silence = setTimeout(() => this.stop(), LINGER);
    return this.page;
  }
}
