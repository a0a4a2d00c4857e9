import { randomBytes } from 'node:crypto';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { XotHost } from '../../protocol/x29/host';
import { installation } from '../../support/command';
import { freePort, loopbackServer } from '../../support/loopback';
import { HOSTILE } from './pad/hostile';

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
  test('an international number is dialled as the country of the line needs it', async () => {
    let heard = '';
    const modem = await loopbackServer((socket) =>
      socket.on('data', (data) => {
        heard += data;
        if (heard.endsWith('\r'))
          socket.write(heard.includes('ATD') ? '\r\nBUSY\r\n' : '\r\nOK\r\n');
      }),
    );
    onTestFinished(modem.close);
    const line = ['--line', `tcp://127.0.0.1:${modem.port}`, '--modem', 'hayes'];
    const { child } = installation().start(
      'pad',
      ...line,
      '--set',
      'country=DE',
      '--to',
      '+49 (0)30 / 89 12-34',
    );
    await vi.waitUntil(() => /ATD.*\r/.test(heard), { timeout: 60_000 });
    child.kill();
    expect(heard).toContain('ATDT030891234\r');
  });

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

  test('a name in the directory reaches our own host, which passes a megabyte each way', async () => {
    const text = randomBytes(2 ** 20);
    const service = await loopbackServer((socket) => {
      let left = text.length;
      socket.on('data', (data) =>
        (left -= data.length) > 0 ? socket.write(data) : socket.end(data),
      );
    });
    onTestFinished(service.close);
    const [near, far, line] = [
      installation(),
      installation(),
      `xot://127.0.0.1:${await freePort()}`,
    ];
    const host = far.start('pad', '--listen', line, '--connect', `tcp://127.0.0.1:${service.port}`);
    await near.run('lines', 'save', 'Net', '--line', line);
    await near.run('directory', 'save', 'Vax', '--to', '1234', '--line', 'Net');
    await host.says('listening');
    const caller = near.start('pad', '--to', 'Vax', '--raw');
    caller.child.stdin.write(text);
    const { status, octets } = await caller.ended;
    expect([status, octets.equals(text)]).toEqual([0, true]);
    await host.says('The caller sent 1048576 octets, and was sent 1048576.');
    expect((await host.kill('SIGTERM')).stderr).not.toContain('Error');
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
    [['--to', 'host'], /neither a number nor a name/],
    [['--listen', 'xot://:1'], /cannot be used with/],
    [['--connect', 'tcp://127.0.0.1:1'], /both flags/],
    [['--to', '1', '--x3', '2:9'], /echo \(2\) refused/],
    [['--to', '1', '--profile', '7'], /--profile/],
    [['--to', '1', '--line', 'rfc1006://127.0.0.1:1'], /needs X\.25/],
  ])('%j exits with 2', async (words, message) => {
    const { ended } = await pad(words);
    expect(await ended).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});
