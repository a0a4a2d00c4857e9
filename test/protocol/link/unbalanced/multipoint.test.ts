import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../../src/protocol/core/octets';
import { Primary } from '../../../../src/protocol/link/unbalanced/primary';
import { openSecondary } from '../../../../src/protocol/link/unbalanced/secondary';
import { Medium, V26_BIS } from '../../../../src/protocol/simulation/line';
import { VirtualClock } from '../../../../src/protocol/simulation/virtual-clock';
import { hex } from '../../../support/octets';
import { randomOctets, StreamingUser } from '../link-pair';
import { ScriptedPeer } from '../scripted-peer';

function multipoint(conditions = {}, given = {}) {
  const clock = new VirtualClock();
  const line = new Medium(
    clock,
    {
      bitsPerSecond: 9600,
      halfDuplex: true,
      turnRound: 20,
      ...conditions,
    },
    'multipoint',
  );
  const settings = { framing: 'start-stop', ...given };
  const closings = [];
  let primary;
  const rig = {
    clock,
    line,
    closings,
    get primary() {
      return (primary ??= new Primary(
        line.connect(),
        settings,
        clock,
        () => {},
        (fault) => closings.push(fault),
      ));
    },
    poll: (address, mode = 'normal') => new StreamingUser(rig.primary.link(address, mode)),
    switchOn: (address, end = line.connect()) =>
      new StreamingUser(openSecondary(end, { ...settings, address }, clock, () => {})),
    script: () => new ScriptedPeer(line.connect(), clock),
  };
  return rig;
}

const FAST = { bitsPerSecond: 10_000_000, turnRound: 0 };

describe('three terminals on one line', () => {
  test.each([
    ['clean', {}, {}],
    ['noisy', { bitErrorRate: 3e-4 }, {}],
    ['keyed and synchronous', { keying: V26_BIS, bitsPerOctet: 8 }, { framing: 'sync' }],
    ['modulo 128', { delay: 100 }, { modulo: 128 }],
  ])('each gets its own data, and all end in good order: %s', (name, conditions, settings) => {
    const { clock, line, poll, switchOn, closings } = multipoint(conditions, settings);
    const users = [1, 2, 3].flatMap((address) => [poll(address), switchOn(address)]);
    users.forEach((user, at) => user.pour(randomOctets(4000, at)));
    clock.runUntil(() => users.every((user) => user.count === 4000));
    users[1].service.close();
    clock.runUntil(() => users[0].closings > 0);
    for (const near of [users[2], users[4]]) near.service.close();
    clock.advance(60_000);
    line.cut();
    clock.advance(1);
    users.forEach((user, at) => {
      expect(Buffer.compare(user.octets, randomOctets(4000, at ^ 1))).toBe(0);
      expect([user.closings, user.fault, user.resets]).toEqual([1, undefined, 0]);
    });
    expect([closings.length, clock.pending]).toEqual([1, 0]);
    if (name !== 'noisy') expect(line.statistics.collisions).toBe(0);
  });
});

describe('dead secondaries', () => {
  function secondsFor(absent) {
    const { clock, poll, switchOn } = multipoint();
    const [near, far] = [poll(1), switchOn(1)];
    for (const address of absent) poll(address);
    clock.advance(20_000);
    far.pour(randomOctets(30_000));
    clock.runUntil(() => near.count === 30_000);
    return (clock.now() - 20_000) / 1000;
  }

  test('eight of them cost a live one less than a fifth of its speed', () => {
    expect(secondsFor([2, 3, 4, 5, 6, 7, 8, 9])).toBeLessThan(1.25 * secondsFor([]));
  });

  test('one that dies is given up, and found again when it is switched on', () => {
    const { clock, line, poll, switchOn } = multipoint();
    const end = line.connect();
    const [near, other] = [poll(1), poll(2), switchOn(1, end), switchOn(2)];
    clock.advance(2000);
    end.close();
    clock.runUntil(() => near.closings > 0);
    expect([near.fault.code, other.isOpen]).toEqual(['peer-silent', true]);
    const again = poll(1);
    clock.advance(600_000);
    switchOn(1);
    clock.advance(3000);
    expect(again.isOpen).toBe(true);
  });

  test('a terminal that nobody polls says so', () => {
    const { clock, switchOn } = multipoint();
    const user = switchOn(1);
    clock.runUntil(() => user.closings > 0);
    expect(user.fault.code).toBe('not-polled');
  });
});

