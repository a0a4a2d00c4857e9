import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, hexOctets, toHex } from '../../../src/protocol/core/octets';
import { PARTIAL_ERASURE, PLAIN_MARKER, PLAIN_TRACE } from '../../../src/protocol/t150/elements';
import { PenSheet } from '../../../src/protocol/t150/picture/sheet';
import { CHAIN_CODES } from '../../../src/protocol/t150/wire/chain-codes';
import { ChainWriter } from '../../../src/protocol/t150/wire/chain-writer';
import { PenReader } from '../../../src/protocol/t150/wire/pen-reader';
import { EFZ, NULL_CODE, PLI, ZONE_CODES } from '../../../src/protocol/t150/wire/zone-codes';
import { ZoneWriter } from '../../../src/protocol/t150/wire/zone-writer';
import { circle, drawn, handwriting } from '../../support/telewriting';

const [ZONE, CHAIN] = ['1B 70 20 40', '1B 70 20 41'];
const hex = (text) => hexOctets(text.replaceAll(' ', ''));
const at = (pairs) => pairs.map(([x, y]) => ({ x, y }));

function write(writer, points, tool = PLAIN_TRACE, resolution = 9) {
  writer.begin(tool, resolution, points[0]);
  for (const point of points.slice(1)) writer.lineTo(point, 0);
  writer.end();
  return writer.take();
}

/** The word at `damaged` comes with bad parity. */
function read(octets, damaged = -1) {
  const [sheet, elements] = [new PenSheet(), []];
  const reader = new PenReader((element) => {
    sheet.apply('theirs', element);
    elements.push(element);
  });
  reader.boundary();
  octets.forEach((octet, place) => (place === damaged ? reader.damaged() : reader.read([octet])));
  reader.boundary();
  return { sheet, elements };
}

/** Bits in the order of the line, as octets with the first bit lowest. */
const packed = (bits) =>
  bits
    .replaceAll(' ', '')
    .match(/.{1,8}/g)
    .map((octet) => parseInt([...octet.padEnd(8, '0')].reverse().join(''), 2));

/** Kraft's sum is 1 only for a code that leaves no sequence of bits unread. */
function expectCompletePrefixCode(codes) {
  expect(
    codes.filter((code) => codes.some((other) => other !== code && other.startsWith(code))),
  ).toEqual([]);
  expect(codes.reduce((sum, code) => sum + 2 ** -code.length, 0)).toBe(1);
}

describe('zone coding', () => {
  // Part 3, Table 3-4: the start, then a zone code and a relative address for each point.
  const POINTS = [
    [1, 3],
    [1, 4],
    [2, 5],
    [5, 6],
    [7, 6],
    [8, 5],
    [9, 5],
  ];
  const BITS = '100000000 110000000 01 01 01 11 1011 11 01 00 100101 11 1111 10 110';

  test('the worked example, each way', () => {
    const octets = [0xc9, ...packed(BITS), 0x1f];
    expect([...write(new ZoneWriter(), at(POINTS))]).toEqual(octets);
    expect(drawn(read([...hex(`${ZONE} 1F`), ...octets]))).toEqual([POINTS]);
  });

  test('Table 3-3 is a prefix code, with one code to spare', () => {
    expectCompletePrefixCode([...ZONE_CODES.map((row) => row[2]), PLI, EFZ, NULL_CODE, '10000000']);
  });

  test('a change that the table lacks is EFZ and an absolute address', () => {
    const bits = `000000000 000000000 ${EFZ} 001001100 000000000 110`;
    expect([
      ...write(
        new ZoneWriter(),
        at([
          [0, 0],
          [100, 0],
        ]),
      ),
    ]).toEqual([0xc9, ...packed(bits), 0x1f]);
  });

  test('an octet that imitates ISP is doubled (§7.7)', () => {
    const octets = write(new ZoneWriter(), at([[31, 0]]));
    expect(toHex(octets.subarray(0, 4))).toBe(toHex(hex('C9 1F 1F 00')));
    expect(drawn(read([...hex(`${ZONE} 1F`), ...octets]))).toEqual([[[31, 0]]]);
  });

  test('a pen that rests sends its last point at once, with eight NULL bits (§8)', () => {
    const writer = new ZoneWriter();
    writer.begin(PLAIN_TRACE, 9, { x: 1, y: 3 });
    writer.lineTo({ x: 1, y: 4 });
    writer.pause();
    writer.pause();
    const before = writer.take();
    expect(drawn(read(concat([writer.opening, before])))).toEqual([POINTS.slice(0, 2)]);
    writer.lineTo({ x: 2, y: 5 });
    writer.end();
    const bits = '100000000 110000000 01 01 00000000 01 11 110';
    expect([...before, ...writer.take()]).toEqual([0xc9, ...packed(bits), 0x1f]);
  });

  test.each([
    [PLAIN_TRACE, 10, 'CA'],
    [PLAIN_MARKER, 9, 'D9'],
    [PARTIAL_ERASURE, 11, 'EB'],
    [{ kind: 'eraser' }, 9, 'F9'],
    [{ ...PLAIN_TRACE, colour: 'red', thickness: 3 }, 9, 'B0 1F A2 1F C9'],
    [{ ...PLAIN_TRACE, colour: 'cyan', thickness: 2 }, 11, 'B5 1F A1 1F CB'],
  ])('%j at %i bits has the opcodes %s', (tool, resolution, opcodes) => {
    const octets = write(new ZoneWriter(), at([[2, 2]]), tool, resolution);
    expect([...octets.subarray(0, hex(opcodes).length)]).toEqual([...hex(opcodes)]);
    expect(read([...hex(`${ZONE} 1F`), ...octets]).elements).toContainEqual({
      kind: 'begin',
      tool,
      resolution,
    });
  });

  test('another terminal may put opcodes in one packet, and give each packet two separators', () => {
    const stroke = toHex(packed(BITS));
    const { sheet } = read(
      hex(`${ZONE} 1F B0 A1 C9 ${stroke} 1F 1F 1B 05 1F C9 ${stroke} 1F 0C 1F C9 ${stroke} 1F`),
    );
    expect(sheet.entries.map((entry) => entry.tool?.colour ?? entry)).toEqual([
      'red',
      'red',
      'clear',
      'white',
    ]);
  });

  test('any points come back exactly, at each resolution', () => {
    const strokes = fc.constantFrom(9, 10, 11).chain((bits) => {
      const near = fc.tuple(fc.integer({ min: 20, max: 40 }), fc.integer({ min: 20, max: 40 }));
      const anywhere = fc.tuple(fc.nat(2 ** bits - 1), fc.nat(2 ** bits - 1));
      return fc.tuple(
        fc.constant(bits),
        fc.uniqueArray(fc.oneof(near, near, anywhere), { minLength: 1, selector: String }),
      );
    });
    fc.assert(
      fc.property(strokes, ([bits, points]) => {
        const writer = new ZoneWriter();
        const { elements } = read(
          concat([writer.opening, write(writer, at(points), PLAIN_TRACE, bits)]),
        );
        expect(elements.filter(({ kind }) => kind === 'point').map(({ x, y }) => [x, y])).toEqual(
          points,
        );
      }),
    );
  });
});

