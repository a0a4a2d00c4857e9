/** The numeric keypad as a VT220's in application mode, which VMS's editors need and xterm.js lacks. */

/** By the place of the key: the top row is PF1 to PF4, and + stands where the comma did. */
const FINALS: Readonly<Record<string, string>> = {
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

/** A PC's keypad has one key fewer, so the minus is Shift and +. */
export function keypadSequence({ code, shiftKey }: KeyboardEvent): string | undefined {
  const final = code === 'NumpadAdd' && shiftKey ? 'm' : FINALS[code];
  return final && `\x1bO${final}`;
}
