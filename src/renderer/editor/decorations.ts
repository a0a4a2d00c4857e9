/**
 * Makes the browser show the layout that will be sent.
 *
 * The text may not wrap anywhere, except at the places that `wrap` chose, which are marked here. So the
 * lines are ours, yet to the caret and to input methods they are the browser's own soft wraps. A page
 * break is a gap as high as the rest of the sheet and the top of the next.
 */
import type { Node } from 'prosemirror-model';
import { type EditorState, Plugin } from 'prosemirror-state';
import { Decoration, DecorationSet } from 'prosemirror-view';
import { characterName, standInFor } from '../../protocol/t61/stand-ins';
import { unfolded } from './folds';
import { type Carrier, carrierOf, foreignInParagraph, replaceForeign } from './foreign';
import { type PageStart, pageStarts, spansOf } from './pagination';
import { layoutOf } from './schema';

const WIDE = /[\u1100-\u11FF\u2E80-\uD7FF\uF900-\uFAFF\uFF00-\uFF60\p{Emoji_Presentation}]/u;

export const decorations: Plugin<DecorationSet> = new Plugin<DecorationSet>({
  state: {
    init: (_, state) => decorate(state),
    // What an input method types must not be wrapped in new elements until it is done.
    apply: (tr, set, _, state) =>
      tr.getMeta('composition') ? set.map(tr.mapping, tr.doc) : decorate(state),
  },
  props: {
    decorations: (state) => decorations.getState(state),
    handleClick(view, _, { target }) {
      const mark = target instanceof Element ? target.closest('.editor-foreign.replaceable') : null;
      const position = mark && view.posAtDOM(mark, 0);
      return replaceForeign(({ at }) => at === position)(view.state, view.dispatch);
    },
  },
});

function decorate(state: EditorState): DecorationSet {
  const { doc } = state;
  const marks = unfolded(state).flatMap(({ from, to }) => [
    ...marksBetween(state, from, to),
    ...pageStarts(doc)
      .filter(({ position }) => position > from && position < to)
      .map((start) => gapBefore(doc, start)),
  ]);
  return DecorationSet.create(doc, marks);
}

function marksBetween(state: EditorState, from: number, to: number): Decoration[] {
  const { doc } = state;
  const layout = layoutOf(doc);
  const marks: Decoration[] = [];
  doc.nodesBetween(from, to, (paragraph, offset) => {
    const start = offset + 1;
    spansOf(paragraph, layout).forEach((span, at, spans) => {
      if (span.column !== 0 && at === 0) {
        const style = `--first-column: ${span.column}`;
        marks.push(Decoration.node(offset, offset + paragraph.nodeSize, { style }));
      } else if (span.column !== 0) {
        const style = `margin-left: calc(${span.column} * var(--column))`;
        marks.push(Decoration.inline(start + span.from, start + span.from + 1, { style }));
      }
      const end = start + span.to;
      const next = spans[at + 1]?.from;
      if (next === span.to) marks.push(Decoration.inline(end - 1, end, { class: 'editor-split' }));
      else if (next) marks.push(Decoration.inline(end, start + next, { class: 'editor-wrap' }));
    });
    for (const { character, at } of foreignInParagraph(state, paragraph)) {
      marks.push(foreignMark(carrierOf(state), character, start + at));
    }
    return false;
  });
  return marks;
}

function foreignMark(carrier: Carrier, character: string, position: number): Decoration {
  const standIn = carrier === 'Teletex' ? standInFor(character) : undefined;
  const kind = standIn === undefined ? '' : ' replaceable';
  const offer = standIn?.trim() ? `Click to put ${standIn} instead.` : 'Click to replace it.';
  return Decoration.inline(position, position + character.length, {
    class: `editor-foreign${kind}${WIDE.test(character) ? ' wide' : ''}`,
    style: `--columns: ${character.length}`,
    title:
      `${carrier} cannot carry ${characterName(character)}. ${standIn === undefined ? '' : offer}`.trim(),
    'aria-invalid': 'true',
  });
}

function gapBefore(doc: Node, { position, linesBefore }: PageStart): Decoration {
  const at = doc.resolve(position);
  const style = `--lines: ${linesBefore}`;
  if (at.parentOffset === 0) {
    return Decoration.node(at.before(), at.after(), { class: 'editor-page-start', style });
  }
  const draw = (): HTMLElement => {
    const gap = document.createElement('span');
    gap.className = 'editor-page-gap';
    gap.style.cssText = style;
    return gap;
  };
  return Decoration.widget(position, draw, { key: style, side: -1, marks: [] });
}
