import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../../src/protocol/core/octets';
import { decodePacket } from '../../../../src/protocol/x25/wire/packet-codec';
import { checkPacketSettings } from '../../../../src/protocol/x25/call/settings';
import { hex } from '../../../support/octets';
import { joinedEndpoints, readyEndpoint, ScriptedEndpoint, unit } from '../support';

const CALL = '10 01 0B 00 00';

describe('restart', () => {
  test.each([
    ['terminal', 'caller', ['10 00 FB 00 00']],
    ['terminal', 'called', []],
    ['dte', 'called', ['10 00 FB 00 00']],
    ['dce', 'called', ['10 00 FB 07 00']],
    ['ste', 'called', ['10 00 FB 07 00']],
  ])('when the link opens, a %s that is %s sends %j', (part, role, packets) => {
    expect(new ScriptedEndpoint({ part, role }).give()).toEqual(packets);
  });

  test('restarting: a restart from the other end completes it unconfirmed, and calls are ignored', () => {
    const end = new ScriptedEndpoint({ part: 'dte', role: 'caller' });
    end.give();
    expect(end.give(CALL, '10 00 FB 07 00')).toEqual([]);
    expect([end.readyCount, end.answered, end.clock.pending]).toEqual([1, [], 0]);
  });

  test('restarting: T20 repeats the request once, then ends the link', () => {
    const end = new ScriptedEndpoint({ part: 'dte', role: 'caller' });
    const user = end.place();
    end.give();
    expect(end.wait(179_999)).toEqual([]);
    expect(end.wait(1)).toEqual(['10 00 FB 00 34']);
    end.wait(180_000);
    expect(end.link.closing).toBe(true);
    end.link.user.closed();
    expect([end.fault.code, user.clearing.fault.code]).toEqual(['no-restart', 'no-restart']);
  });

  test('ready: a restart is confirmed and ends every call', () => {
    const end = readyEndpoint('dte');
    end.give(CALL, '10 02 0B 00 00');
    expect(end.give('10 00 FB 03 00')).toEqual(['10 00 FF']);
    for (const user of end.answered)
      expect(user.clearing).toMatchObject({ origin: 'restart', cause: 3 });
  });

  test('ready: a restart confirmation is an error', () => {
    expect(readyEndpoint('dce').give('10 00 FF')).toEqual(['10 00 FB 01 11']);
  });

  test('ready: a link reset restarts the interface', () => {
    const end = readyEndpoint('terminal', { role: 'called' });
    end.give(CALL);
    end.link.user.reset();
    expect(end.give()).toEqual(['10 00 FB 00 00']);
    expect(end.answered[0].clearing.origin).toBe('restart');
  });

  test('a called terminal follows the modulo of the caller', () => {
    const end = readyEndpoint('terminal', { role: 'called' });
    expect(end.give('20 00 FB 00 00', '20 01 0B 00 00')).toEqual(['20 00 FF', '20 01 0F 00 00']);
  });

  test('modulo 128 falls back to 8, and the window with it, when the network refuses it', () => {
    const end = new ScriptedEndpoint({ part: 'dte', role: 'caller', modulo: 128, window: 80 });
    end.place();
    expect(end.give()).toEqual(['20 00 FB 00 00']);
    expect(end.give('10 00 F1 28 20 00 FB')).toEqual(['10 00 FB 00 00']);
    expect(end.give('10 00 FF')).toEqual(['10 01 0B 00 06 42 0B 0B 43 07 07']);
  });
});

describe('the special cases of Table C.1', () => {
  test.each([
    ['10', '26 10'],
    ['20 01 0B 00 00', '28 20 01 0B'],
    ['10 09 0B 00 00', '24 10 09 0B'],
    ['10 00 01', '24 10 00 01'],
    ['10 00 F3', '21 10 00 F3'],
    ['10 00 FB', '26 10 00 FB'],
  ])('%s gets a diagnostic packet from a DCE and nothing from a DTE', (packet, diagnosis) => {
    const settings = { channels: { twoWay: [1, 4] } };
    expect(readyEndpoint('dce', settings).give(packet)).toEqual([`10 00 F1 ${diagnosis}`]);
    expect(readyEndpoint('dte', settings).give(packet)).toEqual([]);
  });

  test('a diagnostic packet about our call ends it without waiting for T21', () => {
    const end = readyEndpoint('dte');
    const user = end.place();
    end.give('10 00 F1 24 10 01 0B');
    expect(user.clearing).toMatchObject({ cause: 0x13, diagnostic: 36 });
  });
});

