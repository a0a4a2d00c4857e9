import { expect, test } from 'vitest';
import { HostLine } from '../../../src/main/services/videotex/host-line';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';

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
  return { line, host: new HostLine(line, { telnet: true, parity: false }, { received() {} }) };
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

test('on a telephone line both directions have even parity, and a wrong one is marked, not shown', () => {
  const { line } = congestedHost();
  let shown = '';
  const treatment = { telnet: false, parity: true, marksErrors: true };
  const host = new HostLine(line, treatment, {
    received: (octets) => (shown += latin1Text(octets)),
  });
  line.drain();
  host.write(latin1Octets('AC'));
  line.user.received(latin1Octets('\x41\x43\xc3'));
  expect([line.written, shown, host.parityErrors]).toEqual(['\x41\xc3', 'A\x1aC', 1]);
});
