import type { TerminalSettings } from '../decode/decoder';
import type { VideotexProfileName } from '../profiles/profiles';
import { Terminal } from '../terminal/terminal';
import type { View } from '../screen/view';

/** The screen of a freshly reset terminal after the last octet. */
export function readPage(
  octets: Uint8Array,
  profile: VideotexProfileName,
  settings: TerminalSettings = {},
): View {
  const terminal = new Terminal(profile, {}, settings);
  terminal.write(octets);
  terminal.finish();
  return terminal.view();
}
