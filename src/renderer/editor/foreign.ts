/** Characters in the editor that T.61 cannot carry. */
import type { Node } from 'prosemirror-model';
import { type Command, TextSelection } from 'prosemirror-state';
import { FOREIGN, nearestTo } from '../../protocol/t61/stand-ins';
import { perNode, schema } from './schema';

interface Foreign {
  readonly character: string;
  /** An offset into a paragraph, or a position in the document. */
  readonly at: number;
}

export const foreignInParagraph = perNode((paragraph): Foreign[] =>
  Array.from(paragraph.textContent.matchAll(FOREIGN), ({ 0: character, index }) => ({
    character,
    at: index,
  })),
);

export const foreignInDoc = perNode((doc: Node): Foreign[] => {
  const found: Foreign[] = [];
  doc.forEach((paragraph, offset) => {
    for (const { character, at } of foreignInParagraph(paragraph)) {
      found.push({ character, at: offset + 1 + at });
    }
  });
  return found;
});

/** Puts the nearest that T.61 has in place of the chosen ones, in their own rendition. */
export function replaceForeign(chosen: (foreign: Foreign) => boolean): Command {
  return (state, dispatch) => {
    const { tr, doc } = state;
    for (const { character, at } of foreignInDoc(doc).filter(chosen).reverse()) {
      const text = nearestTo(character);
      const content = text === '' ? [] : schema.text(text, doc.nodeAt(at)?.marks);
      tr.replaceWith(at, at + character.length, content);
    }
    if (tr.docChanged) dispatch?.(tr);
    return tr.docChanged;
  };
}

export const selectNextForeign: Command = ({ tr, doc, selection }, dispatch) => {
  const all = foreignInDoc(doc);
  const next = all.find(({ at }) => at >= selection.to) ?? all[0];
  if (next === undefined) return false;
  const end = next.at + next.character.length;
  dispatch?.(tr.setSelection(TextSelection.create(doc, next.at, end)).scrollIntoView());
  return true;
};
