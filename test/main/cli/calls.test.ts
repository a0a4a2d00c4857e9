import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { installation } from '../../support/command';
import { freePort, loopbackServer } from '../../support/loopback';
import { startModemPair } from '../../support/modem-pair';
import { pagesOf } from '../../support/pages';
import { needPackage } from '../../support/system-tools';

const LETTER = 'Grüße aus Köln!\n\fŁódź, £4.\n';
const POLL = { timeout: 60_000 };
const xot = async () => `xot://127.0.0.1:${await freePort()}`;

test('teletex sends a letter through two modems, and the receiver exports it', async (context) => {
  needPackage(context, 'socat');
  const modems = await startModemPair({ halfDuplex: true });
  onTestFinished(() => modems.stop());
  const [a, b] = [installation(), installation()];
  const answering = ['--line', `serial:${modems.b}`, '--id', '2342-1=BETA'];
  const listener = await b.listen(...answering, '--calls', 1);
  const line = ['--line', `serial:${modems.a}`, '--id', '2627-2=ALPHA'];
  const sent = await a.run('send', a.file('l.txt', LETTER), '--to', '1', '--dial', '9,1', ...line);
  expect(sent).toMatchObject({
    status: 0,
    stdout: 'Document 1 was delivered to 2342-1=BETA: 2 pages.\n',
  });
  expect(modems.pair.dialled).toEqual([expect.stringContaining('9,1')]);
  expect((await listener.ended).status).toBe(0);
  expect(await b.list()).toEqual([
    {
      id: 1,
      folder: 'inbox',
      direction: 'incoming',
      peer: '2627-2=ALPHA',
      number: '',
      title: 'Grüße aus Köln!',
      type: 'normal',
      pages: 2,
      complete: true,
      discarded: false,
      unread: true,
      simulated: false,
      time: expect.stringMatching(/^\d{4}-.*Z$/),
    },
  ]);
  expect((await b.run('export', 1, '--format', 'txt')).stdout).toBe(LETTER);
  expect((await b.run('export', 1, '--format', 't61')).octets.toString('latin1')).toMatch(
    /^\r\fGr\xc8u\xfbe /,
  );
  expect(await a.json('journal')).toMatchObject([{ peer: '2342-1=BETA', pagesSent: 2 }]);
});

test('teletex keeps a document that could not be sent, and flushes it on another line', async () => {
  const [a, b, line] = [installation(), installation(), await xot()];
  const letter = a.file('l.txt', LETTER);
  const failed = await a.run('send', letter, '--to', 1, '--line', 'serial:/no/port');
  expect(failed).toMatchObject({ status: 1, stdout: '' });
  expect(failed.stderr).toMatch(/\/no\/port.*\n.*stays in the outbox/);
  expect(await a.list('outbox')).toMatchObject([{ delivery: { attempts: 1 } }]);
  await b.listen('--line', line);
  expect((await a.run('flush', '--due', '--line', line)).stderr).toContain('Left alone');
  expect((await a.run('flush', '--line', line)).status).toBe(0);
  expect([await a.list('outbox'), await b.list()]).toMatchObject([[], [{ complete: true }]]);
});

test('teletex sends by names from the directory and the saved lines', async () => {
  const [a, b, line] = [installation(), installation(), await xot()];
  await b.listen('--line', line, '--id', '2342-1=BETA');
  await a.run('lines', 'save', 'Club', '--line', line, '--set', 'address=262');
  await a.run('directory', 'save', 'Beta', '--to', '1', '--expect', 'beta', '--line', 'club');
  expect((await a.run('send', a.file('l.txt', LETTER), '--to', 'beta')).status).toBe(0);
  expect(await b.json('list', '--search', 'lodz GRUSSE')).toMatchObject([{ number: '262' }]);
});

