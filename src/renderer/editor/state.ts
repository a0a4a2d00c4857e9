import { history } from 'prosemirror-history';
import { type Command, EditorState, TextSelection } from 'prosemirror-state';
import type { Draft } from '../../protocol/t61/layout';
import { keys } from './commands';
import { decorations } from './decorations';
import { folding } from './folds';
import { carrying } from './foreign';
import { clipboard, tidy } from './input';
import { docFromDraft } from './schema';
import { finding } from './finding';
import { typedPlain, typography } from './typography';

/** What the controls round the page are given. */
export interface Editing {
  readonly state: EditorState;
  /** Runs a command and gives the keyboard back to the page. */
  readonly run: (command: Command) => void;
}

/** `caret` counts paragraphs from 0. */
export function createState(draft: Draft, caret: number): EditorState {
  const given = docFromDraft(draft);
  const doc = given.copy(typedPlain(given.content));
  const start = doc.children.slice(0, caret).reduce((size, { nodeSize }) => size + nodeSize, 0);
  return EditorState.create({
    doc,
    selection: TextSelection.near(doc.resolve(start)),
    plugins: [
      history(),
      keys(),
      clipboard,
      typography,
      tidy,
      finding,
      folding,
      carrying,
      decorations,
    ],
  });
}
