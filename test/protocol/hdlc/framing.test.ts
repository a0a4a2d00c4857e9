import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { concat, latin1Octets, toHex } from '../../../src/protocol/core/octets';
import { Framing } from '../../../src/protocol/hdlc/framing';
import { V80Reader } from '../../../src/protocol/hdlc/v80';
import { bitsOf, hex } from '../../support/octets';
import { buildSpandsp } from '../../support/spandsp';
import { needPackage } from '../../support/system-tools';

function framer(settings) {
  const events = [];
  const framing = new Framing(settings, {
    frame: (octets) => events.push(toHex(octets)),
    damaged: () => events.push('damaged'),
    idle: () => events.push('idle'),
  });
  return { framing, events };
}

const encoded = (settings, frame) => toHex(framer(settings).framing.encode(frame));

function decoded(settings, ...reads) {
  const { framing, events } = framer(settings);
  for (const read of reads) framing.decode(read);
  return events;
}

/** Bits in the order of the line, filled up to whole octets with zeros. */
const bits = (text) =>
  Uint8Array.from(text.replace(/\s/g, '').match(/.{1,8}/g), (octet) =>
    parseInt([...octet].reverse().join(''), 2),
  );

const START_STOP = { framing: 'start-stop' };
const SYNC = { framing: 'sync' };
const V80 = { framing: 'v80' };
const FLAG = '01111110';
const APPENDIX_I = [
  ['03 3F', '5B EC', '11000000 111110100 1101101000110111'],
  ['01 73', '83 57', '10000000 11001110 1100000111101010'],
  ['01 3F', 'EB DF', '10000000 111110100 11010111110111011'],
  ['03 73', '33 64', '11000000 11001110 1100110000100110'],
];
const SABM = APPENDIX_I[0][2];

const awkwardOctet = fc.oneof(fc.nat(255), fc.constantFrom(0x7e, 0x7d, 0xff, 0x19, 0x99, 0x11));
const frames = fc.array(
  fc
    .array(awkwardOctet, { minLength: 1, maxLength: 300, size: 'max' })
    .map((rest) => Uint8Array.of(1, ...rest)),
  { minLength: 1, maxLength: 5 },
);

describe.each(APPENDIX_I)('frame %s of X.25 Appendix I', (frame, fcs, line) => {
  test('has the printed FCS', () => {
    expect(encoded(START_STOP, hex(frame))).toBe(`7E ${frame} ${fcs} 7E`);
  });

  test('is sent as the printed bits', () => {
    const printed = (FLAG + line + FLAG).replace(/\s/g, '');
    expect(bitsOf(hex(encoded(SYNC, hex(frame)))).slice(0, printed.length)).toBe(printed);
  });

  test.each([0, 1, 2, 3, 4, 5, 6, 7])('is read when it starts at bit %i', (offset) => {
    expect(decoded(SYNC, bits('1'.repeat(offset) + FLAG + line + FLAG))).toEqual([frame]);
  });
});

test('FCS-32 has the check value of CRC-32', () => {
  const text = latin1Octets('123456789');
  expect(encoded({ ...START_STOP, fcs: 32 }, text)).toBe(`7E ${toHex(text)} 26 39 F4 CB 7E`);
});

describe('start/stop', () => {
  const content = (transparency, frame) => encoded({ ...START_STOP, transparency }, hex(frame));

  test('basic transparency escapes only the flag and the escape', () => {
    expect(content('basic', '7E 7D 11 0D FF')).toMatch(/^7E 7D 5E 7D 5D 11 0D FF /);
  });

  test('PAD transparency also escapes CR, DLE, XON and XOFF, with either parity', () => {
    expect(content('8-bit', '0D 90 11 93 0A')).toMatch(/^7E 7D 2D 7D B0 7D 31 7D B3 0A /);
  });

  test('seven-bit transparency moves the top bits to an eighth octet, the last in bit 1', () => {
    expect(content('7-bit', 'C1 42 43 44 45 46 C7 81 FF')).toMatch(
      /^7E 41 42 43 44 45 46 47 41 7D 21 7D 5F /,
    );
  });

  test('a seven-bit path may put parity in bit 8', () => {
    const withParity = hex(content('7-bit', '01 3F FE')).map((octet) => octet | 0x80);
    expect(decoded({ ...START_STOP, transparency: '7-bit' }, withParity)).toEqual(['01 3F FE']);
  });

  test.each([
    ['a wrong FCS', '7E 01 3F EB DE 7E', ['damaged']],
    ['fewer than four octets', '7E 01 F1 E1 7E', ['damaged']],
    ['an escape before the flag', '7E 01 3F EB DF 7D 7E', ['damaged']],
    ['junk before the first flag', '11 91 11 91 7E 01 3F EB DF 7E', ['01 3F']],
    ['a shared flag', '7E 01 3F EB DF 7E 01 73 83 57 7E', ['01 3F', '01 73']],
    ['marks after a flag', '7E 01 3F EB DF 7E FF FF FF FF 7E', ['01 3F', 'idle']],
    ['marks with no flag before them', 'FF FF FF', []],
  ])('%s', (_, octets, events) => {
    expect(decoded(START_STOP, hex(octets))).toEqual(events);
  });

  test('a turn with no frame is five flags and two marks', () => {
    expect(toHex(framer(START_STOP).framing.encodeIdle(false))).toBe('7E 7E 7E 7E 7E FF FF');
  });
});

