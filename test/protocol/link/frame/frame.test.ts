import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  decodeFrame,
  decodeRejection,
  encodeFrame,
} from '../../../../src/protocol/link/frame/frame';
import { decodeXid } from '../../../../src/protocol/link/frame/xid';
import { hex } from '../../../support/octets';

test('any octets decode, and a valid frame encodes back to them', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 2 }), fc.constantFrom(8, 128), (octets, modulo) => {
      const frame = decodeFrame(octets, modulo);
      if (frame.type !== 'invalid') expect(encodeFrame(frame, modulo)).toEqual(octets);
      expect([8, 128]).toContain(decodeXid(Uint8Array.of(0x82, 0x80, 0, ...octets)).modulo);
      expect(decodeRejection(octets) === undefined).toBe(![3, 5].includes(octets.length));
    }),
    { numRuns: 1000 },
  );
});

test('FRMR is read as ISO 7776 Table 7 lays it out', () => {
  expect(decodeRejection(hex('41 B6 08'))).toEqual({
    rejection: 'invalid-receive-number',
    control: hex('41'),
    response: true,
    sendState: 3,
    receiveState: 5,
  });
});
