import { describe, expect, test } from 'vitest';
import { V26_BIS } from '../../../../src/protocol/simulation/line';
import { hex } from '../../../support/octets';
import { linkPair, randomOctets } from '../link-pair';
import { scriptedLink } from '../scripted-peer';

const HALF_DUPLEX = { bitsPerSecond: 2400, halfDuplex: true, turnRound: 100 };

/** A caller that has sent two I frames and given the turn away. */
function afterOwnTurn() {
  const rig = scriptedLink({ duplex: 'half' });
  rig.user.send(hex('41'), hex('42'));
  expect(rig.peer.wait()).toEqual(['01 3F', 'idle']);
  expect(rig.peer.say('01 73', 'idle')).toEqual(['01 00 41', '01 02 42', 'idle']);
  return rig;
}

describe('receiving', () => {
  test('nothing is sent until the idle state', () => {
    const { peer } = afterOwnTurn();
    expect([peer.say('03 50 43'), peer.say('idle')]).toEqual([[], ['03 39', 'idle']]);
  });

  test('ones that never stop are a line at rest, and delay no answer', () => {
    const { peer } = afterOwnTurn();
    for (let count = 0; count < 30; count++) {
      peer.line.write(hex('FF'));
      peer.wait();
    }
    expect(peer.say('03 40 43', 'idle')).toEqual(['03 29', 'idle']);
  });

  test('silence after a flag passes the turn', () => {
    const { peer } = afterOwnTurn();
    peer.say('03 40 43');
    expect([peer.wait(600), peer.wait(200)]).toEqual([[], ['03 29', 'idle']]);
  });

  test('a V.80 modem may keep a long frame until it is complete', () => {
    const conditions = { claimedRate: 2400 };
    const { clock, line, peer, user } = scriptedLink(
      { duplex: 'half', framing: 'v80' },
      conditions,
    );
    clock.advance(100);
    const written = line.statistics.octets;
    clock.advance(7000);
    peer.line.write(hex('01 73 83 57 19 B1'));
    clock.advance(7000);
    expect([user.isOpen, line.statistics.octets]).toEqual([true, written + 6]);
  });

  test('a peer that never stops sending junk ends the call', () => {
    const { peer, user } = afterOwnTurn();
    while (!peer.hungUp) {
      peer.line.write(hex('7E 41 42'));
      peer.wait(100);
    }
    expect(user.fault.code).toBe('turn-kept');
  });

  test('after DISC, UA waits for the turn and the line is then closed', () => {
    const { peer, user } = afterOwnTurn();
    expect([peer.say('03 53'), peer.say('idle')]).toEqual([[], ['03 73', 'idle']]);
    expect([peer.hungUp, user.closings, user.fault]).toEqual([true, 1, undefined]);
  });
});

describe('Annex A', () => {
  test('rule 1: an I frame carries the acknowledgement, with no RR beside it', () => {
    const { peer, user } = afterOwnTurn();
    user.received = (unit) => user.send(unit);
    expect(peer.say('03 40 43', 'idle')).toEqual(['01 24 43', 'idle']);
  });

  test('rule 2: a turn starts with the frames that are not acknowledged', () => {
    expect(afterOwnTurn().peer.say('01 21', 'idle')).toEqual(['01 02 42', 'idle']);
    expect(afterOwnTurn().peer.say('idle')).toEqual(['01 00 41', '01 02 42', 'idle']);
  });

  test('rule 3: REJ stands in for RR', () => {
    expect(afterOwnTurn().peer.say('03 40 43', 'idle')).toEqual(['03 29', 'idle']);
  });

  test('rule 3 does not make a busy station say REJ', () => {
    const { link, peer } = afterOwnTurn();
    link.pause(true);
    expect(peer.say('03 50 43', 'idle')).toEqual(['03 35', 'idle']);
  });

  test('a peer that keeps none of the rules, and meets repeats with empty turns, is polled', () => {
    const { peer } = afterOwnTurn();
    const turns = [1, 2].map(() => [...peer.say('idle'), ...peer.wait()]);
    expect(turns[1]).toEqual(['01 00 41', '01 11', '01 02 42', 'idle']);
  });

  test('such a peer may take a second to acknowledge, however fast the turn comes back', () => {
    const { clock, peer, user } = afterOwnTurn();
    for (let heard = ['idle']; clock.now() < 1000 && !peer.hungUp;) {
      heard = heard.includes('idle') ? peer.say('idle') : peer.wait();
    }
    peer.say('01 51', 'idle');
    expect([user.isOpen, peer.hungUp]).toEqual([true, false]);
  });

  test('a damaged acknowledgement is asked for again, and nothing is repeated', () => {
    const { peer } = afterOwnTurn();
    peer.line.write(hex('7E 01 41 00 00 7E'));
    expect(peer.say('idle')).toEqual(['01 11', 'idle']);
    peer.say('01 51', 'idle');
    expect(peer.next()).toEqual(['idle']);
  });
});

