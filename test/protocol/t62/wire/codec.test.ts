import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHex } from '../../../../src/protocol/core/octets';
import {
  COMMAND_CODES,
  GROUP,
  PARAMETER,
  RESPONSE_CODES,
  SESSION_CODES,
} from '../../../../src/protocol/t62/wire/codes';
import { decodePdu } from '../../../../src/protocol/t62/wire/decode';
import { encodePdu } from '../../../../src/protocol/t62/wire/encode';
import { encodeUnit } from '../../../../src/protocol/t62/wire/units';
import { decodeInactivity } from '../../../../src/protocol/t62/wire/values';
import { hex } from '../../../support/octets';
import { TWELVE_PITCH } from '../pdus';

test('a length takes three octets from 255 on', () => {
  const start = (length) => toHex(encodeUnit(0xc1, new Uint8Array(length)).subarray(0, 4));
  expect([254, 255, 300].map(start)).toEqual(['C1 FE 00 00', 'C1 FF 00 FF', 'C1 FF 01 2C']);
});

test('the long form, unknown parameters and empty optional ones are read past', () => {
  const { command } = decodePdu(hex('01 00 2D FF 00 0B 28 01 01 29 01 37 30 00 E8 01 00'));
  expect(command).toMatchObject({ kind: 'document-start', number: '7', type: 'normal' });
});

test.each([
  ['nothing', '', false],
  ['an unknown session code', '55 00', false],
  ['a length that overruns', '09 04 11 01 01', false],
  ['octets after a session PDU', '0A 00 00', false],
  ['an unknown response', '02 00 55 00', false],
  ['an unknown command', '01 00 55 00', true],
  ['CDPB without its number', '01 00 31 00', true],
  ['CDPB with an empty number', '01 00 31 02 2A 00', true],
  ['CDS with a number that is no digits', '01 00 2D 03 29 01 41', true],
  ['CDC that names no document to continue', '01 00 1D 03 29 01 31', true],
])('%s is invalid', (_, octets, inCommand) => {
  expect(decodePdu(hex(octets))).toMatchObject({ kind: 'invalid', inCommand });
});

test('capabilities of one kind share a parameter', () => {
  const capabilities = [
    { kind: 'graphic-set', value: hex('1B 28 42') },
    { kind: 'graphic-set', value: hex('1B 24 42') },
    { kind: 'page-format', value: hex('01') },
    { kind: 'page-format', value: hex('20') },
    TWELVE_PITCH,
    { kind: 'miscellaneous', value: hex('9B 32 20 4B') },
  ];
  const octets =
    '01 00 3D 19 41 17 48 06 1B 28 42 1B 24 42 4A 02 01 20 4B 09 9B 31 20 4B 20 9B 32 20 4B';
  const pdu = { kind: 'command', command: { kind: 'capability-list', capabilities } };
  expect(toHex(encodePdu(pdu))).toBe(octets);
  expect(decodePdu(hex(octets))).toEqual(pdu);
});

test('the inactivity timer counts seconds, minutes or hours', () => {
  expect([0x1e, 0x42, 0x81, 0x00].map(decodeInactivity)).toEqual([30, 120, 3600, Infinity]);
});

test('any octets give a PDU or say what is wrong', () => {
  const unit = (codes, value) =>
    fc
      .tuple(fc.constantFrom(...Object.values(codes)), value)
      .map(([code, octets]) => [...encodeUnit(code, octets)]);
  const list = (item) => fc.array(item, { maxLength: 4 }).map((items) => items.flat());
  const parameter = unit(PARAMETER, fc.uint8Array({ maxLength: 4 }));
  const parameters = list(fc.oneof(parameter, unit(GROUP, list(parameter))));
  const octets = fc.oneof(
    fc.uint8Array(),
    unit(SESSION_CODES, parameters),
    unit(COMMAND_CODES, parameters).map((command) => [1, 0, ...command]),
    unit(RESPONSE_CODES, parameters).map((response) => [2, 0, ...response]),
  );
  const kinds = ['invalid', ...Object.keys(SESSION_CODES)];
  fc.assert(
    fc.property(octets, (unit) => kinds.includes(decodePdu(Uint8Array.from(unit)).kind)),
    { numRuns: 2000 },
  );
});
