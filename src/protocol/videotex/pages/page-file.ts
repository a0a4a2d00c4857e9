import type { TerminalSettings } from '../decode/decoder';
import type { VideotexProfileName } from '../profiles/profiles';
import { Terminal } from '../terminal/terminal';
import type { View } from '../screen/view';

const SLICE = 32 << 10;

/** The screen of a freshly reset terminal after the last octet, or when `isOutOfTime` says so. */
export function readPage(
  octets: Uint8Array,
  profile: VideotexProfileName,
  settings: TerminalSettings = {},
  isOutOfTime = (): boolean => false,
): View {
  const terminal = new Terminal(profile, {}, settings);
  for (let at = 0; at < octets.length; at += SLICE) {
    if (at > 0 && isOutOfTime()) {
      const lacking = `This file takes too long to draw: only its first ${at / 1024} KiB are shown.`;
      return { ...terminal.view(), lacking };
    }
    terminal.write(octets.subarray(at, at + SLICE));
  }
  terminal.finish();
  return terminal.view();
}