describe('a DCE follows Tables C.3 and C.4', () => {
  const hold = (end) => (end.onIncoming = (call) => end.take(call));
  const STATES = {
    p1: () => {},
    p2: (end) => [hold(end), end.give(CALL)],
    p3: (end) => end.place(),
    p5: (end) => [hold(end), end.place(), end.give(CALL)],
    d1: (end) => end.give(CALL),
    d2: (end) => [end.give(CALL), (end.answered[0].prompt = false), end.give('10 01 1B 00 00')],
    d3: (end) => [end.give(CALL), end.answered[0].call.reset()],
    p7: (end) => [end.give(CALL), end.answered[0].call.clear()],
  };
  const PACKETS = [
    '0B 00 00',
    '0F',
    '13 00 00',
    '17',
    '1B 00 00',
    '1F',
    '00 AA',
    'FB 00 00',
    '',
    'F3',
  ];
  // C: clear, and R: reset, with this diagnostic. Otherwise the answer's type octet, or none.
  const TABLE = {
    p1: '0F  C20 17 -   C20 C20 C20 C41 C38 C33',
    p2: 'C21 C21 17 C21 C21 C21 C21 C41 C38 C33',
    p3: '0F  -   17 C22 C22 C22 C22 C41 C38 C33',
    p5: 'C24 C24 17 C24 C24 C24 C24 C41 C38 C33',
    d1: 'C23 C23 17 C23 1F  R27 21  R41 R38 R33',
    d2: 'C23 C23 17 C23 -   R28 R28 R41 R38 R33',
    d3: 'C23 C23 17 C23 -   -   -   -   -   -',
    p7: '-   -   -  -   -   -   -   -   -   -',
  };
  const brief = (packet) => {
    const [, , type, cause, diagnostic] = hex(packet);
    if (type === 0x13 && cause === 0x13) return `C${diagnostic}`;
    return type === 0x1b && cause === 0x05 ? `R${diagnostic}` : toHex([type]);
  };

  test.each(Object.keys(TABLE))('in state %s', (state) => {
    const answers = PACKETS.map((packet) => {
      const end = readyEndpoint('dce');
      STATES[state](end);
      end.give();
      return end.give(`10 01 ${packet}`).map(brief).join('+') || '-';
    });
    expect(answers).toEqual(TABLE[state].split(/ +/));
  });

  test.each([
    ['17 octets of user data', `00 00 ${'00'.repeat(17)}`, '13 27'],
    ['a window of 8 in modulo 8', '00 03 43 08 08', '03 42'],
    ['a facility twice', '00 04 01 00 01 00', '13 49'],
  ])('a call with %s is cleared', (_, rest, reason) => {
    expect(readyEndpoint('dce').give(`10 01 0B ${rest}`)).toEqual([`10 01 13 ${reason}`]);
  });

  test('a call packet on a permanent circuit resets it', () => {
    const end = readyEndpoint('dce', { channels: { permanent: [1, 1] } });
    expect(end.give(CALL)).toEqual(['10 01 1B 05 23']);
  });
});

describe('channels', () => {
  const channels = { permanent: [1, 1], incoming: [2, 2], twoWay: [5, 6], outgoing: [9, 9] };
  const taken = (end) => Array.from({ length: 4 }, () => end.place().call?.channel);

  test('a DTE calls from the top and a DCE from the bottom', () => {
    expect(taken(readyEndpoint('dte', { channels }))).toEqual([9, 6, 5, undefined]);
    expect(taken(readyEndpoint('dce', { channels }))).toEqual([2, 5, 6, undefined]);
  });

  test('with no ranges agreed, calls take the lowest free channel', () => {
    const end = readyEndpoint('terminal');
    expect(taken(end)).toEqual([1, 2, 3, 4]);
    end.give('10 02 13 00 00');
    expect(taken(end)).toEqual([2, 5, 6, 7]);
  });

  test('a call against a one-way channel is cleared', () => {
    expect(readyEndpoint('dce', { channels }).give('10 02 0B 00 00')).toEqual(['10 02 13 13 22']);
  });

  test.each([
    [{ window: 8 }, /does not fit modulo 8/],
    [{ modulo: 128, defaultWindow: 128 }, /does not fit modulo 128/],
    [{ channels: { permanent: [1, 4], twoWay: [4, 8] } }, /4-8 do not fit/],
  ])('the settings %j are refused', (settings, message) => {
    expect(() => checkPacketSettings(settings)).toThrow(message);
  });

  test('in a call collision the DTE goes on and the DCE gives way', () => {
    const { clock, caller, called } = joinedEndpoints({});
    clock.advance(100);
    const [ours, theirs] = [caller.place(), called.place()];
    clock.advance(100);
    expect(ours.answer).toBeDefined();
    expect(theirs.clearing).toMatchObject({ cause: 1, diagnostic: 72 });
    expect([caller.answered.length, called.answered.length]).toEqual([0, 1]);
  });

  test('between networks a collision clears both calls', () => {
    const end = readyEndpoint('ste');
    end.place();
    end.give();
    expect(end.give('10 01 0B 00 00 00')).toEqual(['10 01 13 05 48']);
  });

  test('calls share the link a packet at a time', () => {
    const end = readyEndpoint('dte');
    end.give(CALL, '10 02 0B 00 00');
    for (const user of end.answered) user.send(unit('01'), unit('02'));
    expect(end.give()).toEqual(['10 01 00 01', '10 02 00 01', '10 01 02 02', '10 02 02 02']);
  });

  test('a clear confirmation after the call has gone is ignored', () => {
    const end = readyEndpoint('terminal');
    end.give(CALL);
    end.answered[0].call.clear();
    end.give();
    expect(end.give('10 01 13 00 00', '10 01 17')).toEqual([]);
    expect(end.answered[0].clearings).toBe(1);
  });
});

