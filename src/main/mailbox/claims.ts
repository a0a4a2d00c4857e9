import { errorCode } from '../system-error';

/**
 * The app and the command share the outbox, so a document is claimed before it is sent. A claim
 * lapses when its process dies, or stops renewing it: a process id may have been given out again.
 */
export const CLAIM_LIFETIME = 120_000;

export interface ClaimColumns {
  readonly claim_pid: number | null;
  readonly claim_until: number | null;
}

export function isClaimed({ claim_pid, claim_until }: ClaimColumns, now: number): boolean {
  return claim_pid !== null && (claim_until ?? 0) > now && isRunning(claim_pid);
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
