/** Two simulated modems and the telephone network between them. Any number reaches the other one. */
import { Timer, type Clock } from '../core/clock';
import type { Result } from '../modem/responses';
import { conditionsOfCall, simulatedLine, type SimulatedLine } from './line';
import type { LineConditions, LineStatistics } from './line-conditions';
import { SimulatedModem, type ModemOptions, type Telephone } from './modem';

/** Times are in milliseconds. */
export interface PairConditions extends LineConditions {
  /** What a caller meets in place of the other modem. */
  obstacle?: 'busy' | 'no-answer' | 'no-dial-tone' | undefined;
  /** From the dial command to the first ring. */
  dialTime?: number;
  /** From the answer to CONNECT. */
  trainingTime?: number;
  callerId?: string;
}

const DIAL_TIME = 100;
const TRAINING_TIME = 100;
const RING_INTERVAL = 3000;
const MOST_NUMBERS_KEPT = 100;

interface Attempt {
  readonly caller: SimulatedModem;
  rings: number;
  answered: boolean;
}

export class SimulatedModemPair {
  readonly a: SimulatedModem;
  readonly b: SimulatedModem;
  /** The latest numbers that were dialled. */
  readonly dialled: string[] = [];
  private calls = 0;
  private attempt: Attempt | undefined;
  private line: SimulatedLine | undefined;
  private readonly progress: Timer;
  private readonly noAnswer: Timer;

  constructor(
    private readonly clock: Clock,
    /** May be changed at any time, in a call too. */
    readonly conditions: PairConditions,
    options: { readonly a?: ModemOptions; readonly b?: ModemOptions } = {},
  ) {
    this.a = new SimulatedModem(clock, this.telephone('a'), options.a ?? {});
    this.b = new SimulatedModem(clock, this.telephone('b'), options.b ?? {});
    this.progress = new Timer(clock, () => this.proceed());
    this.noAnswer = new Timer(clock, () => this.attempt?.caller.hangUp('NO ANSWER'));
  }

  /** Of the present call, or else the last. */
  get statistics(): Readonly<LineStatistics> | undefined {
    return this.line?.statistics;
  }

  /** Breaks the call: both modems lose the carrier. */
  cut(): void {
    this.line?.cut();
  }

  private telephone(end: 'a' | 'b'): Telephone {
    return {
      dial: (number) => this.dial(this[end], number),
      answer: () => this.answer(this[end]),
      hangUp: () => this.release(this[end]),
    };
  }

  private other(modem: SimulatedModem): SimulatedModem {
    return modem === this.a ? this.b : this.a;
  }

  private dial(caller: SimulatedModem, number: string): void {
    if (this.dialled.push(number) > MOST_NUMBERS_KEPT) this.dialled.shift();
    if (this.attempt) {
      caller.hangUp('BUSY');
      return;
    }
    this.attempt = { caller, rings: 0, answered: false };
    this.progress.start(this.conditions.dialTime ?? DIAL_TIME);
    this.noAnswer.start(caller.connectLimit);
  }

  private answer(called: SimulatedModem): void {
    const { attempt } = this;
    if (!attempt || attempt.rings === 0) {
      called.hangUp('NO CARRIER');
      return;
    }
    attempt.answered = true;
    this.progress.start(this.conditions.trainingTime ?? TRAINING_TIME);
  }

  private proceed(): void {
    const { attempt, conditions } = this;
    if (!attempt) return;
    const { caller } = attempt;
    const called = this.other(caller);
    const refusal = attempt.rings === 0 ? this.refusal(called) : undefined;
    if (attempt.answered) this.connect(caller, called);
    else if (refusal) caller.hangUp(refusal);
    else if (conditions.obstacle !== 'no-answer') {
      this.progress.start(RING_INTERVAL);
      called.ring((attempt.rings += 1), conditions.callerId);
    }
  }

  private refusal(called: SimulatedModem): Result | undefined {
    const { obstacle } = this.conditions;
    if (obstacle === 'no-dial-tone') return 'NO DIALTONE';
    return obstacle === 'busy' || called.offHook ? 'BUSY' : undefined;
  }

  private connect(caller: SimulatedModem, called: SimulatedModem): void {
    this.endAttempt();
    const conditions = conditionsOfCall(this.conditions, this.calls++);
    if (caller.synchronous || called.synchronous) conditions.bitsPerOctet = 8;
    this.line = simulatedLine(this.clock, conditions);
    this.a.connected(this.line.a);
    this.b.connected(this.line.b);
  }

  private release(modem: SimulatedModem): void {
    const { attempt, line } = this;
    if (!attempt) {
      // What has left still arrives. What waits in the modem's buffer is lost.
      this.clock.after(this.conditions.delay ?? 0, () => line?.cut());
    } else if (attempt.caller === modem || attempt.answered) {
      this.endAttempt();
      if (attempt.answered) this.other(modem).hangUp('NO CARRIER');
    }
  }

  private endAttempt(): void {
    this.attempt = undefined;
    this.progress.stop();
    this.noAnswer.stop();
  }
}
