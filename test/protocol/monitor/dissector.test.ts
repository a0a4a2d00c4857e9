import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../src/protocol/core/octets';
import { FrameLog } from '../../../src/protocol/monitor/frame-log';
import { reportLayers, summaryLine } from '../../../src/protocol/monitor/report';
import { A, CDE, CDPB, CSS, RDGR, RDPBP, RSSP } from '../t62/pdus';
import { dissect, observe, readCapture } from './traffic';

const XOT = { units: 'xot' };
const RFC1006 = { units: 'rfc1006', network: 'none' };
const lines = (script, wire?) => dissect(observe(script, wire)).map(summaryLine);
const highest = (script, wire?) => lines(script, wire).map((line) => line.split(' | ').at(-1));

/** Every field of the last frame as `name: value`, with the octets that it marks. */
function fields(script, wire?) {
  const frame = dissect(observe(script, wire)).at(-1);
  let { octets } = frame;
  const flatten = ({ name, value, start, end, fields = [] }) => [
    [`${name}: ${value}`, toHex(octets.subarray(start, end))],
    ...fields.flatMap(flatten),
  ];
  return Object.fromEntries(
    reportLayers(frame).flatMap((layer) => {
      octets = layer.joined ?? octets;
      return layer.fields.flatMap(flatten);
    }),
  );
}

describe('on a link', () => {
  test('the address tells P from F', () => {
    expect(lines(['> 01 3F', '< 01 73', '< 03 11', '> 03 11'])).toEqual([
      'LAPB SABM P',
      'LAPB UA F',
      'LAPB RR N(R)=0 P',
      'LAPB RR N(R)=0 F',
    ]);
  });

  test('after SABME the numbers have seven bits', () => {
    expect(highest(['> 01 7F', '< 01 73', '< 01 01 C9'])[2]).toBe('LAPB RR N(R)=100 F');
  });

  test('FRMR is explained', () => {
    expect(fields(['< 01 87 E1 42 08'])).toMatchObject({
      'Rejected control field: E1': 'E1',
      'Receive state V(R): 2': '42',
      'Reason: invalid receive number': '08',
    });
  });

  const PIECES = [
    '03 00 01 00 02 F0 00 01 00',
    '03 02 01 00 02 F0 00 01 00',
    '03 04 01 00 02 F0 80 41',
  ];
  const afterLoss = (...rest) =>
    highest(['> 01 3F', `< ${PIECES[0]}`, `< ${PIECES[2]}`, ...rest], { network: 'circuit' });

  test('a frame after a gap is read only when it comes again', () => {
    expect(
      afterLoss('> 03 29', `< ${PIECES[1]}`, `< ${PIECES[2]}`, `< ${PIECES[2]}`).slice(2),
    ).toEqual([
      ...['T.70 network Data, 4 octets', 'LAPB REJ N(R)=1', 'T.70 TDT more, 2 octets'],
      ...['T.61 “A”', 'T.70 network Data, 4 octets'],
    ]);
  });

  test('with SREJ it is read when the gap closes', () => {
    expect(afterLoss('> 03 2D', `< ${PIECES[1]}`).at(-1)).toBe('T.61 “A”');
  });

  test('frames that the capture lacks are passed over once they are acknowledged', () => {
    expect(afterLoss('> 03 61', '< 03 06 01 00 06 E0 00 00 00 01 00').at(-1)).toMatch(/^T.70 TCR/);
  });

  test('the links of a multilink are put in order by MN(S)', () => {
    const script = [
      '> 07 00 40 00',
      '> 07 00 00 01 10 01 02 80 0A 00',
      '> 07 02 00 00 10 01 10 02 F0',
    ];
    expect(highest(script, { units: 'multilink' })).toEqual([
      'Multilink reset request',
      'Multilink MN(S)=1',
      'T.62 RSEP end accepted',
    ]);
  });

  test('a primary sends only commands', () => {
    expect(lines(['> 21 93', '< 21 73', '> 21 1F'], { units: 'unbalanced' })).toEqual([
      'HDLC SNRM P',
      'HDLC UA F',
      'HDLC SARM P',
    ]);
  });

  test('each secondary of a multipoint line has its own numbers', () => {
    const script = ['> 21 93', '> 22 93', '> 21 00 10 00 FF', '> 22 00 10 00 FF'];
    const kinds = dissect(observe(script, { units: 'unbalanced' })).map(({ kind }) => kind);
    expect(kinds).not.toContain('out-of-sequence');
  });

  test('a turn without a frame is idle, and a frame after its start opens it', () => {
    const frames = dissect(observe(['turn >', 'turn <', '< 03 01', '< 03 01', 'turn >']));
    expect(frames.map(({ kind, opensTurn }) => [kind, opensTurn])).toEqual([
      ['idle-turn', true],
      ['unit', true],
      ['unit', false],
    ]);
  });
});

