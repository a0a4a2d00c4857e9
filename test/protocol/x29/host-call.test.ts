import { describe, expect, test } from 'vitest';
import { Fault } from '../../../src/protocol/core/fault';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { pipe } from '../../../src/protocol/core/pipe';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { PadHost } from '../../../src/protocol/stack/pad-host';
import { XotHost } from './host';

const CALL = '0B 44 12 34 56 78 06 42 07 07 43 02 02';

/** A host between a scripted PAD and a scripted service. */
function hosted({ data = '01 00 00 00', x3 = [], down = false, pad: behaviour = {} } = {}) {
  const clock = new VirtualClock();
  const [near, far] = pipe(clock);
  const pad = Object.assign(new XotHost((octets) => near.write(octets)), behaviour);
  near.attach({ received: (octets) => pad.receive(octets), closed: () => (pad.hungUp = true) });
  const service = {
    congested: false,
    heard: '',
    attach: (user) => (service.user = user),
    write: (octets) => (service.heard += latin1Text(octets)),
    pause: (paused) => (service.paused = paused),
    close: () => (service.closed = true),
    say: (text) => service.user.received(latin1Octets(text)),
  };
  const connect = (user) =>
    clock.after(10, () =>
      down ? user.failed(new Fault('line', 'refused', 'It is down.')) : user.connected(service),
    );
  const outcomes = [];
  const host = new PadHost(far, { stack: 'xot' }, { role: 'called' }, { connect, x3 }, clock, {
    offered: () => (outcome) => outcomes.push(outcome),
    closed: () => {},
  });
  if (data !== null) pad.send(`${CALL} ${data}`);
  clock.advance(20);
  return { clock, pad, service, host, outcomes, settle: () => clock.advance(1) };
}

describe('a host', () => {
  test('accepts once the service answers, sets the PAD, and passes text both ways', () => {
    const { pad, service, settle } = hosted({
      x3: [
        [2, 0],
        [3, 126],
      ],
    });
    pad.say('guest\r');
    service.say('\xffhello');
    settle();
    expect(pad.packets[0]).toBe('0F 00 06 42 07 07 43 02 02');
    expect([pad.messages, pad.texts, service.heard]).toEqual([
      ['02 02 00 03 7E'],
      ['\xffhello'],
      'guest\r',
    ]);
  });

  test.each([
    ['for Teletex', { data: '02' }, '13 00 F9', /not from a PAD/],
    ['whose service is down', { down: true }, '13 00 F4', /down/],
  ])('clears a call %s', (_, options, clear, why) => {
    const { pad, outcomes } = hosted(options);
    expect(pad.packets).toEqual([clear]);
    expect(outcomes).toMatchObject([{ connected: false, fault: { message: why } }]);
  });

  test('invites to clear after the last text, and clears itself 2 s later', () => {
    const { clock, pad, service, outcomes } = hosted();
    service.say('x'.repeat(1000));
    service.user.closed();
    clock.advance(1990);
    expect([pad.texts.join('').length, pad.messages]).toEqual([1000, ['01']]);
    expect(pad.packets).not.toContain('13 00 00');
    clock.advance(20);
    expect([pad.packets.at(-1), pad.hungUp]).toEqual(['13 00 00', true]);
    expect(outcomes).toEqual([
      { connected: true, octetsFromCaller: 0, octetsToCaller: 1000, fault: undefined },
    ]);
    expect(clock.pending).toBe(0);
  });

  test('stops reading the service while the PAD takes nothing, and loses nothing', () => {
    const { clock, pad, service } = hosted({ pad: { acknowledges: false } });
    service.say('x'.repeat(10_000));
    service.user.closed();
    clock.advance(600_000);
    expect([service.paused, pad.texts.length, pad.messages]).toEqual([true, 2, []]);
    pad.acknowledges = true;
    pad.reset('00 00');
    clock.advance(100);
    expect([service.paused, pad.texts.join('').length, pad.messages]).toEqual([
      false,
      10_000,
      ['01'],
    ]);
  });

  test('acknowledges nothing while the service has no room', () => {
    const { pad, service, settle } = hosted();
    service.congested = true;
    for (const text of 'abcde') pad.say(text);
    settle();
    expect(service.heard).toBe('ab');
    service.congested = false;
    service.user.drained();
    settle();
    expect(service.heard).toBe('abcde');
  });

  test('after a break, confirms the interrupt and ends the discarding', () => {
    const { pad, service, settle } = hosted();
    pad.send('23 00');
    pad.message('03 08 01');
    settle();
    expect([pad.packets[1], pad.messages, service.heard]).toEqual(['27', ['02 08 00'], '']);
  });

  test('closes the service when the caller clears', () => {
    const { pad, service, outcomes, settle } = hosted({ data: '' });
    pad.say('bye');
    pad.send('13 00 00');
    settle();
    expect([service.heard, service.closed, outcomes[0].fault]).toEqual(['bye', true, undefined]);
  });

  test('that is stopped does not wait for a shut window', () => {
    const { clock, pad, service, host } = hosted({ pad: { acknowledges: false } });
    service.say('x'.repeat(1000));
    host.release();
    clock.advance(2010);
    expect([pad.packets.at(-1), pad.hungUp, clock.pending]).toEqual(['13 00 00', true, 0]);
  });

  test('hangs up on a caller who places no call', () => {
    const { clock, pad } = hosted({ data: null });
    clock.advance(30_000);
    expect(pad.hungUp).toBe(true);
  });
});
