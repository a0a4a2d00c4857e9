import { describe, expect, test } from 'vitest';
import { NO_OCTETS, toHex } from '../../../../src/protocol/core/octets';
import { hex } from '../../../support/octets';
import { linkPair } from '../link-pair';
import { connectedLink, scriptedLink } from '../scripted-peer';

const EXTENDED = { modulo: 128, selectiveReject: true };
const EVERYTHING = { ...EXTENDED, fcs: 32, negotiate: true };

describe('selective reject', () => {
  test('each missing frame is asked for once, and what follows it is kept', () => {
    const { peer, user } = connectedLink(EXTENDED);
    expect(peer.say('03 04 00 43')).toEqual(['03 0D 00', '03 0D 02']);
    expect([peer.say('03 06 00 44'), peer.say('03 02 00 42')]).toEqual([[], []]);
    expect(peer.say('03 01 01')).toEqual(['03 0D 01']);
    expect(peer.say('03 00 00 41')).toEqual(['03 01 08']);
    expect(user.units.map(toHex)).toEqual(['41', '42', '43', '44']);
  });

  test('SREJ brings that one frame again, and acknowledges nothing', () => {
    const { peer, user } = connectedLink(EXTENDED);
    user.send(hex('41'), hex('42'), hex('43'));
    peer.wait();
    expect(peer.say('01 0D 02')).toEqual(['01 02 00 42', '01 01 01']);
    expect(peer.say('01 0D 00')).toEqual(['01 00 00 41']);
  });
});

describe('XID', () => {
  test('the offer has the bits of ISO 13239 Table 16', () => {
    const { peer } = scriptedLink({ ...EVERYTHING, window: 20, maximumSize: 256 });
    expect(peer.wait()).toEqual([
      '01 BF 82 80 00 12 02 02 01 00 03 05 46 28 01 00 00 06 02 08 00 08 01 14',
    ]);
  });

  test('the peer’s window and frame length are kept to', () => {
    const { peer, user, link } = scriptedLink({ negotiate: true });
    user.send(hex('41'), hex('42'));
    peer.wait();
    expect(peer.say('01 BF 82 F0 00 01 00 80 00 07 06 02 08 00 08 01 01')).toEqual(['01 3F']);
    expect([peer.say('01 73'), link.maximumSize]).toEqual([['01 00 41'], 256]);
  });

  test('a peer that answers DM, or nothing, gets the basic link', () => {
    const refusing = scriptedLink(EVERYTHING).peer;
    refusing.wait();
    expect(refusing.say('01 1F')).toEqual(['01 3F']);
    expect(scriptedLink(EVERYTHING).peer.wait(5000).at(-1)).toBe('01 3F');
  });

  test.each([
    ['both offer everything', EVERYTHING, '01 7F', 9],
    ['the called station is basic', {}, '01 3F', 6],
    ['the called station has only FCS-32', { fcs: 32, negotiate: true }, '01 3F', 8],
  ])('when %s, only what both have is used', (_, calledSettings, setMode, frameOnLine) => {
    const writes = [];
    const tamper = (octets) => (writes.push(octets), octets);
    const { clock, caller, called, traffic } = linkPair({ tamper }, EVERYTHING, calledSettings);
    clock.runUntil(() => caller.isOpen);
    caller.send(hex('41'));
    clock.runUntil(() => called.count > 0);
    expect(toHex(traffic[2].octets)).toBe(setMode);
    expect(writes.at(-1).filter((octet) => octet !== 0x7d)).toHaveLength(frameOnLine + 1);
  });

  test('when every XID response is lost, both stations stay basic', () => {
    const { clock, line, caller, called, traffic } = linkPair({}, EVERYTHING);
    line.conditions.tamper = (octets, from) =>
      from === line.b && octets[2] === 0xbf ? NO_OCTETS : octets;
    caller.send(hex('41'));
    clock.runUntil(() => called.count > 0);
    expect(traffic.slice(3).map((event) => toHex(event.octets))).toEqual([
      '01 3F',
      '01 73',
      '01 00 41',
    ]);
  });
});

describe('TEST', () => {
  function tested(rig) {
    const results = [];
    rig.link.test((result) => results.push(result));
    const [command] = rig.peer.wait();
    return { results, command };
  }

  test('a command is echoed, connected or not', () => {
    expect(connectedLink().peer.say('03 F3 41 42')).toEqual(['03 F3 41 42']);
    expect(scriptedLink({ role: 'called' }).peer.say('01 E3 41')).toEqual(['01 E3 41']);
  });

  test.each([
    ['echoed', (command) => command],
    ['altered', () => '01 E3 41'],
    ['unsupported', () => '01 87 E3 00 01'],
    ['unanswered', () => '01 01'],
  ])('the outcome may be: %s', (outcome, answer) => {
    const rig = connectedLink();
    const { results, command } = tested(rig);
    rig.peer.say(answer(command));
    rig.peer.wait(6000);
    expect(results).toMatchObject([{ outcome }]);
  });

  test('it measures the round trip of a half-duplex line', () => {
    const { clock, caller } = linkPair({ bitsPerSecond: 2400, halfDuplex: true, turnRound: 100 });
    let result;
    caller.service.test((given) => (result = given));
    clock.runUntil(() => result !== undefined);
    expect(result.roundTrip / 1000).toBeCloseTo(2 * (0.1 + 137 / 240), 1);
  });
});
