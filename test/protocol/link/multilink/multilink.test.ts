import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NO_OCTETS, toHex } from '../../../../src/protocol/core/octets';
import { Multilink } from '../../../../src/protocol/link/multilink/multilink';
import { openLink } from '../../../../src/protocol/link/open-link';
import { simulatedLine } from '../../../../src/protocol/simulation/line';
import { VirtualClock } from '../../../../src/protocol/simulation/virtual-clock';
import { hex } from '../../../support/octets';
import { RecordingUser, ScriptedService } from '../../../support/services';
import { randomOctets, StreamingUser } from '../link-pair';

function multilinkPair(...lines) {
  const clock = new VirtualClock();
  const [a, b] = [new Multilink(clock), new Multilink(clock)];
  const join = (conditions) => {
    const line = simulatedLine(clock, { bitsPerSecond: 9600, ...conditions });
    const duplex = conditions.halfDuplex ? 'half' : 'full';
    const settings = { duplex, framing: 'start-stop', multilink: true };
    a.add(openLink(line.a, { ...settings, role: 'caller' }, clock, () => {}));
    b.add(openLink(line.b, { ...settings, role: 'called' }, clock, () => {}));
    return line;
  };
  const [caller, called] = [new StreamingUser(a), new StreamingUser(b)];
  return { clock, join, caller, called, lines: lines.map(join) };
}

function expectDelivered({ clock, caller, called }, text) {
  caller.service.close();
  clock.runUntil(() => caller.closings + called.closings === 2);
  clock.advance(60_000);
  expect(Buffer.compare(called.octets, text)).toBe(0);
  expect([caller.fault, caller.resets, called.resets, clock.pending]).toEqual([undefined, 0, 0, 0]);
}

describe('over simulated lines', () => {
  const text = randomOctets(60_000);

  function halfWay(...lines) {
    const pair = multilinkPair(...lines);
    pair.caller.pour(text);
    pair.clock.runUntil(() => pair.called.count > text.length / 2);
    return pair;
  }

  test('lines of different rates add up', () => {
    const pair = multilinkPair({}, { bitsPerSecond: 4800 }, { bitsPerSecond: 19_200, delay: 50 });
    pair.caller.pour(text);
    pair.clock.runUntil(() => pair.called.count === text.length);
    expect((10_000 * text.length) / pair.clock.now()).toBeGreaterThan(0.8 * 33_600);
    expectDelivered(pair, text);
  });

  test('a line that is cut loses nothing, and a new one carries its share', () => {
    const pair = halfWay({}, {});
    pair.lines[0].cut();
    const fresh = pair.join({});
    expectDelivered(pair, text);
    expect(fresh.statistics.octets).toBeGreaterThan(5000);
  });

  test('a line that falls silent loses nothing', () => {
    const pair = halfWay({}, { halfDuplex: true, turnRound: 20 });
    pair.lines[0].conditions.tamper = () => NO_OCTETS;
    expectDelivered(pair, text);
  });

  test('the loss of the last line is a fault', () => {
    const { clock, lines, caller } = halfWay({}, {});
    for (const line of lines) line.cut();
    clock.advance(1);
    expect([caller.closings, caller.fault.code, clock.pending]).toEqual([1, 'carrier-lost', 0]);
  });

  test('a peer that starts again is not mixed with what its old line still brings', () => {
    const { clock, caller, called } = multilinkPair({ delay: 1000 });
    clock.runUntil(() => caller.isOpen && called.isOpen);
    caller.send(...Array.from({ length: 5 }, () => Uint8Array.of(0xee)));
    clock.advance(100);
    const line = simulatedLine(clock, { bitsPerSecond: 9600 });
    const settings = { duplex: 'full', framing: 'start-stop', multilink: true };
    const again = new Multilink(clock);
    again.add(openLink(line.a, { ...settings, role: 'caller' }, clock, () => {}));
    called.service.add(openLink(line.b, { ...settings, role: 'called' }, clock, () => {}));
    const restarted = new RecordingUser(again);
    clock.advance(20_000);
    restarted.send(hex('01'), hex('02'));
    clock.advance(20_000);
    expect([toHex(called.octets), called.resets]).toEqual(['01 02', 1]);
  });

  test('numbers wrap at 4096', () => {
    const pair = multilinkPair({ bitsPerSecond: 64_000 }, { bitsPerSecond: 64_000, delay: 20 });
    pair.caller.send(...Array.from(text.subarray(0, 5000), (octet) => Uint8Array.of(octet)));
    pair.clock.runUntil(() => pair.caller.isOpen);
    expectDelivered(pair, text.subarray(0, 5000));
  });

  test('noisy lines may fail and rejoin at any moment', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(1500), { maxLength: 5 }), fc.nat(), (pauses, seed) => {
        const noisy = { bitErrorRate: 1e-4, seed };
        const pair = multilinkPair({ ...noisy, delay: 30 }, noisy);
        pair.caller.pour(text.subarray(0, 10_000));
        for (const pause of pauses) {
          pair.clock.advance(pause);
          pair.lines[1].cut();
          pair.lines[1] = pair.join(noisy);
        }
        pair.clock.runUntil(() => pair.caller.isOpen);
        expectDelivered(pair, text.subarray(0, 10_000));
      }),
      { numRuns: 40 },
    );
  });
});

