/** Whole stacks against hosts and modems that are not ours, whose octets are written out here. */
import { describe, expect, test } from 'vitest';
import { concat, latin1Octets } from '../../../src/protocol/core/octets';
import { simulatedLine } from '../../../src/protocol/simulation/line';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { padLine } from '../../../src/protocol/stack/pad';
import { Stack } from '../../../src/protocol/stack/stack';
import { Network } from '../../support/network';
import { hex } from '../../support/octets';
import { pagesOf } from '../../support/pages';
import { RecordingUser } from '../../support/services';
import { to } from '../../support/terminal';
import { ScriptedPeer } from '../link/scripted-peer';
import { XotHost } from '../x29/host';

const nothing = () => {};

/** A Teletex stack on the line, which calls 1234 if it is the caller. */
function terminal(line, settings, side, clock) {
  const outcome = {};
  outcome.stack = new Stack(line, settings, side, clock, {
    ready(place) {
      if (side.role !== 'caller') return;
      outcome.user = new RecordingUser(place('1234', { reached: nothing, notice: nothing }));
    },
    traffic: nothing,
    lineClosed: nothing,
    closed: (fault) => Object.assign(outcome, { closed: true, fault }),
  });
  return outcome;
}

describe('an XOT host that refuses the sizes asked for', () => {
  const LINE = { url: 'xot://host', stack: 'xot', modem: 'none' };
  const [REFUSAL, ACCEPTANCE] = ['13 03 42', '0F 00 06 42 07 07 43 02 02'];

  /** Each connection gets the next answer. `refused` runs just after a refusal has been written. */
  function hosts(answers, refused = nothing) {
    const network = new Network();
    const connections = [];
    const stop = network.access(LINE).answer({
      ready: nothing,
      connected(line) {
        const host = new XotHost((octets) => line.write(octets));
        host.answer = answers[connections.length];
        connections.push(host);
        line.attach({
          received(octets) {
            host.receive(octets);
            if (host.answer === REFUSAL) refused(line, stop);
          },
          closed: () => (host.closed = true),
        });
      },
    });
    network.settle(1);
    return { network, connections };
  }

  function dial(network, use) {
    const call = {};
    network.access(LINE).dial('', {
      connected: (line) => Object.assign(call, { line, outcome: use(line) }),
    });
    network.settle();
    return call;
  }

  const teletex = (network) =>
    dial(network, (line) => terminal(line, LINE, { role: 'caller' }, network.clock));

  const CALLERS = {
    Teletex: teletex,
    'a PAD': (network) =>
      dial(network, (line) => padLine(line, LINE, '1234', network.clock, { connected: nothing })),
    'the exchange'(network) {
      network.exchange(`
        ports:
          in: { listen: "xot://exchange" }
          out: { dial: "xot://host" }
        routes: { default: out }`);
      const user = network.dte('xot://exchange').place({ called: '1234' });
      network.settle();
      expect(user.answer).toBeDefined();
    },
  };

  describe.each(Object.keys(CALLERS))('is called again by %s on a new connection', (caller) => {
    test.each([
      ['closes at once', (line) => line.close()],
      ['keeps the first open', nothing],
    ])('if it %s', (_, refused) => {
      const { network, connections } = hosts([REFUSAL, ACCEPTANCE], refused);
      CALLERS[caller](network);
      const [first, second] = connections;
      expect(first.packets.filter((packet) => packet.startsWith('0B'))).toHaveLength(1);
      expect(first.packets[0]).toContain('42 0B 0B 43 07 07');
      expect(second.packets[0]).toMatch(/^0B 04 12 34 06 42 07 07 43 02 02/);
      expect([connections.length, first.closed, second.closed]).toEqual([2, true, undefined]);
    });
  });

  test('has its clear confirmed on the first connection, and is heard there no more', () => {
    const late = (line) => line.write(hex('00 00 00 05 10 01 13 09 00'));
    const { network, connections } = hosts([REFUSAL, ACCEPTANCE], late);
    const { outcome } = teletex(network);
    expect(connections[0].packets.slice(1)).toEqual(['17']);
    expect([connections[1].texts.length, outcome.user.closings]).toEqual([1, 0]);
  });

  test.each([
    ['refuses again', [REFUSAL, REFUSAL, ACCEPTANCE], nothing],
    ['cannot be reached again', [REFUSAL], (_, stop) => stop()],
  ])('and %s has its refusal reported', (_, answers, refused) => {
    const { outcome } = teletex(hosts(answers, refused).network);
    expect(outcome.user.fault).toMatchObject({ causeCode: 3, diagnostic: 0x42 });
  });

  test('is hung up on by closing the line that was first given', () => {
    const { network, connections } = hosts([REFUSAL, ACCEPTANCE]);
    const { line, outcome } = teletex(network);
    line.close();
    network.settle();
    expect([connections[1].closed, outcome.closed]).toEqual([true, true]);
  });

  test('is not connected to again if the line is closed in between', () => {
    const { network, connections } = hosts([ACCEPTANCE]);
    const { line, outcome } = teletex(network);
    line.reconnect();
    line.close();
    network.settle();
    expect([connections.length, outcome.closed]).toEqual([1, true]);
  });
});

