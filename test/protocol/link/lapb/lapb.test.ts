import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../src/protocol/core/fault';
import { toHex } from '../../../../src/protocol/core/octets';
import { hex } from '../../../support/octets';
import { connectedLink, scriptedLink } from '../scripted-peer';

const units = (count) => Array.from({ length: count }, (_, at) => Uint8Array.of(at));

function expectEnded({ clock, user, peer }, code) {
  clock.runUntil(() => user.closings > 0 && peer.hungUp);
  expect([user.closings, user.fault?.code, peer.hungUp, clock.pending]).toEqual([1, code, true, 0]);
}

describe('disconnected', () => {
  const called = (settings) => scriptedLink({ role: 'called', ...settings });

  test('SABM is answered with UA from address B', () => {
    const { peer, user } = called();
    expect(peer.say('01 3F')).toEqual(['01 73']);
    expect(user.isOpen).toBe(true);
  });

  test.each([
    ['DISC', '01 53', ['01 1F']],
    ['DISC without P', '01 43', ['01 0F']],
    ['a poll', '01 11', ['01 1F']],
    ['SABME at a modulo 8 station', '01 7F', ['01 1F']],
    ['an I frame without P', '01 00 41', []],
    ['UA', '03 73', []],
    ['SABM with the address of a response', '03 3F', []],
    ['SABM for another address', '05 3F', []],
    ['DM, which T.70 has a called terminal ignore,', '03 0F', []],
  ])('%s sets nothing up', (_, frame, answer) => {
    const { peer, user } = called();
    expect(peer.say(frame)).toEqual(answer);
    expect(user.isOpen).toBe(false);
  });

  test('DM gets SABM where ISO 7776 holds, and from a caller that waits', () => {
    expect(called({ peer: 'network' }).peer.say('03 0F')).toEqual(['03 3F']);
    expect(scriptedLink({ initiate: false }).peer.say('01 0F')).toEqual(['01 3F']);
  });

  test('a station that may use modulo 128 follows the caller either way', () => {
    const basic = called({ acceptModulo128: true });
    expect(basic.peer.say('01 3F', '01 10 41')).toEqual(['01 73', '01 31']);
    const extended = called({ acceptModulo128: true });
    expect(extended.peer.say('01 7F', '01 00 01 41')).toEqual(['01 73', '01 01 03']);
  });

  test('V.42 detection patterns before the first flag are no errors', () => {
    const { peer, link } = called();
    const size = link.preferredSize;
    peer.line.write(hex('11 FF 91 FF 11 7E 91 11 91 11 91 7E 11 91'));
    expect(peer.say('01 3F')).toEqual(['01 73']);
    expect(link.preferredSize).toBe(size);
  });

  test('silence ends a switched call', () => expectEnded(called(), 'no-answer'));

  test.each(['full', 'half'])('a leased %s-duplex line waits in silence for a day', (duplex) => {
    const { peer, user } = called({ permanent: true, duplex });
    expect(peer.wait(86_400_000)).toEqual([]);
    expect(peer.say('01 3F', 'idle')[0]).toBe('01 73');
    expect(user.isOpen).toBe(true);
  });

  test('a multilink has addresses C and D', () => {
    expect(called({ multilink: true }).peer.say('01 3F', '07 3F')).toEqual(['07 73']);
  });

  test('k = 8 in modulo 8 is refused', () => {
    expect(() => scriptedLink({ window: 8 })).toThrow(InputError);
    expect(() => scriptedLink({ window: 8, modulo: 128 })).not.toThrow();
  });
});

