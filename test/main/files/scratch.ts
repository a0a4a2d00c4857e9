import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importFile } from '../../../src/main/files/import/import';
import { decodePage } from '../../../src/protocol/t61/decode';
import { pageText } from '../../../src/protocol/t61/text';
import { temporaryFolder } from '../../support/folders';

/** The path of a file with this content, which is removed after the test. */
export function saved(content, name = 'letter.txt') {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

export async function imported(content, options = {}, name?) {
  const { pages, notes } = await importFile(saved(content, name), options);
  return { pages, notes, text: pages.map((page) => pageText(decodePage(page))).join('\f') };
}
