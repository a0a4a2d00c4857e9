/** Files in: text, .t61 and the formatted kinds. Every refusal is an InputError that names the file. */
import { isAscii, isUtf8 } from 'node:buffer';
import { CSI } from '../../../protocol/core/characters';
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { decodePage } from '../../../protocol/t61/decode';
import { BASIC_LAYOUT, type Draft, type Layout } from '../../../protocol/t61/layout';
import {
  composeAccents,
  expandTabs,
  placeIn,
  prepareDraft,
  type PreparedDocument,
  refuseForeign,
} from '../../../protocol/t61/prepare';
import { REPLACEMENT } from '../../../protocol/t61/repertoire';
import { levelled } from '../../../protocol/t61/shift-signs';
import { opensPage } from '../../../protocol/t61/split';
import { composed, draftFromText, pageText, unifyLineEnds } from '../../../protocol/t61/text';
import { TELEX_COLUMNS } from '../../../protocol/telex/text/ita2';
import { decodeText } from './decode-text';
import { type FormattedKind, formattedKind, unreadableKind } from './file-kind';
import { draftFromT61, draftFromLooseT61, readPages } from './import-t61';
import type { ImportedDraft } from './imported-draft';
import { checkSize, fileTitle, naming, readLimited } from '../read-file';
import { checkTextSize } from './size-limit';

export interface ImportOptions extends Partial<Layout> {
  /** Of a text file, in place of the guess. */
  readonly encoding?: string | undefined;
  /** Replace characters that have no stand-in, instead of refusing them. */
  readonly lossy?: boolean | undefined;
  /** To set formatted text in lines that are shorter than the page's. */
  readonly columns?: number;
}

export interface NamedFile {
  readonly name: string;
  readonly octets: Uint8Array;
}

const REMEDY = 'replace it, or pass --lossy';
const SAMPLE_OCTETS = 4096;

/** A file as pages for the wire. */
export function importFile(path: string, options: ImportOptions = {}): Promise<PreparedDocument> {
  return withName(path, async () => {
    const read = await readDocument({ name: path, octets: await readLimited(path) }, options);
    if ('pages' in read && Object.keys(layoutIn(options)).length === 0) return read;
    const { draft, notes } = asDraft(read);
    const prepared = prepareDraft({ ...draft, ...layoutIn(options) }, options.lossy, REMEDY);
    return { pages: prepared.pages, notes: [...notes, ...prepared.notes] };
  });
}

/** A file for telex, which sets text in a form of its own, and so may take what T.61 lacks. */
export function importFileAs(
  prepare: (draft: Draft) => PreparedDocument,
  path: string,
  options: ImportOptions,
): Promise<PreparedDocument> {
  return withName(path, async () => {
    const file = { name: path, octets: await readLimited(path) };
    const { draft, notes } = asDraft(
      await readDocument(file, { ...options, lossy: true, columns: TELEX_COLUMNS }),
    );
    const prepared = prepare(draft);
    return { pages: prepared.pages, notes: [...notes, ...prepared.notes] };
  });
}

/** A file for the composer. What T.61 cannot carry stays in it, to be marked there. */
export function importDraft(file: NamedFile): Promise<ImportedDraft> {
  return withName(file.name, async () => {
    const { draft, notes } = asDraft(await readDocument(file, { lossy: true }));
    const paragraphs = draft.paragraphs.map((paragraph) => expandTabs(composeAccents(paragraph)));
    return { draft: { ...draft, paragraphs }, notes };
  });
}

/** The file's name goes before each refusal and each note. */
async function withName<Result extends { notes: string[] }>(
  name: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const result = await naming(name, work);
  return { ...result, notes: result.notes.map((note) => printable(`${fileTitle(name)}: ${note}`)) };
}

