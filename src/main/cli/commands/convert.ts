import { statSync } from 'node:fs';
import { InputError } from '../../../protocol/core/fault';
import { importFile, type ImportOptions } from '../../files/import';
import { DONE } from '../exit';
import { say } from '../output';
import { type ExportOptions, writeExport } from '../write-export';

export async function convert(
  file: string,
  options: ImportOptions & ExportOptions,
): Promise<number> {
  const { pages, notes } = await importFile(file, options);
  if (options.output !== undefined && isSameFile(file, options.output)) {
    throw new InputError(`${file} would be overwritten: name another file with -o.`);
  }
  for (const note of notes) say(note);
  await writeExport(
    pages.map((octets, at) => ({ number: at + 1, octets })),
    options,
  );
  return DONE;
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
