import { expect, onTestFinished, test, vi } from 'vitest';
import { whyNotLoaded } from '../../src/main/native-modules';
import { installation } from '../support/command';

const NO_DLL = ['The specified module could not be found.\r\nC:\\index.node', 'ERR_DLOPEN_FAILED'];
const NO_PACKAGE = ["Cannot find module '@libsql/x'\nRequire stack:", 'MODULE_NOT_FOUND'];

test.each([
  ['win32', 'x64', NO_DLL, /could not be found\): install .*Visual C\+\+ Redistributable/],
  ['win32', 'arm64', NO_PACKAGE, /install the x64 edition/],
  ['darwin', 'arm64', NO_PACKAGE, /'@libsql\/x'\): install .*darwin, arm64.*optional/],
  ['linux', 'x64', ["version `GLIBC_2.28' not found", NO_DLL[1]], /GLIBC_2.28.*system library/],
])('on %s %s, a module that will not load has a remedy', (platform, arch, [text, code], remedy) => {
  const error = Object.assign(new Error(text), { code });
  expect(whyNotLoaded('It', error, { platform, arch })).toMatch(remedy);
});

test.each([
  ['libsql', ['demo'], /^The mailbox's SQLite module cannot be loaded \(libgone.*install .*\n$/],
  ['serialport', ['listen', '--line', 'serial:none'], /^The module for serial ports .*install /],
])('without %s, teletex %j says what to install', async (name, words, message) => {
  const preload = JSON.stringify(require.resolve('../support/broken-module.cjs'));
  vi.stubEnv('NODE_OPTIONS', `--require ${preload}`).stubEnv('TELETEX_BROKEN_MODULE', name);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { status, stderr } = await installation().run(...words);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});
