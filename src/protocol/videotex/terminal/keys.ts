/** The keys that have a name, which of them a keypad shows, and which keys of a PC stand for them. */
import type { Standard } from '../profiles/minitel/modes';
import type { VideotexProfileName } from '../profiles/profiles';
import { COLUMNS, ROWS } from '../screen/screen';

/** In the order of their codes. */
export const MINITEL_KEYS = [
  'envoi',
  'retour',
  'repetition',
  'guide',
  'annulation',
  'sommaire',
  'correction',
  'suite',
  'connexion-fin',
] as const;

export const CONTROL_KEYS = Array.from(
  'abcdefghijklmnopqrstuvwxyz',
  (letter) => `ctrl-${letter}` as const,
);

/** NAPLPS's function keys, which call the macros 2/0 to 2/7. */
export const MACRO_KEYS = ['f1', 'f2', 'f3', 'f4', 'f5', 'f6', 'f7', 'f8'] as const;

/** `return` is a real carriage return on every profile. */
export const KEYS = [
  ...MINITEL_KEYS,
  'star',
  'hash',
  'literal-star',
  'literal-hash',
  'dct',
  'error-correction',
  'escape',
  'return',
  'backspace',
  'home',
  'up',
  'down',
  'left',
  'right',
  'shift-up',
  'shift-down',
  'shift-left',
  'shift-right',
  ...CONTROL_KEYS,
  ...MACRO_KEYS,
] as const;

export type Key = (typeof KEYS)[number];

interface KeypadKey {
  readonly key: Key;
  readonly label: string;
  /** What it usually does. */
  readonly hint: string;
  /** A `KeyboardEvent.key`. */
  readonly shortcut?: string;
}

type Keypad = readonly KeypadKey[];

const STAR: KeypadKey = { key: 'star', label: '*', hint: 'Start a command or a page number' };
const HASH: KeypadKey = { key: 'hash', label: '#', hint: 'Send, or next frame', shortcut: 'Enter' };
const VIEWDATA: Keypad = [
  STAR,
  HASH,
  { key: 'return', label: 'CR', hint: 'A carriage return (Ctrl+M)' },
];

const TELIDON: Keypad = [
  STAR,
  { key: 'hash', label: '#', hint: 'The character' },
  { key: 'return', label: 'Return', hint: 'Send', shortcut: 'Enter' },
];

const NAPLPS: Keypad = [
  ...TELIDON,
  ...MACRO_KEYS.map((key) => {
    const label = key.toUpperCase();
    return { key, label, hint: 'Whatever the service has stored for it', shortcut: label };
  }),
];

export const KEYPADS: Readonly<Record<VideotexProfileName, Keypad>> = {
  minitel: [
    { key: 'connexion-fin', label: 'Connexion/Fin', hint: 'Leave the service', shortcut: 'F9' },
    { key: 'sommaire', label: 'Sommaire', hint: 'Contents', shortcut: 'Home' },
    { key: 'annulation', label: 'Annulation', hint: 'Erase the field', shortcut: 'Delete' },
    { key: 'retour', label: 'Retour', hint: 'Previous page or field', shortcut: 'PageUp' },
    { key: 'repetition', label: 'Répétition', hint: 'Send the page again', shortcut: 'F5' },
    { key: 'guide', label: 'Guide', hint: 'Help', shortcut: 'F1' },
    { key: 'correction', label: 'Correction', hint: 'Erase a character', shortcut: 'Backspace' },
    { key: 'suite', label: 'Suite', hint: 'Next page or field', shortcut: 'PageDown' },
    { key: 'envoi', label: 'Envoi', hint: 'Send', shortcut: 'Enter' },
  ],
  prestel: VIEWDATA,
  btx: [
    { key: 'dct', label: 'DCT', hint: 'Finish a form', shortcut: 'End' },
    { ...STAR, label: 'INI *' },
    { ...HASH, label: 'TER #' },
    {
      key: 'literal-star',
      label: 'Text *',
      hint: 'The character, not the command',
      shortcut: 'F7',
    },
    {
      key: 'literal-hash',
      label: 'Text #',
      hint: 'The character, not the command',
      shortcut: 'F8',
    },
  ],
  't100-serial': VIEWDATA,
  't100-parallel': VIEWDATA,
  naplps: NAPLPS,
  prodigy: NAPLPS,
  telidon: TELIDON,
};

const EDITING_KEYS = new Map<string, readonly [plain: Key, shifted?: Key]>([
  ['ArrowUp', ['up', 'shift-up']],
  ['ArrowDown', ['down', 'shift-down']],
  ['ArrowLeft', ['left', 'shift-left']],
  ['ArrowRight', ['right', 'shift-right']],
  ['Backspace', ['backspace']],
  ['Home', ['home']],
]);

/** A host in the ASCII standard expects a computer's keys before a Minitel's. */
const ASCII_KEYS = new Map<string, Key>([
  ['Enter', 'return'],
  ['Backspace', 'ctrl-h'],
]);

/** The keypad, with the shortcuts that hold in a Minitel's present standard. */
export function keypadIn(profile: VideotexProfileName, standard: Standard): Keypad {
  return KEYPADS[profile].map((each) =>
    standard === 'ascii' && ASCII_KEYS.has(each.shortcut ?? '')
      ? { ...each, shortcut: `Shift+${each.shortcut}` }
      : each,
  );
}

const LONGEST_PASTE = ROWS * COLUMNS;

/** The sentence for a paste that is not to be sent. */
export function whyNotPasted({ length }: string): string | undefined {
  if (length <= LONGEST_PASTE) return undefined;
  return `That is more than a screen: paste up to ${LONGEST_PASTE} characters.`;
}

/** The part of a `KeyboardEvent` that matters here. */
interface Keystroke {
  readonly key: string;
  readonly ctrlKey?: boolean;
  readonly shiftKey?: boolean;
}

/** Undefined for a key that types a character, or does nothing. */
export function keyFor(
  profile: VideotexProfileName,
  { key, ctrlKey, shiftKey }: Keystroke,
  standard: Standard = 'videotex',
): Key | undefined {
  if (standard !== 'videotex' && !shiftKey) {
    if (ctrlKey) return CONTROL_KEYS.find((control) => control === `ctrl-${key.toLowerCase()}`);
    if (key === 'Escape') return 'escape';
    if (standard === 'ascii' && ASCII_KEYS.has(key)) return ASCII_KEYS.get(key);
  }
  if (ctrlKey) return key.toLowerCase() === 'm' ? 'return' : undefined;
  const onKeypad = KEYPADS[profile].find(({ shortcut }) => shortcut === key);
  const [plain, shifted = plain] = EDITING_KEYS.get(key) ?? [];
  return onKeypad?.key ?? (shiftKey ? shifted : plain);
}
