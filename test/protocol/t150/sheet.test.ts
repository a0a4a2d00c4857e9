import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/protocol/core/fault';
import { concat, latin1Octets } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { PARTIAL_ERASURE, PLAIN_MARKER, PLAIN_TRACE } from '../../../src/protocol/t150/elements';
import { PenSheet, SHEET_LIMITS, sinceLastClear } from '../../../src/protocol/t150/picture/sheet';
import {
  GrowingSheetFile,
  readSheet,
  writeSheet,
} from '../../../src/protocol/t150/picture/sheet-file';
import { sheetSvg } from '../../../src/protocol/t150/picture/svg';
import { circle, drawn, PEN, planStroke, terminalOn } from '../../support/telewriting';

const CHAIN = latin1Octets('\x1bp A');

function written(...pens) {
  const clock = new VirtualClock();
  const end = terminalOn(undefined, clock);
  pens.forEach((pen, at) => {
    if (pen === 'clear') return end.session.clear('zone');
    const points = circle(100 + at, 100, 40).map(({ x, y }) => ({ x: x + 0.25, y }));
    clock.advance(planStroke(clock, end, points, { ...PEN, ...pen }));
  });
  return end;
}

test('a saved sheet opens with every stroke as it was, the erased ones too', () => {
  const { sheet } = written(
    { resolution: 11 },
    'clear',
    { tool: { kind: 'trace', colour: 'blue', thickness: 3, texture: 'dashed' } },
    { tool: { kind: 'eraser' }, resolution: 10 },
    { tool: { kind: 'area', colour: 'red', fill: 'grid' }, coding: 'chain' },
    { tool: PARTIAL_ERASURE },
    { tool: { kind: 'eraser' }, coding: 'chain' },
  );
  const unsigned = ({ entries }) =>
    entries.map((entry) => (entry.tool ? { ...entry, writer: '' } : entry));
  expect(sheet.entries).toHaveLength(7);
  expect(sheet.entries[0].points[0]).toEqual({ x: 140.25, y: 100 });
  expect(unsigned(readSheet(writeSheet(sheet.entries)))).toEqual(unsigned(sheet));
});

test('a file that grows with its sheet is the sheet saved whole, whatever both pens do', () => {
  const tools = [
    PLAIN_TRACE,
    { ...PLAIN_TRACE, colour: 'red' },
    PARTIAL_ERASURE,
    { kind: 'eraser' },
  ];
  const point = fc.record({ kind: fc.constant('point'), x: fc.nat(511), y: fc.nat(383) });
  const element = fc.oneof(
    fc.constantFrom(...tools.map((tool) => ({ kind: 'begin', tool, resolution: 9 }))),
    point,
    point,
    fc.constantFrom({ kind: 'end', whole: true }, { kind: 'clear' }, 'forget'),
  );
  const step = fc.tuple(fc.constantFrom('ours', 'theirs'), element);
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const [sheet, file] = [new PenSheet(), new GrowingSheetFile()];
      for (const [writer, each] of steps) {
        if (each === 'forget') sheet.forgetErased();
        else sheet.apply(writer, each);
        expect(file.write(sheet).join()).toBe(writeSheet(sheet.entries).join());
      }
    }),
  );
});

test('a file that grows does not look at a finished stroke again', () => {
  const [{ sheet }, file] = [written({}), new GrowingSheetFile()];
  const octets = file.write(sheet);
  sheet.entries[0].points.length = 1;
  expect(file.write(sheet)).toEqual(octets);
});

test.each(['zone', 'chain'])(
  'in %s coding the marker leaves no trace, and can be put away',
  (coding) => {
    const end = written({ tool: PLAIN_MARKER, coding });
    expect(drawn(end)).toEqual([]);
    expect(Math.hypot(end.sheet.markers.ours.x - 140, end.sheet.markers.ours.y - 100)).toBeLessThan(
      2,
    );
    end.session.hideMarker();
    expect(end.sheet.markers.ours).toBeUndefined();
  },
);

