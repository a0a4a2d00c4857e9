import { useEffect, useEffectEvent, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import type { DocumentQuery, Folder } from '../../main/mailbox/records';
import { request } from '../bridge/request';
import { place } from '../shell/navigation';
import { recall, remember } from '../ui/remembered';

/** The rows that the window has of a folder, from `offset` on, and how many there are in all. */
export type Listing = OutputOf<'documents.list'>;

/** `point` selects a row for its menu, without reading it. */
export type Manner = 'only' | 'point' | 'toggle' | 'extend';

interface State {
  readonly ids: ReadonlySet<number>;
  /** The document that the keys move from, and where it stood when it was last seen. */
  readonly active?: { readonly id: number; readonly index: number };
  /** Where a range begins. */
  readonly anchor: number;
  readonly passive?: boolean;
}

export interface Selection {
  readonly ids: ReadonlySet<number>;
  readonly activeId: number | undefined;
  /** -1 if nothing is selected. */
  readonly activeIndex: number;
  /** The user has not just chosen to read what is selected. */
  readonly passive: boolean;
  /** A row to bring into sight. */
  readonly revealed: { readonly index: number } | undefined;
  readonly stopReading: () => void;
  readonly select: (index: number, manner?: Manner) => Promise<void>;
  readonly selectAll: () => Promise<void>;
  /** After the selected documents have left the folder, goes to the one that took their place. */
  readonly selectNeighbour: () => Promise<void>;
  readonly clear: () => void;
}

/** What was selected in each folder when it was left. Only the active document outlasts the run. */
const left = new Map<Folder, State>();
const keyOf = (folder: Folder): string => `selected in ${folder}`;

/** Documents are selected by id, as their places shift whenever one arrives. */
export function useSelection(
  folder: Folder,
  query: { folder: DocumentQuery['folder']; search: string },
  listing: Listing | undefined,
): Selection {
  const [state, setState] = useState(() => only(place.get().document, 0));
  const [revealed, setRevealed] = useState<Selection['revealed']>();
  const { rows = [], offset = 0, total = 0 } = listing ?? {};
  const found = rows.findIndex((row) => row.id === state.active?.id);
  const activeIndex = found >= 0 ? offset + found : (state.active?.index ?? -1);

  const locate = (wanted: State): Promise<OutputOf<'documents.locate'>> =>
    request('documents.locate', { ...query, ids: [...wanted.ids], active: wanted.active?.id });
  const showAsked = useEffectEvent(async () => {
    const { screen, document } = place.get();
    if (screen !== folder || document === undefined) return;
    // It is shown even if it has moved on meanwhile, as a short letter does from the outbox.
    setState(only(document, 0));
    const { index } = await locate(only(document, 0));
    if (index < 0) return;
    setState((now) => (now.active?.id === document ? only(document, index) : now));
    setRevealed({ index });
  });
  const restore = useEffectEvent(async () => {
    const former = left.get(folder) ?? only(recall(keyOf(folder)), 0);
    if (former.active === undefined) return;
    const { ids, index } = await locate(former);
    if (index < 0) return;
    const active = { id: former.active.id, index };
    setState((now) =>
      now.active ? now : { ids: new Set(ids), active, anchor: index, passive: true },
    );
    setRevealed({ index });
  });
  useEffect(() => {
    const follow = (): void => void showAsked();
    queueMicrotask(place.get().document === undefined ? () => void restore() : follow);
    return place.subscribe(follow);
  }, []);
  useEffect(() => {
    if (state.active === undefined) return;
    left.set(folder, state);
    remember(keyOf(folder), state.active.id);
  }, [folder, state]);

  // One document stays open when it leaves the folder. Of several, it would go to the trash unseen.
  const dropDeparted = useEffectEvent(async () => {
    if (state.ids.size < 2) return;
    const { ids } = await locate(state);
    if (ids.length === state.ids.size) return;
    setState((now) => (now === state ? { ...state, ids: new Set(ids), passive: true } : now));
  });
  const firstRow = rows[0]?.id;
  useEffect(() => queueMicrotask(() => void dropDeparted()), [total, firstRow]);

  const between = (one: number, other: number): Promise<number[]> =>
    request('documents.between', {
      ...query,
      first: Math.max(0, Math.min(one, other)),
      last: Math.max(0, one, other),
    });

  const select = async (index: number, manner: Manner = 'only'): Promise<void> => {
    const id = rows[index - offset]?.id ?? (await between(index, index))[0];
    if (manner === 'point') {
      if (id === undefined || !state.ids.has(id)) setState({ ...only(id, index), passive: true });
    } else if (id === undefined || manner === 'only' || state.active === undefined) {
      setState(only(id, index));
    } else if (manner === 'extend') {
      const anchor = state.ids.size > 1 ? state.anchor : activeIndex;
      setState({ ids: new Set(await between(anchor, index)), active: { id, index }, anchor });
    } else {
      const ids = new Set(state.ids);
      if (!ids.delete(id)) ids.add(id);
      setState({ ids, active: { id, index }, anchor: index });
    }
  };

  return {
    ids: state.ids,
    activeId: state.active?.id,
    activeIndex,
    passive: state.passive ?? false,
    revealed,
    stopReading: () => setState((now) => ({ ...now, passive: true })),
    select,
    selectAll: async () => setState({ ...state, ids: new Set(await between(0, total)), anchor: 0 }),
    selectNeighbour: async () => {
      const index = Math.max(
        0,
        state.ids.size > 1 ? Math.min(state.anchor, activeIndex) : activeIndex,
      );
      const from = Math.max(0, index - 1);
      const near = await between(from, index);
      setState(only(near.at(-1), from + near.length - 1));
    },
    clear: () => setState(only(undefined, 0)),
  };
}

function only(id: number | undefined, index: number): State {
  if (id === undefined) return { ids: new Set(), anchor: 0 };
  return { ids: new Set([id]), active: { id, index }, anchor: index };
}
