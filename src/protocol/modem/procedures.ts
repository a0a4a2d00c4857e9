/** The talks that we have with a modem: setting it up, connecting, and hanging up. */
import type { Fault } from '../core/fault';
import { latin1Octets } from '../core/octets';
import { EM, V80Command } from '../hdlc/v80';
import { command, pause, type Question, type ModemReply, type Script } from './dialogue';
import type { Emit } from './events';
import { commandRefused, silentModem } from './faults';
import type { Circuits } from './port';
import { CALL_FAILURES, resultOf, type Result } from './responses';
import { CALLER_ID, SHORT_GUARD, type SetupStep } from './setup';

/** Milliseconds. */
const QUICK_ANSWER = 1000;
/** For a modem that first takes leave of the other, or whose answer may only be late. */
const SLOW_ANSWER = 3000;
const SECOND_ANSWER = 1500;
/** For the OK that follows NO CARRIER, if that only told of the end of an earlier call. */
const ANSWER_AFTER_FAILURE = 300;
const USUAL_GUARD = 1000;
const GUARD_MARGIN = 100;
const DTR_OFF = 600;
/** Longer than any modem's own limit, S7. */
const CONNECT_LIMIT = 120_000;
const COMMA_PAUSE = 2000;

const PLUSES = latin1Octets('+++');
/** In synchronous access the pluses would be data. */
const V80_ESCAPE = Uint8Array.of(EM, V80Command.escapeToCommands);

const CALL_RESULTS: readonly Result[] = ['CONNECT', ...CALL_FAILURES, 'ERROR', 'OK'];

/** The means there are of getting a modem out of a call. */
export interface EscapeMeans {
  readonly circuits: Circuits | undefined;
  readonly v80: boolean;
}

type SetupOutcome = { readonly fault: Fault } | { readonly callerId: boolean };

export function* setUp(
  steps: readonly SetupStep[],
  means: EscapeMeans,
  emit: Emit,
): Script<SetupOutcome> {
  if (!(yield* wake(means))) return { fault: silentModem('AT') };
  let callerId = false;
  let unanswered: string | undefined;
  const remaining = [...steps];
  for (let step = remaining.shift(); step; step = remaining.shift()) {
    const { choice, result } = yield* choose(step);
    // One command may go unanswered: a reset may bring back a stored profile with results turned off.
    if (result === undefined && unanswered) return { fault: silentModem(unanswered) };
    if (result !== 'OK' && step.singly) {
      remaining.unshift(...step.singly);
      continue;
    }
    unanswered = result === undefined ? choice : undefined;
    if (result === 'OK') callerId ||= step === CALLER_ID;
    else if (step.needed) {
      return { fault: result ? commandRefused(choice, step.needed) : silentModem(choice) };
    } else if (step.notice) emit({ kind: 'notice', text: step.notice });
  }
  return { callerId };
}

function* choose(step: SetupStep): Script<{ choice: string; result: Result | undefined }> {
  let choice = '';
  for (choice of step.choices) {
    let reply = yield* setUpCommand(choice);
    if (reply.result === undefined) {
      // A reset takes its time, and leaves the modem deaf for a moment.
      const [first, second] = yield* afterSilence();
      if (first?.lines.some(isCallFailure)) continue;
      if (first) reply = second ? first : yield* setUpCommand(choice);
    }
    const shows = choice.endsWith('?') ? step.shows : undefined;
    const shown = !shows || reply.lines.some((line) => shows.test(line));
    if (reply.result === undefined || (reply.result === 'OK' && shown)) {
      return { choice, result: reply.result };
    }
  }
  return { choice, result: 'ERROR' };
}

/** A modem emulator may take AT+DS=0 for a dial command. The failure of that call is its refusal. */
function* setUpCommand(text: string): Script<ModemReply> {
  const question = command(text);
  const reply = yield { ...question, endsOn: [...question.endsOn, ...CALL_FAILURES] };
  if (reply.result === undefined || question.endsOn.includes(reply.result)) return reply;
  const { result = 'ERROR', lines } = yield {
    endsOn: question.endsOn,
    limit: ANSWER_AFTER_FAILURE,
  };
  return { result, lines: [...reply.lines, ...lines] };
}

function isCallFailure(line: string): boolean {
  return CALL_FAILURES.some((failure) => failure === resultOf(line));
}

/**
 * The answers that follow a silence, once we have turned results on. A modem that was deaf or quiet
 * gives one. One that was slow gives two, and the second must not be left for the next command.
 */
