import type { Clock } from '../../protocol/core/clock';
import { Fault } from '../../protocol/core/fault';
import { MailboxError } from '../mailbox/database';
import type { Mailbox } from '../mailbox/mailbox';
import type { Settings } from '../mailbox/records';
import type { Call } from './call';
import type { ClaimKeeper } from './claim-keeper';
import type { AccessOpener } from './line-access';
import type { Storage } from './storage';
import type { StationEvent } from './views';

/** What every part of a station shares. */
export interface StationContext {
  readonly mailbox: Mailbox;
  readonly clock: Clock;
  readonly storage: Storage;
  readonly claims: ClaimKeeper;
  readonly openAccess: AccessOpener;
  /** The calls in progress. */
  readonly calls: Set<Call>;
  /** The stored settings, under whatever this run of the program overrides. It never throws. */
  readonly settings: () => Settings;
  readonly emit: (event: StationEvent) => void;
}

/**
 * Does mailbox work from inside a call or a timer, where an exception would have nowhere to go.
 * A failure is told to the user and comes back as a fault.
 */
export function tryMailbox<Result>(
  context: Pick<StationContext, 'emit'>,
  work: () => Result,
): Result | Fault {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof MailboxError)) throw error;
    context.emit({ kind: 'warning', message: error.message });
    return new Fault('station', error.diskFull ? 'disk-full' : 'mailbox', error.message, {
      retry: 'later',
    });
  }
}
