import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/protocol/core/fault';
import { concat, toHex } from '../../../src/protocol/core/octets';
import { CaptureReader } from '../../../src/protocol/monitor/capture-reader';
import { hex } from '../../support/octets';
import { captureOf, observe, readCapture } from './traffic';

const OURS = observe(['turn >', '> 01 3F', 'turn <', 'damaged 01 72', 'again 01 3F'], {
  role: 'called',
});
const word = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
const half = (value) => word(value).slice(2);
const units = (capture) =>
  readCapture(capture).map(({ traffic }) => `${traffic.direction} ${toHex(traffic.octets)}`);

/** Classic pcap, big-endian and in nanoseconds: the opposite of what most tools write. */
function pcap(linkType, packets) {
  const header = [0xa1b23c4d, 0x00020004, 0, 0, 65535, linkType].flatMap(word);
  return concat([
    header,
    ...packets.flatMap((data) => [[7, 5e8, data.length, data.length].flatMap(word), data]),
  ]);
}

function tcp({ back = false, sequence, acknowledgement = 0, flags = 0x10, data = '' }) {
  const ports = back ? [5000, 40000] : [40000, 5000];
  return concat([
    ports.flatMap(half),
    word(sequence),
    word(acknowledgement),
    [0x50, flags, 0, 0, 0, 0, 0, 0],
    hex(data),
  ]);
}

const ipv4 = (segment) =>
  concat([
    [0x45, 0],
    half(20 + segment.length),
    hex('0000 4000 4006 0000 7F000001 7F000001'),
    segment,
  ]);
const ipv6 = (segment) =>
  concat([hex('60000000'), half(segment.length), [6, 64], new Uint8Array(32), segment]);
const stream = (...segments) =>
  pcap(
    101,
    segments.map((segment) => ipv4(tcp(segment))),
  );

test('our own capture gives back the traffic, in pieces of any size', () => {
  const reader = new CaptureReader();
  expect([...captureOf(OURS)].flatMap((octet) => [...reader.read(Uint8Array.of(octet))])).toEqual(
    OURS,
  );
  expect(reader.end()).toBe(true);
});

test.each([
  ['xot', 'x25', '10 01 0B 00 00'],
  ['rfc1006', 'none', `02 F0 80 ${'41'.repeat(65_528)}`],
])('our own capture of %s gives back the records of each connection', (units, network, unit) => {
  const first = observe([`< ${unit}`, `> ${unit}`], { units, network, role: 'called' });
  const both = [...first, ...first.map((each) => ({ ...each, connection: 2 }))];
  const inHex = (each) => ({
    ...each,
    traffic: { ...each.traffic, octets: toHex(each.traffic.octets) },
  });
  expect(readCapture(captureOf(both)).map(inHex)).toEqual(both.map(inHex));
});

test.each([
  [
    'Ethernet with a VLAN tag and padding',
    1,
    (packet) => concat([new Uint8Array(12), hex('8100 0001 0800'), packet, [0, 0]]),
    ipv4,
  ],
  ['loopback', 0, (packet) => concat([hex('1E000000'), packet]), ipv6],
  ['Linux cooked', 113, (packet) => concat([new Uint8Array(14), hex('0800'), packet]), ipv4],
  ['Linux cooked 2', 276, (packet) => concat([hex('86DD'), new Uint8Array(18), packet]), ipv6],
])('XOT is found on any port over %s', (_, linkType, frame, ip) => {
  const [observation] = readCapture(
    pcap(linkType, [frame(ip(tcp({ sequence: 1, data: '0000 0003 10010F' })))]),
  );
  expect(observation).toMatchObject({
    time: 7500,
    wire: { units: 'xot' },
    traffic: { octets: hex('10 01 0F') },
  });
});

test.each([
  ['with a direction octet', 207, (side, frame) => hex(`0${side} ${frame}`)],
  [
    'as exported PDUs',
    252,
    (side, frame) => hex(`000C 0004 6C617062 0023 0004 0000000${side} 0000 0000 ${frame}`),
  ],
  ['over Ethernet', 1, (side, frame) => hex(`${'00'.repeat(11)} 0${side} 6000 0200 ${frame} 0000`)],
])('in LAPB %s, the address of the first frame shows who called', (_, linkType, record) => {
  expect(units(pcap(linkType, [record(0, '03 3F'), record(1, '03 73')]))).toEqual([
    'received 03 3F',
    'sent 03 73',
  ]);
});

describe('TCP', () => {
  const [ONE, TWO] = ['sent 02 F0 80 01', 'sent 02 F0 80 02'];

  test('segments may be late, repeated and overlapping, across the wrap of the sequence number', () => {
    const capture = stream(
      { sequence: -4, flags: 0x02 },
      { sequence: 3, data: '8001 0300 0008 02F0 8002' },
      { sequence: -3, data: '0300' },
      { sequence: -3, data: '0300 0008 02F0 80' },
      { sequence: -3, data: '0300' },
    );
    expect(units(capture)).toEqual([ONE, TWO]);
  });

  test('a segment that the capture lacks costs only its own record', () => {
    const capture = stream(
      { sequence: 0, data: '0300 0008 02F0 8001 0300 0009' },
      { sequence: 17, data: '0300 0008 02F0 8002' },
      { back: true, sequence: 0, acknowledgement: 25 },
    );
    expect(units(capture)).toEqual([ONE, TWO]);
  });

  test('a new connection between the same ports has a new number', () => {
    const call = (at) => [
      { sequence: at, flags: 0x02 },
      { sequence: at + 1, data: '0300 0008 02F0 8001' },
    ];
    expect(
      readCapture(stream(...call(900), ...call(5))).map(({ connection }) => connection),
    ).toEqual([1, 2]);
  });

  test('other protocols are passed over', () => {
    expect(units(stream({ sequence: 0, data: '47 45 54 20 2F 20 48 54 54 50' }))).toEqual([]);
  });
});

test('a capture that is cut short gives its whole records, and says so', () => {
  const reader = new CaptureReader();
  expect([...reader.read(captureOf(OURS).subarray(0, -3))]).toEqual(OURS.slice(0, -1));
  expect(reader.end()).toBe(false);
});

test('a capture with any octets changed gives traffic or an InputError', () => {
  const captures = fc.constantFrom(
    captureOf(OURS),
    captureOf(observe(['> 10 01 0F', '< 10 01 0F'], { units: 'xot' })),
    stream({ sequence: 0, data: '0300 0008 02F0 8001' }),
  );
  fc.assert(
    fc.property(captures, fc.array(fc.tuple(fc.nat(), fc.nat(255))), (capture, changes) => {
      const octets = capture.slice();
      for (const [at, octet] of changes) octets[at % octets.length] = octet;
      try {
        expect(readCapture(octets).length).toBeLessThanOrEqual(OURS.length);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 1000 },
  );
});

test('a time that no calendar has is read as none', () => {
  const capture = captureOf([{ ...OURS[1], time: 1.8e16 }]);
  expect(readCapture(capture).map(({ time }) => time)).toEqual([0]);
});