test('the eraser leaves no gap, however fast it moves', () => {
  const clock = new VirtualClock();
  const end = terminalOn(undefined, clock);
  clock.advance(
    planStroke(
      clock,
      end,
      [
        { x: 0, y: 9 },
        { x: 400, y: 9 },
      ],
      { ...PEN, tool: { kind: 'eraser' } },
    ),
  );
  const xs = drawn(end)[0].map(([x]) => x);
  expect(xs.at(-1)).toBe(400);
  expect(Math.max(...xs.slice(1).map((x, at) => x - xs[at]))).toBeLessThan(16);
});

test('the origin is at the bottom left, and half an area erases nothing', () => {
  const svg = sheetSvg(sinceLastClear(readSheet(latin1Octets('\x1bp A JJCDAT!JJPAr')).entries));
  expect(svg.match(/<path d="([^"]*)"/g)).toEqual(['<path d="M10.5 373.5 13.5 369.5 14.5 373.5"']);
});

test.each([
  ['', 'It is empty.'],
  ['Dear Sir,\n', 'no coding identifier'],
  [' Indented text\n', 'no coding identifier'],
  ['\x89PNG\r\n\x1a\n', 'no coding identifier'],
  [`\x1bp A JJ${'A@Q@'.repeat(SHEET_LIMITS.points)}`, 'more strokes than a sheet can hold'],
  [
    `\x1bp A1!\x7f\x7f\x7f_ @@${'o_@\x7f_@'.repeat(2000)}`.replace('1!\x7f', '1!o'),
    'more strokes than',
  ],
  [`\x1bp A2+RJJPA${'j'.repeat(340_000)}`, 'more strokes than'],
  [`\x1bp A${'\0'.repeat(4 << 20)}`, 'larger than 4 MiB'],
])('file %# is refused: %$', (text, words) => {
  expect(() => readSheet(latin1Octets(text))).toThrow(InputError);
  expect(() => readSheet(latin1Octets(text))).toThrow(words);
});

test('a hatched area has only the lines that cross it', () => {
  // From 10, 10 to 30, 30, with upright lines.
  const svg = sheetSvg(sinceLastClear(readSheet(latin1Octets('\x1bp A1$A1%C!JJ`T@@`T')).entries));
  expect(svg).toContain('d="M8 0l0 384M16 0l0 384M24 0l0 384"');
});

test('an excerpt needs no identifier', () => {
  expect(drawn({ sheet: readSheet(latin1Octets(' JJCDAT')) })).toEqual([
    [
      [10, 10],
      [13, 14],
      [14, 10],
    ],
  ]);
});

test('a long session forgets what was erased before it refuses anything', () => {
  const page = latin1Octets(` JJ${'A@Q@'.repeat(SHEET_LIMITS.points / 8)}2 @`);
  const sheet = readSheet(concat([CHAIN, ...Array(9).fill(page), latin1Octets(' AA')]));
  expect(sheet.entries.length).toBeLessThan(10);
  expect(sinceLastClear(sheet.entries)).toMatchObject([
    { tool: PLAIN_TRACE, points: [{ x: 1, y: 1 }] },
  ]);
});

test('any octets give a picture that can be saved again, or an InputError', () => {
  const pieces = [
    '\x1bp @\x1f',
    '\x1bp A',
    '\x1f\xc9',
    '\x1f\xeb',
    '\x1f\xfa',
    ' ',
    '!',
    'PA',
    '1!',
    '1%',
    '2$',
    '2)',
    '2+R',
  ];
  const operands = fc.array(fc.integer({ min: 0x40, max: 0x7f }));
  const part = fc.oneof(fc.constantFrom(...pieces.map(latin1Octets)), operands, fc.uint8Array());
  fc.assert(
    fc.property(fc.array(part, { maxLength: 40, size: 'max' }), (parts) => {
      let sheet;
      try {
        sheet = readSheet(concat(parts));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      const svg = sheetSvg(sinceLastClear(sheet.entries));
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
      expect(sheetSvg(sinceLastClear(readSheet(writeSheet(sheet.entries)).entries))).toBe(svg);
    }),
    { numRuns: 300 },
  );
});
