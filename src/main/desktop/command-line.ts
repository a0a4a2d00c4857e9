import { fileURLToPath } from 'node:url';

/** `teletex-desktop [--home DIR] [FILE]...`. Other options are Chromium's, and are left to it. */
export function readCommandLine(
  argv: readonly string[],
  fromSource: boolean,
): { home: string | undefined; files: string[] } {
  let home: string | undefined;
  const plain: string[] = [];
  const words = argv.slice(1);
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '--home') home = words.shift();
    else if (word.startsWith('--home=')) home = word.slice('--home='.length);
    else if (!word.startsWith('-')) plain.push(pathOf(word));
  }
  // Run from source, Electron's first argument is the app itself.
  return { home, files: plain.slice(fromSource ? 1 : 0) };
}

/** A file manager may name a file by its URL. */
function pathOf(word: string): string {
  try {
    return word.startsWith('file://') ? fileURLToPath(word) : word;
  } catch {
    return word;
  }
}
