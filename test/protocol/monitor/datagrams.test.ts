import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hexOctet } from '../../../src/protocol/core/octets';
import { temporaryFolder } from '../../support/folders';
import { tshark } from '../../support/system-tools';
import { CLNP, ES_IS, TPDUS, X25_CALL } from '../clnp/vectors';
import { captureOf, dissect, observe, readCapture } from './traffic';

/** Each PDU in a data packet in an I frame, from the caller, after the call. */
function frames(pdus, call = [X25_CALL]) {
  const packets = [...call, ...pdus.map((pdu, at) => `10 01 ${hexOctet((2 * at) % 16)} ${pdu}`)];
  return observe([
    '> 01 3F',
    '< 01 73',
    ...packets.map((packet, at) => `> 01 ${hexOctet((2 * at) % 16)} ${packet}`),
  ]);
}

const above = (observations) => dissect(observations).flatMap(({ layers }) => layers.slice(2));
const summaries = (observations) =>
  above(observations).map(({ name, summary }) => `${name}: ${summary}`);

test('CLNP and ES-IS are put in words, and are the same from a capture', () => {
  const seen = frames([
    CLNP.ER,
    CLNP.ERQ,
    CLNP.lastSegment,
    CLNP.firstSegment,
    ...Object.values(ES_IS),
    CLNP.DT.replace('B7', 'B8'),
  ]);
  expect(summaries(seen)).toEqual([
    'CLNP: ER error report (destination unknown) to 49.0001.0a21, 23 octets',
    'CLNP: ERQ echo request to 49.0001.0b00, 2 octets',
    'CLNP: DT to 49.0001.0b22 from offset 8, 2 octets',
    'CLNP: DT to 49.0001.0b22 from offset 0, 8 octets',
    'Data: 10 octets: 30 31 32 33 34 35 36 37 38 39',
    'ES-IS: ESH end system hello 49.0001.0a21, for 120 s',
    'ES-IS: ISH router hello 49.0001.0b00, for 120 s',
    'ES-IS: RD redirect 49.0001.0b21, for 120 s',
    'CLNP: Malformed: a wrong checksum',
  ]);
  expect(summaries(readCapture(captureOf(seen)))).toEqual(summaries(seen));
});

test('a DT that comes again is not read again, and CLNP is known without its call', () => {
  const seen = frames([
    CLNP.CR,
    ...[TPDUS.DT0, TPDUS.DT0, TPDUS.AK1, TPDUS.DR].map((tpdu) => `00 ${tpdu}`),
  ]);
  expect(summaries(seen).filter((line) => !line.startsWith('CLNP'))).toEqual([
    'Class 4: CR connection request (class 4, credit 4)',
    'Class 4: DT 0 end, 5 octets',
    expect.stringMatching(/^T\.62: CSE/),
    'Class 4: DT 0 end, 5 octets (again)',
    'Class 4: AK 1, credit 4',
    'Class 4: DR disconnect request (normal)',
  ]);
  expect(summaries(frames([CLNP.CR], []))).toHaveLength(2);
});

test('the fields name each part of the header', () => {
  const [clnp, transport] = above(frames([CLNP.CR])).map((layer) =>
    Object.fromEntries(layer.fields().map(({ name, value }) => [name, value])),
  );
  expect(clnp).toMatchObject({
    Lifetime: '15 s',
    'Segment length': '38',
    Checksum: 'good',
    Source: '49.0001.0a21',
  });
  expect(transport).toMatchObject({
    'Source reference': '1',
    Class: '4',
    'TPDU size': '512',
    Checksum: 'good',
  });
});

test('Wireshark reads ES-IS in our captures, and finds every checksum of a header good', (context) => {
  const path = join(temporaryFolder(), 'hello.pcapng');
  writeFileSync(path, captureOf(frames([ES_IS.ESH, CLNP.ERQ, ES_IS.ISH, ES_IS.RD])));
  const fields = [
    'esis.type',
    'esis.chksum.status',
    'clnp.checksum.status',
    '_ws.malformed',
  ].flatMap((name) => ['-e', name]);
  expect(
    tshark(context, path, '-T', 'fields', ...fields)
      .split(/\s+/)
      .join(' ')
      .trim(),
  ).toBe('2 1 1 4 1 6 1');
});

test('of a datagram with any number of TPDUs, the first are shown', () => {
  const call = ['> 10 01 0B 00 00 81', `> 10 01 00 00 ${'04 60 0001 01'.repeat(150_000)}`];
  const { layers } = dissect(observe(call, { units: 'xot' }))[1];
  expect(layers.map(({ name }) => name)).toEqual(['X.25', 'CLNP', ...Array(32).fill('Class 4')]);
});