describe('the calling address (T.70 §3.2.3.1)', () => {
  function calling(settings) {
    const clock = new VirtualClock();
    const { a, b } = simulatedLine(clock, { bitsPerSecond: 10_000_000 });
    const side = { role: 'caller', ownNumber: '2627891234' };
    terminal(a, { packetSize: 128, packetWindow: 2, ...settings }, side, clock);
    const peer = new ScriptedPeer(b, clock);
    peer.next();
    peer.say('01 73');
    return { peer, request: peer.say('03 20 10 00 FF').at(-1) };
  }

  test.each([
    ['our number between terminals', { stack: 'lapb' }, 'A4 12 34 26 27 89 12 34'],
    ['our number on ISDN', { stack: 'isdn' }, 'A4 12 34 26 27 89 12 34'],
    ['the one that is set', { stack: 'lapb', address: '55' }, '24 12 34 55'],
    ['left to a network', { stack: 'pspdn' }, '04 12 34'],
  ])('is %s', (_, settings, addresses) => {
    expect(calling(settings).request).toBe(`01 22 10 01 0B ${addresses} 00 02`);
  });

  test.each([
    ['is left out once it has been refused', {}, true],
    ['that the user has set is never left out', { address: '55' }, false],
  ])('%s', (_, settings, again) => {
    const answer = calling({ stack: 'lapb', ...settings }).peer.say('03 42 10 01 13 13 44');
    expect(answer.some((frame) => frame.endsWith('10 01 0B 04 12 34 00 02'))).toBe(again);
  });

  test("is taken from the station's identifier", () => {
    const network = new Network();
    const line = { url: 'tcp://b:1', stack: 'lapb' };
    const called = network.terminal(line).listen();
    network.terminal(line).send(pagesOf(1), { ...to('1234'), identifier: '2627-891234=ALPHA' });
    expect(called.lastCall.number).toBe('2627891234');
  });

  test("of a subscriber on the telephone network becomes the exchange's own for it", () => {
    const network = new Network();
    const { records } = network.exchange(`
      ports:
        a: { listen: "tcp://a:1", line: { stack: lapb }, address: 101 }
        b: { listen: "tcp://b:1", line: { stack: pspdn }, address: 102 }`);
    const called = network.dte('tcp://b:1');
    network.dte('tcp://a:1', { stack: 'lapb' }).place({ called: '102', calling: '2627891234' });
    network.settle();
    expect([called.answered[0].call.request.calling, records]).toEqual(['101', []]);
  });
});

describe.each(['lapx', 'lapb', 'cspdn', 'aps-lapb'])(
  'on %s, a far modem with error control',
  (stack) => {
    const V42 = hex('11 91 '.repeat(200));
    const MNP = hex('16 10 02 17 01 02 01 06 01 00 00 00 00 FF 02 01 02 03 01 08 10 03 12 34');
    const NO_CARRIER = latin1Octets('\r\nNO CARRIER\r\n');

    function faultAfter(role, parts, hangsUp) {
      const clock = new VirtualClock();
      const { a, b } = simulatedLine(clock, { bitsPerSecond: 9600 });
      const outcome = terminal(a, { stack }, { role }, clock);
      b.attach({ received: nothing, closed: nothing });
      b.write(concat(parts));
      if (hangsUp) b.close();
      clock.advance(110_000);
      outcome.stack.close();
      clock.runUntil(() => outcome.closed);
      return outcome.fault;
    }

    test.each([
      ['caller', 'V.42 and MNP, then waits', [V42, MNP, MNP], false],
      ['called', 'V.42, then waits', [V42], false],
      ['caller', 'MNP, then hangs up', [MNP, NO_CARRIER], true],
      ['called', 'V.42 and MNP, then hangs up', [V42, MNP, NO_CARRIER], true],
    ])('is named to the %s end if it tries %s', (role, _, parts, hangsUp) => {
      expect(faultAfter(role, parts, hangsUp).message).toMatch(/error control is on .* far end/);
    });

    test.each([
      ['silence', []],
      ['probes and then much else', [V42, latin1Octets('login: '.repeat(40))]],
    ])('is not blamed for %s', (_, parts) => {
      expect(faultAfter('caller', parts, false).code).toBe('no-answer');
    });
  },
);
