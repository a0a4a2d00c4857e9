/** Curly quotes, dashes and special spaces mean the same when typed plain, so they are replaced without a word. */
import { Fragment, type Node, Slice } from 'prosemirror-model';
import { Plugin } from 'prosemirror-state';
import { standInFor } from '../../protocol/t61/stand-ins';
import { schema } from './schema';

const TYPOGRAPHIC = /[‘’‚‛“”„‟‐‑‒–—―…\u00A0\u00AD\u2002-\u200B\u202F\u205F\u2060\uFEFF]/g;

/** The same fragment, if it has none of them. */
export function typedPlain(fragment: Fragment): Fragment {
  const nodes = fragment.content.flatMap((node): Node[] => {
    if (node.text === undefined) return [node.copy(typedPlain(node.content))];
    const text = node.text.replace(TYPOGRAPHIC, (found) => standInFor(found) ?? found);
    if (text === node.text) return [node];
    return text === '' ? [] : [schema.text(text, node.marks)];
  });
  const isSame =
    nodes.length === fragment.childCount && nodes.every((node, at) => node === fragment.child(at));
  return isSame ? fragment : Fragment.from(nodes);
}

export const typography = new Plugin({
  appendTransaction(transactions, before, { doc, selection: { $from }, tr }) {
    if (transactions.some((each) => each.getMeta('composition'))) return null;
    // With no change, an input method may just have finished before the caret.
    const from = before.doc.content.findDiffStart(doc.content) ?? $from.start();
    const to = before.doc.content.findDiffEnd(doc.content)?.b ?? $from.pos;
    if (from >= to) return null;
    const { content, openStart, openEnd } = doc.slice(from, to);
    const plain = typedPlain(content);
    return plain === content ? null : tr.replace(from, to, new Slice(plain, openStart, openEnd));
  },
});
