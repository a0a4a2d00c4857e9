import { Volume2, VolumeX } from 'lucide-react';
import type { ReactNode } from 'react';
import { listen } from '../bridge/events';
import { request } from '../bridge/request';
import { IconButton } from '../ui/Button';
import { Store, useStore } from '../ui/store';

/** Kept here, so that the slider follows the hand without waiting for the main process. */
const volume = new Store(0);
/** What the volume comes back to. */
let audible = 50;

listen('volume', volume.set);
void request('calls.volume').then(volume.set);

function change(next: number): void {
  volume.set(next);
  void request('calls.setVolume', next);
}

function toggle(): void {
  const present = volume.get();
  if (present > 0) audible = present;
  change(present > 0 ? 0 : audible);
}

/** Of the practice line's sound. */
export function Volume(): ReactNode {
  const value = useStore(volume);
  return (
    <div className="row volume">
      <IconButton
        icon={value === 0 ? VolumeX : Volume2}
        label={value === 0 ? 'Unmute' : 'Mute'}
        onPress={toggle}
      />
      <input
        type="range"
        aria-label="Volume"
        min={0}
        max={100}
        step={5}
        value={value}
        onChange={(event) => change(event.target.valueAsNumber)}
      />
    </div>
  );
}
