import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../../src/protocol/core/octets';
import { describeReason } from '../../../../src/protocol/x25/wire/causes';
import { describeFacilities } from '../../../../src/protocol/x25/wire/describe-facilities';
import { describeDiagnostic, Diagnostic } from '../../../../src/protocol/x25/wire/diagnostics';
import { NO_FIELDS } from '../../../../src/protocol/x25/wire/packet';
import { decodePacket, encodePacket } from '../../../../src/protocol/x25/wire/packet-codec';
import { checkAddress, describeAddress } from '../../../../src/protocol/x25/wire/x121';
import { hex } from '../../../support/octets';
import { unit } from '../support';

const call = (fields) => ({ type: 'call-request', ...NO_FIELDS, ...fields });
const data = (bits) => ({ type: 'data', ...unit('AA', bits) });
const withField = (field) => toHex([0x10, 1, 0x0b, 0, hex(field).length, ...hex(field)]);

test.each([
  ['10 01 0B 23 12 34 50 00', 8, 1, call({ called: '123', calling: '45' })],
  [
    '10 01 0B 44 12 34 56 78 00 02',
    8,
    1,
    call({ called: '1234', calling: '5678', userData: hex('02') }),
  ],
  ['5F FF 0B 01 70 00', 8, 4095, call({ called: '7', deliveryConfirmation: true })],
  ['10 01 0F 00 00', 8, 1, { type: 'call-accepted', ...NO_FIELDS }],
  ['10 01 13 0D 43', 8, 1, { type: 'clear-request', ...NO_FIELDS, cause: 13, diagnostic: 67 }],
  [
    '10 01 13 00 00 00 00 AA',
    8,
    1,
    { type: 'clear-request', ...NO_FIELDS, cause: 0, diagnostic: 0, userData: hex('AA') },
  ],
  ['10 01 17', 8, 1, { type: 'clear-confirmation', ...NO_FIELDS }],
  ['11 02 B6 AA', 8, 258, data({ more: true, sendSequence: 3, receiveSequence: 5 })],
  ['90 01 00 AA', 8, 1, data({ qualified: true, sendSequence: 0, receiveSequence: 0 })],
  [
    '60 01 FE 81 AA',
    128,
    1,
    data({ deliveryConfirmation: true, more: true, sendSequence: 127, receiveSequence: 64 }),
  ],
  ['10 01 E1', 8, 1, { type: 'receive-ready', receiveSequence: 7 }],
  ['10 01 25', 8, 1, { type: 'receive-not-ready', receiveSequence: 1 }],
  ['20 01 09 C8', 128, 1, { type: 'reject', receiveSequence: 100 }],
  ['10 01 23 FF', 8, 1, { type: 'interrupt', data: hex('FF') }],
  ['10 01 27', 8, 1, { type: 'interrupt-confirmation' }],
  ['10 01 1B 05 01', 8, 1, { type: 'reset-request', cause: 5, diagnostic: 1 }],
  ['10 01 1F', 8, 1, { type: 'reset-confirmation' }],
  ['20 00 FB 07 00', 128, 0, { type: 'restart-request', cause: 7, diagnostic: 0 }],
  ['10 00 FF', 8, 0, { type: 'restart-confirmation' }],
  [
    '10 00 F1 24 10 09 0B',
    8,
    0,
    { type: 'diagnostic', diagnostic: 36, explanation: hex('10 09 0B') },
  ],
])('the packet %s', (octets, modulo, channel, body) => {
  expect(toHex(encodePacket({ modulo, channel }, body))).toBe(octets);
  expect(decodePacket(hex(octets))).toMatchObject({ modulo, channel, body });
});

