import type { InputLevel } from '../../../protocol/sound/orders';
import type { DraftRecord } from '../../mailbox/records';
import type { LiveView } from '../live-view';

/** What the main process tells the window unasked: each topic, and what comes with it. */
export interface DesktopEvents {
  /** Something in the mailbox or the preferences changed: read it again. */
  changed: undefined;
  /** Bring up the screen of this id. */
  show: { readonly screen: string; readonly document?: number };
  command: Command;
  /** A file was opened: write on from it. */
  compose: DraftRecord;
  live: LiveView;
  /** The practice line's volume has changed by itself. */
  volume: number;
  /** The line monitor has more frames, or another source. */
  frames: undefined;
  /** Of the sound card that the wizard is watching. */
  level: InputLevel;
  /** The Videotex terminal has changed: fetch its state. */
  videotex: undefined;
  /** The page answers with `shell.finished`, which says whether its letters are saved. */
  quitting: undefined;
  notice: {
    readonly message: string;
    readonly tone: 'plain' | 'problem';
    /** Where to go to see what it tells of. */
    readonly place?: DesktopEvents['show'];
  };
}

/** A menu item whose meaning depends on what the window shows. */
export type Command =
  | 'new'
  | 'send'
  | 'reply'
  | 'forward'
  | 'trash'
  | 'export'
  | 'print'
  | 'find'
  | 'undo'
  | 'redo'
  | 'zoom-in'
  | 'zoom-out'
  | 'zoom-fit';