function* afterSilence(): Script<ModemReply[]> {
  const first = yield command('ATQ0', SLOW_ANSWER);
  if (first.result === undefined) return [];
  const second = yield { endsOn: ['OK', 'ERROR'], limit: SECOND_ANSWER };
  return second.result ? [first, second] : [first];
}

/** Gets the attention of a modem that was left with results off, or even in a call. */
function* wake(means: EscapeMeans): Script<boolean> {
  if ((yield command('AT', QUICK_ANSWER)).result) return true;
  if ((yield* afterSilence()).length > 0) return true;
  if (yield* escape(means, USUAL_GUARD, QUICK_ANSWER)) return true;
  return (yield command('ATQ0', QUICK_ANSWER)).result !== undefined;
}

/** The modem's name for itself, or undefined if none answers. */
export function* identify(means: EscapeMeans): Script<string | undefined> {
  if (!(yield* wake(means))) return undefined;
  // I3 is the product on most modems, and I0 a mere number.
  for (const text of ['ATI3', 'ATI0']) {
    const { result, lines } = yield command(text);
    const name = lines.slice(0, -1).find((line) => /[a-z]{3}/i.test(line) && line !== 'RING');
    if (result === 'OK' && name !== undefined) return name;
  }
  return 'Hayes-compatible modem';
}

/** One RING may have crossed ATA. A second shows that the modem did not hear it, so it goes again. */
export function* answer(): Script<ModemReply> {
  const question: Question = { endsOn: [...CALL_RESULTS, 'RING'], limit: CONNECT_LIMIT };
  let reply = yield { ...question, command: 'ATA' };
  if (reply.result === 'RING') reply = yield question;
  return reply.result === 'RING' ? yield* connect('ATA') : reply;
}

/** Runs ATD or ATA, and waits for the outcome. */
export function* connect(text: string): Script<ModemReply> {
  const limit = CONNECT_LIMIT + COMMA_PAUSE * (text.split(',').length - 1);
  return yield { command: text, endsOn: CALL_RESULTS, limit };
}

/** Any character aborts ATD or ATA (V.250 §5.6.1), unless the connection was quicker. */
export function* abort(means: EscapeMeans): Script<boolean> {
  // Characters are ignored for the first 125 ms.
  let { result } = yield { endsOn: CALL_RESULTS, limit: 150 };
  if (!result) {
    ({ result } = yield { octets: latin1Octets('\r'), endsOn: CALL_RESULTS, limit: QUICK_ANSWER });
  }
  return yield* hangUp(means, result !== 'CONNECT');
}

/** Puts the modem on hook and proves that it is in command state. False if nothing does. */
export function* hangUp(means: EscapeMeans, carrierGone: boolean, silence = 0): Script<boolean> {
  if (carrierGone && (yield* onHook())) return true;
  if (means.circuits) {
    means.circuits.set({ dtr: false });
    yield pause(DTR_OFF);
    means.circuits.set({ dtr: true });
    yield pause(GUARD_MARGIN);
    if (yield* onHook()) return true;
  }
  // The long guard time is for a modem that ignored our S12, or that the user has set otherwise.
  return (
    (yield* escape(means, SHORT_GUARD, silence)) ||
    (yield* escape(means, USUAL_GUARD, QUICK_ANSWER))
  );
}

/** `silence` is how long nothing has been written. */
function* escape(means: EscapeMeans, guard: number, silence: number): Script<boolean> {
  const endsOn: Question['endsOn'] = ['OK', 'NO CARRIER'];
  let { result } = yield { endsOn, limit: means.v80 ? 0 : guard + GUARD_MARGIN - silence };
  if (!result) {
    // The wait covers the usual guard time too, lest our ATH spoil an escape that is under way.
    const limit = USUAL_GUARD + 3 * GUARD_MARGIN;
    ({ result } = yield { octets: means.v80 ? V80_ESCAPE : PLUSES, endsOn, limit });
    // When both ends escape at once, ours may lose the carrier and still finish its escape. After
    // our ATH, that would leave it off hook, with an OK to be taken for the next command's.
    if (result === 'NO CARRIER' && !means.v80)
      yield { endsOn: ['OK'], limit: guard + GUARD_MARGIN };
  }
  return yield* onHook(result ? SLOW_ANSWER : QUICK_ANSWER);
}

function* onHook(limit = QUICK_ANSWER): Script<boolean> {
  const { result, lines } = yield command('ATH', limit);
  // Data that reached the modem after the carrier had gone may have spoilt the command line, or the
  // line may have crossed a NO CARRIER, after which the modem was deaf.
  const spoilt = result === 'ERROR' || (result === undefined && lines.some(isCallFailure));
  return spoilt ? (yield command('ATH')).result !== undefined : result === 'OK';
}
