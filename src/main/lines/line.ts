import { type Cancel, Timer } from '../../protocol/core/clock';
import { InputError } from '../../protocol/core/fault';
import type { LineAccess } from '../../protocol/core/line';
import { lineName, type LineChoice } from '../mailbox/records';
import { Answerer } from './answerer';
import { accessFor, type AnsweringView, type LineContext } from './context';
import type { Borrower, CallTaker, LineConnection, TakeLine } from './line-user';
import { isOneCircuit, isPermanent } from './traits';

/** The use of the line for one call of ours. */
interface Loan {
  readonly choice: LineChoice;
  readonly recall: () => void;
  /** Dials. It is set for as long as the loan waits for the port. */
  begin: (() => void) | undefined;
}

/** With what settings calls are to be taken, and by whom. */
interface Listening extends CallTaker {
  readonly choice: LineChoice;
}

/**
 * One port or address. It is held only while it answers or carries a call, so that another program
 * can have it in between. Each change ends in `settle`, which works out what comes next.
 */
export class Line {
  private held: { readonly access: LineAccess; readonly choice: LineChoice } | undefined;
  private releasing = false;
  private usual: Listening | undefined;
  private diversion: Listening | undefined;
  private answerer: Answerer | undefined;
  /** More than one only on a line that carries several calls at once. */
  private readonly loans = new Set<Loan>();
  private readonly connections = new Set<LineConnection>();
  private readonly settling: Timer;

  constructor(
    private readonly context: LineContext,
    private readonly changed: () => void,
  ) {
    this.settling = new Timer(context.clock, () => this.settle());
  }

  /** No call of ours is on it, and none that came in stands in the way of one. */
  get free(): boolean {
    if (this.loans.size > 0) return false;
    if (this.held === undefined || !isOneCircuit(this.held.choice.settings)) return true;
    return [...this.connections].every((connection) => connection.standing || connection.idle);
  }

  get unused(): boolean {
    return !this.held && !this.releasing && !this.listening && this.loans.size === 0;
  }

  /** The link that stands to a network, if there is one. */
  get standing(): LineConnection | undefined {
    return [...this.connections].find((connection) => connection.standing);
  }

  get answering(): AnsweringView | undefined {
    const { listening, answerer } = this;
    return listening && (answerer?.view ?? { line: lineName(listening.choice), state: 'starting' });
  }

  listen(choice: LineChoice, take: TakeLine): Cancel {
    if (this.usual !== undefined) {
      throw new InputError(
        `${choice.settings.url} already answers, as ${lineName(this.usual.choice)}.`,
      );
    }
    const listening = { choice, take };
    this.usual = listening;
    this.settling.ensure(0);
    return () => {
      if (this.usual === listening) this.changeListener(() => (this.usual = undefined));
    };
  }

  /** Until cancelled, calls go to this taker in place of whoever listens. */
  divert(choice: LineChoice, taker: CallTaker): Cancel {
    const diversion = { ...taker, choice };
    this.changeListener(() => (this.diversion = diversion));
    return () => {
      if (this.diversion === diversion) this.changeListener(() => (this.diversion = undefined));
    };
  }

  /** Keeps other calls of ours off the line while one uses the link that stands on it. */
  reserve(choice: LineChoice): Cancel {
    return this.lendFor({ choice, recall: () => undefined, begin: undefined });
  }

  /** Dials. The returned function stops that, or gives the line back when the call has ended. */
  lend(choice: LineChoice, dialled: string, borrower: Borrower): Cancel {
    let stopDialling: Cancel | undefined;
    const begin = (): void => {
      stopDialling = this.hold(choice).dial(dialled, {
        connected: (line) => {
          stopDialling = undefined;
          const connection = borrower.connected(line);
          if (connection !== undefined) this.adopt(connection);
        },
        failed: (fault) => borrower.failed(fault),
      });
    };
    const endLoan = this.lendFor({ choice, recall: () => borrower.recalled(), begin });
    if (isPermanent(choice.settings)) this.stopAnswering();
    return () => {
      stopDialling?.();
      stopDialling = undefined;
      endLoan();
    };
  }

  close(): void {
    this.changeListener(() => (this.usual = this.diversion = undefined));
    for (const loan of this.loans) loan.recall();
    for (const connection of this.connections) connection.release();
  }

  private lendFor(loan: Loan): Cancel {
    this.loans.add(loan);
    this.settling.ensure(0);
    return () => {
      if (this.loans.delete(loan)) this.settling.ensure(0);
    };
  }

  private get listening(): Listening | undefined {
    return this.diversion ?? this.usual;
  }

  private changeListener(change: () => void): void {
    const before = this.listening;
    change();
    if (before === undefined || before !== this.listening) this.stopAnswering();
    this.settling.ensure(0);
  }

  private stopAnswering(): void {
    this.answerer?.stop();
    this.answerer = undefined;
    for (const connection of this.connections) connection.releaseWhenIdle();
  }

  private adopt(connection: LineConnection): LineConnection {
    this.connections.add(connection);
    connection.whenClosed(() => {
      this.connections.delete(connection);
      this.settling.ensure(0);
    });
    return connection;
  }

  private hold(choice: LineChoice): LineAccess {
    this.held ??= { choice, access: accessFor(this.context, choice) };
    return this.held.access;
  }

  private settle(): void {
    if (this.releasing) return;
    const { held, listening } = this;
    const waiting = [...this.loans].filter((loan) => loan.begin !== undefined);
    const quiet = this.connections.size === 0 && waiting.length === this.loans.size;
    if (held && quiet && !sameSettings(held.choice, (waiting[0] ?? listening)?.choice)) {
      this.release(held.access);
      return;
    }
    for (const loan of waiting) {
      const { begin, choice } = loan;
      if (!quiet && isOneCircuit(choice.settings)) continue;
      loan.begin = undefined;
      begin?.();
    }
    if (listening && !this.answerer && this.mayAnswer(listening.choice)) {
      const { choice, take } = listening;
      this.answerer = new Answerer(this.context, this.hold(choice), choice, {
        ...listening,
        take: (line, arrival) => this.adopt(take(line, arrival)),
      });
    }
    this.changed();
  }

  private mayAnswer(choice: LineChoice): boolean {
    if (this.held && !sameSettings(this.held.choice, choice)) return false;
    return !isPermanent(choice.settings) || this.loans.size + this.connections.size === 0;
  }

  private release(access: LineAccess): void {
    this.stopAnswering();
    this.held = undefined;
    this.releasing = true;
    access.close(() => {
      this.releasing = false;
      this.settling.ensure(0);
    });
  }
}

function sameSettings(a: LineChoice, b: LineChoice | undefined): boolean {
  return JSON.stringify(a.settings) === JSON.stringify(b?.settings);
}
