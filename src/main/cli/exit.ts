import { CommanderError } from 'commander';
import { Fault, InputError } from '../../protocol/core/fault';
import { say } from './output';

export const DONE = 0;
/** The call or the job failed, and nothing was lost. */
export const FAILED = 1;
/** Bad usage or input, and nothing was dialled. */
const BAD_INPUT = 2;

/** Tells the user of an error in one sentence, and returns the exit code that goes with it. */
export function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : BAD_INPUT;
  if (!(error instanceof Error)) return exitCodeFor(new Error(String(error)));
  // By name, since importing the class would load SQLite for every command.
  if (error instanceof InputError || error instanceof Fault || error.name === 'MailboxError') {
    error.message.split('\n').forEach(say);
    return error instanceof InputError ? BAD_INPUT : FAILED;
  }
  if (process.env.TELETEX_DEBUG) console.error(error);
  say(`Teletex failed unexpectedly (${error.message}). Set TELETEX_DEBUG=1 to see where.`);
  return FAILED;
}
