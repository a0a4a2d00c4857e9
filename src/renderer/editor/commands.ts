import {
  chainCommands,
  deleteSelection,
  joinBackward,
  joinForward,
  selectAll,
  toggleMark,
} from 'prosemirror-commands';
import { redo, undo } from 'prosemirror-history';
import { keydownHandler } from 'prosemirror-keymap';
import { type Command, type EditorState, Plugin } from 'prosemirror-state';
import { MARGIN_COLUMNS } from '../../protocol/t61/geometry';
import type { Layout } from '../../protocol/t61/layout';
import { attributesOf, layoutOf, type MarkName, type ParagraphAttributes, schema } from './schema';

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

/** The new paragraph takes neither the page break nor the outdent of the old. */
function splitParagraph(attrs: Partial<ParagraphAttributes>): Command {
  return ({ tr }, dispatch) => {
    tr.deleteSelection();
    const position = Math.max(1, tr.selection.from);
    dispatch?.(tr.split(position, 1, [{ type: schema.nodes.paragraph, attrs }]).scrollIntoView());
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

export function isOutdented({ doc, selection }: EditorState): boolean {
  return attributesOf(doc.child(selection.$from.index(0))).outdent > 0;
}

export const toggleOutdent: Command = (state, dispatch) => {
  const { tr, doc, selection } = state;
  const outdent = isOutdented(state) ? 0 : MARGIN_COLUMNS[layoutOf(doc).pitch];
  doc.nodesBetween(selection.from, selection.to, (paragraph, offset) => {
    tr.setNodeMarkup(offset, null, { ...attributesOf(paragraph), outdent });
    return false;
  });
  dispatch?.(tr);
  return true;
};

/** Mod-Enter is left to the menu, where it sends. */
const handleKey = keydownHandler({
  Enter: splitParagraph({}),
  'Shift-Enter': splitParagraph({}),
  'Shift-Mod-Enter': breakPage,
  Backspace: chainCommands(deleteSelection, removeBreakOrOutdent, joinBackward),
  Delete: chainCommands(deleteSelection, joinForward),
  Tab: insertText('\t'),
  'Mod-a': selectAll,
  'Mod-u': toggleRendition('underline'),
  'Shift-Mod-b': toggleRendition('subscript'),
  'Shift-Mod-p': toggleRendition('superscript'),
  'Shift-Mod-m': toggleOutdent,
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
