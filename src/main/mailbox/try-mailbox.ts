import { Fault } from '../../protocol/core/fault';
import { MailboxError } from './database';

/** Something the user must know of, such as a page refused for want of storage. */
export interface Warning {
  readonly kind: 'warning';
  readonly message: string;
}

/**
 * Does mailbox work from inside a call or a timer, where an exception would have nowhere to go.
 * A failure is told to the user and comes back as a fault.
 */
export function tryMailbox<Result>(
  context: { readonly emit: (warning: Warning) => void },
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