describe('connecting', () => {
  function connecting(settings) {
    const rig = scriptedLink(settings);
    rig.peer.wait();
    return rig;
  }

  test('silence brings SABM N2 times, then a fault', () => {
    const rig = scriptedLink({ n2: 5 });
    expectEnded(rig, 'no-answer');
    expect(rig.peer.heard).toEqual(Array(5).fill('01 3F'));
  });

  test('endless junk does not keep T1 from running out', () => {
    const { clock, peer, user } = scriptedLink({}, { bitsPerSecond: 9600 });
    while (user.closings === 0 && clock.now() < 60_000) {
      peer.line.write(hex('7E' + '41'.repeat(95)));
      peer.wait(100);
    }
    expect(user.fault.code).toBe('no-answer');
  });

  test('a fixed T1 is kept', () => {
    const { peer } = connecting({ t1: 3000 });
    expect([peer.wait(2900), peer.wait(200)]).toEqual([[], ['01 3F']]);
  });

  test('DM with F is a refusal, which is believed after three attempts', () => {
    const rig = connecting();
    rig.peer.say('01 1F');
    expectEnded(rig, 'link-refused');
    expect(rig.peer.heard).toEqual(['01 3F', '01 3F']);
  });

  test.each(['01 0F', '01 63', '03 10 41', '01 11'])('%s is ignored', (frame) => {
    const { peer, user } = connecting();
    expect(peer.say(frame)).toEqual([]);
    expect([user.isOpen, user.closings]).toEqual([false, 0]);
  });

  test('a colliding SABM is confirmed, and the UA after it does no harm', () => {
    const { peer, user } = connecting();
    expect(peer.say('03 3F', '01 73')).toEqual(['03 73']);
    expect([user.isOpen, user.resets]).toEqual([true, 0]);
  });

  test.each(['network', 'terminal'])('a %s that sends DISC and DM first is asked again', (kind) => {
    const { peer, user } = connecting({ peer: kind, permanent: false });
    expect(peer.say('03 53', '01 1F')).toEqual(['03 1F']);
    expect(peer.next()).toEqual(['01 3F']);
    peer.say('01 73');
    expect(user.isOpen).toBe(true);
  });

  test('a leased line is tried for as long as it takes', () => {
    const { peer, user } = connecting({ permanent: true });
    peer.wait(3_600_000);
    peer.say('01 73');
    expect(user.isOpen).toBe(true);
  });

  test.each(['01 1F', '01 97 7F 00 01'])('SABME answered by %s falls back to SABM', (refusal) => {
    const { peer } = scriptedLink({ modulo: 128 });
    expect([peer.wait(), peer.say(refusal)]).toEqual([['01 7F'], ['01 3F']]);
  });

  test('close hangs up at once', () => {
    const rig = connecting();
    rig.link.close();
    expectEnded(rig, undefined);
  });
});

