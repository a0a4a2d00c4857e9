/** The command on real sockets, all on loopback. No step waits for a machine to print. */
import { once } from 'node:events';
import { connect } from 'node:net';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { installation } from '../../support/command';
import { freePort, loopbackServer } from '../../support/loopback';
import { hex } from '../../support/octets';
import { data, directoryEntry } from '../../support/telex';

afterEach(() => vi.unstubAllEnvs());

async function serve(talk) {
  const server = await loopbackServer(talk);
  onTestFinished(() => server.close());
  return `127.0.0.1:${server.port}`;
}

/** Gives all that comes until the other end closes. */
async function call(port, octets) {
  const socket = connect(port, '127.0.0.1');
  const chunks = [];
  socket.on('data', (chunk) => chunks.push(chunk)).write(octets);
  await once(socket, 'close');
  return Buffer.concat(chunks).toString('latin1');
}

const telex = (text) => Buffer.concat([hex('07 01 01 01 01 00'), data(text), hex('03 00')]);

test('the listener outlives callers that hang up on it (piTelex pull requests 25 and 36)', async () => {
  const [office, port] = [installation(), await freePort()];
  const line = ['--line', `itelex://127.0.0.1:${port}`, '--set', 'maximumConnections=1'];
  const listener = await office.listen(...line, '--set', 'ascii=on');
  const first = connect(port, '127.0.0.1');
  first.write(hex('07 01 01'));
  await once(first, 'data');
  const impatient = connect(port, '127.0.0.1');
  await once(impatient, 'connect');
  impatient.resetAndDestroy();
  expect(await call(port, hex('07 01 01'))).toBe('\x04\x03occ');

  first.end(Buffer.concat([data('ONE\n'), hex('03 00')]));
  await listener.says('Call from');
  connect(port, '127.0.0.1').end('Wool is up.\r\n').unref();
  await listener.says('Document 2 came');
  // From the address of the self test, which must not be taken for another (piTelex a2d18a3).
  await vi.waitFor(async () => expect(await call(port, hex('08 02 01 02 03 00'))).toBe(''));
  await vi.waitFor(async () => expect(await call(port, telex('THREE'))).not.toContain('occ'));
  expect((await office.list()).map(({ title }) => title).sort()).toEqual([
    'ONE',
    'THREE',
    'WOOL IS UP.',
  ]);
});

test('a call comes in through Centralex, and the PIN shows nowhere', async () => {
  const office = installation();
  const heard = [];
  const relay = await serve((socket) =>
    socket.on('data', (chunk) => {
      heard.push(chunk.toString('hex'));
      if (chunk[0] === 0x81) socket.write(hex('82 00 83 00'));
      if (chunk[0] === 0x84) socket.write(telex('55501 MILL D\nHELLO'));
    }),
  );
  const line = ['--line', 'itelex:', '--set', `centralex=${relay}`, '--set', 'number=55502'];
  const without = await office.run('listen', ...line);
  expect([without.status, heard]).toEqual([1, []]);
  expect(without.stderr).toContain('TELETEX_TELEX_PASSWORD');

  vi.stubEnv('TELETEX_TELEX_PASSWORD', '4711');
  const { status, stdout } = await office.run(
    'listen',
    '--calls',
    1,
    ...line,
    '--capture',
    'c.pcapng',
  );
  expect([status, stdout]).toEqual([0, 'Document 1 came from 8-=55501 MILL D: 1 page.\n']);
  expect(heard[0]).toBe('8106ced800006712');
  const frames = (await office.run('decode', 'c.pcapng')).stdout;
  expect(frames).toContain('“55501 MILL D‹CR›‹LF›HELLO”');
  expect(frames).not.toContain('Unknown packet');
});

test('the subscriber server is searched, says where to call, and is updated only when asked', async () => {
  const office = installation();
  const station = await serve((socket) => socket.end('\x04\x03abs'));
  const entry = directoryEntry({ port: Number(station.split(':')[1]), extension: 107 });
  const answers = { 1: hex('02 04 C0 00 02 07'), 3: entry, 8: hex('09 00'), 10: entry };
  const asked = [];
  const server = await serve((socket) =>
    socket.on('data', ([type]) => socket.write(answers[asked[asked.push(type) - 1]])),
  );
  vi.stubEnv('TELETEX_TELEX_PASSWORD', '4711');
  const servers = `directory=127.0.0.1:${await freePort()},${server}`;
  await office.run(
    'lines',
    'save',
    'Telex',
    '--line',
    'itelex:',
    '--set',
    servers,
    '--set',
    'number=55502',
  );

  expect(await office.json('telex', 'search', 'mill', '--line', 'Telex')).toMatchObject([
    { number: '55501', name: 'Mill', extension: '7' },
  ]);
  const letter = office.file('a.txt', `${'word '.repeat(30)}漢\n`);
  const sent = await office.run('send', letter, '--to', 55501, '--line', 'Telex');
  expect(sent.status).toBe(1);
  expect(sent.stderr).toMatch(/question mark: 漢\n.*absent/);
  // Folded once, from the file's own line.
  const { stdout } = await office.run('export', 1, '--format', 'txt');
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map(({ length }) => length),
  ).toEqual([69, 69, 11]);
  expect(asked).toEqual([10, 8, 3]);

  const update = await office.run('telex', 'update', '--line', 'Telex', '--set', 'publicPort=134');
  expect(update.stdout).toBe('55502 now leads to 192.0.2.7:134.\n');
});
