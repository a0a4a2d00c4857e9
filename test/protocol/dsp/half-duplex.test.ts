import { expect, test } from 'vitest';
import { concat, hexOctets } from '../../../src/protocol/core/octets';
import { modulateBurst } from '../../../src/protocol/dsp/one-way';
import { Framing } from '../../../src/protocol/hdlc/framing';
import { demodulateAll, joined, quiet, randomOctets, tones } from '../../support/audio';
import { pagesOf } from '../../support/pages';
import { POOR_LINE, stationsByTelephone } from '../../support/telephones';
import { Call, stretches } from './support';

const KINDS = [
  ['v26bis', 'sync'],
  ['v26bis', 'start-stop'],
  ['v23', 'start-stop'],
];
/** As a command from the caller and as the response to it, it is the same frame. */
const RR = hexOctets('0111');

function turnOf(framing, ...frames) {
  const framer = new Framing({ framing }, {});
  return concat([
    ...frames.map((frame) => framer.encode(frame)),
    framer.encodeIdle(frames.length > 0),
  ]);
}

/** The frames, and `idle` for each time that the turn was passed. */
function eventsIn(framing, octets) {
  const events = [];
  const user = {
    frame: (frame) => events.push(frame.slice()),
    damaged() {},
    idle: () => events.push('idle'),
  };
  new Framing({ framing }, user).decode(Uint8Array.from(octets));
  return events;
}

test('a turn is the synchronizing signal for 65 to 100 ms, flags, the frame, 15 ones, and silence', () => {
  const call = new Call();
  const caller = call.modem('caller', 'v26bis', { direct: true });
  const heard = call.tape('called', quiet(1));
  call.until(() => caller.line);
  caller.turn(turnOf('sync', hexOctets('013f')));
  call.clock.advance(1000);
  const octets = demodulateAll({ channel: 'v26bis', framing: 'sync' }, heard());
  const bits = [...octets]
    .map((octet) => [...octet.toString(2).padStart(8, 0)].reverse().join(''))
    .join('');
  const [, turn] =
    /^1+((01111110)+1000000011111010011010111110111011(01111110)+1{15})1{0,24}$/.exec(bits) ?? [];
  expect(turn, bits).toBeDefined();
  const [[start, end], ...more] = stretches(heard());
  expect([
    end - start - turn.length / 2.4 > 65,
    end - start - turn.length / 2.4 < 100,
    more,
  ]).toEqual([true, true, []]);
});

test.each(KINDS)(
  '%s, %s: an echo is never the peer, at any delay and level',
  (modulation, framing) => {
    const echoes = [0, 60, 200, 400].flatMap((delay) => [10, 25].map((echo) => ({ delay, echo })));
    for (const conditions of [...echoes, { crosstalk: 0 }, { mirror: true, delay: 150 }]) {
      const call = new Call({ ...conditions, law: 'mu-law' });
      const caller = call.modem('caller', modulation, {
        framing,
        halfDuplex: true,
        direct: conditions.mirror,
      });
      if (conditions.mirror) call.mirror('called');
      else call.tape('called', tones([[1000, 2100]], -13));
      call.until(() => caller.line);
      for (const frames of [[RR], [], [randomOctets(60), RR], [RR]]) {
        caller.turn(turnOf(framing, ...frames));
        call.clock.advance(2000);
      }
      expect(caller.heard, JSON.stringify(conditions)).toEqual([]);
    }
  },
);

test.each(KINDS)(
  '%s, %s: a peer that says just what we said is not an echo',
  (modulation, framing) => {
    const call = new Call({ delay: 100, echo: 15 });
    const settings = { framing, halfDuplex: true, direct: true };
    const [caller, called] = ['caller', 'called'].map((role) =>
      call.modem(role, modulation, settings),
    );
    call.until(() => caller.line);
    for (const frames of [[RR], [], [RR]]) {
      for (const end of [caller, called]) {
        end.turn(turnOf(framing, ...frames));
        call.clock.advance(700);
      }
    }
    for (const { heard } of [caller, called]) {
      expect(eventsIn(framing, heard)).toEqual([RR, 'idle', 'idle', RR, 'idle']);
    }
  },
);

