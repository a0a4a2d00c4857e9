import type { InputLevel } from '../../../protocol/sound/orders';
import type { DraftRecord } from '../../mailbox/records';
import type { LiveView } from '../live-view';

/** What the main process tells the window unasked: each topic, and what comes with it. */
export interface DesktopEvents {
  /** Something in the mailbox or the preferences changed: read it again. */
  changed: undefined;
  /** Bring up the screen of this id: a folder perhaps at a document, the help at a topic. */
  show: { readonly screen: string; readonly document?: number; readonly topic?: string };
  command: Command;
  /** A file was opened: write on from it. */
  compose: LetterStart;
  live: LiveView;
  /** The practice line's volume has changed by itself. */
  volume: number;
  /** The line monitor has more frames, or another source. */
  frames: undefined;
  /** Of the sound card that the wizard is watching. */
  level: InputLevel;
  /** The Videotex terminal has changed: fetch its state. */
  videotex: undefined;
  /** So has the telewriting desk. */
  telewriting: undefined;
  /** The PAD has text for its screen, or its call has changed. */
  pad: undefined;
  /** The page answers with `shell.finished`, which says whether its letters are saved. */
  quitting: undefined;
  notice: {
    readonly message: string;
    readonly tone: 'plain' | 'problem';
    /** Where to go to see what it tells of. */
    readonly place?: DesktopEvents['show'];
  };
}

/** What the composer opens with. */
export interface LetterStart extends DraftRecord {
  /** The paragraph in which typing begins, if it is not the first. */
  readonly caret?: number;
  /** Sentences that stand above the letter, such as what its file lost. */
  readonly notes?: readonly string[];
}

/** A menu item whose meaning depends on what the window shows. */
export type Command = (typeof EDITING_COMMANDS | typeof SCREEN_COMMANDS)[number];

/** Any field takes these, so they are always on offer. */
export const EDITING_COMMANDS = ['undo', 'redo', 'select-all'] as const;

/** These are greyed out unless something on the screen takes them. */
export const SCREEN_COMMANDS = [
  'new',
  'open',
  'send',
  'reply',
  'forward',
  'add-sender',
  'trash',
  'export',
  'print',
  'find',
  'find-next',
  'find-previous',
  'search',
  'zoom-in',
  'zoom-out',
  'zoom-fit',
] as const;
