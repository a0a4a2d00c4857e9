import { Fault, InputError } from '../../protocol/core/fault';
import { MailboxError } from '../mailbox/database';

/** A sentence for the user. What was not foreseen goes to the terminal in full, not to the window. */
export function explain(error: unknown): string {
  if (error instanceof InputError || error instanceof Fault || error instanceof MailboxError) {
    return error.message;
  }
  console.error(error);
  return 'Something went wrong inside Teletex: try again, and restart it if this goes on.';
}
