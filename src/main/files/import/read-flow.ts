/** From a file of any formatted kind to flowing text. Only such files load this, and the parsers. */
import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../../../protocol/core/fault';
import { type UnpackingAllowance, Archive } from './archive';
import { decodeText } from './decode-text';
import { readDocx } from './docx/docx';
import { type FormattedKind, formattedKind } from './file-kind';
import type { FlowingText } from './flow/flow';
import { readHtml } from './html/html';
import { plainFlow, readMailFile } from './mail-file';
import { readOdt, readOpenDocument } from './odt/odt';
import { readRtf } from './rtf/rtf';
import { parseXml } from './xml';

interface Reading {
  /** In place of what it says or seems to be. */
  readonly encoding?: string | undefined;
  /** Hears of a code page that was guessed. */
  readonly guessed?: (encoding: string) => void;
  /** Set for a file that stands inside a Word document. */
  readonly within?: UnpackingAllowance;
}

const DECLARED = /<(?:meta[^>]{0,200}charset|\?xml[^>]{0,40}encoding)\s*=\s*["']?([\w-]+)/i;

export async function readFlow(
  kind: FormattedKind,
  octets: Buffer,
  reading: Reading = {},
): Promise<FlowingText> {
  const decoded = async (declared?: string): Promise<string> => {
    const { text, encoding, guessed } = await decodeText(octets, reading.encoding ?? declared);
    if (guessed) reading.guessed?.(encoding);
    return text;
  };
  switch (kind) {
    case 'archive':
      return readArchive(new Archive(octets, reading.within), reading.within === undefined);
    case 'flat-odt':
      return readOpenDocument(parseXml(octets, true));
    case 'rtf':
      return readRtf(isUnicode(octets) ? await decoded() : octets);
    case 'mail':
    case 'web-archive': {
      const asSent = !isUnicode(octets) && /charset=/i.test(octets.toString('latin1'));
      const mail = asSent ? octets : Buffer.from(await decoded());
      return readMailFile(mail, kind === 'mail' && reading.within === undefined);
    }
    case 'html':
      return readHtml(await decoded(declaredEncoding(octets)));
  }
}

function readArchive(file: Archive, outermost: boolean): Promise<FlowingText> | FlowingText {
  const main = [...file.names].find((name) => /^word\/document\d*\.xml$/.test(name));
  if (main !== undefined) {
    return readDocx(file, main, async (part, name) => {
      if (!outermost) return undefined;
      const octets = Buffer.from(part);
      const kind = formattedKind(name, octets);
      if (kind) return readFlow(kind, octets, { within: file.allowance });
      return /\.txt$/i.test(name) ? plainFlow((await decodeText(octets)).text) : undefined;
    });
  }
  if (file.names.has('content.xml') && file.names.has('mimetype')) return readOdt(file);
  throw new InputError(
    'It is a ZIP archive but not a Word document or an OpenDocument text: save it as one, or as text.',
  );
}

/** As an editor may have saved a file of a format that is meant to be ASCII. */
function isUnicode(octets: Buffer): boolean {
  return octets.subarray(0, 4).includes(0) || (!isAscii(octets) && isUtf8(octets));
}

/** A page that was saved again may still name its old encoding, so Unicode is believed first. */
function declaredEncoding(octets: Buffer): string | undefined {
  const name = DECLARED.exec(octets.toString('latin1', 0, 4096))?.[1];
  if (!name || isAscii(octets) || isUtf8(octets) || /^utf/i.test(name)) return undefined;
  // As in browsers, these two names mean the code page that extends them.
  if (/^(iso-8859-1|(us-)?ascii)$/i.test(name)) return 'windows-1252';
  return iconv.encodingExists(name) ? name : undefined;
}
