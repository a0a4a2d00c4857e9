import type { Borrower } from '../lines/line-user';
import type { LineChoice } from '../mailbox/records';
import type { Call, CallContext } from './call';

/**
 * Gets a connected line for a call of ours, or ends the call with the reason why not. The line goes
 * back to the switchboard when the call ends. Whoever takes it sets the call's `onHangUp` anew.
 */
export function dialFor(
  { switchboard }: CallContext,
  call: Call,
  { line, dial }: { readonly line: LineChoice; readonly dial: string },
  connected: Borrower['connected'],
): void {
  call.onHangUp = (fault) => call.end(fault);
  call.whenEnded(
    switchboard.lend(line, dial, {
      connected,
      failed: (fault) => call.end(fault),
      recalled: () => call.hangUpByUser(),
    }),
  );
}