describe('connected', () => {
  test('k frames are sent, and more as they are acknowledged', () => {
    const { peer, user } = connectedLink({ window: 2 });
    user.send(...units(3));
    expect(peer.wait()).toEqual(['01 00 00', '01 02 01']);
    expect(peer.say('01 21')).toEqual(['01 04 02']);
  });

  test('an answer from above carries the acknowledgement', () => {
    const { peer, user } = connectedLink();
    user.received = (unit) => user.send(unit);
    expect(peer.say('03 00 41')).toEqual(['01 20 41']);
  });

  test('an empty I frame is acknowledged and not delivered', () => {
    const { peer, user } = connectedLink();
    expect([peer.say('03 00'), user.units]).toEqual([['03 21'], []]);
  });

  test('a gap gets one REJ', () => {
    const { peer, user } = connectedLink();
    expect([peer.say('03 02 42'), peer.say('03 04 43')]).toEqual([['03 09'], []]);
    expect(peer.say('03 00 41')).toEqual(['03 21']);
    expect(user.units.map(toHex)).toEqual(['41']);
  });

  test('REJ brings the frames from N(R) again, with a checkpoint', () => {
    const { peer, user } = connectedLink();
    user.send(...units(3));
    peer.wait();
    expect(peer.say('01 29')).toEqual(['01 02 01', '01 11', '01 04 02']);
  });

  test('a lost last frame is found by a poll well within a second', () => {
    const { peer, user } = connectedLink();
    user.send(...units(1));
    expect(peer.wait(300)).toEqual(['01 00 00', '01 11']);
    expect(peer.say('01 11')).toEqual(['01 00 00', '01 11']);
  });

  test('in timer recovery no I frame is sent until F comes', () => {
    const { peer, user } = connectedLink({ t1: 100 });
    user.send(...units(1));
    expect(peer.wait(250)).toEqual(['01 00 00', '01 11', '01 11']);
    user.send(hex('41'));
    expect([peer.say('01 21'), peer.say('01 31')]).toEqual([[], ['01 02 41']]);
  });

  test('RNR stops I frames, and the peer is polled until it is ready', () => {
    const { peer, user } = connectedLink({ n2: 3 });
    peer.say('01 05');
    user.send(...units(1));
    for (let count = 0; count < 10; count++) {
      expect(peer.next()).toEqual(['01 11']);
      expect(peer.say('01 15')).toEqual([]);
    }
    expect(peer.say('01 01')).toEqual(['01 00 00']);
  });

  test('a peer that answers every burst with REJ ends the link after N2, with no growing queue', () => {
    const rig = connectedLink({ n2: 10 });
    const { peer, user } = rig;
    user.send(...units(100));
    const heard = peer.wait();
    while (!peer.hungUp) heard.push(...peer.say(heard.includes('01 11') ? '01 19' : '01 09'));
    expectEnded(rig, 'too-many-errors');
    expect(heard.filter((frame) => frame === '01 00 00')).toHaveLength(10);
    expect(user.outgoing).toHaveLength(93);
    expect(rig.line.statistics.longestQueue).toBeLessThan(60);
  });

  test('on a slow line, such a peer is given up after T3', () => {
    const rig = scriptedLink({}, { bitsPerSecond: 2400 });
    const { clock, peer, user } = rig;
    user.send(new Uint8Array(256));
    peer.next();
    peer.say('01 73');
    while (!peer.hungUp)
      if (peer.wait().includes('01 11')) peer.line.write(peer.framing.encode(hex('01 19')));
    expectEnded(rig, 'too-many-errors');
    expect(clock.now()).toBeLessThan(35_000);
  });

  test('a peer that is busy from the start is given up after T3', () => {
    const rig = connectedLink();
    rig.peer.say('01 05');
    while (!rig.peer.hungUp) if (rig.peer.wait(100).length > 0) rig.peer.say('01 15');
    expectEnded(rig, 'peer-busy');
    expect(rig.clock.now()).toBeLessThan(35_000);
  });

  test.each(['terminal', 'network'])('an idle %s is polled, and given up T3 later', (peer) => {
    const rig = connectedLink({ peer });
    expect([rig.peer.next(), rig.peer.say('01 11')]).toEqual([['01 11'], []]);
    const lastHeard = rig.clock.now();
    expectEnded(rig, 'peer-silent');
    expect(rig.clock.now() - lastHeard).toBeGreaterThan(30_000);
    expect(rig.clock.now() - lastHeard).toBeLessThan(40_000);
  });

  test('a peer that rejects whatever follows each reset ends the link after N2', () => {
    const rig = connectedLink({ n2: 5 });
    while (!rig.peer.hungUp) for (const frame of ['01 87 00 00 01', '01 73']) rig.peer.say(frame);
    expectEnded(rig, 'keeps-resetting');
    expect(rig.user.resets).toBe(4);
  });

  test('resets with progress between them do not add up', () => {
    const { peer, user } = connectedLink({ n2: 2 });
    for (let count = 0; count < 5; count++) {
      user.send(hex('41'));
      peer.wait();
      peer.say('01 21', '03 3F');
    }
    expect([user.resets, user.isOpen]).toEqual([5, true]);
  });

  test('towards a network, N2 polls lead to a reset', () => {
    const { peer, user } = connectedLink({ peer: 'network', n2: 2, t1: 100 });
    user.send(...units(1));
    expect(peer.wait(350)).toEqual(['01 00 00', '01 11', '01 11', '01 3F']);
    peer.say('01 73');
    expect(user.resets).toBe(1);
  });

  test.each(['01 73', '01 0F', '01 11'])('an unexpected %s from a terminal is ignored', (frame) => {
    const { peer } = connectedLink();
    expect([peer.say(frame), peer.say('03 11')]).toEqual([[], ['03 11']]);
  });

  test('DM from a network, and FRMR from anyone, lead to a reset', () => {
    expect(connectedLink({ peer: 'network' }).peer.say('01 0F')).toEqual(['01 3F']);
    expect(connectedLink().peer.say('01 87 00 00 01')).toEqual(['01 3F']);
    expect(connectedLink().peer.say('03 87 00 00 01')).toEqual(['01 3F']);
  });

  test('DM in answer to a poll ends the link', () => {
    const rig = connectedLink();
    rig.peer.next();
    rig.peer.say('01 1F');
    expectEnded(rig, 'peer-disconnected');
  });

  test('SABM starts the numbers afresh and tells the user', () => {
    const { peer, user } = connectedLink();
    peer.say('03 00 41');
    expect(peer.say('03 3F', '03 00 42')).toEqual(['03 73', '03 21']);
    expect([user.resets, user.units.map(toHex)]).toEqual([1, ['41', '42']]);
  });

  test('SABM that is repeated because UA was lost loses nothing', () => {
    const { peer, user } = scriptedLink({ role: 'called' });
    user.send(hex('41'));
    expect(peer.say('01 3F')).toEqual(['01 73', '03 00 41']);
    expect(peer.say('01 3F')).toEqual(['01 73', '03 00 41', '03 11']);
    expect(user.resets).toBe(0);
  });

  test('DISC is confirmed, and ends the link in good order', () => {
    const rig = connectedLink();
    expect(rig.peer.say('03 53')).toEqual(['03 73']);
    expectEnded(rig, undefined);
  });

  test('a line that closes is a fault', () => {
    const rig = connectedLink();
    rig.line.b.close();
    expectEnded(rig, 'line-closed');
  });

  test.each([
    ['an undefined command', '03 1B', '03 97 1B 00 01'],
    ['SABME', '03 7F', '03 97 7F 00 01'],
    ['SREJ, which was not agreed', '01 0D', '03 87 0D 10 01'],
    ['an I frame as a response', '01 00 41', '03 87 00 10 01'],
    ['RR with information', '03 01 41', '03 87 01 00 03'],
    ['an I frame beyond N1', '03 00' + '41'.repeat(132), '03 87 00 00 04'],
    ['an N(R) that was never sent', '01 41', '03 87 41 10 08'],
  ])('%s is answered with FRMR', (_, frame, answer) => {
    expect(connectedLink({ maximumSize: 131 }).peer.say(frame)).toEqual([answer]);
  });

  test('FRMR in modulo 128 has five octets', () => {
    const { peer } = connectedLink({ modulo: 128 });
    peer.say('03 00 00 41');
    expect(peer.say('01 01 0A')).toEqual(['03 87 01 0A 00 03 08']);
  });
});

