import { renameSync, writeFileSync } from 'node:fs';

/** A crash or a full disk leaves the old content whole. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  writeFileSync(`${path}.new`, content);
  renameSync(`${path}.new`, path);
}