function layoutIn({ paper, orientation, pitch, spacing }: ImportOptions): Partial<Layout> {
  const given = Object.entries({ paper, orientation, pitch, spacing });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

function asDraft(read: ImportedDraft | PreparedDocument): ImportedDraft {
  return 'draft' in read ? read : { draft: draftFromT61(Buffer.concat(read.pages)), notes: [] };
}

async function readDocument(
  file: NamedFile,
  options: ImportOptions,
): Promise<ImportedDraft | PreparedDocument> {
  const octets = Buffer.from(file.octets.buffer, file.octets.byteOffset, file.octets.length);
  checkSize(octets);
  const kind = unreadableKind(octets);
  if (kind !== undefined) {
    throw new InputError(
      `It is ${kind}, and Teletex carries only text: save it as text, .docx or .odt.`,
    );
  }
  const encoding = options.encoding?.toLowerCase();
  const formatted = formattedKind(file.name, octets);
  if (formatted !== undefined) return readFormatted(formatted, octets, { ...options, encoding });

  const isT61 = encoding === undefined ? looksLikeT61(file.name, octets) : /^t\.?61/.test(encoding);
  if (!isT61) return readText(octets, { ...options, encoding });
  return opensPage(octets) ? readPages(octets) : { draft: draftFromLooseT61(octets), notes: [] };
}

async function readFormatted(
  kind: FormattedKind,
  octets: Buffer,
  options: ImportOptions,
): Promise<ImportedDraft> {
  const [{ readFlow }, { draftFromFlow }] = await Promise.all([
    import('./read-flow'),
    import('./flow/set-flow'),
  ]);
  const guesses: string[] = [];
  const flow = await readFlow(kind, octets, {
    encoding: options.encoding,
    guessed: (encoding) => guesses.push(readingNote(encoding)),
  });
  const { draft, notes } = draftFromFlow(flow, layoutIn(options), options.columns);
  if (flow.leftOut.size > 0 && draft.paragraphs.every(({ runs }) => runs.length === 0)) {
    throw new InputError(`There is no text to send, only ${[...flow.leftOut].join(' and ')}.`);
  }
  return { draft, notes: [...guesses, ...notes] };
}

function readingNote(encoding: string): string {
  return `Read as ${encoding}; if that is wrong, use --encoding`;
}

/** Text files too may start with a form feed, or be misnamed. T.61's accents are never UTF-8. */
function looksLikeT61(name: string, octets: Buffer): boolean {
  if (/\.t61$/i.test(name)) return opensPage(octets) || isAscii(octets) || !isUtf8(octets);
  if (!opensPage(octets) || isUtf8(octets)) return false;
  const sample = octets.subarray(0, SAMPLE_OCTETS);
  if (sample.toString('latin1', 0, 3) === '\f\r\n') return false;
  return sample.includes(CSI) || !pageText(decodePage(sample)).includes(REPLACEMENT);
}

async function readText(octets: Buffer, options: ImportOptions): Promise<ImportedDraft> {
  const decoded = await decodeText(octets, options.encoding);
  const content = decoded.text.trimEnd();
  if (content === '') throw new InputError('The file is empty: it holds only blank space.');
  // Spaces that end the last line are kept, as they are on every other line.
  const lastSpaces = /^ {0,200}/.exec(decoded.text.slice(content.length))?.[0] ?? '';
  const layout = { ...BASIC_LAYOUT, ...layoutIn(options) };
  checkTextSize(content, layout);
  const text = composed(unifyLineEnds(content + lastSpaces));

  const reading = readingNote(decoded.encoding);
  if (!options.lossy) {
    const flaw = text.indexOf(REPLACEMENT);
    if (flaw >= 0) {
      throw new InputError(
        `The character at ${placeIn(text, flaw)} is damaged or not ${decoded.encoding}: mend it, ` +
          'name the encoding with --encoding, or pass --lossy.',
      );
    }
    refuseForeign(levelled(text), decoded.guessed ? `${REMEDY}. ${reading}` : REMEDY);
  }
  return { draft: draftFromText(text, layout), notes: decoded.guessed ? [reading] : [] };
}