describe('busy', () => {
  function busy(settings) {
    const rig = connectedLink(settings);
    rig.link.pause(true);
    expect(rig.peer.wait()).toEqual(['03 05']);
    return rig;
  }

  test('a poll gets RNR, and RR ends the condition', () => {
    const { link, peer } = busy();
    expect(peer.say('03 11')).toEqual(['03 15']);
    link.pause(false);
    expect(peer.wait()).toEqual(['03 01']);
  });

  test('a window of frames is still taken, and REJ later asks for what was not', () => {
    const { link, peer, user } = busy({ window: 2 });
    const answers = ['03 00 41', '03 02 42', '03 04 43'].map((frame) => peer.say(frame));
    expect(answers).toEqual([['03 25'], ['03 45'], ['03 45']]);
    link.pause(false);
    expect([peer.wait(), peer.say('03 04 43')]).toEqual([['03 49'], ['03 61']]);
    expect(user.units.map(toHex)).toEqual(['41', '42', '43']);
  });

  test('a gap gets no REJ, which would end the condition', () => {
    expect(busy().peer.say('03 02 42')).toEqual([]);
  });

  test('I frames are still sent', () => {
    const { peer, user } = busy();
    user.send(hex('41'));
    expect(peer.wait()).toEqual(['01 00 41']);
  });

  test('after a reset, RNR is sent again', () => {
    const { peer } = busy();
    peer.say('03 11');
    expect(peer.say('03 3F')).toEqual(['03 73', '03 05']);
  });
});

