/** From the keys of a PC to the service. Tab is left alone, and so are the app's shortcuts in 40 columns. */
import type { ClipboardEvent, KeyboardEvent, ReactNode, Ref, SyntheticEvent } from 'react';
import { keyFor, whyNotPasted } from '../../protocol/videotex/terminal/keys';
import type { VideotexProfileName } from '../../protocol/videotex/profiles/profiles';
import type { Standard } from '../../protocol/videotex/profiles/minitel/modes';
import { columnsOf, type View } from '../../protocol/videotex/screen/view';
import { request } from '../bridge/request';
import { notify } from '../ui/notices';
import { viewer } from './state';

interface TypingFieldProps {
  readonly view: View;
  readonly ref: Ref<HTMLInputElement>;
}

/**
 * Dead keys and input methods work only in a text field. This one lies at the cursor, and holds
 * nothing but what is still being composed.
 */
export function TypingField({ view, ref }: TypingFieldProps): ReactNode {
  const { rows, cursor } = view;
  const { row, column } = cursor ?? { row: rows.length - 1, column: 0 };
  return (
    <input
      ref={ref}
      aria-label="Type to the service"
      autoComplete="off"
      spellCheck={false}
      style={{
        top: `${(100 * row) / rows.length}%`,
        left: `${(100 * column) / columnsOf(view)}%`,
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
export function sendKey(
  profile: VideotexProfileName,
  standard: Standard,
  event: KeyboardEvent,
): void {
  if (event.altKey || event.metaKey || event.nativeEvent.isComposing) return;
  const key = keyFor(profile, event, standard);
  // Escape is always the way out of full screen.
  if (key === undefined || (key === 'escape' && viewer.get()?.fullScreen)) return;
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
  const message = whyNotPasted(text);
  if (message === undefined) void request('videotex.type', { text, pasted: true });
  else notify({ message });
}
