import { Fault } from '../../../protocol/core/fault';
import { type StationContext, tryMailbox } from '../../station/context';

const MIB = 2 ** 20;
/** Left free on the disk, so that the journal and the outbox can still be written. */
const DISK_RESERVE = 4 * MIB;

/** How much more may be received, by the quota and by the disk. One serves all calls. */
export class Storage {
  private quotaLeft = Infinity;
  private diskLeft = Infinity;

  constructor(private readonly context: Pick<StationContext, 'mailbox' | 'settings' | 'emit'>) {}

  get free(): number {
    return Math.max(0, Math.min(this.quotaLeft, this.diskLeft));
  }

  /** Too slow for every page, so it is done as each session starts. */
  measure(): void {
    const { mailbox } = this.context;
    tryMailbox(this.context, () => {
      const quota = this.context.settings().quotaMiB * MIB;
      this.quotaLeft = quota === 0 ? Infinity : quota - mailbox.inbox.octetsHeld();
      this.diskLeft = mailbox.freeDiskSpace() - DISK_RESERVE;
    });
  }

  /** Takes room for a page, or tells the user why there is none. */
  reserve(octets: number): Fault | undefined {
    if (octets <= this.free) {
      this.quotaLeft -= octets;
      this.diskLeft -= octets;
      return undefined;
    }
    return this.refuse('A page');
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
