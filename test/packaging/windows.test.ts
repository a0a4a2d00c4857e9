import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { whyNotPackaged } from '../../packaging/machine.mjs';
import { addVisualCppRuntime, checkImports } from '../../packaging/windows/libraries.mjs';
import { readPortableExecutable } from '../../packaging/windows/portable-executable.mjs';
import { temporaryFolder } from '../support/folders';

const PREBUILDS = 'node_modules/@serialport/bindings-cpp/prebuilds';
const serialport = (arch) => join(PREBUILDS, `win32-${arch}/@serialport+bindings-cpp.node`);

/** A folder of real DLLs, each of which imports what is given in place of ADVAPI32.dll. */
function folderOf(files) {
  const folder = temporaryFolder();
  const library = readFileSync(serialport('x64'), 'latin1');
  for (const [name, imported] of Object.entries(files)) {
    const changed = library.replaceAll('ADVAPI32.dll', imported.padEnd(12, '\0'));
    writeFileSync(join(folder, name), changed, 'latin1');
  }
  return folder;
}

test.each(['x64', 'ia32'])("serialport's module for %s imports what objdump says", (arch) => {
  expect(readPortableExecutable(serialport(arch))).toEqual({
    isX64: arch === 'x64',
    imports: ['KERNEL32.dll', 'ADVAPI32.dll', 'ole32.dll', 'SETUPAPI.dll'],
    delayedImports: ['node.exe'],
  });
});

test('a DLL that is not part of Windows must be beside the module, and so must what it imports', () => {
  expect(() => checkImports(folderOf({ 'a.node': 'ws2_32.dll' }))).not.toThrow();
  expect(() => checkImports(folderOf({ 'a.node': 'B.dll' }))).toThrow('a.node imports b.dll');
  const chain = { 'a.node': 'b.dll', 'B.DLL': 'c.dll' };
  expect(() => checkImports(folderOf(chain))).toThrow('B.DLL imports c.dll');
  expect(() => checkImports(folderOf({ ...chain, 'c.dll': 'b.dll' }))).not.toThrow();

  const app = folderOf({ 'b.dll': 'user32.dll' });
  mkdirSync(join(app, 'deeper'));
  copyFileSync(join(folderOf(chain), 'a.node'), join(app, 'deeper/a.node'));
  expect(() => checkImports(app)).toThrow('a.node imports b.dll');
});

test('a package with no module, or one of another system or processor, is refused', () => {
  const app = temporaryFolder();
  expect(() => checkImports(app)).toThrow('no native module');
  writeFileSync(join(app, 'a.node'), '\x7fELF');
  expect(() => checkImports(app)).toThrow('not a Windows program');
  copyFileSync(serialport('ia32'), join(app, 'a.node'));
  expect(() => checkImports(app)).toThrow('not for x64');
});

test('the Visual C++ runtime is taken from the first folder that has it for x64', () => {
  const app = folderOf({ 'a.node': 'MSVCP140.dll' });
  const [empty, narrow] = [temporaryFolder(), temporaryFolder()];
  copyFileSync(serialport('ia32'), join(narrow, 'msvcp140.dll'));
  expect(() => addVisualCppRuntime(app, [empty, narrow])).toThrow(/No msvcp140.dll.*install/);
  addVisualCppRuntime(app, [empty, narrow, folderOf({ 'msvcp140.dll': 'user32.dll' })]);
  expect(readdirSync(app).sort()).toEqual(['a.node', 'msvcp140.dll']);
  expect(() => checkImports(app)).not.toThrow();
});

test('Windows is packaged for x64 alone, and each system on its own kind of machine', () => {
  const [x64, arm] = ['x64', 'arm64'].map((arch) => ({ platform: 'win32', arch }));
  expect(whyNotPackaged(x64, x64)).toBeUndefined();
  expect(whyNotPackaged(arm, arm)).toMatch(/no build for Windows on arm64.*x64/);
  expect(whyNotPackaged(x64, { platform: 'linux', arch: 'x64' })).toMatch(/are for linux-x64/);
});
