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

/** The port or socket, opened with one choice of settings. */
interface Hold {
  readonly access: LineAccess;
  choice: LineChoice;
  /** The calls on it, ours and others'. */
  readonly users: Set<Loan | LineConnection>;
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
  /** More than one only on a line that carries several calls at once, if their settings differ. */
  private readonly holds = new Set<Hold>();
  private releasing = 0;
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
    if (![...this.holds].some(({ choice }) => isOneCircuit(choice.settings))) return true;
    return [...this.connections].every((connection) => connection.standing || connection.idle);
  }

  get unused(): boolean {
    return !this.listening && this.holds.size + this.releasing + this.loans.size === 0;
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
      const hold = this.hold(choice);
      hold.users.add(loan);
      stopDialling = hold.access.dial(dialled, {
        connected: (line) => {
          stopDialling = undefined;
          const connection = borrower.connected(line);
          if (connection !== undefined) this.adopt(connection, hold);
        },
        failed: (fault) => borrower.failed(fault),
      });
    };
    const loan: Loan = { choice, recall: () => borrower.recalled(), begin };
    const endLoan = this.lendFor(loan);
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
      for (const { users } of this.holds) users.delete(loan);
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

  private adopt(connection: LineConnection, { users }: Hold): LineConnection {
    this.connections.add(connection);
    users.add(connection);
    connection.whenClosed(() => {
      this.connections.delete(connection);
      users.delete(connection);
      this.settling.ensure(0);
    });
    return connection;
  }

  private hold(choice: LineChoice): Hold {
    for (const hold of this.holds) if (sameSettings(hold.choice, choice)) return hold;
    const access = accessFor(this.context, choice.settings, () => lineName(hold.choice));
    const hold: Hold = { access, choice, users: new Set() };
    this.holds.add(hold);
    return hold;
  }

  private settle(): void {
    const { listening } = this;
    const waiting = [...this.loans].filter((loan) => loan.begin !== undefined);
    const quiet = this.connections.size === 0 && waiting.length === this.loans.size;
    for (const hold of this.holds) {
      const busy = isOneCircuit(hold.choice.settings) ? !quiet : hold.users.size > 0;
      if (!busy && !this.wanted(hold, waiting[0])) this.release(hold);
    }
    if (this.releasing > 0) return;
    for (const loan of waiting) {
      const { begin, choice } = loan;
      if (!this.hasRoomFor(choice) || (!quiet && isOneCircuit(choice.settings))) continue;
      loan.begin = undefined;
      begin?.();
    }
    if (listening && !this.answerer && this.mayAnswer(listening.choice)) this.answer(listening);
    this.changed();
  }

  /** The next call of ours goes before the listener, where the two cannot be side by side. */
  private wanted({ choice }: Hold, next: Loan | undefined): boolean {
    if (next && !fitTogether(choice, next.choice)) return false;
    return sameSettings(choice, next?.choice) || sameSettings(choice, this.listening?.choice);
  }

  private hasRoomFor(choice: LineChoice): boolean {
    return [...this.holds].every((hold) => fitTogether(hold.choice, choice));
  }

  private mayAnswer(choice: LineChoice): boolean {
    if (!this.hasRoomFor(choice)) return false;
    return !isPermanent(choice.settings) || this.loans.size + this.connections.size === 0;
  }

  private answer(listening: Listening): void {
    const { choice, take } = listening;
    const hold = this.hold(choice);
    // The line may have been renamed while it was held.
    hold.choice = choice;
    this.answerer = new Answerer(this.context, hold.access, choice, {
      ...listening,
      take: (line, arrival) => this.adopt(take(line, arrival), hold),
    });
  }

  private release(hold: Hold): void {
    if (sameSettings(hold.choice, this.listening?.choice)) this.stopAnswering();
    this.holds.delete(hold);
    this.releasing += 1;
    hold.access.close(() => {
      this.releasing -= 1;
      this.settling.ensure(0);
    });
  }
}

function fitTogether(a: LineChoice, b: LineChoice): boolean {
  return sameSettings(a, b) || !(isOneCircuit(a.settings) || isOneCircuit(b.settings));
}

function sameSettings(a: LineChoice, b: LineChoice | undefined): boolean {
  return JSON.stringify(a.settings) === JSON.stringify(b?.settings);
}
