import { Omega } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import * as Aria from 'react-aria-components';
import { REPERTOIRE } from '../../protocol/t61/repertoire';
import { IconButton } from '../ui/Button';

const OFF_THE_KEYBOARD = REPERTOIRE.filter((each) => each > '~' || '#$@[]^`|~'.includes(each));
const isLetter = (character: string): boolean => /(?![ªº])\p{sc=Latin}/u.test(character);
const LETTERS = OFF_THE_KEYBOARD.filter(isLetter).sort(new Intl.Collator('en').compare);

const SECTIONS = [
  ['Signs', OFF_THE_KEYBOARD.filter((each) => !isLetter(each))],
  ['Small letters', LETTERS.filter((each) => /\p{Ll}/u.test(each))],
  ['Capitals', LETTERS.filter((each) => /\p{Lu}/u.test(each))],
] as const;

/** Every character of T.61 that a keyboard may lack. Typing a letter goes to its accented forms. */
export function Palette({ onPick }: { readonly onPick: (character: string) => void }): ReactNode {
  const [open, setOpen] = useState(false);
  const pick = (character: string): void => {
    setOpen(false);
    // Once the popover has gone: until then it keeps the keyboard to itself.
    requestAnimationFrame(() => onPick(character));
  };
  return (
    <Aria.DialogTrigger isOpen={open} onOpenChange={setOpen}>
      <IconButton icon={Omega} label="Insert a character" />
      <Aria.Popover className="popover" placement="bottom start" offset={4}>
        <Aria.Dialog aria-label="Characters">
          <Aria.ListBox
            aria-label="Characters"
            className="editor-palette"
            layout="grid"
            autoFocus="first"
            onAction={(key) => pick(String(key))}
          >
            {SECTIONS.map(([title, characters]) => (
              <Aria.ListBoxSection key={title}>
                <Aria.Header>{title}</Aria.Header>
                {characters.map((character) => (
                  <Aria.ListBoxItem key={character} id={character}>
                    {character}
                  </Aria.ListBoxItem>
                ))}
              </Aria.ListBoxSection>
            ))}
          </Aria.ListBox>
        </Aria.Dialog>
      </Aria.Popover>
    </Aria.DialogTrigger>
  );
}