describe('facilities', () => {
  test.each([
    ['42 07 0B', { packetSize: { fromCalled: 128, fromCaller: 2048 } }],
    ['43 02 7F', { window: { fromCalled: 2, fromCaller: 127 } }],
    ['02 AD', { throughput: { fromCalled: 9600, fromCaller: 64_000 } }],
    ['4C 2C 03', { throughput: { fromCalled: 75, fromCaller: 2_048_000 } }],
    ['01 81', { reverseCharging: true, fastSelect: 'unrestricted' }],
    ['01 C0', { fastSelect: 'restricted' }],
    ['03 42', { closedUserGroup: { index: 42, outgoingAccess: false } }],
    ['48 12 34', { closedUserGroup: { index: 1234, outgoingAccess: true } }],
    ['C6 02 4D 45', { networkUser: 'ME' }],
    ['C2 08 00 00 00 12 00 34 56 78', { segments: { toDte: 12, fromDte: 345_678 } }],
    ['C1 04 01 02 03 04', { durationSeconds: 93_784 }],
    ['C3 04 09 03 12 30', { redirected: { reason: 9, from: '123' } }],
    ['08 07', { addressModified: 7 }],
    ['49 01 F4', { transitDelay: 500 }],
    ['00 0F C9 03 83 12 30', { calledExtension: { kind: 'other', digits: '123' } }],
    ['00 0F CA 04 00 10 01 00', { endToEndDelay: [16, 256] }],
    ['00 0F 0B 00', { expeditedData: false }],
  ])('%s', (field, facilities) => {
    const packet = withField(field);
    expect(toHex(encodePacket({ modulo: 8, channel: 1 }, call({ facilities })))).toBe(packet);
    expect(decodePacket(hex(packet)).body.facilities).toEqual(facilities);
    expect(describeFacilities(facilities)).toHaveLength(Object.keys(facilities).length);
  });

  test('unknown ones are passed over by their class, and kept', () => {
    const packet = withField(
      '43 03 03 3E 01 7E 01 02 BE 01 02 03 FE 02 42 42 FF 43 09 09 00 00 42 01 01',
    );
    const { body } = decodePacket(hex(packet));
    expect(Object.keys(body.facilities)).toEqual(['window', 'unknown']);
    expect(body.facilities.window).toEqual({ fromCalled: 3, fromCaller: 3 });
    expect(toHex(encodePacket({ modulo: 8, channel: 1 }, body))).toBe(packet);
  });

  test('the tariff periods of charging information are added up', () => {
    const { body } = decodePacket(hex(withField('C1 08 00 00 01 00 00 00 00 30')));
    expect(body.facilities.durationSeconds).toBe(90);
  });

  test('X.75 puts its utilities before the facilities', () => {
    const facilities = {
      transitNetworks: ['2342', '2080'],
      callIdentifier: 0x010203,
      window: { fromCalled: 7, fromCaller: 7 },
      expeditedData: false,
    };
    const octets = '10 01 0B 00 0D 41 23 42 41 20 80 81 01 02 03 43 07 07 04 00 0F 0B 00 02';
    const body = call({ facilities, userData: hex('02') });
    expect(toHex(encodePacket({ modulo: 8, channel: 1 }, body, 'x75'))).toBe(octets);
    expect(decodePacket(hex(octets), 'x75').body).toMatchObject(body);
  });
});

test.each([
  ['10', 38],
  ['10 01', 38],
  ['00 01 0B', 40],
  ['30 01 0B', 40],
  ['90 01 0B 00 00', 40],
  ['10 01 F3', 33],
  ['10 01 13', 38],
  ['20 01 00', 38],
  ['10 01 01 00', 39],
  [`10 01 23 ${'00'.repeat(33)}`, 39],
  ['10 01 0B 44 12', 38],
  ['10 01 0B 11 A1 00', 67],
  ['10 01 0B 11 1A 00', 68],
  ['10 01 0B 00 05 42', 38],
  [withField('42 07'), 69],
  [withField('42 03 07'), 66],
  [withField('43 00 02'), 66],
  [withField('43 02 02 43 02 02'), 73],
])('%s is malformed with diagnostic %i', (octets, diagnostic) => {
  expect(decodePacket(hex(octets)).body).toMatchObject({ type: 'malformed', diagnostic });
});

test('any octets decode, and what is well formed survives being sent again', () => {
  const codes = [
    0, 1, 2, 3, 4, 7, 8, 0x0f, 0x42, 0x43, 0x41, 0x81, 0xc1, 0xc2, 0xc3, 0xc9, 0xca, 0xff,
  ];
  const field = fc.array(fc.constantFrom(...codes), { maxLength: 8 });
  const callLike = field.map((octets) => Uint8Array.of(0x10, 1, 0x0b, 0, octets.length, ...octets));
  const any = fc.oneof(
    fc.uint8Array(),
    fc.uint8Array().map((rest) => Uint8Array.of(0x10, 1, ...rest)),
    callLike,
  );
  fc.assert(
    fc.property(any, fc.constantFrom('x25', 'x75'), (octets, format) => {
      const packet = decodePacket(octets, format);
      if (packet.body.type === 'malformed') return;
      describeFacilities(packet.body.facilities ?? {});
      const again = decodePacket(encodePacket(packet, packet.body, format), format);
      expect(again.body.type).toBe(packet.body.type);
    }),
    { numRuns: 3000 },
  );
});

test('causes and diagnostics are given in words', () => {
  expect(describeReason('clear', { cause: 1, diagnostic: 72 })).toBe('number busy, call collision');
  expect(describeReason('reset', { cause: 0x85, diagnostic: 0 })).toBe('DTE originated');
  expect(describeDiagnostic(27)).toBe('packet type invalid in state d1');
  for (const code of Object.values(Diagnostic))
    expect(describeDiagnostic(code)).not.toMatch(/^diag/);
});

test.each([
  ['234219201005', '2342 19201005 (United Kingdom)'],
  ['0 2624 5621 0400', '02624 56210400 (Germany)'],
  ['234', '234'],
  ['999912345', '999912345'],
])('the number %s is shown as %s', (number, shown) => {
  expect(describeAddress(checkAddress(number))).toBe(shown);
});
