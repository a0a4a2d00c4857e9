import { history } from 'prosemirror-history';
import { type Command, EditorState } from 'prosemirror-state';
import type { Draft } from '../../protocol/t61/layout';
import { keys } from './commands';
import { decorations } from './decorations';
import { folding } from './folds';
import { clipboard, tidy } from './input';
import { docFromDraft } from './schema';

/** What the controls round the page are given. */
export interface Editing {
  readonly state: EditorState;
  /** Runs a command and gives the keyboard back to the page. */
  readonly run: (command: Command) => void;
}

export function createState(draft: Draft): EditorState {
  return EditorState.create({
    doc: docFromDraft(draft),
    plugins: [history(), keys(), clipboard, tidy, folding, decorations],
  });
}
