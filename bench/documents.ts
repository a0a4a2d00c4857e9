/** Reading, laying out and writing the largest document: 999 full pages. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportPages } from '../src/main/files/export/export';
import { MAXIMUM_FILE_OCTETS } from '../src/main/files/formats';
import { importFile } from '../src/main/files/import/import';
import { seededRandom } from '../src/protocol/core/random';
import { processorStopwatch, scratchFolder } from './measuring';
import type { Figure } from './figure';

const PRINTED_PAGES = 20;

async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const elapsed = processorStopwatch();
  await work();
  return elapsed();
}

export async function measure(): Promise<Figure[]> {
  const random = seededRandom(1);
  const letters = 'etaoinshrdluéü   ';
  const line = (): string =>
    Array.from({ length: 70 }, () => letters[Math.floor(random() * letters.length)]).join('');
  const folder = scratchFolder();
  const [full, huge] = [join(folder, 'full.txt'), join(folder, 'huge.txt')];
  writeFileSync(full, Array.from({ length: 999 * 55 }, line).join('\n'));
  writeFileSync(
    huge,
    Buffer.alloc(MAXIMUM_FILE_OCTETS, `${line()}\n`.normalize('NFD').replace(/\p{M}/gu, '')),
  );

  let octets: Uint8Array[] = [];
  const reading = await milliseconds(async () => ({ pages: octets } = await importFile(full)));
  let refusal = '';
  const refusing = await milliseconds(() =>
    importFile(huge).catch((error) => (refusal = error.message)),
  );
  if (octets.length !== 999 || !refusal.includes('999 pages'))
    throw new Error('The import is wrong.');

  const pages = octets.map((page, at) => ({ number: at + 1, octets: page }));
  const figures: Figure[] = [
    { work: 'Import of 999 full pages of text', value: reading, unit: 'ms' },
    { work: 'Refusal of 16 MiB of text', value: refusing, unit: 'ms' },
    {
      work: 'Export of 999 full pages as txt',
      value: await milliseconds(() => exportPages(pages, 'txt')),
      unit: 'ms',
    },
  ];
  for (const format of ['pdf', 'tiff'] as const) {
    await exportPages(pages.slice(0, 1), format);
    const time = await milliseconds(() => exportPages(pages.slice(1, 1 + PRINTED_PAGES), format));
    figures.push({
      work: `Export of a full page as ${format}`,
      value: time / PRINTED_PAGES,
      unit: 'ms',
    });
  }
  return figures;
}