describe('in packets', () => {
  test('the addresses of a call may share an octet', () => {
    expect(fields(['> 10 01 0B 23 12 34 50 03 43 02 02 02'], XOT)).toMatchObject({
      'Called address: 123': '12 34',
      'Calling address: 45': '34 50',
      'Facilities: window 2': '03 43 02 02',
      'User data: 02': '02',
    });
  });

  test('M-bit chains are kept apart by channel and by direction', () => {
    const script = [
      ...['> 10 01 10 02 F0 80', '> 10 02 10 02 F0 80', '< 10 01 10 02 F0 80'],
      ...['> 10 02 02 15 00', '< 10 01 02 0A 00', '> 10 01 02 09 00'],
    ];
    expect(highest(script, XOT).slice(3)).toEqual([
      'T.62 CSCC change control',
      'T.62 RSEP end accepted',
      'T.62 CSE session end',
    ]);
  });

  test('a reset drops the chain that was under way', () => {
    expect(
      highest(['> 10 01 10 55', '< 10 01 1B 07 00', '> 10 01 00 02 F0 80 0A 00'], XOT).slice(1),
    ).toEqual(['X.25 Reset request (network congestion)', 'T.62 RSEP end accepted']);
  });

  test('a call to a PAD has X.29 messages and characters', () => {
    const script = [
      '> 10 01 0B 00 00 01 00 00 00',
      '< 90 01 00 02 02 00',
      '> 10 01 20 C8 69 0D',
      '< 90 01 22 01',
    ];
    expect(highest(script, XOT).slice(1)).toEqual([
      expect.stringMatching(/^X.29 Set \(echo \(2\) = 0\)$/i),
      'Data “Hi␍”',
      'X.29 Invitation to clear',
    ]);
  });

  test("XOT's set-up of a permanent circuit is named", () => {
    const setup = '> 10 01 F5 81 00 01 00 01 01 00 02 02 02 07 07 41 42';
    expect(lines([setup], XOT)).toEqual(['X.25 PVC set-up from A channel 1 to B channel 2']);
  });

  test('the data of a call for another protocol is only data', () => {
    expect(highest(['> 10 01 0B 00 00 CC', '> 10 01 00 02 F0 80 0A 00'], XOT)[1]).toMatch(
      /^Data 5 octets/,
    );
  });
});

describe('in a session', () => {
  const sent = (...pdus) => pdus.map((pdu) => `> 02 F0 80 ${pdu}`);

  test('every PDU has its Teletex name, also those that Wireshark confuses', () => {
    const pdus = [
      CSS,
      RSSP,
      CDPB(1),
      RDPBP(1),
      CDE(2),
      '01 00 19 03 32 01 01',
      '19 03 11 01 05',
      RDGR,
      '55 00',
    ];
    expect(highest(sent(...pdus), RFC1006)).toEqual([
      'T.62 CSS session start (2627-891234=ALPHA)',
      'T.62 RSSP session accepted (2342-19201005=BETA)',
      'T.62 CDPB page boundary (page 1)',
      'T.62 RDPBP page accepted (page 1)',
      'T.62 CDE document end (page 2)',
      'T.62 CDR resynchronize (out of memory or paper)',
      'T.62 CSA session abort (unrecoverable procedural error)',
      'T.62 RDGR general reject',
      'T.62 Malformed: the unknown code 55',
    ]);
  });

  test('each parameter marks its own octets', () => {
    expect(fields(sent(CSS), RFC1006)['Calling terminal: 2627-891234=ALPHA']).toBe(`0A 18 ${A}`);
    expect(fields(sent('01 00 3D 07 12 01 42 2D 02 02 08'), RFC1006)).toMatchObject({
      'Inactivity timer: 120 s': '12 01 42',
      'Storage: 8 kilo-octets': '2D 02 02 08',
    });
  });

  test('text that was cut inside a letter is joined, and marked in the joined octets', () => {
    const script = ['> 02 F0 00 01 00 01 00 47 72 C8', '> 02 F0 80 75 FB 65 0D 0A 41'];
    expect(fields(script, RFC1006)).toMatchObject({
      'Line 1: Grüße': '47 72 C8 75 FB 65 0D 0A',
      'Line 2: A': '41',
    });
  });
});

