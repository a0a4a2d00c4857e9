/** A line within this program. As with a TCP address, each call is a connection of its own. */
import type { Cancel, Clock } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import type { AnsweringUser, DiallingUser, LineAccess } from '../../../protocol/core/line';
import { pipe } from '../../../protocol/core/pipe';

const NO_ANSWER = new Fault('line', 'refused', 'The other end of the inner line is not running.');

/** Its two ends. Either may call the other. */
export function innerLine(clock: Clock): [LineAccess, LineAccess] {
  const a: InnerAccess = new InnerAccess(clock, () => b);
  const b: InnerAccess = new InnerAccess(clock, () => a);
  return [a, b];
}

class InnerAccess implements LineAccess {
  private answering: AnsweringUser | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly other: () => InnerAccess,
  ) {}

  dial(_number: string, user: DiallingUser): Cancel {
    return this.clock.after(0, () => {
      const { answering } = this.other();
      if (answering === undefined) return user.failed(NO_ANSWER);
      const [ours, theirs] = pipe(this.clock);
      user.connected(ours);
      answering.connected(theirs);
    });
  }

  answer(user: AnsweringUser): Cancel {
    this.answering = user;
    const cancel = this.clock.after(0, () => user.ready());
    return () => {
      cancel();
      if (this.answering === user) this.answering = undefined;
    };
  }

  close(done: () => void): void {
    this.clock.after(0, done);
  }
}
