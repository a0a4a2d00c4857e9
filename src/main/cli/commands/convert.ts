import { importFile, type ImportOptions } from '../../files/import/import';
import { DONE } from '../exit';
import { say } from '../output';
import { type ExportOptions, refuseOverwriting, writeExport } from '../write-export';

export async function convert(
  file: string,
  options: ImportOptions & ExportOptions,
): Promise<number> {
  const { pages, notes } = await importFile(file, options);
  refuseOverwriting(file, options.output);
  for (const note of notes) say(note);
  await writeExport(
    pages.map((octets, at) => ({ number: at + 1, octets })),
    options,
  );
  return DONE;
}
