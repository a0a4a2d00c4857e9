import 'prosemirror-view/style/prosemirror.css';
import '../page/page.css';
import './editor.css';
import { selectAll } from 'prosemirror-commands';
import { redo, undo } from 'prosemirror-history';
import type { Command, EditorState } from 'prosemirror-state';
import { EditorView } from 'prosemirror-view';
import {
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { Draft } from '../../protocol/t61/layout';
import { useCommand } from '../bridge/events';
import { isInField, useSelectAll } from '../shell/editing';
import { FindBar } from '../ui/FindBar';
import { Desk } from './Desk';
import { foundIn, seek, stepToHit } from './finding';
import { lookAt } from './folds';
import { type Carrier, carryBy } from './foreign';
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
  /** What this lacks is marked. */
  readonly carrier: Carrier;
  readonly onChange: (draft: Draft) => void;
  readonly autoFocus: boolean;
}

/** A letter that is come back to, as from the help, has its caret and its undo history still. */
const lastStates = new WeakMap<Draft, EditorState>();

const showCaret: Command = ({ tr }, dispatch) => {
  dispatch?.(tr.scrollIntoView());
  return true;
};

/** The page as it will arrive, to be typed on. It fills a flex column. */
export function PageEditor({
  initial,
  caret,
  carrier,
  onChange,
  autoFocus,
}: PageEditorProps): ReactNode {
  const [state, setState] = useState(() => lastStates.get(initial) ?? createState(initial, caret));
  const draft = useRef(initial);
  const mount = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const help = useId();

  const changed = useEffectEvent((next: EditorState, before: EditorState) => {
    setState(next);
    if (next.doc === before.doc) return;
    draft.current = draftFromDoc(next.doc);
    onChange(draft.current);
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
    return () => {
      lastStates.set(draft.current, opened.state);
      opened.destroy();
    };
  }, []);

  const apply = (command: Command): void => {
    if (view.current) command(view.current.state, view.current.dispatch, view.current);
  };
  const run = (command: Command): void => {
    apply(command);
    view.current?.focus();
  };
  const markFor = useEffectEvent((chosen: Carrier) => apply(carryBy(chosen)));
  useEffect(() => markFor(carrier), [carrier]);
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
        sought={sought}
        current={current}
        count={hits.length}
        onChange={(typed) => find(seek(typed))}
        onStep={(way) => find(stepToHit(way))}
        onClosed={() => view.current?.focus()}
      />
      <Desk
        layout={layoutOf(state.doc)}
        pages={pageStarts(state.doc).length + 1}
        onScroll={(page) => apply(lookAt(page))}
        onZoom={() => apply(showCaret)}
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
