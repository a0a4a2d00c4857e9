import 'prosemirror-view/style/prosemirror.css';
import '../page/page.css';
import './editor.css';
import { selectAll } from 'prosemirror-commands';
import { redo, undo } from 'prosemirror-history';
import type { Command, EditorState } from 'prosemirror-state';
import { EditorView } from 'prosemirror-view';
import { type ReactNode, useEffectEvent, useId, useLayoutEffect, useRef, useState } from 'react';
import type { Draft } from '../../protocol/t61/layout';
import { useCommand } from '../bridge/events';
import { isInField, useSelectAll } from '../shell/editing';
import { FindBar } from '../ui/FindBar';
import { Desk } from './Desk';
import { foundIn, seek, stepToHit } from './finding';
import { lookAt } from './folds';
import { ForeignBanner } from './ForeignBanner';
import { pageStarts } from './pagination';
import { draftFromDoc, layoutOf } from './schema';
import { createState } from './state';
import { StatusLine } from './StatusLine';
import { Toolbar } from './Toolbar';

interface PageEditorProps {
  /** Read once: give the editor a new `key` to load another draft. */
  readonly initial: Draft;
  /** The paragraph in which typing begins. */
  readonly caret: number;
  readonly onChange: (draft: Draft) => void;
  readonly autoFocus?: boolean;
}

/** The page as it will arrive, to be typed on. It fills a flex column. */
export function PageEditor({
  initial,
  caret,
  onChange,
  autoFocus = false,
}: PageEditorProps): ReactNode {
  const [state, setState] = useState(() => createState(initial, caret));
  const mount = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const help = useId();

  const changed = useEffectEvent((next: EditorState, before: EditorState) => {
    setState(next);
    if (next.doc !== before.doc) onChange(draftFromDoc(next.doc));
  });
  const open = useEffectEvent(() => {
    const opened: EditorView = new EditorView(mount.current, {
      state,
      attributes: {
        class: 'editor-text typed',
        role: 'textbox',
        tabindex: '0',
        'aria-label': 'Letter',
        'aria-multiline': 'true',
        'aria-describedby': help,
        spellcheck: 'false',
      },
      scrollMargin: 48,
      scrollThreshold: 24,
      dispatchTransaction(transaction) {
        const before = opened.state;
        opened.updateState(before.apply(transaction));
        changed(opened.state, before);
      },
    });
    if (autoFocus) opened.focus();
    return opened;
  });
  useLayoutEffect(() => {
    const opened = open();
    view.current = opened;
    return () => opened.destroy();
  }, []);

  const apply = (command: Command): void => {
    if (view.current) command(view.current.state, view.current.dispatch, view.current);
  };
  const run = (command: Command): void => {
    apply(command);
    view.current?.focus();
  };
  useCommand('undo', () => {
    if (!isInField()) apply(undo);
  });
  useCommand('redo', () => {
    if (!isInField()) apply(redo);
  });

  useSelectAll(mount, () => run(selectAll), true);

  const { sought, hits, current } = foundIn(state);
  // ProseMirror scrolls to its selection only while it has the keyboard.
  const find = (command: Command): void => {
    apply(command);
    const hit = mount.current?.querySelector('.found.current');
    hit?.scrollIntoView({ block: 'center', inline: 'nearest' });
  };

  return (
    <div className="editor">
      <Toolbar state={state} run={run} apply={apply} />
      <FindBar
        {...{ sought, current }}
        count={hits.length}
        onChange={(typed) => find(seek(typed))}
        onStep={(way) => find(stepToHit(way))}
        onClosed={() => view.current?.focus()}
      />
      <Desk
        layout={layoutOf(state.doc)}
        pages={pageStarts(state.doc).length + 1}
        onScroll={(page) => apply(lookAt(page))}
      >
        <div ref={mount} />
      </Desk>
      <ForeignBanner state={state} run={run} />
      <StatusLine state={state} />
      <p id={help} hidden>
        Tab types spaces. To leave the page, press Shift+Tab, or Escape and then Tab.
      </p>
    </div>
  );
}
