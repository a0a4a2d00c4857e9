/** From the keys of a PC to the service. Tab and the app's shortcuts are left alone. */
import type { ClipboardEvent, KeyboardEvent, ReactNode, Ref, SyntheticEvent } from 'react';
import { keyFor } from '../../protocol/videotex/terminal/keys';
import type { VideotexProfileName } from '../../protocol/videotex/profiles/profiles';
import { COLUMNS, ROWS } from '../../protocol/videotex/screen/screen';
import type { View } from '../../protocol/videotex/screen/view';
import { request } from '../bridge/request';
import { notify } from '../ui/notices';

const LONGEST_PASTE = ROWS * COLUMNS;

interface TypingFieldProps {
  readonly view: View;
  readonly ref: Ref<HTMLInputElement>;
}

/**
 * Dead keys and input methods work only in a text field. This one lies at the cursor, and holds
 * nothing but what is still being composed.
 */
export function TypingField({ view: { rows, cursor }, ref }: TypingFieldProps): ReactNode {
  const { row, column } = cursor ?? { row: rows.length - 1, column: 0 };
  return (
    <input
      ref={ref}
      aria-label="Type to the service"
      autoComplete="off"
      spellCheck={false}
      style={{
        top: `${(100 * row) / rows.length}%`,
        left: `${(100 * column) / COLUMNS}%`,
        height: `${100 / rows.length}%`,
      }}
      onCompositionEnd={sendTyped}
      onInput={(event) => {
        const { isComposing, inputType } = event.nativeEvent;
        if (inputType.startsWith('history')) event.currentTarget.value = '';
        else if (!isComposing) sendTyped(event);
      }}
    />
  );
}

function sendTyped({ currentTarget: field }: SyntheticEvent<HTMLInputElement>): void {
  if (field.value !== '') void request('videotex.type', { text: field.value, pasted: false });
  field.value = '';
}

/** Sends a key that has a name. Characters come through the typing field. */
export function sendKey(profile: VideotexProfileName, event: KeyboardEvent): void {
  if (event.altKey || event.metaKey || event.nativeEvent.isComposing) return;
  const key = keyFor(profile, event);
  if (key === undefined) return;
  event.preventDefault();
  void request('videotex.press', key);
}

/** Windows reports AltGr, which many keyboards need for #, as Ctrl and Alt together. */
export function typesCharacter({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  return key.length === 1 && !metaKey && (!ctrlKey || altKey);
}

export function sendPaste(event: ClipboardEvent): void {
  event.preventDefault();
  const text = event.clipboardData.getData('text/plain');
  if (text.length <= LONGEST_PASTE) void request('videotex.type', { text, pasted: true });
  else notify({ message: `That is more than a screen: paste up to ${LONGEST_PASTE} characters.` });
}
