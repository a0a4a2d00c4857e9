import { sinceLastClear } from '../../../protocol/t150/picture/sheet';
import { readSheet } from '../../../protocol/t150/picture/sheet-file';
import { sheetImage } from '../../files/export/sheet-image';
import { SHEET_FORMATS } from '../../files/formats';
import { checkSize, naming, readLimited } from '../../files/read-file';
import { DONE } from '../exit';
import { say } from '../output';
import { formatOf, refuseOverwriting, writeOutput } from '../write-export';

interface SheetOptions {
  readonly format?: (typeof SHEET_FORMATS)[number];
  readonly output?: string;
}

export async function renderSheet(file: string, options: SheetOptions): Promise<number> {
  const { output = '-' } = options;
  const format = (options.format ?? formatOf(output, SHEET_FORMATS)) === 'png' ? 'png' : 'svg';
  refuseOverwriting(file, output);
  const { entries } = await naming(file, async () => readSheet(checkSize(await readLimited(file))));
  if (sinceLastClear(entries).length === 0) {
    say(
      entries.length > 0 ? 'The sheet ends with a complete erasure.' : 'The sheet has no strokes.',
    );
  }
  await writeOutput(output, format, format === 'png', () =>
    Promise.resolve(sheetImage(entries, format)),
  );
  return DONE;
}
