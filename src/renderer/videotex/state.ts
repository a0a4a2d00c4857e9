import type { OutputOf } from '../../main/desktop/ipc/contract';
import type { VisitState } from '../../main/services/videotex/visit';
import { listen } from '../bridge/events';
import { request } from '../bridge/request';
import { Store } from '../ui/store';

export interface Look {
  readonly reveal: boolean;
  readonly grey: boolean;
}

/** The terminal lives in the main process; this is its latest state. */
export const viewer = new Store<OutputOf<'videotex.state'> | undefined>(undefined);

export const look = new Store<Look>({ reveal: false, grey: false });

export function changeLook(changes: Partial<Look>): void {
  look.set({ ...look.get(), ...changes });
}

function pageName(visit: VisitState | undefined): string | undefined {
  return visit && `${visit.title} ${visit.page} ${visit.view.page}`;
}

async function refresh(): Promise<void> {
  const state = await request('videotex.state');
  const [before, now] = [viewer.get()?.visit, state.visit];
  // Each page begins with its secrets hidden.
  if (pageName(now) !== pageName(before)) changeLook({ reveal: false });
  if (now && before && now.bells > before.bells) ring();
  viewer.set(state);
}

const BELL = { hertz: 880, seconds: 0.12, volume: 0.05 };
let sound: AudioContext | undefined;
let silentFrom = 0;

function ring(): void {
  sound ??= new AudioContext();
  if (sound.currentTime < silentFrom) return;
  silentFrom = sound.currentTime + 2 * BELL.seconds;
  const tone = new OscillatorNode(sound, { frequency: BELL.hertz });
  tone.connect(new GainNode(sound, { gain: BELL.volume })).connect(sound.destination);
  tone.start();
  tone.stop(sound.currentTime + BELL.seconds);
}

listen('videotex', () => void refresh());
void refresh();
