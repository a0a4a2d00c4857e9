import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ScreenFilter } from '../../../src/main/cli/pad/screen-filter';
import { XotHost } from '../../protocol/x29/host';
import { installation } from '../../support/command';
import { loopbackServer } from '../../support/loopback';

const HOSTILE =
  '\x1b]0;title\x07\x1b]52;c;cm0gLXJm\x1b\\\x1b[6n\x1b[21t\x1bP$q"p\x1b\\\x1bc\x05\x0e';

/** Starts `teletex pad` against a local host, and waits for its call. */
async function pad(words, behaviour = {}) {
  let host;
  const server = await loopbackServer((socket) => {
    host = Object.assign(new XotHost((octets) => socket.write(octets)), behaviour, { socket });
    socket.on('data', (data) => host.receive(data));
  });
  onTestFinished(server.close);
  const teletex = installation();
  const running = teletex.start('pad', '--line', `xot://127.0.0.1:${server.port}`, ...words);
  const until = (condition) => vi.waitUntil(condition, { timeout: 60_000 });
  const called = () => until(() => host?.packets.length > 0 && host);
  const journal = () => teletex.json('journal');
  return { ...running, journal, called, until };
}

describe('teletex pad', () => {
  test('a piped line goes with CR, the answer to stdout and the signals to stderr', async () => {
    const { child, called, until, ended, journal } = await pad(['--to', '1234']);
    child.stdin.write('hello\r\nagain\n');
    const host = await called();
    await until(() => host.texts.length === 2);
    host.say(`wel${HOSTILE}come\r\n`);
    host.message('01');
    expect(host.texts).toEqual(['hello\r', 'again\r']);
    expect(await ended).toMatchObject({
      status: 0,
      stdout: 'welcome\r\n',
      stderr: 'COM\nCLR PAD\n',
    });
    expect(await journal()).toMatchObject([
      {
        service: 'pad',
        number: '1234',
        succeeded: true,
        outcome: `Received ${9 + HOSTILE.length} octets from the host.`,
      },
    ]);
  });

  test('with --raw every octet passes, and silence after the input ends the call', async () => {
    const { child, called, says, ended } = await pad(['--to', '1234', '--raw', '--wait', '1']);
    const host = await called();
    host.say(`${HOSTILE}\xff.`);
    await says('.');
    child.stdin.end(Buffer.from('\x10\n\xff', 'latin1'));
    const { status, octets } = await ended;
    expect([status, octets.toString('latin1')]).toEqual([0, `${HOSTILE}\xff.`]);
    expect([host.texts.join(''), host.packets.at(-1)]).toEqual(['\x10\n\xff', '13 00 00']);
  });

  test('without --to, commands come from the input', async () => {
    const { child, ended } = await pad([]);
    child.stdin.end('STAT\n99\n\x10STAT\n\x10CLR\n');
    expect(await ended).toMatchObject({ status: 0, stderr: 'FREE\nCOM\nENGAGED\nCLR CONF\n' });
  });

  test('a busy number and a broken connection exit with 1', async () => {
    const busy = await pad(['--to', '1'], { answer: '13 01 00' });
    expect(await busy.ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/OCC[^]*busy/),
    });
    const broken = await pad(['--to', '1']);
    await broken.says('COM');
    (await broken.called()).socket.destroy();
    expect((await broken.ended).status).toBe(1);
  });

  test.each([
    [['--to', 'host'], /X\.121/],
    [['--to', '1', '--x3', '2:9'], /echo \(2\) refused/],
    [['--to', '1', '--profile', '7'], /--profile/],
    [['--to', '1', '--line', 'rfc1006://127.0.0.1:1'], /needs X\.25/],
  ])('%j exits with 2', async (words, message) => {
    const { ended } = await pad(words);
    expect(await ended).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describe('the screen filter', () => {
  const shown = (text, screen = true) => {
    const filter = new ScreenFilter(screen);
    return [...Buffer.from(text)].map((octet) => filter.pass(Uint8Array.of(octet))).join('');
  };

  test('lets text, colours and cursor movement reach a screen, and only text a pipe', () => {
    const page = '\x1b[2J\x1b[1;1H\x1b[1;31mGrüße\x1b[0m\r\n';
    expect([shown(page), shown(page, false)]).toEqual([page, 'Grüße\r\n']);
  });

  test.each([HOSTILE, '\u009b\u009d\u202e', '\x1b[3J\x1b[?1049h\x1b(0\x1b[>c\x1b[\x1b[0c'])(
    'drops %j',
    (sequences) => expect(shown(`a${sequences}b`)).toBe('ab'),
  );

  test('a string that is never ended hides no more than its line', () => {
    expect(shown('\x1b]0;open\nnext')).toBe('\nnext');
  });
});
