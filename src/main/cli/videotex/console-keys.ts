/** What a text console sends for its keys and its mouse, by the conventions of xterm. */
import type { Position } from '../../../protocol/videotex/screen/view';

/** A key has its name in a `KeyboardEvent`, so that the window's table of keys serves here too. */
export type ConsoleInput =
  | {
      readonly key: string;
      readonly ctrlKey?: boolean;
      readonly shiftKey?: boolean;
      readonly altKey?: boolean;
    }
  | { readonly text: string; readonly pasted: boolean }
  | { readonly click: Position };

const ESC = '\x1b';
const PASTE = { start: `${ESC}[200~`, end: `${ESC}[201~` };

const BY_FINAL: Readonly<Record<string, string>> = {
  A: 'ArrowUp',
  B: 'ArrowDown',
  C: 'ArrowRight',
  D: 'ArrowLeft',
  F: 'End',
  H: 'Home',
  M: 'Enter',
  P: 'F1',
  Q: 'F2',
  R: 'F3',
  S: 'F4',
  // The console of Linux
  '[A': 'F1',
  '[E': 'F5',
};

const BY_NUMBER: Readonly<Record<number, string>> = {
  1: 'Home',
  3: 'Delete',
  4: 'End',
  5: 'PageUp',
  6: 'PageDown',
  7: 'Home',
  8: 'End',
  11: 'F1',
  15: 'F5',
  17: 'F6',
  18: 'F7',
  19: 'F8',
  20: 'F9',
};

const BY_CODE: Readonly<Record<string, ConsoleInput>> = {
  '\r': { key: 'Enter' },
  // A console sends the same for Ctrl+M and for Enter, so Ctrl+J stands in.
  '\n': { key: 'm', ctrlKey: true },
  '\b': { key: 'Backspace' },
  '\x7f': { key: 'Backspace' },
  [ESC]: { key: 'Escape' },
};

function fromSequence(parameters: string, final: string): ConsoleInput | undefined {
  const [first = 0, second = 1, third = 1] = parameters.replace('<', '').split(';').map(Number);
  if (parameters.startsWith('<')) {
    return first === 0 && final === 'M'
      ? { click: { row: third - 1, column: second - 1 } }
      : undefined;
  }
  const key = final === '~' ? BY_NUMBER[first] : BY_FINAL[final];
  const held = (bit: number): boolean => ((second - 1) & bit) !== 0;
  return key === undefined ? undefined : { key, shiftKey: held(1), altKey: held(2) };
}

/** The first input in `text`, and its length. Undefined if more may belong to it. */
function first(text: string, complete: boolean): [ConsoleInput | undefined, number] | undefined {
  if (text.startsWith(PASTE.start)) {
    const end = text.indexOf(PASTE.end);
    if (end < 0) return complete ? [undefined, PASTE.start.length] : undefined;
    return [{ text: text.slice(PASTE.start.length, end), pasted: true }, end + PASTE.end.length];
  }
  if (text.startsWith(ESC)) {
    const [whole, parameters = '', final = ''] =
      /^.[[O]([\d;<]*)(\[[A-E]|[@-Z^-~])/s.exec(text) ?? [];
    if (whole) return [fromSequence(parameters, final), whole.length];
    if (!complete && /^.([[O][\d;<]*\[?)?$/s.test(text)) return undefined;
  }
  const [plain] = /^\P{Cc}+/u.exec(text) ?? [];
  if (plain) return [{ text: plain, pasted: false }, plain.length];
  const key = String.fromCharCode(text.charCodeAt(0) + 0x40).toLowerCase();
  return [BY_CODE[text.charAt(0)] ?? { key, ctrlKey: true }, 1];
}

/** `rest` may be the start of a sequence. If nothing follows it soon, read it again as `complete`. */
export function readInputs(
  text: string,
  complete = false,
): { inputs: ConsoleInput[]; rest: string } {
  const inputs: ConsoleInput[] = [];
  let rest = text;
  while (rest !== '') {
    const [input, length] = first(rest, complete) ?? [];
    if (length === undefined) break;
    if (input) inputs.push(input);
    rest = rest.slice(length);
  }
  return { inputs, rest };
}
