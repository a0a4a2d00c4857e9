/** Where the editor's lines and pages begin, by the very functions that lay the document out to be sent. */
import type { Node, ResolvedPos } from 'prosemirror-model';
import { linesPerPage } from '../../protocol/t61/geometry';
import { type Layout, type Span, startsPage, wrap } from '../../protocol/t61/layout';
import { attributesOf, layoutOf, perNode } from './schema';

export interface PageStart {
  /** The position of its first character. */
  readonly position: number;
  /** How many lines the page before it has. */
  readonly linesBefore: number;
}

interface Place {
  readonly page: number;
  readonly line: number;
  /** From 1 at the home position; 0 and less are in the left margin. */
  readonly column: number;
}

const wrapped = new WeakMap<Node, { layout: Layout; spans: Span[] }>();

export function spansOf(paragraph: Node, layout: Layout): Span[] {
  const known = wrapped.get(paragraph);
  if (known?.layout === layout) return known.spans;
  const { outdent, align } = attributesOf(paragraph);
  const spans = [...wrap(paragraph.textContent, layout, outdent, align ?? undefined)];
  wrapped.set(paragraph, { layout, spans });
  return spans;
}

/** Of every page but the first. */
export const pageStarts = perNode((doc): PageStart[] => {
  const layout = layoutOf(doc);
  const capacity = linesPerPage(layout, layout.spacing);
  const starts: PageStart[] = [];
  let lines = 0;
  doc.forEach((paragraph, offset) => {
    for (const { from } of spansOf(paragraph, layout)) {
      if (startsPage(lines, capacity, from === 0 && attributesOf(paragraph).newPage)) {
        starts.push({ position: offset + 1 + from, linesBefore: lines });
        lines = 0;
      }
      lines++;
    }
  });
  return starts;
});

export function pagePlaceOf({ doc, pos }: ResolvedPos): Place {
  // Selecting everything puts the head outside the last paragraph.
  const caret = Math.max(1, Math.min(pos, doc.content.size - 1));
  const earlier = pageStarts(doc).filter(({ position }) => position <= caret);
  const top = earlier.at(-1)?.position ?? 1;
  let [line, column] = [0, 1];
  doc.nodesBetween(top, caret, (paragraph, offset) => {
    for (const span of spansOf(paragraph, layoutOf(doc))) {
      const start = offset + 1 + span.from;
      if (start >= top && start <= caret)
        [line, column] = [line + 1, caret - start + span.column + 1];
    }
    return false;
  });
  return { page: earlier.length + 1, line, column };
}