describe('awaiting reception', () => {
  test('timer T takes the turn back, and Ta is shorter than Tb by over a second', () => {
    const caller = afterOwnTurn();
    expect([caller.peer.wait(2000), caller.peer.wait(500)]).toEqual([[], ['01 11', 'idle']]);
    const { peer } = scriptedLink({ duplex: 'half', role: 'called' });
    peer.say('01 3F', 'idle');
    expect([peer.wait(3500), peer.next()]).toEqual([[], ['03 11', 'idle']]);
  });

  test.each([
    ['with frames unacknowledged', []],
    ['after acknowledging all', ['01 41', 'idle']],
  ])('a peer that falls silent %s is given up within 40 s', (_, last) => {
    const { clock, peer, user } = afterOwnTurn();
    peer.say(...last);
    clock.runUntil(() => user.closings > 0, 40_000);
    expect(user.fault.code).toBe('peer-silent');
  });
});

describe('two stations', () => {
  test('an idle link is paced, and wakes for data', () => {
    const { clock, line, caller, called } = linkPair({ bitsPerSecond: 115_200, halfDuplex: true });
    clock.advance(100_000);
    expect(line.statistics.turns).toBeLessThan(400);
    called.send(hex('41'));
    clock.advance(450);
    expect([caller.units, line.statistics.collisions]).toEqual([[hex('41')], 0]);
  });

  test.each([
    ['as it claims', {}],
    ['far slower than it claims', { claimedRate: 115_200 }],
    ['of no known rate', { claimedRate: 'unknown' }],
    ['with a long delay', { delay: 700 }],
  ])('on a line %s, turns of a minute bring no collision and no repeat', (_, conditions) => {
    const { clock, line, caller, called, traffic } = linkPair({ ...HALF_DUPLEX, ...conditions });
    caller.pour(randomOctets(40_000));
    clock.runUntil(() => called.count === 40_000);
    expect(called.count).toBe(40_000);
    expect([line.statistics.collisions, traffic.filter((event) => event.repeated)]).toEqual([
      0,
      [],
    ]);
  });

  test.each([1, 2, 3, 4, 5])('lost turn markers and whole turns lose no data (seed %i)', (seed) => {
    const dice = randomOctets(10_000, seed).values();
    const tamper = (octets) => {
      const thrown = dice.next().value;
      return octets.subarray(0, thrown < 30 ? 0 : thrown < 100 ? -2 : undefined);
    };
    const { clock, caller, called } = linkPair({ ...HALF_DUPLEX, tamper });
    const text = randomOctets(3000, seed);
    caller.pour(text);
    called.pour(text);
    clock.runUntil(() => called.count === 3000 && caller.count === 3000);
    expect([caller.octets, called.octets]).toEqual([text, text]);
  });

  test.each([1, 2, 8])('an idle state with %i more octets costs one collision', (count) => {
    const { clock, line, caller, called } = linkPair(HALF_DUPLEX);
    // In a write of its own, so that the ones do not arrive in one read with the marker.
    const write = line.b.write.bind(line.b);
    line.b.write = (octets) => [octets, new Uint8Array(count).fill(0xff)].forEach(write);
    caller.pour(randomOctets(3000));
    clock.runUntil(() => called.count === 3000, 30_000);
    expect([called.count, line.statistics.collisions]).toEqual([3000, 1]);
  });

  test('on a keyed line, the loss of the carrier passes the turn in place of a marker', () => {
    const tamper = (octets) => octets.subarray(0, -2);
    const { clock, line, caller } = linkPair({ ...HALF_DUPLEX, keying: V26_BIS, tamper });
    clock.runUntil(() => caller.isOpen);
    expect(clock.now()).toBeLessThan(400);
    expect(line.statistics.collisions).toBe(0);
  });

  test('a modem that never gives CTS is named', () => {
    const { clock, caller } = linkPair({ ...HALF_DUPLEX, keying: { ready: 1e9, detect: 10 } });
    clock.runUntil(() => caller.closings > 0);
    expect(caller.fault.code).toBe('not-clear-to-send');
  });
});
