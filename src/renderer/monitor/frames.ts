/** The window's copy of the monitor's frames, and how they are filtered. */
import { useEffect } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import type { NumberedFrame } from '../../protocol/monitor/frame-log';
import { REMARKS } from '../../protocol/monitor/remarks';
import { listen } from '../bridge/events';
import { request } from '../bridge/request';
import { Store, useStore } from '../ui/store';

type Listing = OutputOf<'monitor.frames'>;

const listing = new Store<Listing>({ id: 0, oldest: 1, frames: [] });

/** While paused, new frames wait in the main process; only a change of source comes through. */
export function useFrames(paused: boolean): Listing {
  useEffect(() => {
    const update = (): void => {
      const { id, frames } = listing.get();
      const after = paused ? Number.MAX_SAFE_INTEGER : (frames.at(-1)?.number ?? 0);
      void request('monitor.frames', { source: id, after }).then((fresh) => {
        if (fresh.id !== listing.get().id) listing.set(fresh);
        else if (fresh.frames.length > 0) listing.set(extended(listing.get(), fresh));
      });
    };
    update();
    return listen('frames', update);
  }, [paused]);
  return useStore(listing);
}

/** Two requests may have overlapped, so the fresh frames replace any with the same numbers. */
function extended(known: Listing, fresh: Listing): Listing {
  const firstFresh = fresh.frames[0]?.number ?? Infinity;
  const kept = known.frames.filter(({ number }) => number >= fresh.oldest && number < firstFresh);
  return { ...fresh, frames: [...kept, ...fresh.frames] };
}

const searchTexts = new WeakMap<NumberedFrame, string>();

/** Every word must occur in the frame, and a word after a minus sign must not. */
export function filterFrames(
  frames: readonly NumberedFrame[],
  filter: string,
  line: string,
  hideIdle: boolean,
): NumberedFrame[] {
  const words = filter
    .toLowerCase()
    .split(/\s+/)
    .filter((word) => word !== '' && word !== '-')
    // So that #1 is not also #12.
    .map((word) => (/^-?#\d+$/.test(word) ? `${word} ` : word));
  return frames.filter(
    (frame) =>
      !(hideIdle && frame.kind === 'idle-turn') &&
      (line === '' || frame.line === line) &&
      words.every((word) =>
        word.startsWith('-')
          ? !searchText(frame).includes(word.slice(1))
          : searchText(frame).includes(word),
      ),
  );
}

function searchText(frame: NumberedFrame): string {
  let text = searchTexts.get(frame);
  if (text === undefined) {
    const layers = frame.layers.map(({ name, summary }) => `${name} ${summary}`);
    const words = [`#${frame.connection}`, REMARKS[frame.kind], frame.problem ? 'problem' : ''];
    text = [...words, ...layers].join(' ').toLowerCase();
    searchTexts.set(frame, text);
  }
  return text;
}
