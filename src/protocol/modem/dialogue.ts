/**
 * A talk with a modem is written as a generator: it yields what to send and what to wait for, and
 * is resumed with the reply. So a procedure reads from top to bottom, yet runs on any clock.
 */
import { Timer, type Clock } from '../core/clock';
import { latin1Octets } from '../core/octets';
import type { Emit } from './events';
import type { Port } from './port';
import { LineReader, resultOf, type Result } from './responses';

const MOST_LINES = 32;

export interface Question {
  /** A command line, without its CR. */
  readonly command?: string;
  /** Sent as they are. */
  readonly octets?: Uint8Array;
  readonly endsOn: readonly Result[];
  /** Milliseconds after which the script goes on without a result. */
  readonly limit: number;
}

export interface Reply {
  readonly result: Result | undefined;
  /** All that the modem said, less the echo. The result is last. */
  readonly lines: readonly string[];
}

export type Script<Outcome> = Generator<Question, Outcome, Reply>;

/** RING and NO CARRIER can come between any command and its answer, and do not end it. */
export function command(text: string, limit = 2000): Question {
  return { command: text, endsOn: ['OK', 'ERROR'], limit };
}

export function pause(limit: number): Question {
  return { endsOn: [], limit };
}

interface Waiting {
  readonly question: Question;
  readonly lines: string[];
  readonly resume: (reply: Reply) => void;
}

export class Dialogue {
  private readonly reader = new LineReader();
  private readonly timer: Timer;
  private waiting: Waiting | undefined;

  constructor(
    private readonly port: Port,
    clock: Clock,
    private readonly emit: Emit,
    /** Sees every line, asked for or not, before the script does. */
    private readonly overheard: (line: string, result: Result | undefined) => void,
  ) {
    this.timer = new Timer(clock, () => this.settle(undefined));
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
    this.waiting = undefined;
  }

  take(octet: number): void {
    const line = this.reader.take(octet);
    const { waiting } = this;
    if (line === undefined || line === waiting?.question.command) return;
    const result = resultOf(line);
    this.emit({ kind: 'dialogue', direction: 'received', text: line });
    this.overheard(line, result);
    if (!waiting || waiting !== this.waiting) return;
    if (waiting.lines.push(line) > MOST_LINES) waiting.lines.shift();
    if (result && waiting.question.endsOn.includes(result)) this.settle(result);
  }

  private begin(question: Question, resume: (reply: Reply) => void): void {
    this.waiting = { question, lines: [], resume };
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
    waiting?.resume({ result, lines: waiting.lines });
  }
}