describe('synchronous', () => {
  test.each([
    ['flags that share a zero', `0111111 ${FLAG} ${SABM} 0111111 ${FLAG}`, ['03 3F']],
    [
      'seven ones in a frame',
      `${FLAG} ${SABM} 0 1111111 ${FLAG} ${SABM} ${FLAG}`,
      ['damaged', '03 3F'],
    ],
    ['a frame that is one bit too long', `${FLAG} ${SABM} 0 ${FLAG}`, ['damaged']],
    ['14 ones after a flag', `${FLAG} ${'1'.repeat(14)} 0`, []],
    ['15 ones after a flag', `${FLAG} ${'1'.repeat(15)} 0`, ['idle']],
    ['many ones after a flag', `${FLAG} ${'1'.repeat(200)}`, ['idle']],
  ])('%s', (_, line, events) => {
    expect(decoded(SYNC, bits(line))).toEqual(events);
  });

  test('the fifteenth one of a turn is in its last octet', () => {
    fc.assert(
      fc.property(frames, ([frame]) => {
        const { framing } = framer(SYNC);
        const turn = concat([framing.encode(frame), framing.encodeIdle(true)]);
        expect(bitsOf(turn)).toMatch(/011111101{15,22}$/);
      }),
    );
  });

  test('an adapter may rest at ones between two writes', () => {
    const { framing } = framer(SYNC);
    const reads = [framing.encode(hex('01 3F')), hex('FF'), framing.encode(hex('03 73'))];
    expect(decoded(SYNC, ...reads)).toEqual(['01 3F', '03 73']);
  });
});

describe.each([16, 32])('beside libspandsp, with FCS-%i', (fcs) => {
  let spandsp;
  beforeAll(() => void (spandsp = buildSpandsp()));
  afterAll(() => spandsp?.remove());
  const sample = fc.sample(frames, 200).flat();

  test('it reads what we send', (context) => {
    needPackage(context, 'libspandsp-dev', spandsp !== undefined);
    const { framing } = framer({ ...SYNC, fcs });
    const stream = concat(sample.map((frame, at) => framing.encode(frame, at % 2 === 1)));
    expect(spandsp.decode(stream, fcs).map(toHex)).toEqual(sample.map(toHex));
  });

  test('we read what it sends', (context) => {
    needPackage(context, 'libspandsp-dev', spandsp !== undefined);
    expect(decoded({ ...SYNC, fcs }, spandsp.encode(sample, fcs))).toEqual(sample.map(toHex));
  });
});

describe('V.80', () => {
  test.each([
    ['01 3F', '01 3F EB DF'],
    ['01 11', '01 19 A0 97 17'],
    ['01 19', '01 19 5C DF 9B'],
  ])('frame %s is shielded and has our own FCS', (frame, octets) => {
    expect(encoded(V80, hex(frame))).toBe(`19 B1 ${octets} 19 B1`);
  });

  test('pairs of shielded octets and commands with parameters are read octet by octet', () => {
    const seen = [];
    const reader = new V80Reader({
      data: (octets) => seen.push(toHex(octets)),
      command: (code, parameters) => seen.push([code, ...parameters]),
    });
    for (const octet of hex('41 19 A4 99 AF 19 BE 19 21 19 77 42'))
      reader.read(Uint8Array.of(octet));
    expect(seen).toEqual(['41', '19 99', '13 11', [0xbe, 0x19, 0x21], '99 99', '42']);
  });

  test.each([
    ['the empty error after a hunt', '19 B2 01 3F EB DF 19 B1', ['01 3F']],
    ['an abort in a frame', '01 3F EB DF 19 B0', ['damaged']],
    ['an overrun in a frame', '01 3F 19 B6 EB DF 19 B1', ['damaged']],
    ['an abort after a frame', '01 3F EB DF 19 B1 19 B0', ['01 3F', 'idle']],
  ])('%s', (_, octets, events) => {
    expect(decoded(V80, hex(octets))).toEqual(events);
  });
});

describe.each([
  START_STOP,
  { ...START_STOP, transparency: '8-bit', fcs: 32 },
  { ...START_STOP, transparency: '7-bit' },
  SYNC,
  V80,
])('%o', (settings) => {
  test('frames arrive wherever the reads cut them', () => {
    fc.assert(
      fc.property(frames, fc.integer({ min: 1, max: 40 }), (sent, size) => {
        const { framing, events } = framer(settings);
        const stream = concat(sent.map((frame, at) => framing.encode(frame, at > 0)));
        for (let at = 0; at < stream.length; at += size)
          framing.decode(stream.subarray(at, at + size));
        expect(events).toEqual(sent.map(toHex));
      }),
    );
  });

  test('after any octets, the second frame at the latest gets through', () => {
    fc.assert(
      fc.property(fc.array(awkwardOctet, { size: 'medium' }), (junk) => {
        const { framing, events } = framer(settings);
        framing.decode(concat([junk, framing.encode(hex('01 3F')), framing.encode(hex('03 73'))]));
        expect(events.at(-1)).toBe('03 73');
      }),
    );
  });

  test('an endless frame is not kept', () => {
    const { framing, events } = framer(settings);
    framing.decode(framing.encode(hex('01 3F')));
    for (let count = 0; count < 100; count++) framing.decode(new Uint8Array(1000).fill(0x41));
    expect(framing.collected).toBe(0);
    framing.decode(framing.encode(hex('03 73')));
    expect(events).toEqual(['01 3F', 'damaged', '03 73']);
  });
});
