/** Text on its way in and out: the clipboard, and the tidying of whatever was typed, pasted or dropped. */
import { Fragment, Slice } from 'prosemirror-model';
import { Plugin, type Transaction } from 'prosemirror-state';
import { tabFrom } from '../../protocol/t61/prepare';
import { unifyLineEnds } from '../../protocol/t61/text';
import { isOwnCopy, pasteFormatted } from './paste';
import { attributesOf, paragraphNode, schema } from './schema';

/** A tab, a line end that came inside HTML, or a letter with decomposed accents. */
const UNTIDY = /\t|\n|\P{M}\p{M}+/gu;

const COMPOSED = 'composed';
/** ProseMirror reads the composed text on a timer of 20 ms. */
const SETTLE_MILLISECONDS = 50;

export const clipboard = new Plugin({
  props: {
    handleDOMEvents: {
      paste(view, event) {
        const data = event.clipboardData;
        if (data === null || isOwnCopy(data)) return false;
        event.preventDefault();
        return pasteFormatted(view, data) || view.pasteText(data.getData('text/plain'), event);
      },
      drop(view, event) {
        const data = event.dataTransfer;
        const place = view.posAtCoords({ left: event.clientX, top: event.clientY })?.pos;
        if (data === null || data.files.length > 0 || isOwnCopy(data)) return false;
        const taken = pasteFormatted(view, data, place);
        if (taken) event.preventDefault();
        return taken;
      },
    },
    clipboardTextParser(text, context) {
      const lines = unifyLineEnds(text).normalize('NFC').replace(/\n?\f/g, '\n\f').split('\n');
      const paragraphs = lines.map((line) => {
        const newPage = line.startsWith('\f');
        const plain = paragraphNode({ runs: [{ text: line.slice(newPage ? 1 : 0) }], newPage });
        return plain.copy(Fragment.from(plain.firstChild?.mark(context.marks())));
      });
      return new Slice(Fragment.from(paragraphs), 1, 1);
    },
    clipboardTextSerializer({ content }) {
      const lines = content.content.map(
        (node, at) => (at > 0 && attributesOf(node).newPage ? '\f' : '') + node.textContent,
      );
      return lines.join(content.firstChild?.isText ? '' : '\n');
    },
  },
});

/** Keeps one character to a column, so that what is seen is what is laid out. */
export const tidy = new Plugin({
  props: {
    handleDOMEvents: {
      // What an input method types is left alone until it is done; then it is tidied and wrapped.
      compositionend(view) {
        setTimeout(() => {
          if (view.isDestroyed || view.composing) return;
          view.dispatch(view.state.tr.setMeta(COMPOSED, true));
        }, SETTLE_MILLISECONDS);
      },
    },
  },
  appendTransaction(transactions, _, { doc, selection, tr }) {
    const last = transactions.at(-1);
    if (last === undefined || last.getMeta('composition')) return null;
    const changed = last.getMeta(COMPOSED) ? selection : last.changedRange();
    if (!changed) return null;
    let growth = 0;
    doc.nodesBetween(changed.from, changed.to, (paragraph, offset) => {
      const before = tr.doc.content.size;
      tidyParagraph(tr, paragraph.textContent, offset + 1 + growth);
      growth += tr.doc.content.size - before;
      return false;
    });
    return tr.docChanged ? tr : null;
  },
});

function tidyParagraph(tr: Transaction, text: string, start: number): void {
  const size = tr.doc.content.size;
  for (const { 0: found, index } of text.matchAll(UNTIDY)) {
    const position = start + index + tr.doc.content.size - size;
    if (found === '\n') {
      tr.delete(position, position + 1).split(position, 1, [{ type: schema.nodes.paragraph }]);
      continue;
    }
    const column = tr.doc.resolve(position).parentOffset;
    const tidied = found === '\t' ? tabFrom(column) : found.normalize('NFC');
    if (tidied === found) continue;
    tr.replaceWith(
      position,
      position + found.length,
      schema.text(tidied, tr.doc.nodeAt(position)?.marks),
    );
  }
}
