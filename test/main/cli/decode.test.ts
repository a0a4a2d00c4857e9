import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { captureOf, observe } from '../../protocol/monitor/traffic';
import { installation } from '../../support/command';
import { needPackage } from '../../support/system-tools';

const CAPTURE = captureOf(
  observe(['turn >', '> 01 3F', 'turn <', 'turn >', '> 01 00 10 01 00 02 F0 80 0A 00']),
);

test('decode prints a line for each frame, and idle turns and fields on request', async () => {
  const teletex = installation();
  const path = teletex.file('call.pcapng', CAPTURE);
  expect((await teletex.run('decode', path)).stdout.split('\n')).toEqual([
    '    1     0.000  #1 --> LAPB SABM P',
    '    2     0.300  #1 --> LAPB I N(S)=0 N(R)=0 | X.25 Data P(S)=0 P(R)=0, 5 octets | T.70 TDT end, 2 octets | T.62 RSEP end accepted',
    '',
  ]);
  const { stdout } = await teletex.run('decode', path, '--idle', '--verbose');
  expect(stdout).toMatch(/<-- Idle turn[^]*RSEP: end accepted +0A 00/);
});

test('decode --json gives each field its place in the octets', async () => {
  const teletex = installation();
  const [first, second] = await teletex.json('decode', teletex.file('call.pcapng', CAPTURE));
  expect(first).toMatchObject({
    number: 1,
    from: 'caller',
    octets: '01 3F',
    summary: 'LAPB SABM P',
  });
  expect(second.layers[3]).toMatchObject({
    name: 'T.62',
    fields: [{ name: 'RSEP', start: 8, end: 10 }],
  });
});

test("decode reads RFC 1006 from Wireshark's own tools, as pcap and as pcapng", async (context) => {
  needPackage(context, 'tshark');
  const teletex = installation();
  const dump = teletex.file(
    'in.txt',
    'I\n000000 03 00 00 0c 02 f0\nI\n000000 80 09 03 11 01 01\nO\n000000 03 00 00 09 02 f0 80 0a 00\n',
  );
  for (const format of ['pcap', 'pcapng']) {
    const path = join(teletex.folder, format);
    spawnSync('text2pcap', ['-F', format, '-D', '-T', '40000,102', dump, path]);
    expect((await teletex.run('decode', path)).stdout).toMatch(
      /--> .*CSE session end\n.*<-- .*RSEP/,
    );
  }
});

test('decode stops quietly when its reader has had enough', async () => {
  const teletex = installation();
  const long = captureOf(observe(Array(5000).fill('> 01 01')));
  const { child, ended } = teletex.start('decode', teletex.file('long', long), '--json');
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['a text file', 'Dear Sir or Madam, hello.', 2, 'not a capture'],
  ['an empty file', '', 2, 'not a capture'],
  ['a capture with no traffic', captureOf([]), 0, 'holds no LAPB'],
  ['a capture that is cut short', CAPTURE.subarray(0, -1), 0, 'middle of a record'],
])('decode explains %s', async (_, content, status, words) => {
  const teletex = installation();
  const result = await teletex.run('decode', teletex.file('file', content));
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(words) });
});
