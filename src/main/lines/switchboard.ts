import type { Cancel } from '../../protocol/core/clock';
import { Fault, InputError, orBadNumber } from '../../protocol/core/fault';
import type { LineChoice } from '../mailbox/records';
import type { AnsweringView, LineContext } from './context';
import { placeOf } from './kinds';
import { Line } from './line';
import type { Borrower, TakeLine } from './line-user';
import { numberToDial } from './telephone-numbers';
import { dials, isOneCircuit } from './traits';

/** The lines in use, one for each device or endpoint, so that answering and dialling share a port. */
export class Switchboard {
  private readonly lines = new Map<string, Line>();
  private readonly freedWatchers = new Set<() => void>();

  constructor(private readonly context: LineContext) {}

  line(choice: LineChoice): Line {
    const place = placeKey(choice);
    const line =
      this.lines.get(place) ??
      new Line(this.context, () => {
        if (this.lines.get(place)?.unused) this.lines.delete(place);
        for (const watcher of [...this.freedWatchers]) watcher();
      });
    this.lines.set(place, line);
    return line;
  }

  isFree(choice: LineChoice): boolean {
    return this.lines.get(placeKey(choice))?.free ?? true;
  }

  /** As Line.lend. It fails if the line has no room for another call, or cannot dial the number. */
  lend(choice: LineChoice, number: string, borrower: Borrower): Cancel {
    const fail = (fault: Fault): Cancel =>
      this.context.clock.after(0, () => borrower.failed(fault));
    if (!this.isFree(choice) && isOneCircuit(choice.settings)) {
      return fail(
        new Fault('line', 'line-in-use', 'The line is in use: try again after the call.'),
      );
    }
    const dialled = diallingFor(number, choice);
    if (dialled instanceof Fault) return fail(dialled);
    return this.line(choice).lend(choice, dialled, borrower);
  }

  whenFreed(watcher: () => void): Cancel {
    this.freedWatchers.add(watcher);
    return () => this.freedWatchers.delete(watcher);
  }

  listen(choice: LineChoice, take: TakeLine): Cancel {
    return this.line(choice).listen(choice, take);
  }

  answering(): AnsweringView[] {
    return [...this.lines.values()].flatMap((line) => line.answering ?? []);
  }

  /** `done` follows when every call has ended and every port has been let go. */
  close(done: () => void): void {
    const check = (): void => {
      if (this.lines.size > 0 || !this.freedWatchers.delete(check)) return;
      done();
    };
    this.freedWatchers.add(check);
    for (const line of this.lines.values()) line.close();
    this.context.clock.after(0, check);
  }
}

function diallingFor(number: string, { settings }: LineChoice): string | Fault {
  if (number === '' || !dials(settings)) return number;
  return orBadNumber('line', () => numberToDial(number, settings));
}

/** A line with no device or endpoint, such as the mail account, is known by its address as it stands. */
function placeKey({ settings: { url } }: LineChoice): string {
  try {
    return placeOf(url);
  } catch (error) {
    if (error instanceof InputError) return url;
    throw error;
  }
}
