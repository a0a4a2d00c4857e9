import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, toHex } from '../../../../src/protocol/core/octets';
import { VirtualClock } from '../../../../src/protocol/simulation/virtual-clock';
import { xotLink } from '../../../../src/protocol/x25/xot/xot';
import { hex } from '../../../support/octets';
import { Endpoint, unit } from '../support';

const record = (packet) => toHex([0, 0, 0, hex(packet).length, ...hex(packet)]);

/** A terminal on a TCP connection whose other end is the test. */
function onSocket(chosen) {
  const clock = new VirtualClock();
  const written = [];
  const line = {
    congested: false,
    hungUp: false,
    attach: (user) => (line.user = user),
    write: (octets) => written.push(octets),
    close: () => (line.hungUp = true),
  };
  const settings = { part: 'terminal', xot: true, ...chosen };
  const end = new Endpoint(
    xotLink(line, clock, () => {}, settings),
    settings,
    clock,
  );
  const stream = (...chunks) => {
    for (const chunk of chunks) line.user.received(hex(chunk));
    clock.advance(0);
    return toHex(concat(written.splice(0)));
  };
  return { end, line, stream, clock };
}

describe('a call', () => {
  test('goes out with no restart, and states even the standard sizes', () => {
    const { end, stream } = onSocket({ role: 'caller', packetSize: 128, window: 2 });
    end.place({ called: '12' });
    expect(stream()).toBe('00 00 00 0C 10 01 0B 02 12 06 42 07 07 43 02 02');
  });

  test('may be answered on another channel', () => {
    const { end, stream } = onSocket({ role: 'caller' });
    const user = end.place();
    stream();
    stream(record('14 00 0F'), record('10 05 00 AA'));
    expect(user.units).toHaveLength(1);
  });

  test('that comes without sizes is told them', () => {
    const { stream } = onSocket({ role: 'called' });
    expect(stream(record('10 05 0B 00 00'))).toBe(record('10 05 0F 00 06 42 07 07 43 02 02'));
  });

  test('has a window lowered that does not fit its modulo', () => {
    const { stream } = onSocket({ role: 'called' });
    expect(stream(record('10 01 0B 00 03 43 20 20'))).toBe(
      record('10 01 0F 00 06 42 07 07 43 07 07'),
    );
  });

  test('is cleared by a second call on its connection', () => {
    const { stream } = onSocket({ role: 'called' });
    stream(record('10 01 0B 00 00'));
    expect(stream(record('10 02 0B 00 00'))).toBe(record('10 01 13 00 17'));
  });

  test('keeps its refusal as the cause when the connection closes under the second try', () => {
    const { end, line, stream } = onSocket({ role: 'caller' });
    const user = end.place();
    stream();
    expect(stream(record('10 01 13 03 42'))).toContain('0B 00 06 42 07 07 43 02 02');
    line.user.closed();
    expect(user.clearing).toMatchObject({ origin: 'peer', cause: 3 });
  });
});

test('packets of local meaning are dropped, and so is anything before the call', () => {
  const { stream } = onSocket({ role: 'called' });
  expect(stream(record('10 01 00 AA'), record('10 01 13 00 00'), record('10 00 FB 00 00'))).toBe(
    '',
  );
  stream(record('10 01 0B 00 00'));
  expect(stream(...['10 00 FB 00 00', '10 01 09', '10 00 F1 00', '10 00 F3'].map(record))).toBe('');
});

test('in a call, a packet of no known type causes a reset, and a bad identifier nothing', () => {
  const { stream } = onSocket({ role: 'called' });
  expect(stream(record('10 01 33'))).toBe('');
  stream(record('10 01 0B 00 00'));
  expect(stream(record('30 01 00 AA'), record('10 01 F7'))).toBe('');
  expect(stream(record('10 01 33'))).toBe(record('10 01 1B 00 21'));
});

describe('records', () => {
  test('are read wherever the stream is cut', () => {
    const octets = hex(['10 01 0B 00 00', '10 01 00 AA', '10 01 02 BB CC'].map(record).join(''));
    fc.assert(
      fc.property(fc.array(fc.nat(octets.length)), (cuts) => {
        const { end, stream } = onSocket({ role: 'called' });
        const ends = [0, ...cuts.sort((a, b) => a - b), octets.length];
        stream(...ends.slice(1).map((to, at) => toHex(octets.subarray(ends[at], to))));
        expect(end.answered[0].units.map(({ data }) => toHex(data))).toEqual(['AA', 'BB CC']);
      }),
    );
  });

  test.each(['47 45 54 20', '00 00 00 02', '00 00 FF FF'])(
    'the header %s ends the connection',
    (header) => {
      const { end, line, stream } = onSocket({ role: 'called' });
      stream(header);
      expect(line.hungUp).toBe(true);
      line.user.closed();
      expect(end.fault.message).toContain(`does not speak XOT (it sent ${header})`);
    },
  );

  test('wait while the line is congested', () => {
    const { end, line, stream } = onSocket({ role: 'called' });
    stream(record('10 01 0B 00 00'));
    line.congested = true;
    end.answered[0].send(unit('AA'));
    expect(stream()).toBe('');
    line.congested = false;
    line.user.drained();
    expect(stream()).toBe(record('10 01 00 AA'));
  });
});

describe('a permanent circuit', () => {
  const channels = { permanent: [2, 2] };
  const setup = (status, responder = '00 02', flow = '02 02 07 07') =>
    record(`10 02 F5 81 ${status} 01 00 02 01 ${responder} ${flow} 41 42`);
  const RESET = record('10 02 1B 0F 00');

  test('is set up and reset before data flows', () => {
    const names = { interfaceName: 'A', remoteInterfaceName: 'B' };
    const { end, stream } = onSocket({ role: 'caller', channels, ...names });
    end.openPermanent(2).send(unit('AA'));
    expect(stream()).toBe(setup('00'));
    expect(stream(setup('00'))).toBe(RESET);
    expect(stream(record('10 02 1F'))).toBe(record('10 02 00 AA'));
  });

  test('is answered, and offered with its first data', () => {
    const { end, stream } = onSocket({ role: 'called', channels });
    expect(stream(setup('00'))).toBe(`${setup('00')} ${RESET}`);
    stream(RESET, record('10 02 00 AA'));
    expect(end.answered[0].units).toHaveLength(1);
  });

  test.each([
    ['13', { interfaceName: 'C' }, setup('00'), 'no such interface'],
    ['16', {}, setup('00', '00 03'), 'no such circuit'],
    ['18', {}, setup('00', '00 02', '07 07 07 07'), 'packet size or window differ'],
  ])('is refused with status %s', (status, settings, proposal, words) => {
    const { end, line, stream } = onSocket({ role: 'called', channels, ...settings });
    expect(stream(proposal)).toContain(`F5 81 ${status}`);
    expect(line.hungUp).toBe(true);
    line.user.closed();
    expect(end.fault.message).toContain(words);
  });
});