test('any octets on any wire give layers with ranges inside their octets, and no control code', () => {
  const starts = [
    '',
    '01 00',
    '01 00 10 01 0B',
    '01 00 10 01 00 02 F0 80',
    '10 01 13',
    '90 01 00',
    '02 F0 80 01 00 01 00',
    '02 F0 80 0D 08 01 06 0A 04',
    '0A E0 00 00 00 01 00 C1 02',
    'FF 03 00 01',
  ];
  const step = fc
    .tuple(fc.constantFrom('>', '<'), fc.constantFrom(...starts), fc.uint8Array({ maxLength: 6 }))
    .map(([side, start, rest]) => `${side} ${start} ${toHex(rest)}`);
  const wire = fc.record({
    units: fc.constantFrom('lapb', 'multilink', 'unbalanced', 'aps-frame', 'xot', 'rfc1006'),
    network: fc.constantFrom('x25', 'x75', 'circuit', 'aps', 'none'),
  });
  const sound = ({ value, start, end, fields = [] }, length) =>
    start >= 0 &&
    end <= length &&
    !/\p{Cc}/u.test(value) &&
    fields.every((field) => sound(field, length));
  fc.assert(
    fc.property(fc.array(step), wire, (script, wire) =>
      dissect(observe(script, wire)).every((frame) => {
        let { length } = frame.octets;
        return reportLayers(frame).every((layer) => {
          length = layer.joined?.length ?? length;
          return sound({ ...layer, value: layer.summary }, length);
        });
      }),
    ),
    { numRuns: 1500 },
  );
});

describe('the frame log', () => {
  test('keeps the latest 20,000 frames', () => {
    const log = new FrameLog();
    const [frame] = observe(['> 01 01']);
    for (let count = 0; count < 20_005; count++) log.add(frame);
    expect([log.oldest, log.get(5), log.after(20_004).map(({ number }) => number)]).toEqual([
      6,
      undefined,
      [20_005],
    ]);
  });

  test('keeps fewer when they are long', () => {
    const log = new FrameLog();
    const [frame] = observe([`> ${'00'.repeat(32 * 1024)}`], RFC1006);
    for (let count = 0; count < 1100; count++) log.add(frame);
    expect(log.after(0)).toHaveLength(1024);
  });

  test('saves its turns with its frames', () => {
    const log = new FrameLog();
    for (const each of observe([
      'turn >',
      '> 01 3F',
      'turn <',
      'turn >',
      'again 01 3F',
      'damaged 55',
    ]))
      log.add(each);
    const kinds = dissect(readCapture(log.toCapture())).map(
      ({ kind, opensTurn }) => `${kind} ${opensTurn}`,
    );
    expect(kinds).toEqual(['unit true', 'idle-turn true', 'repeated true', 'damaged false']);
  });
});

test('a long record of telewriting has a field for each of its first points, and counts them all', () => {
  const script = [`> 1B 70 20 41 20 ${'41 41'.repeat(1000)}`];
  const [layer] = dissect(observe(script, { units: 't150', network: 'none' }))[0].layers;
  expect([layer.summary, layer.fields().length]).toEqual(['chain coding, trace, 1000 points', 800]);
});