describe('a secondary', () => {
  function scripted(setMode) {
    const rig = multipoint(FAST);
    const [user, peer] = [rig.switchOn(5), rig.script()];
    if (setMode) expect(peer.say(setMode)).toEqual(['05 73']);
    return { ...rig, user, peer };
  }

  test.each([
    ['a poll', '05 11', ['05 1F']],
    ['DISC', '05 53', ['05 1F']],
    ['SNRME in modulo 8', '05 DF', ['05 1F']],
    ['SNRM for another station', '07 93', []],
  ])('that is disconnected answers %s', (_, frame, answer) => {
    expect(scripted().peer.say(frame)).toEqual(answer);
  });

  test('in NRM speaks only when polled, and repeats what the next poll does not acknowledge', () => {
    const { user, peer } = scripted('05 93');
    user.send(hex('41'), hex('42'));
    expect([peer.say('05 00 58'), peer.wait(5000)]).toEqual([[], []]);
    expect(peer.say('05 11')).toEqual(['05 20 41', '05 22 42', '05 31']);
    expect(peer.say('05 31')).toEqual(['05 22 42', '05 31']);
  });

  test('in ARM speaks when the line is idle', () => {
    const { user, peer } = scripted('05 1F');
    user.send(hex('41'));
    expect(peer.wait(1000)).toEqual(['05 00 41', 'idle']);
  });

  test('answers polls with FRMR after an invalid N(R), until the mode is set', () => {
    const { user, peer } = scripted('05 93');
    expect([peer.say('05 51'), peer.say('05 11')]).toEqual(Array(2).fill(['05 97 51 00 08']));
    expect([peer.say('05 93'), user.resets]).toEqual([['05 73'], 1]);
  });

  test('asks for release with RD', () => {
    const { user, peer } = scripted('05 93');
    user.service.close();
    expect([peer.say('05 11'), peer.say('05 53')]).toEqual([['05 53'], ['05 73']]);
    expect([user.closings, user.fault]).toEqual([1, undefined]);
  });
});

describe('the primary', () => {
  test.each(['05 1F', '05 97 00 00 01', '05 51'])('sets the mode again after %s', (frame) => {
    const { poll, script } = multipoint(FAST);
    const [user, peer] = [poll(5), script()];
    expect([peer.next(), peer.say('05 73'), peer.say(frame)]).toEqual([
      ['05 93'],
      ['05 11'],
      ['05 93'],
    ]);
    peer.say('05 73');
    expect(user.resets).toBe(1);
  });

  test('leaves the line to a lone station in ARM, and takes its data', () => {
    const { clock, line, poll, switchOn } = multipoint();
    const [near, far] = [poll(1, 'asynchronous'), switchOn(1)];
    clock.advance(61_000);
    expect(line.statistics.turns).toBeLessThan(40);
    far.pour(randomOctets(5000));
    clock.runUntil(() => near.count === 5000, 8000);
    expect([near.count, line.statistics.collisions]).toEqual([5000, 0]);
  });

  test('tells every link when the line is cut', () => {
    const { clock, line, poll, closings } = multipoint();
    const users = [poll(1), poll(2)];
    line.cut();
    clock.advance(1);
    expect([...users.map((user) => user.fault), ...closings].map((fault) => fault.code)).toEqual(
      Array(3).fill('carrier-lost'),
    );
  });
});

test('after any frames, either station ends once and leaves no timer', () => {
  const control = fc.oneof(fc.nat(255), fc.constantFrom(0x93, 0x73, 0x1f, 0x11, 0x10, 0x53));
  const step = fc.oneof(
    control.map((octet) => toHex([5, octet])),
    fc.constantFrom(30, 2000),
  );
  fc.assert(
    fc.property(
      fc.constantFrom('poll', 'switchOn'),
      fc.array(step, { size: 'medium' }),
      (end, steps) => {
        const rig = multipoint(FAST);
        const [user, peer] = [rig[end](5), rig.script()];
        user.pour(randomOctets(1000));
        for (const one of steps) peer[typeof one === 'number' ? 'wait' : 'say'](one);
        user.service.close();
        rig.clock.advance(100_000);
        expect([user.closings, rig.clock.pending]).toEqual([1, 0]);
      },
    ),
    { numRuns: 200 },
  );
});
