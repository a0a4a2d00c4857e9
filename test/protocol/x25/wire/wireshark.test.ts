import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toHex } from '../../../../src/protocol/core/octets';
import { NO_FIELDS } from '../../../../src/protocol/x25/wire/packet';
import { encodePacket } from '../../../../src/protocol/x25/wire/packet-codec';
import { temporaryFolder } from '../../../support/folders';
import { tshark } from '../../../support/system-tools';
import { captureOf, observe } from '../../monitor/traffic';

test('Wireshark reads our facilities as we meant them', (context) => {
  const facilities = {
    packetSize: { fromCalled: 256, fromCaller: 2048 },
    window: { fromCalled: 3, fromCaller: 7 },
    throughput: { fromCalled: 9600, fromCaller: 2400 },
    reverseCharging: true,
    closedUserGroup: { index: 42, outgoingAccess: false },
    chargingRequested: true,
    transitDelay: 500,
    redirected: { reason: 1, from: '98765' },
    calledExtension: { kind: 'nsap', digits: '490001' },
  };
  const call = { ...NO_FIELDS, type: 'call-request', called: '123', calling: '45', facilities };
  const packet = toHex(encodePacket({ modulo: 8, channel: 1 }, call));
  const path = join(temporaryFolder(), 'call.pcapng');
  writeFileSync(path, captureOf(observe([`> ${packet}`], { units: 'xot' })));
  const read = tshark(context, path, '-O', 'x25');
  const expected = [
    'Called address: 123',
    'Calling address: 45',
    'Reverse charging: Requested',
    'From the called DTE: 9600 bps',
    'From the calling DTE: 2400 bps',
    'From the called DTE: 256',
    'From the calling DTE: 2048',
    'From the called DTE: 3',
    'From the calling DTE: 7',
    'Transit delay (ms): 500',
    'Closed user group: 0x42',
    'Charging information: Requested',
    'originally called DTE busy',
    'DTE address: 98765',
    'DTE address: 490001',
  ];
  expect(expected.filter((line) => !read.includes(line))).toEqual([]);
  expect(read).not.toContain('Malformed');
});
