import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { addVisualCppRuntime, checkImports } from '../../packaging/windows/libraries.mjs';
import { COMMAND_ENTRY } from '../support/entry';
import { temporaryFolder } from '../support/folders';
import { freePort } from '../support/loopback';
import { pseudoTerminal, startModemPair } from '../support/modem-pair';
import { hasCommand, needPackage } from '../support/system-tools';
import { portThere, startScript, underWine } from './runtime';

const LETTER = 'Grüße aus Köln!\n\fŁódź, £4.\n';

/** The command, with a home of its own and a letter at hand. */
function terminal(variables?) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'letter.txt'), LETTER);
  const start = (...words) => startScript(COMMAND_ENTRY, words, { folder, variables });
  return { folder, start, run: (...words) => start(...words).ended };
}

async function expectDelivery(callingLine, answeringLine) {
  const [sender, receiver] = [terminal(), terminal()];
  const listener = receiver.start('listen', '--line', answeringLine, '--calls', '1');
  await listener.says('listening');
  const sent = await sender.run('send', 'letter.txt', '--to', '1', '--line', callingLine);
  expect(sent.status, sent.stderr).toBe(0);
  expect(await listener.ended).toMatchObject({ status: 0 });
  expect((await receiver.run('export', '1')).stdout.replaceAll('\r', '')).toBe(LETTER);
}

test('the demo exchanges its letters', async () => {
  expect(await terminal().run('demo', '--fast')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Grüße aus Köln![^]*Dear DEMO/),
    stderr: expect.not.stringContaining('Warning'),
  });
});

test('a letter goes through two modems on pseudo-terminals', async (context) => {
  needPackage(context, 'socat');
  const modems = await startModemPair({ halfDuplex: true });
  onTestFinished(modems.stop);
  await expectDelivery(`serial:${portThere(modems.a)}`, `serial:${portThere(modems.b)}`);
});

test('a letter goes by XOT', async () => {
  const line = `xot://127.0.0.1:${await freePort()}`;
  await expectDelivery(line, line);
});

test('a letter becomes a PDF that poppler reads', async (context) => {
  needPackage(context, 'poppler-utils', hasCommand('pdftotext'));
  const { folder, run } = terminal();
  expect(await run('convert', 'letter.txt', '-o', 'letter.pdf')).toMatchObject({ status: 0 });
  const text = execFileSync('pdftotext', [join(folder, 'letter.pdf'), '-'], { encoding: 'utf8' });
  expect(text).toMatch(/Grüße aus Köln!\s*\fŁódź, £4\./);
});

test('serial input is taken as it comes, and not at the next timer', async (context) => {
  needPackage(context, 'socat');
  const outDir = resolve('.cache/echo');
  const output = { format: 'cjs', entryFileNames: 'echo.js', dynamicImportInCjs: false };
  await build({
    configFile: false,
    logLevel: 'warn',
    build: { ssr: 'test/runtimes/echo.ts', outDir, rolldownOptions: { output } },
  });
  const path = join(temporaryFolder(), 'port');
  const cable = await pseudoTerminal(path);
  onTestFinished(cable.close);
  await startScript(join(outDir, 'echo.js'), [portThere(path)]).says('open');
  let echoed = '';
  cable.output.on('data', (octets) => (echoed += octets));
  // Words, because Wine holds a lone octet back until another comes.
  for (const word of ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight']) {
    cable.input.write(word);
    await expect.poll(() => echoed, { timeout: 20_000 }).toContain(word);
  }
});

describe.runIf(underWine)('with the Windows builds', () => {
  test.each(['COM99', '/dev/ttyUSB0'])(
    'the port %s is missing, and COM3 is suggested',
    async (port) => {
      expect(await terminal().run('listen', '--line', `serial:${port}`)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/does not exist.*COM3/),
      });
    },
  );

  test('without VCRUNTIME140.dll the command says what to install', async () => {
    expect(await terminal({ WINEDLLOVERRIDES: 'vcruntime140=' }).run('demo')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^The mailbox's SQLite .*Visual C\+\+ Redistributable.*\n$/),
    });
  });

  test('the package check misses that DLL beside libsql, until it has been added', () => {
    const app = temporaryFolder();
    cpSync(process.env.TELETEX_WINDOWS_MODULES, app, { recursive: true });
    expect(() => checkImports(app)).toThrow(/^\S+index\.node imports vcruntime140\.dll,[^\n]*$/);
    addVisualCppRuntime(app, [join(process.env.WINEPREFIX, 'drive_c/windows/system32')]);
    expect(() => checkImports(app)).not.toThrow();
  });
});