test('teletex never sends a document twice, however many processes flush at once', async () => {
  const [a, b, line] = [installation(), installation(), await xot()];
  await b.listen('--line', line);
  const files = [1, 2, 3].map((count) => a.file(`${count}.txt`, `Letter ${count}`));
  await a.run('send', ...files, '--to', 1, '--to', 2, '--line', line, '--at', 'now');
  const flushes = await Promise.all([1, 2, 3, 4].map(() => a.run('flush')));
  expect(flushes.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
  expect([(await b.list()).length, (await a.list('sent')).length]).toEqual([6, 6]);
});

test('an unattended listener sends what another process queues', async () => {
  const [a, b, line] = [installation(), installation(), await xot()];
  const far = await b.listen('--line', line, '--calls', 1);
  await a.listen('--line', await xot(), '--outbox');
  await a.run('send', a.file('l.txt', LETTER), '--to', 1, '--line', line, '--at', 'now');
  expect((await far.ended).stdout).toMatch(/^Document 1 came from .*: 2 pages\.\n$/);
});

describe('real processes that are killed', () => {
  /** Passes on what a caller sends until `limit` octets, and then calls `reached`. */
  async function gate(port, state) {
    const server = await loopbackServer((near) => {
      const far = connect(port, '127.0.0.1');
      let passed = 0;
      near.on('data', (octets) => {
        far.write(octets.subarray(0, Math.max(0, state.limit - passed)));
        if ((passed += octets.length) >= state.limit) state.reached();
      });
      far.pipe(near);
      near.on('close', () => far.end());
      far.on('error', () => {}).on('close', () => near.destroy());
    });
    onTestFinished(server.close);
    return `xot://127.0.0.1:${server.port}`;
  }

  // The five pages and their headers take about 5,300 octets.
  const points = [60, 600, 1700, 2800, 3900, 5000, 5230];
  const cases = ['sender', 'receiver'].flatMap((victim) => points.map((at) => [victim, at]));

  test.each(cases)('the %s, after %i octets, leaves one identical copy', async (victim, limit) => {
    const [a, b, port] = [installation(), installation(), await freePort()];
    const document = Buffer.concat(pagesOf(5, 1000));
    const listen = () => b.listen('--line', `xot://127.0.0.1:${port}`);
    const receiver = await listen();
    const state = { limit, reached: undefined };
    const reached = new Promise((resolve) => (state.reached = resolve));
    const line = await gate(port, state);
    const sender = a.start('send', a.file('d.t61', document), '--to', 1, '--line', line);
    await reached;
    const held = Math.floor(Math.min(limit - 200, 4500) / 1100);
    if (held > 0)
      await expect.poll(async () => (await b.list())[0]?.pages, POLL).toBeGreaterThanOrEqual(held);
    await { sender, receiver }[victim].kill();
    expect((await sender.ended).status).toBe(victim === 'sender' ? null : 1);
    if (victim === 'receiver') await listen();
    state.limit = Infinity;
    expect((await a.run('flush')).status).toBe(0);
    expect(await b.list()).toMatchObject([{ id: 1, pages: 5, complete: true }]);
    expect((await b.run('export', 1, '--format', 't61')).octets.equals(document)).toBe(true);
  });
});

test('teletex shows an X.121 number with its country', async () => {
  const a = installation();
  const words = ['--to', '234219201005', '--line', await xot()];
  const { stderr } = await a.run('send', a.file('l.txt', LETTER), ...words);
  expect(stderr).toContain('Call to 2342 19201005 (United Kingdom)');
});

describe('a listener', () => {
  test('counts a call as good if its caller interrupts a document and continues it', async () => {
    const [b, port] = [installation(), await freePort()];
    const listener = await b.listen('--line', `rfc1006://127.0.0.1:${port}`, '--calls', 1);
    const record = (block) => `0300${(block.length / 2 + 4).toString(16).padStart(4, '0')}${block}`;
    const units = [
      `0d15 0110 0b0e${Buffer.from('88-11-14-09:30').toString('hex')} 080101`, // CSS
      ...['0100 2d03 290131', '0100 0100 41', '0100 3103 2a0131', '0100 1900'], // page 1, CDR
      ...['0100 1d0b 2106 290131 2a0131 290132', '0100 0100 42', '0100 2903 2a0132'], // CDC, page 2
      '0900', // CSE
    ];
    const blocks = ['06e00000123400', ...units.map((unit) => `02f080${unit.replaceAll(' ', '')}`)];
    const caller = connect(port, '127.0.0.1').on('error', () => {});
    caller.on('data', (octets) => octets.toString('hex').endsWith('02f0800a00') && caller.end());
    caller.write(Buffer.from(blocks.map(record).join(''), 'hex'));
    const { status, stderr } = await listener.ended;
    expect([status, await b.list()]).toMatchObject([0, [{ pages: 2, complete: true }]]);
    expect(stderr).toContain('Document 1 broke off after page 1.');
  });

  test('outlives rubbish and silent connections, and stops cleanly on a signal', async () => {
    const [a, b, port] = [installation(), installation(), await freePort()];
    const listener = await b.listen('--line', `xot://127.0.0.1:${port}`);
    const silent = connect(port, '127.0.0.1').on('error', () => {});
    const rubbish = connect(port, '127.0.0.1').on('error', () => {});
    await once(rubbish.end('GET / HTTP/1.0\r\n\r\n').resume(), 'close');
    const line = `xot://127.0.0.1:${port}`;
    expect((await a.run('send', a.file('l.txt', LETTER), '--to', 1, '--line', line)).status).toBe(
      0,
    );
    const { status } = await listener.kill('SIGTERM');
    expect(status).toBe(process.platform === 'win32' ? null : 0);
    expect(await b.json('journal')).toHaveLength(1);
    silent.destroy();
  });

  test('fails at once, and does not say "listening", if its line cannot be had', async () => {
    const { status, stderr } = await installation().run('listen', '--line', 'serial:/no/port');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^[^\n]*\/no\/port[^\n]*\n$/);
    expect(stderr).not.toContain('listening');
  });
});

test("teletex keeps a peer's control codes off the terminal", async () => {
  const b = installation();
  const mailbox = new Mailbox(b.home);
  const session = { called: 'x', calling: '\x1b[2J', dateTime: '\x07' };
  const start = { reference: { session, number: 1 }, type: 'normal' };
  const octets = Buffer.from('\r\f\x1b]0;title\x07\x9b2Jtext\r\n', 'latin1');
  const arrival = { start, peer: 'a\x1b[2J\x9bb', number: '', simulated: false };
  mailbox.inbox.store(arrival, [{ number: 1, octets, last: true }], undefined);
  mailbox.close();
  for (const words of [['list'], ['list', '--json'], ['export', 1]]) {
    const { stdout } = await b.run(...words);
    expect(stdout).toContain('text');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  }
});

test('teletex lists an empty home without making one', async () => {
  const a = installation();
  expect(await a.list()).toEqual([]);
  expect(existsSync(a.home)).toBe(false);
});

test.skipIf(process.platform === 'win32')(
  'teletex does not take a file for an empty home',
  async () => {
    const a = installation();
    const { status, stderr } = await a.run('--home', a.file('plain', ''), 'list');
    expect([status, stderr]).toEqual([1, expect.stringContaining('choose another with --home')]);
  },
);
