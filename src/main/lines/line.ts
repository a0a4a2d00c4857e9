import { type Cancel, Timer } from '../../protocol/core/clock';
import { Fault, InputError } from '../../protocol/core/fault';
import type { DiallingUser, LineAccess } from '../../protocol/core/line';
import { lineName, type LineChoice } from '../mailbox/records';
import { Answerer } from '../station/answerer';
import type { Call } from '../calls/call';
import { Connection } from '../calls/connection';
import { accessFor, type StationContext } from '../station/context';
import type { TeletexSessionUser } from '../services/teletex/session-user';
import { isOneCircuit, isPermanent } from '../station/line-access';
import type { AnsweringView } from '../station/views';

/**
 * One port or address. It is held only while it answers or carries a call, so that another program
 * can have it in between. Each change ends in `settle`, which works out what comes next.
 */
export class Line {
  private held: { readonly access: LineAccess; readonly choice: LineChoice } | undefined;
  private releasing = false;
  /** The settings with which calls are to be taken, if they are. */
  private listening: LineChoice | undefined;
  private answerer: Answerer | undefined;
  private outgoing: { readonly choice: LineChoice; begin: (() => void) | undefined } | undefined;
  /** Takes back a line that is lent. */
  private recall: (() => void) | undefined;
  private readonly connections = new Set<Connection>();
  private readonly settling: Timer;

  constructor(
    private readonly context: StationContext,
    private readonly changed: () => void,
  ) {
    this.settling = new Timer(context.clock, () => this.settle());
  }

  /** A call can be made now. */
  get free(): boolean {
    if (this.outgoing !== undefined) return false;
    if (this.held === undefined || !isOneCircuit(this.held.choice.settings)) return true;
    return [...this.connections].every((connection) => connection.standing || connection.idle);
  }

  get unused(): boolean {
    return !this.held && !this.releasing && !this.listening && !this.outgoing;
  }

  get answering(): AnsweringView | undefined {
    const { listening, answerer } = this;
    return listening && (answerer?.view ?? { line: lineName(listening), state: 'starting' });
  }

  listen(choice: LineChoice): Cancel {
    if (this.listening !== undefined) {
      throw new InputError(
        `${choice.settings.url} already answers, as ${lineName(this.listening)}.`,
      );
    }
    this.listening = choice;
    this.settling.ensure(0);
    return () => {
      if (this.listening === choice) this.stopListening();
    };
  }

  /** Makes a Teletex call: on the link that stands to a network, else by dialling. */
  call(choice: LineChoice, dialled: string, call: Call, sessionUser: TeletexSessionUser): void {
    const standing = [...this.connections].find((connection) => connection.standing);
    call.whenEnded(() => this.endOutgoing());
    if (standing !== undefined) {
      this.outgoing = { choice, begin: undefined };
      standing.carry(call, sessionUser);
      return;
    }
    const cancel = this.dial(choice, dialled, {
      connected: (line) => {
        const connection = new Connection(this.context, line, choice, { role: 'caller', dialled });
        this.adopt(connection);
        connection.carry(call, sessionUser);
      },
      failed: (fault) => call.end(fault),
    });
    call.onHangUp = (fault) => {
      cancel();
      call.end(fault);
    };
  }

  /** Dials for something other than a Teletex call. The returned function gives the line back. */
  lend(choice: LineChoice, dialled: string, user: DiallingUser): Cancel {
    const giveBack = (): void => {
      if (this.outgoing !== loan) return;
      this.recall = undefined;
      cancel();
      this.endOutgoing();
    };
    const failed = (fault: Fault): void => {
      giveBack();
      user.failed(fault);
    };
    const cancel = this.dial(choice, dialled, {
      connected: (line) => {
        this.recall = () => {
          line.close();
          giveBack();
        };
        user.connected(line);
      },
      failed,
    });
    const loan = this.outgoing;
    this.recall = () => failed(new Fault('station', 'stopped', 'The call was ended here.'));
    return giveBack;
  }

  close(): void {
    this.stopListening();
    this.recall?.();
    for (const connection of this.connections) connection.release();
  }

  private dial(choice: LineChoice, dialled: string, user: DiallingUser): Cancel {
    let cancel: Cancel | undefined;
    const begin = (): void => {
      cancel = this.hold(choice).dial(dialled, user);
    };
    const outgoing = { choice, begin };
    this.outgoing = outgoing;
    if (isPermanent(choice.settings)) this.stopAnswering();
    this.settling.ensure(0);
    return () => {
      if (this.outgoing === outgoing) this.outgoing.begin = undefined;
      cancel?.();
    };
  }

  private endOutgoing(): void {
    this.outgoing = undefined;
    this.settling.ensure(0);
  }

  private stopListening(): void {
    this.listening = undefined;
    this.stopAnswering();
    this.settling.ensure(0);
  }

  private stopAnswering(): void {
    this.answerer?.stop();
    this.answerer = undefined;
    for (const connection of this.connections) connection.releaseWhenIdle();
  }

  private adopt(connection: Connection): void {
    this.connections.add(connection);
    connection.whenClosed(() => {
      this.connections.delete(connection);
      this.settling.ensure(0);
    });
  }

  private hold(choice: LineChoice): LineAccess {
    this.held ??= { choice, access: accessFor(this.context, choice) };
    return this.held.access;
  }

  private settle(): void {
    if (this.releasing) return;
    const { held, listening, outgoing } = this;
    const begin = outgoing?.begin;
    const wanted = begin ? outgoing.choice : listening;
    const quiet = this.connections.size === 0 && (!outgoing || begin !== undefined);
    if (held && quiet && !sameSettings(held.choice, wanted)) {
      this.release(held.access);
      return;
    }
    if (begin && (quiet || !isOneCircuit(outgoing.choice.settings))) {
      outgoing.begin = undefined;
      begin();
    }
    if (listening && !this.answerer && this.mayAnswer(listening)) {
      const adopt = (connection: Connection): void => this.adopt(connection);
      this.answerer = new Answerer(this.context, this.hold(listening), listening, adopt);
    }
    this.changed();
  }

  private mayAnswer(listening: LineChoice): boolean {
    if (this.held && !sameSettings(this.held.choice, listening)) return false;
    return !isPermanent(listening.settings) || (!this.outgoing && this.connections.size === 0);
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
