import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EndSystem } from '../../../src/protocol/clnp/end-system';
import { encodeSegments } from '../../../src/protocol/clnp/segments';
import { decodeClnp, encodeClnp } from '../../../src/protocol/clnp/wire/pdu';
import { latin1Octets, latin1Text, toHex } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { hex } from '../../support/octets';
import { ScriptedService } from '../../support/services';
import { A, B, CLNP, ES_IS } from './vectors';

const TO_22 = '49 00 01 0B 22';

function endSystem(own) {
  const [clock, call, data] = [new VirtualClock(), new ScriptedService(), []];
  const system = new EndSystem(own && hex(own), clock, {
    received: (octets) => data.push(latin1Text(octets)),
  });
  system.neighbourAt('1234').use(call);
  call.user.opened();
  return { clock, call, give: call.give, data };
}

const changed = (vector, changes) => encodeClnp({ ...decodeClnp(hex(vector)), ...changes });
const withOptions = (...options) =>
  changed(CLNP.DT, {
    options: options.map(([code, ...value]) => ({ code, value: Uint8Array.from(value) })),
  });
const reasonsIn = (reports) =>
  reports.map((report) => toHex(decodeClnp(hex(report)).options.at(-1).value));

describe('the codec', () => {
  test.each(Object.entries(CLNP))('writes %s as it was read, with its checksum', (_, vector) => {
    expect(toHex(encodeClnp(decodeClnp(hex(vector))))).toBe(vector);
  });

  test('cuts data at multiples of 8', () => {
    const segmentation = { unit: 7, offset: 0, dataLength: 10, more: false };
    const pdu = { ...decodeClnp(hex(CLNP.DT)), segmentation, data: latin1Octets('0123456789') };
    expect(encodeSegments(pdu, 36).map(toHex)).toEqual([CLNP.firstSegment, CLNP.lastSegment]);
  });
});

describe('an end system', () => {
  test('takes data with options, padding after it, no checksum, or no header', () => {
    const { give, data } = endSystem(TO_22);
    expect(
      give(CLNP.withOptions, `${CLNP.DT} 00 00`, CLNP.DT.replace('B7 48', '00 00'), '00 48 69'),
    ).toEqual([]);
    expect(data).toEqual(['Hi', 'Hi', 'Hi', 'Hi']);
  });

  test('reports an unknown address, and answers an echo request for any selector', () => {
    const { give, data } = endSystem(B);
    expect([give(CLNP.DT), give(CLNP.ERQ), data]).toEqual([[CLNP.ER], [CLNP.ERP], []]);
  });

  test.each([
    ['a lifetime of 0', changed(CLNP.DT, { lifetime: 0 }), 'A0 04'],
    ['its end missing', CLNP.DT.slice(0, -3), '06 06'],
    ['an option twice', withOptions([0xcd, 1], [0xcd, 1]), '07 19'],
    ['an unknown option', withOptions([0x99]), 'B0 16'],
    ['complete route recording', withOptions([0xcb, 1, 3]), 'B4 16'],
  ])('reports a PDU with %s', (_, pdu, reason) => {
    const { give, data } = endSystem();
    expect([reasonsIn(give(pdu)), data]).toEqual([[reason], []]);
  });

  test.each([
    ['a wrong checksum', CLNP.DT.replace('B7 48', 'B7 49')],
    ['security', withOptions([0xc5, 0xc0])],
    ['a complete source route', withOptions([0xc8, 1, 3])],
    ['no wish for reports', CLNP.withOptions],
    ['a report of its own', changed(CLNP.ER, { reportErrors: true })],
    ...Object.entries(ES_IS),
  ])('drops a PDU with %s in silence', (_, pdu) => {
    const { give, data } = endSystem(B);
    expect([give(pdu), data]).toEqual([[], []]);
  });

  test('skips partial routes', () => {
    const { give, data } = endSystem();
    give(withOptions([0xc8, 0, 3], [0xcb, 0, 3]));
    expect(data).toEqual(['Hi']);
  });

  test('answers at most 32 requests a second', () => {
    const { give, clock } = endSystem();
    const replies = () => Array.from({ length: 100 }, () => give(CLNP.ERQ)).flat().length;
    expect([replies(), (clock.advance(1000), replies())]).toEqual([32, 32]);
  });

  test('takes any octets without throwing', () => {
    const { give, data } = endSystem('49 FF');
    const flips = fc.array(fc.tuple(fc.nat(40), fc.nat(255)), { maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom(...Object.values(CLNP)), flips, (vector, changes) => {
        const octets = hex(vector).fill(0, 7, 9);
        for (const [at, octet] of changes) octets[at + 1] = octet;
        for (const reply of give(octets)) expect(decodeClnp(hex(reply)).type).toBe('error-report');
      }),
    );
    expect(data).toEqual([]);
  });
});

describe('reassembly', () => {
  test('takes segments in any order, and twice', () => {
    const { give, data } = endSystem();
    give(CLNP.lastSegment, CLNP.lastSegment, CLNP.firstSegment);
    expect(data).toEqual(['0123456789']);
  });

  test('joins overlapping segments of a long echo request, and segments the reply', () => {
    const { give, call } = endSystem();
    call.preferredSize = 128;
    const data = Uint8Array.from({ length: 3000 }, (_, at) => at % 251);
    const segmentation = { unit: 1, offset: 0, dataLength: 3000, more: false };
    const request = { ...decodeClnp(hex(CLNP.ERQ)), segmentation, data };
    const replies = give(
      ...encodeSegments(request, 1000).slice(1),
      ...encodeSegments(request, 700).slice(0, 2),
    );
    expect(replies.map((reply) => hex(reply).length)).toEqual([507, 507, 507, 507, 507, 507, 174]);
    expect(replies.map((reply) => toHex(decodeClnp(hex(reply)).data)).join(' ')).toBe(
      toHex(encodeClnp(request)),
    );
  });

  test('is given up when the lifetime ends', () => {
    const { give, clock, data } = endSystem();
    give(CLNP.firstSegment);
    clock.advance(15_000);
    expect([reasonsIn(give()), give(CLNP.lastSegment), data]).toEqual([['A1 00'], [], []]);
  });

  test('is given up for a segment that does not fit', () => {
    const { give } = endSystem();
    const segmentation = { unit: 7, offset: 65_000, dataLength: 10, more: true };
    expect(reasonsIn(give(CLNP.firstSegment, changed(CLNP.lastSegment, { segmentation })))).toEqual(
      ['C0 00'],
    );
  });

  test('holds eight PDUs at most', () => {
    const { give, data } = endSystem();
    const ofUnit = (vector, unit) =>
      changed(vector, {
        source: hex(A),
        segmentation: { ...decodeClnp(hex(vector)).segmentation, unit },
      });
    for (let unit = 0; unit < 9; unit++) give(ofUnit(CLNP.firstSegment, unit));
    give(ofUnit(CLNP.lastSegment, 1));
    give(ofUnit(CLNP.lastSegment, 0));
    expect(data).toHaveLength(1);
  });
});
