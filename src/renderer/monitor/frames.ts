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
  const isIdle = idlingFinder();
  return frames.filter(
    (frame) =>
      !(hideIdle && isIdle(frame)) &&
      (line === '' || frame.line === line) &&
      words.every((word) =>
        word.startsWith('-')
          ? !searchText(frame).includes(word.slice(1))
          : searchText(frame).includes(word),
      ),
  );
}

/**
 * To be given every frame in turn. It finds empty turns, and the polls of a link that has nothing
 * else to say, for as long as they are answered.
 */
function idlingFinder(): (frame: NumberedFrame) => boolean {
  /** By connection: the polls since the last final, where only polls and finals have followed it. */
  const unanswered = new Map<number, number>();
  return ({ kind, connection, layers }) => {
    if (kind === 'idle-turn') return true;
    const bit =
      layers.length === 1 ? /^RR .* ([PF])$/.exec(layers[0]?.summary ?? '')?.[1] : undefined;
    const polls = unanswered.get(connection);
    if (bit === 'F') unanswered.set(connection, 0);
    else if (bit === 'P' && polls !== undefined) unanswered.set(connection, polls + 1);
    else unanswered.delete(connection);
    // Both ends may poll at the same moment.
    return bit !== undefined && polls !== undefined && polls + Number(bit === 'P') <= 2;
  };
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
