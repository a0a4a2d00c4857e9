/** Characters in the editor that cannot be carried: by T.61, or by ITA2 if the letter is a telex. */
import type { Node } from 'prosemirror-model';
import { type Command, type EditorState, Plugin, TextSelection } from 'prosemirror-state';
import { FOREIGN, nearestTo } from '../../protocol/t61/stand-ins';
import { toTelex } from '../../protocol/telex/text/convert';
import { perNode, schema } from './schema';

export type Carrier = 'Teletex' | 'Telex';

interface Foreign {
  readonly character: string;
  /** An offset into a paragraph, or a position in the document. */
  readonly at: number;
}

type Finders = Record<'inParagraph' | 'inDoc', (node: Node) => Foreign[]>;

const FINDERS: Record<Carrier, Finders> = {
  Teletex: findersOf(FOREIGN, () => true),
  // What telex spells out, such as € or ä, is no loss, and the preview shows it.
  Telex: findersOf(/[^A-Za-z0-9 .,]/gu, (character) => toTelex(character).lost.length > 0),
};

function findersOf(suspects: RegExp, isLacking: (character: string) => boolean): Finders {
  const inParagraph = perNode((paragraph) =>
    [...paragraph.textContent.matchAll(suspects)]
      .filter(([character]) => isLacking(character))
      .map(({ 0: character, index }) => ({ character, at: index })),
  );
  const inDoc = perNode((doc) => {
    const found: Foreign[] = [];
    doc.forEach((paragraph, offset) => {
      for (const { character, at } of inParagraph(paragraph)) {
        found.push({ character, at: offset + 1 + at });
      }
    });
    return found;
  });
  return { inParagraph, inDoc };
}

export const carrying: Plugin<Carrier> = new Plugin<Carrier>({
  state: {
    init: () => 'Teletex',
    apply: (tr, carrier) => (tr.getMeta(carrying) as Carrier | undefined) ?? carrier,
  },
});

export function carrierOf(state: EditorState): Carrier {
  return carrying.getState(state) ?? 'Teletex';
}

export function carryBy(carrier: Carrier): Command {
  return ({ tr }, dispatch) => {
    dispatch?.(tr.setMeta(carrying, carrier));
    return true;
  };
}

export function foreignInParagraph(state: EditorState, paragraph: Node): Foreign[] {
  return FINDERS[carrierOf(state)].inParagraph(paragraph);
}

export function foreignInDoc(state: EditorState): Foreign[] {
  return FINDERS[carrierOf(state)].inDoc(state.doc);
}

/** Puts the nearest that T.61 has in place of the chosen ones, in their own rendition. */
export function replaceForeign(chosen: (foreign: Foreign) => boolean): Command {
  return (state, dispatch) => {
    const { tr, doc } = state;
    for (const { character, at } of foreignInDoc(state).filter(chosen).reverse()) {
      const text = nearestTo(character);
      const content = text === '' ? [] : schema.text(text, doc.nodeAt(at)?.marks);
      tr.replaceWith(at, at + character.length, content);
    }
    if (tr.docChanged) dispatch?.(tr);
    return tr.docChanged;
  };
}

export const selectNextForeign: Command = (state, dispatch) => {
  const { tr, doc, selection } = state;
  const all = foreignInDoc(state);
  const next = all.find(({ at }) => at >= selection.to) ?? all[0];
  if (next === undefined) return false;
  const end = next.at + next.character.length;
  dispatch?.(tr.setSelection(TextSelection.create(doc, next.at, end)).scrollIntoView());
  return true;
};
