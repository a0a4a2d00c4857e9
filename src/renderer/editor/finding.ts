/** Edit ▸ Find in the letter that is being written. The current hit is the selection. */
import type { Node } from 'prosemirror-model';
import { type Command, type EditorState, Plugin, TextSelection } from 'prosemirror-state';
import { Decoration, DecorationSet } from 'prosemirror-view';
import { MOST_MATCHES, phraseFinder, type Stretch } from '../page/matches';
import { unfolded } from './folds';
import { perNode } from './schema';

interface Search {
  /** Undefined while the bar is closed. */
  readonly sought: string | undefined;
  readonly hitsIn: (doc: Node) => Stretch[];
}

function searchFor(sought: string | undefined): Search {
  if (!sought?.trim()) return { sought, hitsIn: () => [] };
  const find = phraseFinder(sought);
  const inParagraph = perNode((paragraph) => find(paragraph.textContent));
  const hitsIn = perNode((doc) => {
    const hits: Stretch[] = [];
    doc.forEach((paragraph, offset) => {
      for (const { from, to } of hits.length < MOST_MATCHES ? inParagraph(paragraph) : []) {
        hits.push({ from: offset + 1 + from, to: offset + 1 + to });
      }
    });
    return hits;
  });
  return { sought, hitsIn };
}

export const finding: Plugin<Search> = new Plugin<Search>({
  state: {
    init: () => searchFor(undefined),
    apply: (tr, search) => (tr.getMeta(finding) as Search | undefined) ?? search,
  },
  props: {
    decorations(state) {
      const { hits, current } = foundIn(state);
      if (hits.length === 0) return null;
      const drawn = unfolded(state);
      const marks = hits.flatMap(({ from, to }, at) =>
        drawn.some((stretch) => from >= stretch.from && to <= stretch.to)
          ? [Decoration.inline(from, to, { class: at === current ? 'found current' : 'found' })]
          : [],
      );
      return DecorationSet.create(state.doc, marks);
    },
  },
});

export function foundIn(state: EditorState): {
  sought: string | undefined;
  hits: Stretch[];
  current: number;
} {
  const search = finding.getState(state);
  const hits = search?.hitsIn(state.doc) ?? [];
  const { from, to } = state.selection;
  return {
    sought: search?.sought,
    hits,
    current: hits.findIndex((hit) => hit.from === from && hit.to === to),
  };
}

/** Goes to the first hit from the caret on. */
export function seek(sought: string | undefined): Command {
  return ({ tr, doc, selection }, dispatch) => {
    const search = searchFor(sought);
    const hits = search.hitsIn(doc);
    const hit = hits.find(({ from }) => from >= selection.from) ?? hits[0];
    if (hit) tr.setSelection(TextSelection.create(doc, hit.from, hit.to));
    dispatch?.(tr.setMeta(finding, search));
    return true;
  };
}

export function stepToHit(way: 1 | -1): Command {
  return (state, dispatch) => {
    const { hits } = foundIn(state);
    const { from, to } = state.selection;
    const hit =
      way > 0
        ? (hits.find((each) => each.from >= to) ?? hits[0])
        : (hits.filter((each) => each.to <= from).at(-1) ?? hits.at(-1));
    if (hit) dispatch?.(state.tr.setSelection(TextSelection.create(state.doc, hit.from, hit.to)));
    return hit !== undefined;
  };
}