describe('chain coding', () => {
  // Part 4, §10.
  const SAMPLES = [
    [10, 10],
    [13, 14],
    [14, 10],
  ];
  const CHAINED = [
    [10, 10],
    [12, 12],
    [13, 14],
    [14, 12],
    [14, 10],
  ];

  test.each([
    ['increments', '20 4A 4A 50 41 72 7C 77 7F 70', CHAINED],
    ['displacements', '20 4A 4A 43 44 41 54', SAMPLES],
  ])('the worked example in %s, each way', (mode, octets, points) => {
    expect(toHex(write(new ChainWriter(mode), at(SAMPLES)))).toBe(toHex(hex(octets)));
    expect(drawn(read(hex(CHAIN + octets)))).toEqual([points]);
  });

  test('Table 4-2', () => {
    expectCompletePrefixCode([...CHAIN_CODES.values()]);
    expect(
      [1, -4, 8, 9, -19, 'C1', -20, 'C6', 'IM-ESC 2'].map((each) => CHAIN_CODES.get(each)),
    ).toEqual(
      '10 111011 11110110 1111100000 1111110101 1111110110 1111110111 1111111100 1111111110'.split(
        ' ',
      ),
    );
  });

  /** A trace from 100, 100 on a ring of this radius and angular resolution. */
  function chain(symbols, radius = 2, angular = 0) {
    const bits = [...symbols, 'end'].map((symbol) => CHAIN_CODES.get(symbol)).join('');
    const octets = bits.match(/.{1,6}/g).map((six) => 0x40 | parseInt(six.padEnd(6, '0'), 2));
    const ring = [0x32, 0x24, 0x40 | angular, 0x60, 0x40 | radius];
    return drawn(
      read([...hex(CHAIN), ...ring, ...hex('20 63 44 63 44 50 41'), ...octets]),
    )[0].slice(1);
  }

  test.each([
    // Table 4-3, on a ring of 160 points.
    [['IM-ESC 1', 1], 21],
    [['IM-ESC 1', -1], -21],
    [['IM-ESC 2', 14], 54],
    [['IM-ESC 1', 'IM-ESC 2', 6], 66],
    [['IM-ESC 2', 'IM-ESC 1', -18], -78],
  ])('%j is point %i', (symbols, number) => {
    const places = {
      21: [19, 20],
      '-21': [19, -20],
      54: [-14, 20],
      66: [-20, 14],
      '-78': [-20, -2],
    };
    expect(chain(symbols, 20)).toEqual([places[number].map((by) => 100 + by)]);
  });

  test.each([
    [
      [4, 'C1', 1],
      [104, 104],
    ],
    [
      ['C3', 1],
      [104, 101],
    ],
    [
      ['C4', 1],
      [102, 102],
    ],
    [
      ['C1', 'C2', 1],
      [102, 101],
    ],
    [
      ['C1', 'C5', 1],
      [102, 102],
    ],
    [
      ['C1', 'C6', 1],
      [104, 101],
    ],
    [
      ['C3', 'C2', 1],
      [104, 101],
    ],
    [
      ['C3', 'C3', 'C3', 'C3', 0],
      [116, 100],
    ],
  ])('%j changes the ring within its limits, and points it east again (§5)', (symbols, last) => {
    expect(chain(symbols).at(-1)).toEqual(last);
  });

  test('a ring with an odd number of points is not followed (§4.5)', () => {
    expect(chain([0, 0], 3, 3)).toEqual([]);
  });

  test.each([
    [
      { kind: 'trace', colour: 'red', thickness: 2, texture: 'dotted' },
      9,
      '31 20 41 31 21 61 60 40 31 22 42 20',
    ],
    [{ kind: 'area', colour: 'blue', fill: 'crossed' }, 9, '31 24 44 31 25 43 31 26 45 21'],
    [PARTIAL_ERASURE, 10, '32 29 44 5A 5A 41 31 24 40 31 25 41 21'],
    [
      { ...PLAIN_MARKER, shape: 'circle', colour: 'green' },
      11,
      '32 29 44 5B 5B 41 31 2B 42 31 2C 43 32 2B 52',
    ],
  ])('%j at %i bits is %s', (tool, resolution, start) => {
    const octets = hex(`${start} 42 42`);
    expect(toHex(write(new ChainWriter('displacements'), at([[2, 2]]), tool, resolution))).toBe(
      toHex(octets),
    );
    expect(read([...hex(CHAIN), ...octets]).elements).toContainEqual({
      kind: 'begin',
      tool,
      resolution,
    });
  });

  test('a chain stays within a ring of the pen, however it turns and whatever the haste', () => {
    const point = fc.record({ x: fc.nat(511), y: fc.nat(383) });
    fc.assert(
      fc.property(fc.array(point, { minLength: 2 }), fc.constantFrom(0, 2, 5), (points, haste) => {
        const writer = new ChainWriter('increments');
        writer.begin(PLAIN_TRACE, 9, points[0]);
        for (const each of points) writer.lineTo(each, haste);
        writer.end();
        const [x, y] = drawn(read(concat([writer.opening, writer.take()])))[0].at(-1);
        const miss = Math.max(Math.abs(x - points.at(-1).x), Math.abs(y - points.at(-1).y));
        expect(miss).toBeLessThan({ 0: 2, 2: 4, 5: 8 }[haste]);
      }),
    );
  });
});

