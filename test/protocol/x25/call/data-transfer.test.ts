import { describe, expect, test } from 'vitest';
import { toHex } from '../../../../src/protocol/core/octets';
import { NO_FIELDS } from '../../../../src/protocol/x25/wire/packet';
import { hex } from '../../../support/octets';
import { joinedEndpoints, readyEndpoint, unit } from '../support';

function flowing(settings = {}, facilities = '00') {
  const end = readyEndpoint('dte', settings);
  end.give(`10 01 0B 00 ${facilities}`);
  return { end, user: end.answered[0] };
}

const wide = () => flowing({ window: 7 }, '03 43 07 07');
const numbered = (count) => toHex([0x10, 1, (count % 8) << 1, 0xaa]);

describe('sending', () => {
  test('stops at the window and goes on when it turns', () => {
    const { end, user } = flowing();
    user.send(unit('01'), unit('02'), unit('03', { qualified: true }));
    expect(end.give()).toEqual(['10 01 00 01', '10 01 02 02']);
    expect(end.give('10 01 21')).toEqual(['90 01 04 03']);
    expect(user.deliveredCount).toBe(1);
  });

  test('RNR stops data until RR, but not an interrupt', () => {
    const { end, user } = flowing();
    end.give('10 01 05');
    user.send(unit('01'));
    user.call.interrupt(hex('FF'));
    expect(end.give()).toEqual(['10 01 23 FF']);
    expect(end.give('10 01 01')).toEqual(['10 01 00 01']);
  });

  test('only one interrupt is under way at a time', () => {
    const { end, user } = flowing();
    expect([user.call.interrupt(hex('01')), user.call.interrupt(hex('02'))]).toEqual([true, false]);
    end.give('10 01 27');
    expect([user.confirmations, user.call.interrupt(hex('02'))]).toEqual([['interrupt'], true]);
  });

  test('modulo 128 keeps a hundred packets under way', () => {
    const { clock, caller, called } = joinedEndpoints({ modulo: 128, window: 100 });
    const user = caller.place();
    clock.advance(100);
    user.send(...Array.from({ length: 300 }, (_, count) => unit(Uint8Array.of(count))));
    clock.advance(10);
    expect(called.answered[0].units).toHaveLength(100);
    clock.advance(100);
    expect(called.answered[0].units).toHaveLength(300);
  });
});

describe('acknowledging', () => {
  test('with a window of 7, one RR serves two packets', () => {
    const { end } = wide();
    expect([0, 1, 2, 3].map((count) => end.give(numbered(count)))).toEqual([
      [],
      ['10 01 41'],
      [],
      ['10 01 81'],
    ]);
  });

  test('a packet left over is acknowledged after a pause', () => {
    const { end } = wide();
    end.give(numbered(0));
    expect(end.wait(3000)).toEqual(['10 01 21']);
    expect(end.clock.pending).toBe(0);
  });

  test('a packet with the D bit is acknowledged at once', () => {
    expect(wide().end.give('50 01 00 AA')).toEqual(['10 01 21']);
  });

  test('a user that holds a whole window back causes RNR, then RR', () => {
    const { end, user } = flowing();
    user.prompt = false;
    expect(end.give(numbered(0), numbered(1))).toEqual([]);
    expect(end.wait(3000)).toEqual(['10 01 05']);
    user.call.acknowledge(2);
    expect(end.give()).toEqual(['10 01 41']);
  });
});

describe('errors reset the call', () => {
  test.each([
    ['P(S) out of sequence', [numbered(1)], 1],
    ['P(S) past the window', [0, 1, 2].map(numbered), 1],
    ['P(R) for a packet not sent', ['10 01 21'], 2],
    ['a packet too long', [`10 01 00 ${'00'.repeat(129)}`], 39],
    ['REJ', ['10 01 09'], 37],
    ['a confirmation of no interrupt', ['10 01 27'], 43],
    ['a second interrupt', ['10 01 23 00', '10 01 23 00'], 44],
    ['Q changed within a sequence', [`10 01 10 ${'00'.repeat(128)}`, '90 01 02 00'], 83],
  ])('%s', (_, packets, diagnostic) => {
    const { end, user } = flowing();
    user.prompt = false;
    expect(end.give(...packets)).toEqual([`10 01 1B 00 ${toHex([diagnostic])}`]);
    expect(user.resets).toEqual([{ origin: 'error', cause: 0, diagnostic }]);
  });

  test('and both directions then count from 0', () => {
    const { end, user } = flowing();
    user.send(unit('01'));
    end.give(numbered(0));
    end.give(numbered(5));
    user.send(unit('02'));
    expect(end.give()).toEqual([]);
    expect(end.give('10 01 1F', numbered(0))).toEqual(['10 01 20 02']);
  });
});

describe("ISO 8208's timers", () => {
  test('T24 repeats the state of the window', () => {
    expect(flowing({ timers: { windowStatus: 60_000 } }).end.wait(60_000)).toEqual(['10 01 01']);
  });

  test('T25 resets a call whose data is not acknowledged', () => {
    const { end, user } = flowing({ timers: { windowRotation: 200_000 } });
    user.send(unit('01'));
    end.give();
    expect(end.wait(200_000)).toEqual(['10 01 1B 00 92']);
  });

  test('T26 resets a call whose interrupt is not confirmed', () => {
    const { end, user } = flowing();
    user.call.interrupt(hex('01'));
    expect(end.wait(180_000)).toEqual(['10 01 23 01', '10 01 1B 00 91']);
  });
});

describe('negotiation', () => {
  test('no packet size is asked for that the link cannot carry', () => {
    const end = readyEndpoint('dte', { packetSize: 2048 });
    end.link.maximumSize = 1026;
    end.place();
    expect(end.give()).toEqual(['10 01 0B 00 06 42 09 09 43 02 02']);
  });

  test('an answer above what was asked for is cleared', () => {
    const end = readyEndpoint('dte', { packetSize: 256 });
    end.place();
    end.give();
    expect(end.give('10 01 0F 00 03 42 09 09')).toEqual(['10 01 13 00 42']);
  });
});

describe('fast select', () => {
  const userData = new Uint8Array(128).fill(7);

  test('carries 128 octets in the call and 128 back in the clear', () => {
    const { clock, caller, called } = joinedEndpoints({});
    called.onIncoming = (call) =>
      call.clear(undefined, { ...NO_FIELDS, userData: call.request.userData });
    const user = caller.place({ facilities: { fastSelect: 'restricted' }, userData });
    clock.advance(100);
    expect(user.clearing).toMatchObject({ origin: 'peer', userData });
  });

  test('with restriction, may not be accepted', () => {
    const { clock, caller } = joinedEndpoints({});
    const user = caller.place({ facilities: { fastSelect: 'restricted' } });
    clock.advance(100);
    expect(user.clearing).toMatchObject({ origin: 'error', diagnostic: 42 });
  });
});
