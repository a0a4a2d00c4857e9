import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installation } from '../../support/command';
import { hex } from '../../support/octets';

test('convert writes the result to stdout and its notes to stderr', async () => {
  const { run, file } = installation();
  const { status, octets, stderr } = await run('convert', file('a.txt', 'é€'), '--format', 't61');
  expect([status, Uint8Array.from(octets)]).toEqual([0, hex('0D 0C C2 65 45 55 52 0D 0A')]);
  expect(stderr).toMatch(/a\.txt: .*€ by EUR\n$/);
});

test.each([
  ['out.pdf', '%PDF'],
  ['out.TIF', 'II*\0'],
  ['out.t61', '\x9B1 K\r\fa'],
  ['out', 'a\n'],
])('convert takes the format from the name %s', async (name, start) => {
  const { run, file, folder } = installation();
  expect((await run('convert', file('a.txt', 'a'), '--pitch', 12, '-o', name)).status).toBe(0);
  expect(readFileSync(join(folder, name), 'latin1').slice(0, start.length)).toBe(start);
});

test('convert refuses a foreign character with status 2, unless it may lose it', async () => {
  const { run, file } = installation();
  const path = file('a.txt', 'a\nsee 東');
  expect(await run('convert', path)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/東 .* line 2, column 5.*--lossy\.\n$/),
  });
  expect(await run('convert', path, '--lossy')).toMatchObject({ status: 0, stdout: 'a\nsee ?\n' });
});

test('convert does not write over its input, and says why it cannot write elsewhere', async () => {
  const { run, file } = installation();
  const path = file('a.txt', '€');
  expect((await run('convert', path, '-o', 'a.txt')).status).toBe(2);
  expect(readFileSync(path, 'utf8')).toBe('€');
  expect(await run('convert', path, '-o', join('nowhere', 'a.pdf'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no such file or folder'),
  });
});
