import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { environmentSecrets } from '../../src/main/secrets';
import { temporaryFolder } from '../support/folders';

afterEach(() => void vi.unstubAllEnvs());

function passwordIn(path, given = '') {
  vi.stubEnv('TELETEX_SIP_PASSWORD', given).stubEnv('TELETEX_SIP_PASSWORD_FILE', path);
  return environmentSecrets.password({ purpose: 'sip', account: '620@box' });
}

function fileOf(content) {
  const path = join(temporaryFolder(), 'password');
  writeFileSync(path, content);
  return path;
}

test.each([
  ['echo', ' Grüße \nmore\n'],
  ['Notepad', '\uFEFF Grüße \r\n'],
  ["Windows PowerShell's >", Buffer.from('\uFEFF Grüße \r\n', 'utf16le')],
])('the password is the first line of a file from %s', (_, content) => {
  expect(passwordIn(fileOf(content))).toBe(' Grüße ');
});

test('the variable goes before the file', () => {
  expect(passwordIn(fileOf('filed'), 'given')).toBe('given');
});

test.each([
  [/set TELETEX_SIP_PASSWORD, or name a file/, () => ''],
  [/no such file/, () => join(temporaryFolder(), 'none')],
  [/not a short, ordinary file/, temporaryFolder],
  [/not a short, ordinary file/, () => fileOf('x'.repeat(1025))],
  [/first line is empty/, () => fileOf('\nsecret')],
])('with no password, the fault says %s', (reason, path) => {
  const message = expect.stringMatching(reason);
  expect(passwordIn(path())).toMatchObject({ code: 'no-password', retry: 'never', message });
});
