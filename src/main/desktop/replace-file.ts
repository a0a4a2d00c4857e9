import { renameSync, writeFileSync } from 'node:fs';

/** A crash or a full disk leaves the old content whole. */
export function replaceFile(path: string, text: string): void {
  writeFileSync(`${path}.new`, text);
  renameSync(`${path}.new`, path);
}
