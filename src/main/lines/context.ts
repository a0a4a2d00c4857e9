import type { Clock } from '../../protocol/core/clock';
import type { LineAccess } from '../../protocol/core/line';
import type { AccessEvent } from '../../protocol/modem/events';
import { lineName, type LineChoice } from '../mailbox/records';
import type { Warning } from '../mailbox/try-mailbox';
import type { AccessOpener } from './kind';

export interface AnsweringView {
  readonly line: string;
  readonly state: 'starting' | 'listening' | 'unavailable';
  /** Why it is unavailable. */
  readonly message?: string;
}

/** What the lines tell the front ends. */
export type LineEvent =
  | { readonly kind: 'answering'; readonly answering: AnsweringView }
  /** What the port and the modem do: steps, the AT dialogue, lamps. */
  | { readonly kind: 'access'; readonly line: string; readonly event: AccessEvent }
  | Warning;

/** What the lines need of the station that they are in. */
export interface LineContext {
  readonly clock: Clock;
  readonly openAccess: AccessOpener;
  readonly emit: (event: LineEvent) => void;
}

/** The port or socket of a line, with what it does told to the front ends. `url` is for a multilink's others. */
export function accessFor(
  { openAccess, clock, emit }: LineContext,
  choice: LineChoice,
  url = choice.settings.url,
): LineAccess {
  const line = lineName(choice);
  return openAccess({ ...choice.settings, url }, clock, (event) =>
    emit({ kind: 'access', line, event }),
  );
}
