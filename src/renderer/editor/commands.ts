import { chainCommands, deleteSelection, selectAll, toggleMark } from 'prosemirror-commands';
import { redo, undo } from 'prosemirror-history';
import { keydownHandler } from 'prosemirror-keymap';
import { type Command, type EditorState, Plugin } from 'prosemirror-state';
import { MARGIN_COLUMNS } from '../../protocol/t61/geometry';
import type { Alignment, Layout, Paragraph } from '../../protocol/t61/layout';
import {
  attributesOf,
  layoutOf,
  type MarkName,
  type ParagraphAttributes,
  paragraphNode,
  schema,
} from './schema';

export function toggleRendition(name: MarkName): Command {
  return toggleMark(schema.marks[name], null, {
    removeWhenPresent: false,
    includeWhitespace: true,
  });
}

export function hasRendition(
  { doc, selection, storedMarks }: EditorState,
  name: MarkName,
): boolean {
  const type = schema.marks[name];
  if (!selection.empty) return doc.rangeHasMark(selection.from, selection.to, type);
  return type.isInSet(storedMarks ?? selection.$from.marks()) !== undefined;
}

export function insertText(text: string): Command {
  return ({ tr }, dispatch) => {
    dispatch?.(tr.insertText(text).scrollIntoView());
    return true;
  };
}

export function changeLayout(changes: Partial<Layout>): Command {
  return ({ tr }, dispatch) => {
    for (const [name, value] of Object.entries(changes)) tr.setDocAttribute(name, value);
    dispatch?.(tr);
    return true;
  };
}

/** The new paragraph takes the alignment of the old, and its outdent only if it takes all the text. */
function splitParagraph(attrs: Partial<ParagraphAttributes>): Command {
  return ({ tr }, dispatch) => {
    tr.deleteSelection();
    const position = Math.max(1, tr.selection.from);
    const { parent, parentOffset } = tr.doc.resolve(position);
    const { align, outdent } = attributesOf(parent);
    const takesAll = parentOffset === 0 && parent.content.size > 0;
    const inherited = { align, outdent: takesAll ? outdent : 0 };
    dispatch?.(
      tr
        .split(position, 1, [{ type: schema.nodes.paragraph, attrs: { ...inherited, ...attrs } }])
        .scrollIntoView(),
    );
    return true;
  };
}

/** With the caret at the start of a paragraph, changes its attributes if `change` gives any. */
function atParagraphStart(
  change: (old: ParagraphAttributes, first: boolean) => Partial<ParagraphAttributes> | false,
): Command {
  return ({ tr, selection: { empty, $from } }, dispatch) => {
    if (!empty || $from.parentOffset > 0) return false;
    const old = attributesOf($from.parent);
    const changes = change(old, $from.index(0) === 0);
    if (!changes) return false;
    dispatch?.(tr.setNodeMarkup($from.before(), null, { ...old, ...changes }).scrollIntoView());
    return true;
  };
}

export const breakPage = chainCommands(
  atParagraphStart(({ newPage }, first) => !newPage && !first && { newPage: true }),
  splitParagraph({ newPage: true }),
);

const removeBreakOrOutdent = atParagraphStart(({ newPage, outdent }) =>
  outdent > 0 ? { outdent: 0 } : newPage && { newPage: false },
);

/** Joins the caret's paragraph to its neighbour. An empty first one gives way, but for its page break. */
function joinParagraphs(way: 'backward' | 'forward'): Command {
  return ({ tr, doc, selection: { $from } }, dispatch) => {
    if ($from.parentOffset !== (way === 'backward' ? 0 : $from.parent.content.size)) return false;
    const cut = way === 'backward' ? $from.before(1) : $from.after(1);
    const { nodeBefore: first, nodeAfter: second } = doc.resolve(cut);
    if (first === null || second === null) return false;
    tr.join(cut);
    if (first.content.size === 0) {
      const newPage = attributesOf(first).newPage || attributesOf(second).newPage;
      tr.setNodeMarkup(cut - first.nodeSize, null, { ...attributesOf(second), newPage });
    }
    dispatch?.(tr.scrollIntoView());
    return true;
  };
}

const deleteBackward = chainCommands(
  deleteSelection,
  removeBreakOrOutdent,
  joinParagraphs('backward'),
);
const deleteForward = chainCommands(deleteSelection, joinParagraphs('forward'));

export function isOutdented({ doc, selection }: EditorState): boolean {
  return attributesOf(doc.child(selection.$from.index(0))).outdent > 0;
}

/** Changes the attributes of every paragraph that the selection touches. */
function changeParagraphs(changes: (state: EditorState) => Partial<ParagraphAttributes>): Command {
  return (state, dispatch) => {
    const { tr, doc, selection } = state;
    const changed = changes(state);
    doc.nodesBetween(selection.from, selection.to, (paragraph, offset) => {
      tr.setNodeMarkup(offset, null, { ...attributesOf(paragraph), ...changed });
      return false;
    });
    dispatch?.(tr);
    return true;
  };
}

export const toggleOutdent = changeParagraphs((state) => ({
  outdent: isOutdented(state) ? 0 : MARGIN_COLUMNS[layoutOf(state.doc).pitch],
  align: null,
}));

export function alignmentOf({ doc, selection }: EditorState): Alignment | null {
  return attributesOf(doc.child(selection.$from.index(0))).align;
}

export function toggleAlignment(align: Alignment): Command {
  return changeParagraphs((state) => ({
    align: alignmentOf(state) === align ? null : align,
    outdent: 0,
  }));
}

/** Puts paragraphs at the head or the foot of the letter, with a blank line between them and it. */
export function addParagraphs(end: 'head' | 'foot', paragraphs: readonly Paragraph[]): Command {
  return ({ tr }, dispatch) => {
    const nodes = (
      end === 'head' ? [...paragraphs, { runs: [] }] : [{ runs: [] }, ...paragraphs]
    ).map(paragraphNode);
    dispatch?.(tr.insert(end === 'head' ? 0 : tr.doc.content.size, nodes));
    return true;
  };
}

const handleKey = keydownHandler({
  Enter: splitParagraph({}),
  'Shift-Enter': splitParagraph({}),
  'Shift-Mod-Enter': breakPage,
  // ProseMirror keeps all of these from the browser where two paragraphs meet.
  Backspace: deleteBackward,
  'Shift-Backspace': deleteBackward,
  'Mod-Backspace': deleteBackward,
  'Alt-Backspace': deleteBackward,
  Delete: deleteForward,
  'Mod-Delete': deleteForward,
  'Alt-Delete': deleteForward,
  Tab: insertText('\t'),
  'Mod-a': selectAll,
  'Mod-u': toggleRendition('underline'),
  'Shift-Mod-b': toggleRendition('subscript'),
  'Shift-Mod-p': toggleRendition('superscript'),
  'Shift-Mod-m': toggleOutdent,
  'Shift-Mod-l': changeParagraphs(() => ({ align: null })),
  'Shift-Mod-e': toggleAlignment('centre'),
  'Shift-Mod-r': toggleAlignment('right'),
  'Mod-z': undo,
  'Shift-Mod-z': redo,
  'Mod-y': redo,
});

/** Tab types spaces, so Escape and then Tab is the way on to the next control. */
export function keys(): Plugin {
  let escaped = false;
  return new Plugin({
    props: {
      handleKeyDown(view, event) {
        const leaves = escaped && event.key === 'Tab';
        escaped = event.key === 'Escape';
        return !leaves && handleKey(view, event);
      },
    },
  });
}
