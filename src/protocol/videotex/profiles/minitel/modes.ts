/** The modes of a Minitel, which a service sets and asks for through protocol.ts. */

/** Bits of the mode status. */
export const EIGHTY_COLUMNS = 1;
export const SCROLLING = 2;
export const ERROR_CORRECTION = 4;
export const LOWER_CASE = 8;

/** Bits of the keyboard status. */
export const EXTENDED_KEYBOARD = 1;
export const CURSOR_KEYS_AS_C0 = 4;

/** A bit for each module that a module hears. Its own bit says that it is on. */
const ROUTES_ON_LINE = [0b0101, 0b0010, 0b1110, 0b1100];

/** Videotex in 40 columns, or one of the two ways of having 80. */
export type Standard = 'videotex' | 'mixed' | 'ascii';

export class Modes {
  standard: Standard = 'videotex';
  operation = 0;
  keyboard = 0;
  keyboardLocked = false;
  /** The insert key has been pressed, and its next press ends the insertion. */
  insertKeyDown = false;
  /**
   * Only the route from keyboard to screen has an effect. Gateways on a real terminal's socket cut
   * the modem's routes to stop its echo, and obeying them would leave us deaf or mute.
   */
  readonly routes = [...ROUTES_ON_LINE];
  /** The offset in the stream up to which protocol sequences are not obeyed. */
  transparentUntil = 0;
}
