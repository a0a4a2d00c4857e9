/** Page files: recordings of what a service sent, or a Prestel editor's copy of the page memory. */
import { ESC } from '../../core/characters';
import type { TerminalSettings } from '../decode/decoder';
import type { VideotexProfileName } from '../profiles/profiles';
import { COLUMNS, ROWS } from '../screen/screen';
import { Terminal } from '../terminal/terminal';
import type { View } from '../screen/view';

const FRAME_OCTETS = ROWS * COLUMNS;
/** Teletext editors add a 25th row, and some pad that to a kilobyte. */
const FRAME_SIZES = [FRAME_OCTETS, FRAME_OCTETS + COLUMNS, 1024];

/**
 * Whether a file holds one octet for each cell, with the attributes as control codes. A stream of
 * the same length would have escapes, or at least clear the screen or end a row.
 */
export function isFrame(octets: Uint8Array): boolean {
  if (!FRAME_SIZES.includes(octets.length)) return false;
  const codes = octets.subarray(0, FRAME_OCTETS).map((octet) => octet & 0x7f);
  return codes[0] !== 0x0c && !codes.some((code) => code === ESC || code === 0x0a);
}

/** What a service would send for this file. */
export function lineForm(octets: Uint8Array, profile: VideotexProfileName): Uint8Array {
  if (profile !== 'prestel' || !isFrame(octets)) return octets;
  const codes = Array.from(octets.subarray(0, FRAME_OCTETS), (octet) => octet & 0x7f);
  return Uint8Array.from(codes.flatMap((code) => (code < 0x20 ? [ESC, code + 0x40] : [code])));
}

/** The screen of a freshly reset terminal after the last octet. */
export function readPage(
  octets: Uint8Array,
  profile: VideotexProfileName,
  settings: TerminalSettings = {},
): View {
  const terminal = new Terminal(profile, {}, settings);
  terminal.write(lineForm(octets, profile));
  return terminal.view();
}
