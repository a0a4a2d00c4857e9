import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { toHex } from '../../../src/protocol/core/octets';
import { installation } from '../../support/command';
import { freePort, loopbackServer } from '../../support/loopback';
import { hex } from '../../support/octets';
import { tshark } from '../../support/system-tools';

const CALL_TO_12 = hex('00 00 00 0D 10 01 0B 02 12 06 42 07 07 43 02 02 02');

async function listenOnLoopback(accept) {
  const { port, close } = await loopbackServer(accept);
  onTestFinished(close);
  return port;
}

async function startExchange(...words) {
  const home = installation();
  const exchange = home.start('exchange', ...words);
  await exchange.says('listening');
  return { ...exchange, folder: home.folder };
}

test('a configuration may be in UTF-16, with CR line ends and choices in capitals', async () => {
  const home = installation();
  const yaml = '\uFEFFports:\r  büro:\r    listen: com3\r    barred: Incoming\r';
  const check = (text) =>
    home.run('exchange', '--check', '--config', home.file('x.yaml', Buffer.from(text, 'utf16le')));
  expect((await check(yaml)).stderr).toMatch(/x\.yaml:2:3: .*büro/);
  const checked = await check(yaml.replace('ü', 'u'));
  expect(checked).toMatchObject({ status: 0, stdout: expect.stringContaining('serial:COM3') });
});

test('the example carries a letter from XOT to a subscriber, with log and capture', async (context) => {
  const ports = { 1998: await freePort(), 2001: await freePort(), 2002: await freePort() };
  const example = readFileSync('examples/exchange.yaml', 'utf8').replace(
    /:(1998|2001|2002)\b/g,
    (_, port) => `:${ports[port]}`,
  );
  const [office, visitor] = [installation(), installation()];
  const config = office.file('exchange.yaml', example.replace(/^# (log|capture):/gm, '$1:'));
  const exchange = await startExchange('--config', config, '--log', '-');
  const leased = ['--stack', 'pspdn', '--set', 'leased=on'];
  await office.listen('--line', `tcp://127.0.0.1:${ports[2001]}`, ...leased);
  await exchange.says('office: The link is up.');

  const letter = visitor.file('letter.txt', 'Grüße\n');
  const line = `xot://127.0.0.1:${ports[1998]}`;
  const sent = await visitor.run('send', letter, '--to', '2342100', '--line', line);
  expect(sent.status).toBe(0);
  expect(await office.list()).toMatchObject([{ pages: 1, complete: true }]);
  await exchange.says('"clearedBy"');
  expect(JSON.parse(exchange.output().stdout)).toMatchObject({
    from: 'visitors',
    to: 'office',
    answeredBy: '2342101',
    connected: true,
  });

  await exchange.kill('SIGTERM');
  const fields = ['-Y', 'x25.type == 0x0b', '-T', 'fields', '-e', 'x25.called_address'];
  const read = tshark(context, join(office.folder, 'exchange.pcapng'), ...fields);
  expect(read.trim().split(/\s+/)).toEqual(['2342100', '2342100']);
});

test.skipIf(process.platform === 'win32')(
  'a signal clears the calls, writes the log, and ends with 0',
  async () => {
    let called;
    const reached = new Promise((resolve) => (called = resolve));
    const far = await listenOnLoopback((socket) => socket.once('data', () => called(socket)));
    const near = await freePort();
    const lines = ['--listen', `xot://:${near}`, '--route', `12=xot://127.0.0.1:${far}`];
    const exchange = await startExchange(...lines, '--log', 'calls.jsonl');
    const caller = connect(near, '127.0.0.1');
    caller.write(CALL_TO_12);
    const answerer = await reached;
    answerer.write(hex('00 00 00 03 10 01 0F'));
    await once(caller, 'data');

    const clears = [caller, answerer].map(async (socket) => toHex((await once(socket, 'data'))[0]));
    expect((await exchange.kill('SIGINT')).status).toBe(0);
    expect(await Promise.all(clears)).toEqual(Array(2).fill('00 00 00 05 10 01 13 09 7A'));
    const log = JSON.parse(readFileSync(join(exchange.folder, 'calls.jsonl'), 'utf8'));
    expect(log).toMatchObject({ called: '12', clearedBy: 'exchange' });
  },
);

test('a line that cannot listen fails the start only if it is the only one', async () => {
  const taken = `xot://:${await listenOnLoopback()}`;
  const alone = await installation().run('exchange', '--listen', taken);
  expect([alone.status, alone.stderr]).toEqual([
    1,
    expect.stringMatching(/^.*already in use.*\n$/),
  ]);

  const free = `xot://:${await freePort()}`;
  const { stderr } = (await startExchange('--listen', taken, free)).output();
  expect(stderr).toMatch(
    new RegExp(`^listen-1: .*already in use.*\nThe exchange is listening on ${free}.\n$`),
  );
});

test.for([
  [[], 'Give --listen'],
  [['--config', 'none.yaml'], 'none.yaml: It cannot be read'],
  [
    ['--config', 'bad.yaml'],
    'bad.yaml:1:1: network must be a DNIC of four digits.\nbad.yaml:2:1: ports must',
  ],
  [['--listen', 'xot://:1', '--log', 'no/such/folder/log'], 'cannot be written'],
])('%j is bad usage', async ([words, message]) => {
  const home = installation();
  home.file('bad.yaml', 'network: 1\nports: 2\n');
  const { status, stderr } = await home.run('exchange', ...words);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
