import { useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import type { Folder } from '../../main/mailbox/records';
import { request } from '../bridge/request';

/** The rows that the window has of a folder, from `offset` on, and how many there are in all. */
export type Listing = OutputOf<'documents.list'>;

export type Manner = 'only' | 'toggle' | 'extend';

interface State {
  readonly ids: ReadonlySet<number>;
  /** The document that the keys move from, and where it stood when it was last seen. */
  readonly active?: { readonly id: number; readonly index: number };
  /** Where a range begins. */
  readonly anchor: number;
}

export interface Selection {
  readonly ids: ReadonlySet<number>;
  readonly activeId: number | undefined;
  /** -1 if nothing is selected. */
  readonly activeIndex: number;
  readonly select: (index: number, manner?: Manner) => Promise<void>;
  readonly selectAll: () => Promise<void>;
  /** After the selected documents have left the folder, goes to the one that took their place. */
  readonly selectNeighbour: () => Promise<void>;
  /** Selects one document by its id, or none. */
  readonly reset: (id?: number) => void;
}

/** Documents are selected by id, as their places shift whenever one arrives. */
export function useSelection(
  query: { folder: Folder; search: string },
  listing: Listing | undefined,
  first: number | undefined,
): Selection {
  const [state, setState] = useState(() => only(first, 0));
  const { rows = [], offset = 0, total = 0 } = listing ?? {};
  const found = rows.findIndex((row) => row.id === state.active?.id);
  const activeIndex = found >= 0 ? offset + found : (state.active?.index ?? -1);

  const between = (one: number, other: number): Promise<number[]> =>
    request('documents.between', {
      ...query,
      first: Math.max(0, Math.min(one, other)),
      last: Math.max(0, one, other),
    });

  const select = async (index: number, manner: Manner = 'only'): Promise<void> => {
    const id = rows[index - offset]?.id ?? (await between(index, index))[0];
    if (id === undefined || manner === 'only' || state.active === undefined) {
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
    reset: (id) => setState(only(id, 0)),
  };
}

function only(id: number | undefined, index: number): State {
  if (id === undefined) return { ids: new Set(), anchor: 0 };
  return { ids: new Set([id]), active: { id, index }, anchor: index };
}
