/** The keys that are not left to xterm.js. */
import type { Terminal } from '@xterm/xterm';
import { request } from '../bridge/request';

/**
 * The numeric keypad as a VT220's in application mode, which VMS's editors need. By the place of the
 * key: the top row is PF1 to PF4, and + stands where the comma did.
 */
const KEYPAD_FINALS: Readonly<Record<string, string>> = {
  NumLock: 'P',
  NumpadDivide: 'Q',
  NumpadMultiply: 'R',
  NumpadSubtract: 'S',
  NumpadAdd: 'l',
  NumpadComma: 'l',
  NumpadDecimal: 'n',
  NumpadEnter: 'M',
  ...Object.fromEntries(Array.from('pqrstuvwxy', (final, digit) => [`Numpad${digit}`, final])),
};

/** Whether xterm.js is to keep away from this key. */
export function takeKey(terminal: Terminal, event: KeyboardEvent): boolean {
  const { type, key, code, ctrlKey, shiftKey, altKey } = event;
  // The way out for the keyboard, and the menu's keys for the screens.
  if ((key === 'Tab' && shiftKey) || (ctrlKey && !shiftKey && !altKey && /^[1-9]$/.test(key)))
    return true;
  // After AltGr xterm.js waits for a sign. We take Ctrl+], so it would swallow the next key instead.
  if (ctrlKey && key === 'AltGraph') return true;
  const keypad = terminal.modes.applicationKeypadMode ? keypadSequence(event) : undefined;
  const input = keypad ?? controlCharacter(event);
  const copies = ctrlKey && shiftKey && code === 'KeyC';
  if (input === undefined && !copies) return false;
  event.preventDefault();
  if (type !== 'keydown') return true;
  if (input !== undefined) terminal.input(input);
  else if (terminal.hasSelection()) void request('shell.copy', terminal.getSelection());
  return true;
}

/** A PC's keypad has one key fewer, so the minus is Shift and +. */
function keypadSequence({ code, shiftKey }: KeyboardEvent): string | undefined {
  const final = code === 'NumpadAdd' && shiftKey ? 'm' : KEYPAD_FINALS[code];
  return final && `\x1bO${final}`;
}

/** xterm.js knows these signs only in their places on a US keyboard. On Windows, Ctrl and Alt are AltGr. */
function controlCharacter({ key, ctrlKey, altKey }: KeyboardEvent): string | undefined {
  if (!ctrlKey || altKey || !/^[[\\\]^]$/.test(key)) return undefined;
  return String.fromCharCode(key.charCodeAt(0) & 0x1f);
}