describe('timers', () => {
  test.each([
    ['dte', 200_000, 180_000, '00'],
    ['dce', 180_000, 60_000, '13'],
    ['ste', 200_000, 180_000, '05'],
  ])(
    'a %s clears an unanswered call, repeats the clear, then frees the channel',
    (part, call, clear, cause) => {
      const end = readyEndpoint(part);
      const user = end.place();
      end.give();
      expect(end.wait(call - 1)).toEqual([]);
      expect(end.wait(1)).toEqual([`10 01 13 ${cause} 31`]);
      expect(user.clearing).toMatchObject({ origin: 'error', diagnostic: 49 });
      expect(end.wait(clear)).toEqual([`10 01 13 ${cause} 32`]);
      expect(end.wait(clear)).toEqual([]);
      expect([end.clock.pending, user.clearings, end.place().call.channel]).toEqual([0, 1, 1]);
    },
  );

  test('an unanswered reset is repeated R22 times, then the call is cleared', () => {
    const end = readyEndpoint('dte', { retries: 2 });
    end.give(CALL);
    end.answered[0].call.reset();
    expect(end.wait(540_000)).toEqual([
      '10 01 1B 00 00',
      '10 01 1B 00 33',
      '10 01 1B 00 33',
      '10 01 13 00 33',
    ]);
  });
});

test('closing clears the calls, and takes no more', () => {
  const end = readyEndpoint('dce');
  end.give(CALL);
  end.layer.close();
  expect(end.give('10 02 0B 00 00')).toEqual(['10 01 13 00 00', '10 02 13 00 00']);
  expect([end.link.closing, end.answered.length, end.place().call]).toEqual([true, 1, undefined]);
});

test('an end that sends errors and never reads the answers loses its link', () => {
  const end = readyEndpoint('dce');
  for (let count = 0; count < 20_000; count += 1) end.link.user.received(hex('10 01 13 00 00'));
  expect([end.link.closing, end.give()]).toEqual([true, []]);
  end.link.user.closed();
  expect(end.fault.code).toBe('flooded');
});

test('whatever happens, only valid packets leave, and each call ends once with no timer left', () => {
  const types = ['0B 00 00', '0F', '13 00 00', '13 03 41', '17', '1B 00 00', '1F', '23 00', '27'];
  const bodies = [
    ...types,
    '00 AA',
    '02 AA',
    '10',
    '21',
    '05',
    '09',
    'FB 00 00',
    'FF',
    'F1 24 10 01',
  ];
  const step = fc.oneof(
    {
      weight: 4,
      arbitrary: fc.tuple(fc.constantFrom('00', '01', '02'), fc.constantFrom(...bodies)),
    },
    fc.uint8Array({ maxLength: 6 }).map((octets) => ['02', toHex(octets)]),
    fc.constantFrom('place', 'permanent', 'clear', 'reset', 'send', 'interrupt', 'wait', 'relink'),
  );
  const settings = fc.record({
    part: fc.constantFrom('terminal', 'dte', 'dce', 'ste'),
    role: fc.constantFrom('caller', 'called'),
    xot: fc.boolean(),
    channels: fc.constantFrom(undefined, { permanent: [1, 1] }),
  });
  fc.assert(
    fc.property(settings, fc.array(step, { maxLength: 40, size: 'max' }), (chosen, steps) => {
      const end = readyEndpoint(chosen.part, { ...chosen, window: 7 });
      const users = end.answered;
      const keep = (user) => user.call && users.push(user);
      const actions = {
        place: () => keep(end.place()),
        permanent: () => keep(end.openPermanent(1)),
        clear: () => users.at(-1)?.call.clear(),
        reset: () => users.at(-1)?.call.reset(),
        send: () => users.at(-1)?.send(unit('01')),
        interrupt: () => users.at(-1)?.call.interrupt(hex('01')),
        wait: () => end.clock.advance(100_000),
        relink: () => end.link.user.reset(),
      };
      for (const next of steps) {
        actions[next]?.();
        const given = next in actions ? [] : [`10 ${next.join(' ')}`];
        for (const packet of end.give(...given)) {
          const { body } = decodePacket(hex(packet), chosen.part === 'ste' ? 'x75' : 'x25');
          expect(body.type).not.toBe('malformed');
        }
      }
      end.link.user.closed();
      end.clock.advance(0);
      expect(users.map((user) => user.clearings)).toEqual(users.map(() => 1));
      expect(end.clock.pending).toBe(0);
    }),
    { numRuns: 1500 },
  );
});
