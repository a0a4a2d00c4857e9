import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { expect, test } from 'vitest';
import { version } from '../../../package.json';
import { createProgram } from '../../../src/main/cli/program';
import { installation } from '../../support/command';
import { COMMAND_ENTRY } from '../../support/entry';

const SEND = ['send', 'l.txt', '--to', '1'];
const LINE = ['--line', 'tcp://127.0.0.1:1'];

test.each([
  [['sned'], /Did you mean send/],
  [['lines', 'sav', 'Club', ...LINE], /unknown command 'sav': choose from list, save/],
  [['directory', 'add'], /unknown command 'add': choose from list, save, remove/],
  [['modem', 'modulate', '--mode', 'v23', 'l.txt', '-o', 'l.mp3'], /writes no \.mp3/],
  [['list', '--jsno'], /Did you mean --json/],
  [['send', 'l.txt', ...LINE], /--to/],
  [SEND, /Give a line, such as --line/],
  [['send', 'l.txt', '--too', '1'], /Did you mean --to\?/],
  [['convert', 'l.txt', '-o', 'l.docx'], /writes no \.docx/],
  [['videotex', 'render', 'l.txt', '-o', 'l.pdf'], /writes no \.pdf/],
  [['directory', 'save', '123', '--to', '4'], /at least one letter/],
  [['lines', 'remove', 'Club'], /no saved line "Club"\.$/m],
  [['demo', '--stack', 'pspdn'], /another terminal/],
  [['demo', '--stack', 'lapb', '--modem', 'none'], /half-duplex/],
  [['demo', '--noise', '2'], /0 to 0\.01/],
  [['send', 'none.txt', '--to', '1', ...LINE], /none\.txt/],
  [['send', 'l.txt', '--to', '1;ATZ', ...LINE], /cannot be dialled/],
  [['send', 'l.txt', '--to', 'Nobody', ...LINE], /nor a name in the directory/],
  [['send', 'l.txt', '--to', '+49 30 891234', '--line', 'com3'], /line's country/],
  [[...SEND, '--line', 'com3', '--set', 'country=XY'], /no country "XY"/],
  [[...SEND, ...LINE, '--set', 'window=8'], /modulo 8/],
  [[...SEND, ...LINE, '--id', 'me'], /not a terminal identifier/],
  [[...SEND, ...LINE, '--at', 'noon'], /HH:MM/],
  [[...SEND, ...LINE, '--capture', 'no/folder/c.pcapng'], /c\.pcapng/],
  [['flush', '--stack', 'lapb'], /--line/],
  [['listen', ...LINE, '--calls', '0'], /from 1 up/],
  [['export', '7'], /no document 7/],
  [['restore', '7'], /no document 7 in the trash/],
])('%j is bad usage, and queues nothing', async (words, message) => {
  const a = installation();
  a.file('l.txt', 'Hello');
  const { status, stdout, stderr } = await a.run(...words);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(await a.list('outbox')).toEqual([]);
});

test.runIf(existsSync('/dev/full'))('teletex fails if its output cannot be written', () => {
  const full = openSync('/dev/full', 'w');
  const words = [COMMAND_ENTRY, 'convert', installation().file('l.txt', 'Hello')];
  const { status, stderr } = spawnSync(process.execPath, words, {
    stdio: ['ignore', full, 'pipe'],
  });
  closeSync(full);
  expect([status, String(stderr)]).toEqual([
    1,
    'The output cannot be written: the disk is full.\n',
  ]);
});

test("a saved line's framing follows a changed modem, unless it was chosen", async () => {
  const a = installation();
  await a.run('lines', 'save', 'Plain', '--line', 'serial:x');
  await a.run('lines', 'save', 'Modern', '--line', 'Plain', '--modem', 'v80');
  await a.run('lines', 'save', 'Back', '--line', 'Modern', '--modem', 'hayes');
  await a.run('lines', 'save', 'Adapter', '--line', 'Plain', '--framing', 'sync');
  await a.run('lines', 'save', 'Fast', '--line', 'Adapter', '--baud', 64_000);
  const framings = (await a.json('lines')).map(({ name, settings }) => [name, settings.framing]);
  expect(Object.fromEntries(framings)).toMatchObject({
    Modern: 'sync',
    Back: 'start-stop',
    Fast: 'sync',
  });
});

test('saving a line again says so if that ends its answering', async () => {
  const a = installation();
  await a.run('lines', 'save', 'Modem', '--line', 'serial:x', '--answer');
  const again = await a.run('lines', 'save', 'Modem', '--line', 'Modem', '--baud', 9600);
  expect(again.stderr).toContain('no longer takes calls');
});

test('teletex reads - as standard input, and takes a choice in any letter case', async () => {
  const { child, ended } = installation().start('convert', '-', '--format', 'T61');
  child.stdin.end('Hello');
  expect((await ended).stdout).toBe('\r\fHello\r\n');
});

test('teletex prints its version', async () => {
  expect(await installation().run('--version')).toMatchObject({
    status: 0,
    stdout: `${version}\n`,
  });
});

test('teletex has an example in the help of every command', () => {
  const all = (command) => command.commands.flatMap((child) => [child, ...all(child)]);
  for (const command of all(createProgram())) {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help, command.name()).toMatch(/Examples?:\n {2}teletex /);
  }
});

test('teletex moves documents between the outbox, the drafts and the trash', async () => {
  const a = installation();
  a.file('l.txt', 'Hello');
  const queued = await a.run(...SEND, ...LINE, '--at', '2099-01-01 08:00', '--collect');
  expect(queued.stderr).toContain('--collect have no effect');
  expect(await a.list('outbox')).toMatchObject([{ delivery: { state: 'scheduled' } }]);
  await a.run('cancel', 1);
  await a.run('trash', 1);
  await a.run('restore', 1);
  expect(await a.list('drafts')).toMatchObject([{ title: 'Hello' }]);
  await a.run('trash', 1);
  expect((await a.run('empty-trash')).stdout).toBe('Deleted: 1 document.\n');
});

test('teletex keeps settings, and takes --home before or after the command', async () => {
  const a = installation();
  await a.run('--home', 'other', 'settings', '--identifier', '2342-1=BETA', '--collect', 'on');
  expect(await a.json('settings', '--home', 'other')).toMatchObject({
    identifier: '2342-1=BETA',
    collectWhenCalling: true,
  });
  expect((await a.json('settings')).identifier).toMatch(/^9999-\d{7}-CCT=TELETEX$/);
});
