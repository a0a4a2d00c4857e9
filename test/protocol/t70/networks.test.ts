import { describe, expect, test } from 'vitest';
import { toHex } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { CircuitNetwork } from '../../../src/protocol/t70/circuit';
import { rfc1006Network } from '../../../src/protocol/t70/rfc1006';
import { Transport } from '../../../src/protocol/t70/transport';
import { hex } from '../../support/octets';
import { RecordingUser, ScriptedService } from '../../support/services';

describe('the circuit network header', () => {
  function start() {
    const link = new ScriptedService();
    const user = new RecordingUser(new CircuitNetwork(link));
    link.user.opened();
    return { link, user };
  }

  test('is 01 00, with M only for a block longer than a frame', () => {
    const { link, user } = start();
    link.maximumSize = 5;
    user.send(hex('02 F0 80'), hex('02 F0 80 41'));
    expect(link.take()).toEqual(['01 00 02 F0 80', '01 80 02 F0 80', '01 00 41']);
  });

  test('joins pieces by M, whatever Q is', () => {
    const { link, user } = start();
    link.give('01 80 02', '01 C0 F0', '01 40 80');
    expect(user.units.map(toHex)).toEqual(['02 F0 80']);
  });

  test.each([
    ['another length indicator', hex('10 01 0B')],
    ['no data', hex('01 00')],
    ['more than the largest block', Uint8Array.of(1, 0x80, ...new Uint8Array(2049))],
  ])('with %s clears the call', (_, unit) => {
    const { link, user } = start();
    link.user.received(unit);
    expect(link.closing).toBe(true);
    link.user.closed();
    expect([user.units, user.fault.code]).toEqual([[], 'protocol-error']);
  });
});

test('over RFC 1006, a peer may send selectors, empty TDTs and records cut anywhere', () => {
  const clock = new VirtualClock();
  const written = [];
  let peer;
  const line = { attach: (user) => (peer = user), write: (octets) => written.push(toHex(octets)) };
  const network = rfc1006Network(line, clock, () => {});
  const user = new RecordingUser(
    new Transport(network, { role: 'called', alwaysStateSize: true }, clock),
  );
  const stream = hex(`03 00 00 16 11 E0 00 00 00 07 00 C1 02 01 00 C2 02 01 02 C0 01 0A
    03 00 00 07 02 F0 00   03 00 00 09 02 F0 80 32 01`);
  for (const octet of stream) peer.received(Uint8Array.of(octet));
  clock.advance(1);
  expect(written).toEqual(['03 00 00 0E 09 D0 00 07 00 01 00 C0 01 0A']);
  expect(user.units.map(toHex)).toEqual(['32 01']);
});