describe('over one scripted link', () => {
  function scripted() {
    const clock = new VirtualClock();
    const link = new ScriptedService();
    const multilink = new Multilink(clock);
    multilink.add(link);
    const user = new RecordingUser(multilink);
    link.user.opened();
    /** Gives these frames, acknowledges all that comes back, and returns it. */
    const say = (...frames) => {
      const sent = link.give(...frames);
      if (sent.length === 0) return sent;
      link.user.acknowledged(sent.length);
      return [...sent, ...say()];
    };
    return { clock, link, user, say };
  }

  function open() {
    const rig = scripted();
    expect([rig.say(), rig.say('40 00'), rig.user.isOpen]).toEqual([['40 00'], ['80 00'], false]);
    rig.say('80 00');
    return rig;
  }

  test('after R and C each way, packets are numbered from 0', () => {
    const { user, say } = open();
    user.send(hex('41'), hex('42'));
    expect(say()).toEqual(['00 00 41', '00 01 42']);
  });

  test('packets are put in order; duplicates, runts and void frames are dropped', () => {
    const { user, say } = open();
    say('00 01 42', '00 01 42', '00', '10 00 58', 'C0 00', '00 00 41', '00 00 41', '08 00 59');
    expect([user.units.map(toHex), user.resets]).toEqual([['41', '42'], 0]);
  });

  test('no more than MW frames are unacknowledged', () => {
    const { user, link } = open();
    user.send(...Array(200).fill(hex('41')));
    expect(link.take()).toHaveLength(128);
  });

  test('a link that is reset gets its frames again', () => {
    const { user, link } = open();
    user.send(hex('41'), hex('42'));
    link.take();
    link.user.acknowledged(1);
    link.user.reset();
    expect([link.take(), user.resets]).toEqual([['00 01 42'], 0]);
  });

  test('MT1, or a frame in the guard region, gives up a missing frame', () => {
    const { clock, user, say } = open();
    say('00 01 42');
    clock.advance(120_000);
    expect([user.resets, user.units.map(toHex)]).toEqual([1, ['42']]);
    say('00 03 44', '00 82 45');
    expect([user.resets, user.units.map(toHex)]).toEqual([2, ['42', '44']]);
  });

  test('R from the peer starts both directions afresh', () => {
    const { user, say } = open();
    user.send(hex('41'));
    say('00 00 41');
    expect(say('40 00')).toEqual(['40 00', '80 00']);
    user.send(hex('42'));
    expect([say('00 00 43', '80 00'), user.resets]).toEqual([['00 00 42'], 1]);
    expect(user.units.map(toHex)).toEqual(['41', '43']);
  });

  test('a link that never comes up does not stand in for ever for the last that worked', () => {
    const { clock, link, user } = open();
    const spare = new ScriptedService();
    user.service.add(spare);
    link.user.closed();
    clock.runUntil(() => spare.closing);
    spare.user.closed();
    expect(user.fault.code).toBe('peer-silent');
  });

  test('a peer that never answers R is given up', () => {
    const { clock, link, user, say } = scripted();
    while (!link.closing) {
      say();
      clock.advance(1000);
    }
    link.user.closed();
    expect(user.fault.code).toBe('multilink-refused');
  });

  test('any frames leave it able to close, with no timer', () => {
    const frame = fc.tuple(fc.constantFrom(0, 0, 0, 1, 0x40, 0x80, 0xff), fc.nat(255));
    fc.assert(
      fc.property(fc.array(frame, { size: 'medium' }), (frames) => {
        const { clock, link, user, say } = open();
        for (const octets of frames) say(toHex(octets));
        link.user.closed();
        expect([user.closings, clock.pending]).toEqual([1, 0]);
      }),
    );
  });
});
