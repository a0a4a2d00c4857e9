import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { readCommandLine } from '../../../src/main/desktop/command-line';

test('run from source: the app’s own path and Chromium’s switches are no files', () => {
  const argv = ['electron', '--no-sandbox', 'out/main/index.js', 'a.t61', '--home', 'h', 'b.vdt'];
  expect(readCommandLine(argv, true)).toEqual({ home: 'h', files: ['a.t61', 'b.vdt'] });
});

test('installed: the first plain word is a file', () => {
  expect(readCommandLine(['teletex', 'a.t61', '--home=h'], false)).toEqual({
    home: 'h',
    files: ['a.t61'],
  });
});

test('a file manager gives a URL: it becomes a path', () => {
  const path = resolve('my letter.t61');
  expect(readCommandLine(['teletex', pathToFileURL(path).href], false).files).toEqual([path]);
});
