/**
 * A talk with a modem is written as a generator: it yields what to send and what to wait for, and
 * is resumed with the reply. So a procedure reads from top to bottom, yet runs on any clock.
 */
import { Timer, type Clock } from '../core/clock';
import { LF } from '../core/characters';
import { latin1Octets } from '../core/octets';
import type { Emit } from './events';
import type { Port } from './port';
import { LineReader, resultOf, type Result } from './responses';

const MOST_LINES = 32;
/**
 * Milliseconds between a result and the next command. V.250 §5.5 lets a modem be deaf for 100; the
 * rest allows for its clock and ours.
 */
const COMMAND_GAP = 110;
/** A modem that never stops giving results is sent the command after this long all the same. */
const LONGEST_DEFERRAL = 1000;

export interface Question {
  /** A command line, without its CR. */
  readonly command?: string;
  /** Sent as they are. */
  readonly octets?: Uint8Array;
  readonly endsOn: readonly Result[];
  /** Milliseconds after which the script goes on without a result. */
  readonly limit: number;
}

export interface ModemReply {
  readonly result: Result | undefined;
  /** All that the modem said, less the echo. The result is last. */
  readonly lines: readonly string[];
  /** The modem answered a call by itself, and the command was never sent. */
  readonly unasked?: boolean;
}

export type Script<Outcome> = Generator<Question, Outcome, ModemReply>;

/** RING and NO CARRIER can come between any command and its answer, and do not end the wait. */
export function command(text: string, limit = 2000): Question {
  return { command: text, endsOn: ['OK', 'ERROR'], limit };
}

export function pause(limit: number): Question {
  return { endsOn: [], limit };
}

interface Waiting {
  readonly question: Question;
  readonly lines: string[];
  readonly resume: (reply: ModemReply) => void;
  readonly since: number;
  /** The command has yet to be sent, because the modem may still be deaf. */
  deferred: boolean;
}

export class Dialogue {
  private readonly reader = new LineReader();
  private readonly timer: Timer;
  private readonly gap: Timer;
  private waiting: Waiting | undefined;
  private resultEndedAt = -Infinity;
  /** The last octet was the CR of a result, which in words has a line feed still to come. */
  private resultEnding = false;

  constructor(
    private readonly port: Port,
    private readonly clock: Clock,
    private readonly emit: Emit,
    /** Sees every line, asked for or not, before the script does. */
    private readonly overheard: (line: string, result: Result | undefined) => void,
  ) {
    this.timer = new Timer(clock, () => this.settle(undefined));
    this.gap = new Timer(clock, () => this.ask());
  }

  /** A command is waiting for the modem to be able to hear it. */
  get deferring(): boolean {
    return this.waiting?.deferred ?? false;
  }

  /** Replaces the script that is running. */
  run<Outcome>(script: Script<Outcome>, done: (outcome: Outcome) => void): void {
    const proceed = (step: IteratorResult<Question, Outcome>): void => {
      if (step.done) done(step.value);
      else this.begin(step.value, (reply) => proceed(script.next(reply)));
    };
    this.stop();
    proceed(script.next());
  }

  stop(): void {
    this.timer.stop();
    this.gap.stop();
    this.waiting = undefined;
  }

  /** The modem has just given a result. One that came among a call's data is not seen by `take`. */
  noteResult(): void {
    this.resultEndedAt = this.clock.now();
  }

  take(octet: number): void {
    const line = this.reader.take(octet);
    const result = line === undefined ? undefined : resultOf(line);
    if (result || (this.resultEnding && octet === LF)) this.noteResult();
    this.resultEnding = result !== undefined;
    const { waiting } = this;
    if (line === undefined || line === waiting?.question.command) return;
    this.emit({ kind: 'dialogue', direction: 'received', text: line });
    this.overheard(line, result);
    if (!waiting || waiting !== this.waiting) return;
    // What comes before the command is no answer to it, but after CONNECT the command would be data.
    if (waiting.deferred && result !== 'CONNECT') return;
    if (waiting.lines.push(line) > MOST_LINES) waiting.lines.shift();
    if (result && waiting.question.endsOn.includes(result)) this.settle(result);
  }

  private begin(question: Question, resume: (reply: ModemReply) => void): void {
    const deferred = question.command !== undefined;
    this.waiting = { question, lines: [], resume, since: this.clock.now(), deferred };
    this.ask();
  }

  private ask(): void {
    const { waiting } = this;
    if (!waiting) return;
    const { question, since, deferred } = waiting;
    const due = Math.min(this.resultEndedAt + COMMAND_GAP, since + LONGEST_DEFERRAL);
    const early = Math.round(due - this.clock.now());
    if (deferred && early > 0) return this.gap.start(early);
    waiting.deferred = false;
    this.timer.start(question.limit);
    if (question.octets) this.port.write(question.octets);
    if (question.command === undefined) return;
    // CR alone: a line feed after ATD or ATA would abort the call.
    this.port.write(latin1Octets(`${question.command}\r`));
    this.emit({ kind: 'dialogue', direction: 'sent', text: question.command });
  }

  private settle(result: Result | undefined): void {
    const { waiting } = this;
    this.stop();
    waiting?.resume({ result, lines: waiting.lines, unasked: waiting.deferred });
  }
}