describe('frame rejected', () => {
  function rejected(settings) {
    const rig = connectedLink(settings);
    rig.peer.say('01 41');
    return rig;
  }

  test('every command gets the same FRMR, until SABM', () => {
    const { peer, user } = rejected();
    expect(peer.say('03 10 41', '01 01')).toEqual(['03 97 41 10 08']);
    expect([peer.say('03 3F'), user.resets, user.units]).toEqual([['03 73'], 1, []]);
  });

  test.each(['01 0F', '01 1F', '01 87 00 00 01'])(
    '%s resets the link only with a network',
    (frame) => {
      expect(rejected().peer.say(frame)).toEqual([]);
      expect(rejected({ peer: 'network' }).peer.say(frame)).toEqual(['01 3F']);
    },
  );

  test('after N2 a terminal gives up, and a DTE resets the link', () => {
    expectEnded(rejected({ n2: 2 }), 'frame-rejected');
    const { peer } = rejected({ n2: 2, peer: 'network' });
    expect([peer.next(), peer.next()]).toEqual([['03 87 41 10 08'], ['01 3F']]);
  });
});

describe('closing', () => {
  test('DISC waits until all is acknowledged', () => {
    const rig = connectedLink();
    rig.user.send(hex('41'));
    rig.link.close();
    expect([rig.peer.wait(), rig.peer.say('01 21')]).toEqual([['01 00 41'], ['01 53']]);
    rig.peer.say('01 73');
    expectEnded(rig, undefined);
  });

  test.each([
    ['DM', '01 1F', []],
    ['a colliding DISC', '03 53', ['03 73']],
    ['a colliding SABM', '03 3F', ['03 1F']],
    ['an I frame and silence', '03 10 41', []],
  ])('%s after DISC ends the link', (_, frame, answer) => {
    const rig = connectedLink();
    rig.link.close();
    expect([rig.peer.wait(), rig.peer.say(frame)]).toEqual([['01 53'], answer]);
    expectEnded(rig, undefined);
  });

  test('a peer that stays busy is given up', () => {
    const rig = connectedLink();
    rig.peer.say('01 05');
    rig.user.send(hex('41'));
    rig.link.close();
    while (!rig.peer.hungUp) if (rig.peer.wait(100).length > 0) rig.peer.say('01 15');
    expectEnded(rig, 'peer-busy');
  });
});

test('after any frames and pauses the link ends once, and leaves no timer', () => {
  const control = fc.oneof(fc.nat(255), fc.constantFrom(0x3f, 0x7f, 0x73, 0xbf, 0, 1, 0x11, 0x0d));
  const frame = fc
    .tuple(fc.constantFrom(1, 3), control, fc.array(fc.nat(3), { maxLength: 2 }))
    .map(([address, first, rest]) => toHex([address, first, ...rest]));
  const settings = fc.record({
    role: fc.constantFrom('caller', 'called'),
    duplex: fc.constantFrom('full', 'half'),
    peer: fc.constantFrom('terminal', 'network'),
    modulo: fc.constantFrom(8, 128),
    selectiveReject: fc.boolean(),
    negotiate: fc.boolean(),
  });
  const step = fc.oneof({ arbitrary: frame, weight: 4 }, fc.constantFrom('idle', 300, 5000));
  fc.assert(
    fc.property(settings, fc.array(step, { size: 'medium' }), (chosen, steps) => {
      const { clock, peer, user } = scriptedLink(chosen);
      user.send(...units(20));
      peer.say('01 3F', '03 3F', 'idle');
      for (const one of steps) peer[typeof one === 'number' ? 'wait' : 'say'](one);
      clock.advance(200_000);
      expect([user.closings, clock.pending]).toEqual([1, 0]);
    }),
    { numRuns: 300 },
  );
});
