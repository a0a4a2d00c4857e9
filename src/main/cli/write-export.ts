import { statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Fault, InputError } from '../../protocol/core/fault';
import { exportPages } from '../files/export/export';
import type { ExportedPage } from '../files/export/sheets';
import { EXPORT_FORMATS, type ExportFormat } from '../files/formats';
import { whyFileFailed } from '../system-error';

export interface ExportOptions {
  readonly format?: ExportFormat;
  readonly output?: string;
}

export function writeExport(
  pages: readonly ExportedPage[],
  { output = '-', format = formatOf(output, EXPORT_FORMATS) }: ExportOptions,
): Promise<void> {
  return writeOutput(output, format, format !== 'txt', () => exportPages(pages, format));
}

/** Writes to the file that `-o` names, or for `-` to standard output. */
export async function writeOutput(
  output: string,
  format: string,
  binary: boolean,
  make: () => Promise<Uint8Array>,
): Promise<void> {
  if (output === '-' && binary && process.stdout.isTTY) {
    throw new InputError(`The ${format} format is not for a terminal: name a file with -o.`);
  }
  const octets = await make();
  if (output === '-') {
    await new Promise((resolve) => process.stdout.write(octets, resolve));
    return;
  }
  try {
    await writeFile(output, octets);
  } catch (error) {
    throw new Fault(
      'station',
      'unwritable',
      `${output} cannot be written: ${whyFileFailed(error)}.`,
    );
  }
}

export function refuseOverwriting(input: string, output = '-'): void {
  if (output !== '-' && isSameFile(input, output)) {
    throw new InputError(`${input} would be overwritten: name another file with -o.`);
  }
}

function isSameFile(input: string, output: string): boolean {
  try {
    const [a, b] = [statSync(input, { bigint: true }), statSync(output, { bigint: true })];
    return a.isFile() && a.dev === b.dev && a.ino === b.ino;
  } catch {
    // An output that cannot be looked at is not the input, and writing it will say what is wrong.
    return false;
  }
}

/** Endings under which a result would pass for something that it is not. */
const OTHER_FORMATS = /^(docx?|odt|rtf|html?|pdf|ps|tiff?|png|jpe?g|gif|svg|json|mp3|ogg|flac)$/;

/** By the ending of the output's name, and else `txt`. */
export function formatOf<Format extends string>(
  output: string,
  formats: readonly Format[],
): Format | 'txt' {
  const ending = endingOf(output);
  const format = formats.find((each) => each === ending || each === `${ending}f`);
  if (format === undefined) refuseOtherEnding(output, formats);
  return format ?? 'txt';
}

/** For a name whose ending is none of `formats`. */
export function refuseOtherEnding(output: string, formats: readonly string[]): void {
  const ending = endingOf(output);
  if (!OTHER_FORMATS.test(ending)) return;
  throw new InputError(
    `This command writes no .${ending} files: choose from ${formats.join(', ')}.`,
  );
}

function endingOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}
