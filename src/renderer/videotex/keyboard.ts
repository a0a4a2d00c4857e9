import type { KeyboardEvent } from 'react';
import { keyFor } from '../../protocol/videotex/keys';
import type { ProfileName } from '../../protocol/videotex/profiles';
import { request } from '../bridge/request';
import { notify } from '../ui/notices';

/** What a screen holds. */
const LONGEST_PASTE = 960;

/** Tab and the app's shortcuts are left alone, so that the screen is no trap. */
export function sendKey(profile: ProfileName, event: KeyboardEvent): void {
  // Windows reports AltGr, which many keyboards need for #, as Ctrl and Alt together.
  const altGraph = event.getModifierState('AltGraph');
  const ctrlKey = event.ctrlKey && !altGraph;
  if (event.metaKey || (ctrlKey && event.key === 'Enter')) return;
  // Alt opens the menus, except on macOS, where it types.
  if (event.altKey && !altGraph && !navigator.userAgent.includes('Mac')) return;
  const key = keyFor(profile, { key: event.key, shiftKey: event.shiftKey, ctrlKey });
  if (key !== undefined) void request('videotex.press', key);
  else if (event.key.length === 1 && !ctrlKey) {
    void request('videotex.type', { text: event.key, pasted: false });
  } else return;
  event.preventDefault();
}

export function sendPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (text.length <= LONGEST_PASTE) void request('videotex.type', { text, pasted: true });
  else notify({ message: `That is more than a screen: paste up to ${LONGEST_PASTE} characters.` });
}
