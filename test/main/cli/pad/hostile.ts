/** Sequences that would set a terminal's title or clipboard, reset it, or make it answer. */
export const HOSTILE =
  '\x1b]0;title\x07\x1b]52;c;cm0gLXJm\x1b\\\x1b[6n\x1b[21t\x1bP$q"p\x1b\\\x1bc\x05\x0e';
