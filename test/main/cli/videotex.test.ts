import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { stream } from '../../protocol/videotex/screen';
import { installation } from '../../support/command';
import { tcpHost } from '../../support/videotex-hosts';

function withPage(text = "0C 1F 42 41 1B 41 1B 54 ' ' 19 42 'et' 19 42 'e' 19 2E 0E 7F") {
  const terminal = installation();
  const path = terminal.file('page', stream(text));
  return {
    ...terminal,
    path,
    render: (...flags) => terminal.run('videotex', 'render', path, ...flags),
  };
}

test('a page is text by default, and the guessed profile is said', async () => {
  const { status, stdout, stderr } = await withPage().render();
  expect([status, stdout]).toEqual([0, '\n\n été→█\n']);
  expect(stderr).toMatch(/Read as minitel/);
});

test('json has every cell', async () => {
  const { stdout, stderr } = await withPage().render('--profile', 'minitel', '--format', 'json');
  const { rows, fg, bg, mosaic } = JSON.parse(stdout);
  expect([rows, fg, bg, mosaic].map((each) => each.length)).toEqual([25, 25, 25, 25]);
  expect([fg[2][1], bg[2].slice(0, 7), mosaic[2].slice(4, 7)]).toEqual([
    '1',
    '4444440',
    [-1, 63, 0],
  ]);
  expect(stderr).toBe('');
});

test('an output named .png is a picture, at the scale asked for', async () => {
  const { render, folder } = withPage();
  await render('-o', 'page.png', '--scale', 1.5);
  const { width, height, data } = PNG.sync.read(readFileSync(join(folder, 'page.png')));
  const at = (72 * width + 5 * 24 + 12) * 4;
  expect([width, height, ...data.subarray(at, at + 4)]).toEqual([960, 720, 255, 0, 0, 255]);
});

test('a draft can be laid out as Teletex with no loss', async () => {
  const { render, run } = withPage();
  await render('--format', 'draft', '-o', 'letter.txt');
  expect((await run('convert', 'letter.txt')).stdout.trim()).toBe('été>/');
});

test('a syntax that we lack is named', async () => {
  const { stdout, stderr } = await withPage("1B 25 41 'garbage'").render('--profile', 'btx');
  expect([stdout.trim(), stderr]).toEqual(['', expect.stringContaining('NAPLPS')]);
});

test("an editor's pages are taken one at a time, and a letter is refused by name", async () => {
  const { run, file } = installation();
  const carousel = file('news.tti', 'PN,10001\nOL,1,one\nPN,10002\nOL,1,two\n');
  const results = await Promise.all([
    run('videotex', 'render', carousel),
    run('videotex', 'render', carousel, '--page', '2'),
    run('videotex', 'render', carousel, '--page', '3'),
    run('videotex', 'render', file('letter.bin', '%PDF-1.4')),
  ]);
  expect(results.map(({ status, stdout, stderr }) => [status, stdout.trim(), stderr])).toEqual([
    [0, 'one', expect.stringContaining('first of 2 pages')],
    [0, 'two', expect.stringContaining('prestel')],
    [2, '', expect.stringContaining('only 2 pages')],
    [2, '', expect.stringMatching(/letter.bin: It is a PDF, not a Videotex page/)],
  ]);
});

test("a Bildschirmtext border has the screen's colour, and beside a row that row's", async () => {
  const { render, folder } = withPage('1F 2F 42 1B 23 20 54 1B 23 21 51');
  await render('-o', 'page.png', '--scale', 1, '--border');
  const { width, height, data } = PNG.sync.read(readFileSync(join(folder, 'page.png')));
  const colour = (x, y) => data.readUIntBE((y * width + x) * 4, 3);
  expect([width, height]).toEqual([680, 520]);
  expect([colour(300, 19), colour(0, 20), colour(679, 39), colour(0, 40)]).toEqual([
    0x0000ff, 0xff0000, 0xff0000, 0x0000ff,
  ]);
});

test('a missing or empty file, a bad scale and overwriting the page are refused', async () => {
  const { render, run, path, file } = withPage();
  const refusals = await Promise.all([
    run('videotex', 'render', 'missing.vdt'),
    run('videotex', 'render', file('blank.vdt', '')),
    render('--scale', '99'),
    render('-o', path),
  ]);
  expect(refusals.map(({ status, stderr }) => [status, stderr])).toEqual([
    [2, expect.stringContaining('missing.vdt')],
    [2, expect.stringContaining('is empty')],
    [2, expect.stringContaining('from 1 to 8')],
    [2, expect.stringContaining('overwritten')],
  ]);
});

test('a call between pipes keys a line after each page, prints the pages, and is recorded', async () => {
  const host = await tcpHost('\x0cVotre ville ?', (text, socket) => {
    if (text.endsWith('\x13A')) socket.write('\x0cIl pleut');
    if (text.endsWith('\x13I')) socket.end();
  });
  onTestFinished(() => host.close());
  const { start, folder, json } = installation();
  const { child, ended, says } = start(
    'videotex',
    'call',
    `127.0.0.1:${host.port}`,
    '--record',
    'call.vdt',
  );
  await says('Votre ville');
  child.stdin.write('Brest\n');
  await says('Il pleut');
  child.stdin.write('[connexion-fin]\n');
  expect([(await ended).status, host.heard]).toEqual([0, 'Brest\x13A\x13I']);
  expect(readFileSync(join(folder, 'call.vdt'), 'latin1')).toBe('\x0cVotre ville ?\x0cIl pleut');
  expect(await json('journal')).toMatchObject([{ service: 'videotex', succeeded: true }]);
});

test('a call to no service is refused, and one that fails says why', async () => {
  const host = await tcpHost('');
  await host.close();
  const { run } = installation();
  const [unknown, refused] = [
    await run('videotex', 'call', 'nowhere'),
    await run('videotex', 'call', host.url),
  ];
  expect([unknown.status, unknown.stderr]).toEqual([
    2,
    expect.stringContaining('videotex services'),
  ]);
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('refused')]);
  expect((await run('videotex', 'services')).stdout).toMatch(/^Telstar +prestel +News/m);
});

test("--set changes a call's line, and is refused where there is none", async () => {
  const host = await tcpHost('', (_, socket) => socket.end());
  onTestFinished(() => host.close());
  const { run } = installation();
  const line = ['--line', `xot://127.0.0.1:${host.port}`, '--x25'];
  const [, direct] = await Promise.all([
    run('videotex', 'call', '1910', ...line, '--set', 'packetWindow=5'),
    run('videotex', 'call', host.url, '--set', 'window=5'),
  ]);
  // The facility that asks for a window of 5 each way.
  expect(host.heard).toContain('\x43\x05\x05');
  expect([direct.status, direct.stderr]).toEqual([2, expect.stringContaining('Give --line too')]);
});
