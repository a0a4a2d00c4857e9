import type { Clock } from '../../protocol/core/clock';
import { Fault } from '../../protocol/core/fault';
import type { LineAccess } from '../../protocol/core/line';
import type { WireTap } from '../../protocol/core/traffic';
import { MailboxError } from '../mailbox/database';
import type { Mailbox } from '../mailbox/mailbox';
import { lineName, type LineChoice, type Settings } from '../mailbox/records';
import type { Call } from '../calls/call';
import type { ClaimKeeper } from '../outbox/claim-keeper';
import type { AccessOpener } from './line-access';
import type { Storage } from '../services/teletex/storage';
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

/** The port or socket of a line, with what it does told to the front ends. `url` is for a multilink's others. */
export function accessFor(
  { openAccess, clock, emit }: StationContext,
  choice: LineChoice,
  url = choice.settings.url,
): LineAccess {
  const line = lineName(choice);
  return openAccess({ ...choice.settings, url }, clock, (event) =>
    emit({ kind: 'access', line, event }),
  );
}

let lastConnection = 0;

/** Shows the front ends the traffic of one more connected line. */
export function tapFor({ mailbox, emit }: StationContext, choice: LineChoice): WireTap {
  const [line, connection] = [lineName(choice), ++lastConnection];
  return (wire, traffic) =>
    emit({ kind: 'traffic', line, connection, time: mailbox.now(), wire, traffic });
}