test.each([false, true])(
  'lost packets do not pass the turn (as unmarked silence: %s)',
  (unmarkedLoss) => {
    const call = new Call({ unmarkedLoss });
    const [caller, called] = ['caller', 'called'].map((role) =>
      call.modem(role, 'v26bis', { direct: true }),
    );
    call.until(() => caller.line);
    caller.turn(turnOf('sync'));
    call.until(() => called.line);
    const frames = [1, 2, 3].map((seed) => randomOctets(100, seed));
    called.turn(turnOf('sync', ...frames));
    for (const [time, packetLoss] of [
      [550, 1],
      [40, 0],
      [1000, 0],
    ]) {
      call.clock.advance(time);
      call.conditions.packetLoss = packetLoss;
    }
    expect([eventsIn('sync', caller.heard), caller.breaks]).toEqual([
      [frames[0], frames[2], 'idle'],
      0,
    ]);
  },
);

test('a carrier that ends without the 15 ones passes the turn too', () => {
  const call = new Call();
  const caller = call.modem('caller', 'v26bis', { direct: true });
  const burst = modulateBurst(
    { channel: 'v26bis', framing: 'sync' },
    -13,
    turnOf('sync', RR, randomOctets(99)),
  );
  call.tape('called', burst.subarray(0, 2000));
  call.clock.advance(1000);
  expect([eventsIn('sync', caller.heard), caller.breaks]).toEqual([[RR], 1]);
});

test("another modem's probes for V.42 and MNP before the first frame do no harm", () => {
  const probes = hexOctets(`${'1191'.repeat(40)}161002170102010601000000ff1003`);
  const call = new Call();
  const called = call.modem('called', 'v23', { halfDuplex: true });
  const octets = concat([probes, turnOf('start-stop', hexOctets('013f'))]);
  call.tape(
    'caller',
    joined(tones([[5000]]), modulateBurst({ channel: 'v23', framing: 'start-stop' }, -13, octets)),
  );
  call.clock.advance(8000);
  expect(eventsIn('start-stop', called.heard)).toEqual([hexOctets('013f'), 'idle']);
});

test.each(['v26bis', 'v23', 'v22bis'])(
  'two stations exchange a document by %s on a poor line',
  (modulation) => {
    const { a, b, telephones, close } = stationsByTelephone({
      modulation,
      ...POOR_LINE,
      noise: -48,
      packetLoss: 0.01,
    });
    const pages = pagesOf(2, 400);
    b.listen();
    expect(a.send(pages).folder).toBe('sent');
    expect([b.received(), telephones.dialled, close()]).toEqual([[pages], b.number, 0]);
  },
);

test.each(['v26bis', 'v23'])(
  'a long lead on %s gets through a radio that is slow to key',
  (modulation) => {
    const call = new Call({ offset: 7, crosstalk: 10 });
    const settings = { halfDuplex: true, direct: true, framing: 'start-stop', carrierLead: 1000 };
    const caller = call.modem('caller', modulation, settings);
    const heard = call.tape('called', quiet(1));
    call.until(() => caller.line);
    caller.turn(turnOf('start-stop', RR));
    call.clock.advance(2000);
    const keyedLate = heard().subarray(7200);
    const octets = demodulateAll({ channel: modulation, framing: 'start-stop' }, keyedLate);
    expect([eventsIn('start-stop', octets), caller.closings]).toEqual([[RR, 'idle'], 0]);
  },
);

test('a station that is not listening gives the busy tone', () => {
  const { a } = stationsByTelephone({ modulation: 'v26bis' });
  expect([a.send(pagesOf(1)).folder, a.lastCall.outcome]).toEqual([
    'outbox',
    expect.stringContaining('busy'),
  ]);
});
