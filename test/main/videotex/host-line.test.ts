import { expect, test } from 'vitest';
import { HostLine } from '../../../src/main/services/videotex/host-line';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';

function congestedHost() {
  const line = {
    congested: true,
    written: '',
    attach: (user) => (line.user = user),
    write: (octets) => (line.written += latin1Text(octets)),
    drain() {
      line.congested = false;
      line.user.drained();
    },
  };
  return {
    line,
    host: new HostLine(line, { telnet: true, parity: false }, new VirtualClock(), {
      received() {},
    }),
  };
}

test('keys that are pressed while the line is congested follow in order when it drains', () => {
  const { line, host } = congestedHost();
  for (const key of '12') host.write(latin1Octets(key));
  expect(line.written).toBe('');
  line.drain();
  expect(line.written).toBe('12');
});

test('the answers to a host that asks and never reads do not pile up', () => {
  const { line } = congestedHost();
  line.user.received(latin1Octets('\xff\xfd\x18'.repeat(50_000)));
  line.drain();
  expect(line.written.length).toBeLessThanOrEqual(16_384);
});

function withParity(profile, byModem, received) {
  const { line } = congestedHost();
  let shown = '';
  const host = new HostLine(line, { profile, parity: true, byModem }, new VirtualClock(), {
    received: (octets) => (shown += latin1Text(octets)),
  });
  line.drain();
  host.write(latin1Octets('AC'));
  line.user.received(latin1Octets(received));
  return [line.written, shown, host.parityErrors];
}

test('by modem, a Minitel shows wrong parity as SUB, and sends one back now and then', () => {
  expect(withParity('minitel', true, 'ACC\xc3')).toEqual(['A\xc3\x9a', 'A\x1a\x1aC', 2]);
});

test('by modem, Prestel shows wrong parity as a block, which takes its cell', () => {
  expect(withParity('prestel', true, 'AC\xc3')).toEqual(['A\xc3', 'A\x7fC', 1]);
});

test('on the Internet, a Minitel shows its error block only for a host that makes parity', () => {
  expect(withParity('minitel', false, 'ACE')).toEqual(['A\xc3', 'ACE', 2]);
  expect(withParity('minitel', false, 'A\xc3E')).toEqual(['A\xc3', 'AC\x1a', 1]);
});
