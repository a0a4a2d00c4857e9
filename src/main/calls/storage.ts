import { Fault } from '../../protocol/core/fault';
import { NoRoomError } from '../mailbox/inbox';
import { tryMailbox } from '../mailbox/try-mailbox';
import type { CallContext } from './call';

const MIB = 2 ** 20;
/** Left free on the disk, so that the journal and the outbox can still be written. */
const DISK_RESERVE = 4 * MIB;

/** How much more may be received, by the quota and by the disk. One serves all calls. */
export class Storage {
  private held = 0;
  private quotaLeft = Infinity;
  private diskLeft = Infinity;

  constructor(private readonly context: Pick<CallContext, 'mailbox' | 'settings' | 'emit'>) {}

  /** Measured anew each time, since other calls, the user and the other front end all change it. */
  free(): number {
    const { mailbox } = this.context;
    tryMailbox(this.context, () => {
      this.held = mailbox.inbox.octetsHeld();
      this.quotaLeft = (this.context.settings().quotaMiB * MIB || Infinity) - this.held;
      this.diskLeft = mailbox.freeDiskSpace() - DISK_RESERVE;
    });
    return Math.max(0, Math.min(this.quotaLeft, this.diskLeft));
  }

  /** Runs a store that is told how much the inbox may come to hold. A failure is told to the user. */
  within<Result>(store: (limit: number) => Result): Result | Fault {
    const free = this.free();
    try {
      return tryMailbox(this.context, () => store(this.held + free));
    } catch (error) {
      if (error instanceof NoRoomError) return this.refuse('A page');
      throw error;
    }
  }

  /** Tells the user which limit has turned something away. */
  refuse(what: 'A page' | 'A document'): Fault {
    const [code, cause] =
      this.quotaLeft <= this.diskLeft
        ? ['quota', 'the mailbox would pass its quota: empty the trash or raise the quota']
        : ['disk-full', 'the disk is full: free some space'];
    const fault = new Fault('station', code, `${what} was refused because ${cause}.`);
    this.context.emit({ kind: 'warning', message: fault.message });
    return fault;
  }
}
