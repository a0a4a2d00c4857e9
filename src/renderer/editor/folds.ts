/**
 * At each key the browser works through all the text that it shows. So in a long letter the pages far
 * from the eye and the caret are folded away, and leave their room empty.
 */
import type { ResolvedPos } from 'prosemirror-model';
import { type Command, type EditorState, Plugin } from 'prosemirror-state';
import { pageStarts, pagePlaceOf } from './pagination';

/** The paragraphs between those of two positions. */
interface Fold {
  readonly above: ResolvedPos;
  readonly below: ResolvedPos;
}

/** In pages. At the least zoom, a tall window shows three on either side of its middle. */
const REACH = { sight: 3, caret: 1 };
/** So a letter of usual length is all there, also to a screen reader. */
const SHORTEST_FOLD = 10;

/** Its state is the page in the middle of the window. */
export const folding: Plugin<number> = new Plugin<number>({
  state: {
    init: () => 1,
    apply: (tr, page) => (tr.getMeta(folding) as number | undefined) ?? page,
  },
  view(view) {
    // One rule hides any number of paragraphs, where a decoration on each would cost what it saves.
    const sheet = new CSSStyleSheet();
    let shown = '';
    const update = (): void => {
      const rules = foldsOf(view.state).map(rulesFor).join('');
      if (rules !== shown) sheet.replaceSync((shown = rules));
    };
    document.adoptedStyleSheets = [sheet];
    update();
    return { update, destroy: () => sheet.replaceSync('') };
  },
});

export function lookAt(page: number): Command {
  return ({ tr }, dispatch) => {
    dispatch?.(tr.setMeta(folding, page));
    return true;
  };
}

/** The stretches of whole paragraphs that are not folded away. */
export function unfolded(state: EditorState): { from: number; to: number }[] {
  const folds = foldsOf(state);
  return [0, ...folds.map(({ below }) => below.before())].map((from, at) => ({
    from,
    to: folds[at]?.above.after() ?? state.doc.content.size,
  }));
}

function foldsOf(state: EditorState): Fold[] {
  const { doc, selection } = state;
  const starts = pageStarts(doc);
  const last = starts.length + 1;
  const around = (page: number, reach: number): [number, number] => [page - reach, page + reach];
  // The first and the last page stay, for the keys that go there.
  const kept = [
    around(Math.min(folding.getState(state) ?? 1, last), REACH.sight),
    around(pagePlaceOf(selection.$head).page, REACH.caret),
    around(pagePlaceOf(selection.$anchor).page, REACH.caret),
    around(last, 0),
  ].sort(([one], [other]) => one - other);

  const folds: Fold[] = [];
  let reached = 1;
  for (const [from, to] of kept) {
    const [firstFolded, nextKept] = [starts[reached - 1], starts[from - 2]];
    if (firstFolded && nextKept && from - reached > SHORTEST_FOLD) {
      const [above, below] = [doc.resolve(firstFolded.position), doc.resolve(nextKept.position)];
      if (above.index(0) < below.index(0)) folds.push({ above, below });
    }
    reached = Math.max(reached, to);
  }
  return folds;
}

function rulesFor({ above, below }: Fold): string {
  const end = pagePlaceOf(above.doc.resolve(above.end()));
  const start = pagePlaceOf(below.doc.resolve(below.start()));
  const [pages, lines] = [start.page - end.page, start.line - end.line - 1];
  const [first, last] = [above.index(0) + 2, below.index(0)];
  return `
    .editor-text > :nth-child(n + ${first}):nth-child(-n + ${last}) { display: none; }
    .editor-text > :nth-child(${last + 1}) {
      margin-top: calc(${pages} * var(--stride) + ${lines} * var(--feed));
    }`;
}
