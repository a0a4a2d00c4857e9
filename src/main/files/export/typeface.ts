import { readFileSync } from 'node:fs';

/** DejaVu Sans Mono, which covers all of T.61. The app shows pages in the same face. */
export function readTypeface(): Buffer {
  return readFileSync(require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf'));
}
