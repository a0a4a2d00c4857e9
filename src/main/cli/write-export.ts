import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Fault, InputError } from '../../protocol/core/fault';
import { type ExportedPage, exportPages } from '../files/export';
import { whyFileFailed } from '../files/file-errors';
import { EXPORT_FORMATS, type ExportFormat } from '../files/formats';

export interface ExportOptions {
  readonly format?: ExportFormat;
  readonly output?: string;
}

/** Writes pages to the file that `-o` names, else to standard output. */
export async function writeExport(
  pages: readonly ExportedPage[],
  { output = '-', format = formatOf(output) }: ExportOptions,
): Promise<void> {
  if (output === '-' && format !== 'txt' && process.stdout.isTTY) {
    throw new InputError(`The ${format} format is not for a terminal: name a file with -o.`);
  }
  const octets = await exportPages(pages, format);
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

function formatOf(path: string): ExportFormat {
  const extension = extname(path).slice(1).toLowerCase();
  return (
    EXPORT_FORMATS.find((format) => format === extension || format === `${extension}f`) ?? 'txt'
  );
}
