/** Whether a file is a geometric picture. Neither kind has a header, but both have their habits. */
import { latin1Text } from '../../core/octets';
import { hasEvenParity } from '../decode/parity';

const SAMPLE_OCTETS = 2048;
const OPENING_OCTETS = 24;
/** ESC 2/5 4/1 and the C1 set of NAPLPS; NSR or CAN before SO and a RESET. */
const NAPLPS_OPENINGS = ['\x1b%A', '\x1b"F', '\x1f@@\x0e \x7f', '\x18\x1f\x0e '];
/** SO, and Telidon's clearing of the screen. */
const TELIDON_OPENINGS = ['\x0e=@', '\x0e=A', '\x0e=B'];

/** After any RESET: DOMAIN for three or four octets, or TEXT, each with a whole operand or none. */
const SETS_UP = /^( [@-\x7f]{1,2})?(![H-O]([@-\x7f]{3,4})?|"[@-\x7f]{5,6})[ -?]/;
const SELECT_COLOR = />[@-\x7f]{1,2}(?=[ -?])/g;
/** A figure and its points. */
const FIGURE = /[$-7][@-\x7f]{3,}/g;
/** Telidon's tonal modes, fill and text format, none of which means anything in NAPLPS. */
const TELIDON_STATUS = /=[LMT`a]/g;

/** The octets that would be instructions, in seven bits: those after SO, and those with bit 8. */
function instructionsOf(codes: Uint8Array): string {
  let shifted = false;
  const kept = codes.filter((code) => {
    if (code === 0x0e || code === 0x0f) shifted = code === 0x0e;
    return code >= 0xa0 || (shifted && code >= 0x20 && code < 0x80);
  });
  return latin1Text(kept.map((code) => code & 0x7f));
}

export function guessDrawnProfile(octets: Uint8Array): 'naplps' | 'telidon' | undefined {
  const sample = octets.subarray(0, SAMPLE_OCTETS);
  const codes = sample.every(hasEvenParity) ? sample.map((octet) => octet & 0x7f) : sample;
  const opening = latin1Text(codes.subarray(0, OPENING_OCTETS));
  if (NAPLPS_OPENINGS.some((each) => opening.slice(0, 12).includes(each))) return 'naplps';
  if (TELIDON_OPENINGS.some((each) => opening.startsWith(each))) return 'telidon';
  if (!codes.subarray(0, 5).some((code) => code === 0x0e || code >> 5 === 5)) return undefined;
  if (SETS_UP.test(instructionsOf(codes.subarray(0, OPENING_OCTETS)))) return 'naplps';

  // Mosaics after SO look much like figures, but their pages are full of escapes and addresses.
  const controls = codes.filter((code) => code === 0x1b || code === 0x1f || code === 0x12).length;
  const instructions = instructionsOf(codes);
  const found = (pattern: RegExp): string[] => instructions.match(pattern) ?? [];
  if (controls > codes.length / 50 || found(FIGURE).join('').length < codes.length / 5) return;
  if (found(TELIDON_STATUS).length >= 2) return 'telidon';
  return found(SELECT_COLOR).length > Math.max(2, instructions.length / 100) ? 'naplps' : undefined;
}