test.each([
  ['zone', () => new ZoneWriter()],
  ['chain', () => new ChainWriter('increments')],
])('in %s coding, whichever word is damaged, one stroke at most is spoiled', (_, make) => {
  const writer = make();
  const strokes = handwriting(12, 3).map(({ points }) =>
    points.map(({ x, y }) => ({ x: Math.round(x), y: Math.round(y) })),
  );
  // These two begin with a doubled separator, and the second has the code of an erasure behind it.
  strokes.push(
    at([
      [31, 0],
      [40, 9],
    ]),
    at([
      [31, 6],
      [33, 6],
    ]),
    circle(200, 200, 30),
  );
  const parts = [writer.opening, write(writer, strokes[0]), write(writer, strokes[1])];
  writer.clear();
  strokes.slice(2).forEach((points, count) => {
    const tool = {
      ...PLAIN_TRACE,
      colour: ['red', 'green', 'white'][(count >> 2) % 3],
      thickness: 1 + (count % 2),
    };
    parts.push(write(writer, points, tool, count > 5 ? 10 : 9));
  });
  parts.push(write(writer, circle(100, 100, 9), PARTIAL_ERASURE));
  const octets = concat(parts);
  const entries = (damaged?) =>
    read(octets, damaged).sheet.entries.map((entry) => JSON.stringify(entry));
  const whole = entries();
  for (let damaged = 0; damaged < octets.length; damaged++) {
    const found = entries(damaged);
    const [missing, strange] = [
      [whole, found],
      [found, whole],
    ].map(([a, b]) => a.filter((each) => !b.includes(each)));
    expect({ damaged, spoiled: Math.max(missing.length, strange.length, 1) }).toEqual({
      damaged,
      spoiled: 1,
    });
    expect(found.filter((entry) => entry === '"clear"')).toHaveLength(1);
  }
});

test('a coding method that is not T.150’s is passed over, up to the next identifier', () => {
  expect(drawn(read(hex(`1B 70 20 47 20 41 41 ${CHAIN} 20 42 42`)))).toEqual([[[2, 2]]]);
});
