/** What keys do in a NAPLPS terminal before they reach the line: macros, and filling in a form. */
import { textOctets } from '../../terminal/keyboard';
import { type Key, MACRO_KEYS } from '../../terminal/keys';
import { typedGlyphs } from './characters';
import type { Form } from './form';
import type { Naplps } from './naplps';

const FIRST_MACRO = 0x20;

const encode = (text: string): number[] => textOctets('naplps', text);

const EDITING: Readonly<Partial<Record<Key, (form: Form) => void>>> = {
  backspace: (form) => form.erase(),
  left: (form) => form.erase(),
  down: (form) => form.turn(1),
  right: (form) => form.turn(1),
  up: (form) => form.turn(-1),
  star: (form) => typeInForm(form, '*'),
  hash: (form) => typeInForm(form, '#'),
};

/** What to send for a key that the terminal has dealt with. Undefined for any other. */
export function pressLocally(terminal: Naplps, key: Key): readonly number[] | undefined {
  const { form } = terminal;
  const number = MACRO_KEYS.findIndex((each) => each === key);
  if (number >= 0) return terminal.invoke(FIRST_MACRO + number);
  if (!form.text) return undefined;
  if (key === 'return') return form.message(encode);
  EDITING[key]?.(form);
  return [];
}

/** A pasted line end goes to the next field: only the key sends the form. */
export function typeInForm(form: Form, text: string): void {
  text.split(/\r\n?|\n/).forEach((line, at) => {
    if (at > 0) form.turn(1);
    for (const glyph of typedGlyphs(encode(line))) form.type(glyph);
  });
}
