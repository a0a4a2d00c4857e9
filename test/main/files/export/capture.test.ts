/** Captures of real calls between two terminals, read by Wireshark and by our own dissector. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CaptureWriter } from '../../../../src/main/files/export/capture-writer';
import { InputError } from '../../../../src/protocol/core/fault';
import { concat, toHex } from '../../../../src/protocol/core/octets';
import { PROFILE_NAMES, PROFILES } from '../../../../src/protocol/stack/profiles';
import { dissect, observe, readCapture } from '../../../protocol/monitor/traffic';
import { temporaryFolder } from '../../../support/folders';
import { pagesOf } from '../../../support/pages';
import { twoStations } from '../../../support/stations';
import { tshark } from '../../../support/system-tools';

const PAGES = pagesOf(2, 2500);
const NOISE = { bitErrorRate: 1e-4, seed: 1 };

const CALLS = [
  ...PROFILE_NAMES.filter((stack) => PROFILES[stack].facing === 'terminal').map((stack) => [
    stack,
    { line: { stack } },
  ]),
  ['M-bit chains', { line: { stack: 'lapb', packetSize: 128 } }],
  ['modulo 128', { line: { stack: 'isdn', modulo: 128, packetModulo: 128 } }],
  ['noise', { line: { stack: 'lapx' }, ...NOISE }],
  [
    'noise and selective reject',
    { line: { stack: 'lapb', xid: true, modulo: 128, selectiveReject: true }, ...NOISE },
  ],
];

/** The called end has the harder view: it is the one that sees damage and gaps. */
function captureAtCalledEnd(options) {
  const path = join(temporaryFolder(), 'call.pcapng');
  const [world, writer] = [twoStations(options), new CaptureWriter(path)];
  world.b.onEvent = (event) => event.kind === 'traffic' && writer.write(event);
  world.b.listen();
  world.a.send(PAGES);
  world.close();
  writer.close();
  return path;
}

describe.each(CALLS)('a capture of %s', (_, options) => {
  test('gives our dissector the pages that were sent, each once', () => {
    const layers = dissect(readCapture(readFileSync(captureAtCalledEnd(options)))).flatMap(
      (frame) => frame.layers,
    );
    const text = layers.filter(({ name }) => name === 'T.61').map(({ octets }) => octets);
    expect(toHex(concat(text))).toBe(toHex(concat(PAGES)));
    expect(layers.filter(({ summary }) => summary.startsWith('Malformed'))).toEqual([]);
  });

  test('gives Wireshark the session from start to end, with nothing malformed', (context) => {
    const fields = ['-T', 'fields', '-e', 'ses.type', '-e', '_ws.malformed'];
    const shown = tshark(context, captureAtCalledEnd(options), ...fields);
    const types = shown.split(/\s+/).filter((type) => type !== '');
    const [commands, responses] = [/^(13|9|1,.*)$/, /^(14|10|2,.*)$/].map((side) =>
      types.filter((type) => side.test(type)),
    );
    expect(commands).toEqual(['13', '1,45', '1,1', '1,49', '1,1', '1,41', '9']);
    expect(responses).toEqual(['14', '2,50', '2,42', '10']);
    expect(shown).not.toContain('Malformed');
  });
});

test('Wireshark tells P from F, whichever end made the capture', (context) => {
  expect(tshark(context, captureAtCalledEnd({}))).toMatch(/U P, func=SABM\n.*U F, func=UA\n/);
});

test('Wireshark finds the IP and TCP checksums good', (context) => {
  const checks = ['ip', 'tcp'].flatMap((name) => [
    '-o',
    `${name}.check_checksum:TRUE`,
    '-e',
    `${name}.checksum.status`,
  ]);
  expect(
    tshark(context, captureAtCalledEnd({ line: { stack: 'xot' } }), '-T', 'fields', ...checks),
  ).toMatch(/^(1\t1\s+)+$/);
});

test('traffic reaches the file without waiting for the end', async () => {
  const path = join(temporaryFolder(), 'call.pcapng');
  const writer = new CaptureWriter(path);
  writer.write(observe(['> 01 3F'])[0]);
  await new Promise(setImmediate);
  expect(readCapture(readFileSync(path))).toHaveLength(1);
  writer.close();
});

test('a place that cannot be written is refused before anything is dialled', () => {
  expect(() => new CaptureWriter(join(temporaryFolder(), 'no', 'call.pcapng'))).toThrow(InputError);
  if (existsSync('/dev/full')) expect(() => new CaptureWriter('/dev/full')).toThrow('disk is full');
});
