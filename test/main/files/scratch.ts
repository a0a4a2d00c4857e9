import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { importFile } from '../../../src/main/files/import';
import { decodePage } from '../../../src/protocol/t61/decode';
import { pageText } from '../../../src/protocol/t61/text';

export const folder = mkdtempSync(join(tmpdir(), 'teletex-files-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export function saved(content, name = 'letter.txt') {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export async function imported(content, options = {}, name?) {
  const { pages, notes } = await importFile(saved(content, name), options);
  return { pages, notes, text: pages.map((page) => pageText(decodePage(page))).join('\f') };
}
