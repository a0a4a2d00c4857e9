/** What a file holds for the Videotex terminal. The command and the app both ask here. */
import { isUtf8 } from 'node:buffer';
import { SUB } from '../../../protocol/core/characters';
import { InputError } from '../../../protocol/core/fault';
import { latin1Octets } from '../../../protocol/core/octets';
import { SEVEN_BITS, type TerminalSettings } from '../../../protocol/videotex/decode/decoder';
import { hasEvenParity } from '../../../protocol/videotex/decode/parity';
import {
  BLACK_INK_MARK,
  type EditorPages,
  readAddresses,
  readBareFrame,
  readEp1,
  readTti,
} from '../../../protocol/videotex/pages/frames';
import {
  carriesParity,
  guessEightBitControls,
  guessNature,
  guessProfile,
  profileByName,
} from '../../../protocol/videotex/pages/guess';
import { guessDrawnProfile } from '../../../protocol/videotex/pages/guess-drawn';
import { readTelstar } from '../../../protocol/videotex/pages/telstar';
import type { VideotexProfileName } from '../../../protocol/videotex/profiles/profiles';
import { isWav } from '../formats';
import { isZip, unreadableKind } from './file-kind';

export interface PageFile {
  readonly name: string;
  readonly octets: Uint8Array;
}

export interface PageContent {
  readonly profile: VideotexProfileName;
  readonly settings: TerminalSettings;
  /** As a service would send them. A recording is one, however often it clears the screen. */
  readonly pages: readonly Uint8Array[];
}

/** The endings of editors' formats, and the one that says nothing. */
export const OTHER_PAGE_ENDINGS = ['tti', 'ttix', 'ep1', 'epx', 'bin'];

const LONGEST_EDITOR_FILE = 4 << 20;
/** It has no control codes but those that lay text out, and begins with none that clears a screen. */
const PLAIN_TEXT = /^(?!\f)[\P{Cc}\t\n\f\r]*$/u;
const TEXT_KINDS: readonly (readonly [pattern: RegExp, kind: string])[] = [
  [/^\s*<(!doctype html|html|head|body)\b/i, 'a web page'],
  [/^\s*<[?a-z]/i, 'XML'],
  [/^\s*(\{\s*"|\[\s*[{"\d])/, 'JSON with no Telstar frame in it'],
  [/^\s*https?:\/\/\S*\s*$/, 'an address, but not one of edit.tf or zxnet'],
];

function asText(octets: Uint8Array): string {
  const buffer = Buffer.from(octets.subarray(0, LONGEST_EDITOR_FILE));
  if (buffer[0] === 0xff && buffer[1] === 0xfe) return buffer.toString('utf16le', 2);
  return isUtf8(buffer) ? buffer.toString().replace(/^\uFEFF/, '') : buffer.toString('latin1');
}

/** The formats that say what they are. */
function readEditorFile(octets: Uint8Array): EditorPages | undefined {
  const codes = Buffer.from(octets.subarray(0, LONGEST_EDITOR_FILE)).toString('latin1');
  const text = asText(octets);
  if (codes.startsWith(`${BLACK_INK_MARK}\f`) && codes.length === octets.length) {
    return { pages: [codes.slice(BLACK_INK_MARK.length)], settings: { blackInk: true } };
  }
  const addresses = (): EditorPages | undefined =>
    PLAIN_TEXT.test(text.slice(0, 65_536)) ? readAddresses(text) : undefined;
  return readEp1(codes) ?? readTti(codes) ?? readTelstar(text) ?? addresses();
}

function otherKind(octets: Uint8Array): string | undefined {
  if (isZip(octets)) {
    return Buffer.from(octets).includes('word/document') ? 'a Word document' : 'a ZIP archive';
  }
  const start = Buffer.from(octets.subarray(0, 4)).toString('hex');
  if (/^(0a0d0d0a|d4c3b2a1|a1b2c3d4|4d3cb2a1)/.test(start)) return 'a capture for the monitor';
  if (/^(7f454c46|4d5a9000|cffaedfe)/.test(start)) return 'a program';
  return isWav(octets) ? 'a sound recording' : unreadableKind(octets);
}

function refuse(kind: string, advice = 'choose another file'): never {
  throw new InputError(`It is ${kind}, not a Videotex page: ${advice}.`);
}

function ofEditor({ pages, settings }: EditorPages, chosen?: VideotexProfileName): PageContent {
  return { profile: chosen ?? 'prestel', settings, pages: pages.map(latin1Octets) };
}

/** A capture may still have its parity. NAPLPS would take that for its eighth bit. */
function streamOf(octets: Uint8Array, profile: VideotexProfileName): Uint8Array {
  if (profile === 'naplps' && octets.every(hasEvenParity) && carriesParity(octets))
    return octets.map((octet) => octet & SEVEN_BITS);
  if (profile !== 'minitel' || !carriesParity(octets)) return octets;
  return octets.map((octet) => (hasEvenParity(octet) ? octet : SUB));
}

/** Throws InputError for what is no page. A profile that is chosen, or an ending, settles a doubt. */
export function readPageFile(
  { name, octets }: PageFile,
  chosen?: VideotexProfileName,
): PageContent {
  const kind = otherKind(octets);
  if (kind !== undefined) refuse(kind);
  const edited = readEditorFile(octets);
  if (edited) return ofEditor(edited, chosen);

  const known = chosen ?? profileByName(name) ?? guessDrawnProfile(octets);
  const text = asText(octets.subarray(0, 65_536));
  const isText = known === undefined && PLAIN_TEXT.test(text);
  const textKind = isText ? TEXT_KINDS.find(([pattern]) => pattern.test(text))?.[1] : undefined;
  if (textKind !== undefined) refuse(textKind);
  const frame = (known ?? 'prestel') === 'prestel' ? readBareFrame(octets) : undefined;
  if (frame) return ofEditor(frame);
  const advice = 'if it is one after all, give it the ending of its profile, such as .vdt';
  if (isText) refuse('plain text', advice);
  if (known === undefined && guessNature(octets) === 'binary')
    refuse('some other binary data', advice);

  const profile = chosen ?? guessProfile(octets, name);
  return {
    profile,
    settings: { eightBitControls: guessEightBitControls(octets) },
    pages: [streamOf(octets, profile)],
  };
}

/** Whether a file whose ending says nothing of it is a page beyond doubt, and so no letter. */
export function isSurelyPage({ name, octets }: PageFile): boolean {
  if (otherKind(octets) !== undefined) return false;
  const text = asText(octets.subarray(0, 256));
  // A letter may quote an address, but does not begin with one.
  if (/^\s*(https?:\/\/\S*(edit\.tf|zxnet)\S*#|\[InternetShortcut\])/.test(text)) return true;
  if (/\.json$/i.test(name) && /"(pid|content)"/.test(asText(octets))) return true;
  if (/\.(txt|t61)$/i.test(name)) return false;
  return guessDrawnProfile(octets) !== undefined || guessNature(octets) === 'page';
}
