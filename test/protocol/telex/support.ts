import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { TelexReceiver } from '../../../src/protocol/telex/call/receiver';
import { TelexSender } from '../../../src/protocol/telex/call/sender';
import { internet } from '../../support/telex';

export function sending(telex = {}, clock = new VirtualClock()) {
  const line = internet(clock);
  const seen = { state: 'selecting', started: false, done: false, closed: false, paper: '' };
  const sender = new TelexSender(
    line.a,
    { mode: 'baudot', extension: '', ownAnswerback: '19201005 BETA', lines: ['RY 1'], ...telex },
    clock,
    {
      tap: () => undefined,
      reached: (state) => (seen.state = state),
      identified: (answerback) => (seen.answerback = answerback),
      starting: () => void (seen.started = true),
      printed: (text, by) => by === 'us' && (seen.paper += text),
      finished: (fault) => Object.assign(seen, { done: true, fault, at: clock.now() }),
      closed: () => (seen.closed = true),
    },
  );
  function finish() {
    if (!clock.runUntil(() => seen.closed)) throw new Error('The call does not end.');
    clock.advance(100);
    return seen.fault;
  }
  return { clock, line, sender, seen, finish };
}

export function receiving(user = {}, clock = new VirtualClock()) {
  const line = internet(clock);
  const seen = { lines: [], extensions: [], done: false };
  const receiver = new TelexReceiver(line.a, clock, {
    tap: () => undefined,
    takesAscii: false,
    selected(extension) {
      seen.extensions.push(extension);
      return { answerback: '19201005 BETA', dateLine: '14.11.1988  09:30' };
    },
    printed: () => undefined,
    store: (lines) => void seen.lines.push(...lines),
    finished: (fault) => Object.assign(seen, { done: true, fault }),
    closed: () => undefined,
    ...user,
  });
  return { clock, line, receiver, seen };
}
