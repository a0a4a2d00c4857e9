import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, latin1Octets, toHex } from '../../../src/protocol/core/octets';
import { rfc2217Port } from '../../../src/protocol/modem/rfc2217';
import { TelnetFilter } from '../../../src/protocol/modem/telnet';
import { simulatedLine } from '../../../src/protocol/simulation/line';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { LineEnd } from '../../support/access';
import { hex } from '../../support/octets';

function filter() {
  const sent = [];
  const subs = [];
  const telnet = new TelnetFilter(
    { ours: [0], theirs: [0] },
    {
      send: (octets) => sent.push(toHex(octets)),
      subnegotiation: (option, value) => subs.push(toHex([option, ...value])),
    },
  );
  return { telnet, sent, subs, decode: (text) => toHex(telnet.decode(hex(text))) };
}

describe('the telnet filter', () => {
  test.each([
    ['FF FD 00', 'FF FB 00'],
    ['FF FB 00', 'FF FD 00'],
    ['FF FD 18', 'FF FC 18'],
    ['FF FB 01', 'FF FE 01'],
  ])('%s three times gets the one answer %s', (request, reply) => {
    const { decode, sent } = filter();
    expect(decode(request.repeat(3))).toBe('');
    expect(sent).toEqual([reply]);
  });

  test('the answer to our own request, and a ban on what is off, get no answer', () => {
    const { telnet, decode, sent } = filter();
    telnet.offer();
    decode('FF FD 00 FF FC 00 FF FE 01');
    expect(sent).toEqual(['FF FB 00', 'FF FD 00']);
  });

  test('FF is doubled in data and in commands', () => {
    const { telnet, decode, sent, subs } = filter();
    expect(toHex(telnet.encode(hex('7E FF FF')))).toBe('7E FF FF FF FF');
    telnet.subnegotiate(0x2c, [0x0b, 0xff]);
    expect(sent).toEqual(['FF FA 2C 0B FF FF FF F0']);
    expect(decode('01 FF FF FF FA 2C 6B FF FF FF F0 FF F1 02')).toBe('01 FF 02');
    expect(subs).toEqual(['2C 6B FF']);
  });

  test('CR NUL is left alone in binary mode, and stands for CR where that is refused', () => {
    const { telnet, decode } = filter();
    expect(decode('FF FB 00 FF FD 00 0D 00')).toBe('0D 00');
    expect(decode('FF FC 00 FF FE 00 0D 00 00')).toBe('0D 00');
    expect(toHex(telnet.encode(hex('0D 41 0D 0A')))).toBe('0D 00 41 0D 0A');
  });

  test('an endless subnegotiation is cut short', () => {
    const { decode, subs } = filter();
    decode(`FF FA ${'41'.repeat(100_000)} FF F0`);
    expect(hex(subs[0])).toHaveLength(256);
  });

  test('any octets give the same data and answers, wherever the reads are cut', () => {
    const octet = fc.oneof(fc.constantFrom(0xff, 0xff, 0xfa, 0xf0, 0xfd, 0xfc, 0, 13), fc.nat(255));
    fc.assert(
      fc.property(fc.array(octet, { maxLength: 80, size: 'max' }), (octets) => {
        const [whole, cut] = [filter(), filter()];
        const pieces = octets.map((each) => cut.telnet.decode(Uint8Array.of(each)));
        expect(toHex(concat(pieces))).toBe(whole.decode(toHex(octets)));
        expect([cut.sent, cut.subs]).toEqual([whole.sent, whole.subs]);
      }),
    );
  });
});

describe('an RFC 2217 port', () => {
  function remote(greeting = 'FF FD 00 FF FB 00 FF FD 2C') {
    const clock = new VirtualClock();
    const line = simulatedLine(clock, { bitsPerSecond: 1e7 });
    const server = new LineEnd(line.b);
    const outcome = {};
    const settings = { baud: 65280, dataBits: 7, parity: 'even', hardwareFlow: true };
    const connect = (user) => clock.after(0, () => user.connected(line.a));
    rfc2217Port(
      connect,
      settings,
      clock,
    )({
      connected: (port) => (outcome.end = new LineEnd(port)),
      failed: (fault) => (outcome.fault = fault),
    });
    /** What the server hears after it has said this. */
    const exchange = (text = '') => {
      server.line.write(hex(text));
      clock.advance(6000);
      const heard = toHex(latin1Octets(server.text));
      server.text = '';
      return heard;
    };
    const opening = exchange(greeting);
    return { ...outcome, opening, exchange, server };
  }

  test('on opening it sets rate, format, flow control and the modem state mask', () => {
    const commands = ['01 00 00 FF FF 00', '02 07', '03 03', '04 01', '05 03', '0B FF FF'];
    expect(remote().opening).toContain(commands.map((text) => `FF FA 2C ${text} FF F0`).join(' '));
  });

  test('DTR and RTS go out as commands, and the modem state comes in', () => {
    const { end, exchange } = remote();
    end.line.circuits.set({ dtr: false, rts: true });
    expect(exchange('FF FA 2C 6B 98 FF F0')).toBe('FF FA 2C 05 09 FF F0 FF FA 2C 05 0B FF F0');
    expect(end.line.circuits.state).toMatchObject({ dcd: true, cts: true, dsr: false });
  });

  test('data waits while the server has suspended the flow', () => {
    const { end, exchange } = remote();
    exchange('FF FA 2C 6C FF F0');
    end.write('\xff');
    expect([exchange(), end.line.congested]).toEqual(['', true]);
    expect([exchange('FF FA 2C 6D FF F0'), end.line.congested]).toEqual(['FF FF', false]);
  });

  test.each(['FF FE 2C', ''])('a server that answers %j does not speak it', (greeting) => {
    const { fault, server } = remote(greeting);
    expect([fault.code, server.closings]).toEqual(['not-rfc2217', 1]);
  });
});
