import './keypad.css';
import { type ReactNode, useState } from 'react';
import type { Standard } from '../../protocol/videotex/profiles/minitel/modes';
import type { VideotexProfileName } from '../../protocol/videotex/profiles/profiles';
import { CONTROL_KEYS, type Key, keypadIn } from '../../protocol/videotex/terminal/keys';
import { request } from '../bridge/request';

/** As on a telephone. */
const DIGITS = Array.from('123456789*0#');

/** Each row as it is, and with Shift. A letter's case is the terminal's business. */
type Letters = readonly (readonly [plain: string, shifted?: string])[];

const QWERTY: Letters = [[",.';-:?/£@", '<>"+=!%()&'], ['qwertyuiop'], ['asdfghjkl'], ['zxcvbnm']];
const LETTERS: Readonly<Partial<Record<VideotexProfileName, Letters>>> = {
  minitel: [
    [",.';-:?!()", '<>@+=&/"%$'],
    ['azertyuiop'],
    ['qsdfghjklm'],
    ['wxcvbnéèàç', 'WXCVBNêùâô'],
  ],
  btx: [[",.';-:?/§ß", '<>"+=!%()&'], ['qwertzuiop'], ['asdfghjklö'], ['yxcvbnmäü']],
};

const ARROWS = [
  ['left', '←'],
  ['up', '↑'],
  ['down', '↓'],
  ['right', '→'],
] as const;

const press = (key: Key): void => void request('videotex.press', key);
const type = (text: string): void => void request('videotex.type', { text, pasted: false });

interface KeypadProps {
  readonly profile: VideotexProfileName;
  readonly standard: Standard;
  readonly connected: boolean;
}

/** The keys of the profile's own terminal. Shift and Ctrl hold for one key. */
export function Keypad({ profile, standard, connected }: KeypadProps): ReactNode {
  const [held, setHeld] = useState<'Shift' | 'Ctrl'>();
  const shifted = held === 'Shift';
  const isMinitel = profile === 'minitel';
  const cap = (label: string, act: () => void, name?: string, className?: string): ReactNode => (
    <button
      key={label}
      className={className}
      aria-label={name}
      // Tab would take a long time to cross them, and the PC's own keys do the same.
      tabIndex={-1}
      onClick={() => {
        act();
        setHeld(undefined);
      }}
    >
      {label}
    </button>
  );
  const modifier = (name: 'Shift' | 'Ctrl'): ReactNode => (
    <button
      tabIndex={-1}
      aria-pressed={held === name}
      onClick={() => setHeld(held === name ? undefined : name)}
    >
      {name}
    </button>
  );
  const letter = (character: string): ReactNode => {
    const control = CONTROL_KEYS.find((key) => held === 'Ctrl' && key === `ctrl-${character}`);
    const label = /[a-zäöü]/.test(character) ? character.toUpperCase() : character;
    return cap(label, () => (control ? press(control) : type(character)));
  };

  return (
    <fieldset className="videotex-keypad" aria-label="Keypad" disabled={!connected}>
      <div className="videotex-functions">
        {keypadIn(profile, standard)
          .filter(({ label }) => !DIGITS.includes(label))
          .map(({ key, label, hint, shortcut }) => (
            <button
              key={key}
              className={key === 'envoi' || key === 'hash' ? 'main' : undefined}
              aria-label={label}
              title={hint}
              onClick={() => press(key)}
            >
              {label}
              {shortcut !== label && <kbd>{shortcut}</kbd>}
            </button>
          ))}
      </div>
      <div className="videotex-digits">{DIGITS.map((digit) => cap(digit, () => type(digit)))}</div>
      <div className="videotex-letters">
        {(LETTERS[profile] ?? QWERTY).map(([plain, other = plain.toUpperCase()]) => (
          <div key={plain}>{Array.from(shifted ? other : plain, letter)}</div>
        ))}
        <div className="wide">
          {modifier('Shift')}
          {isMinitel && modifier('Ctrl')}
          {cap('Space', () => type(' '), undefined, 'space')}
          {isMinitel && cap('Esc', () => press('escape'))}
        </div>
        <div className="wide">
          {ARROWS.map(([way, label]) =>
            cap(label, () => press(shifted && isMinitel ? `shift-${way}` : way), `Cursor ${way}`),
          )}
          {!isMinitel && cap('⌂', () => press('home'), 'Cursor home')}
          {cap('↵', () => press('return'), 'Carriage return')}
        </div>
      </div>
    </fieldset>
  );
}
