import type { Clock } from '../../protocol/core/clock';
import type { LineAccess } from '../../protocol/core/line';
import type { AccessEvent } from '../../protocol/modem/events';
import { lineName, type LineSettings } from '../mailbox/records';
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

/** The port or socket of a line. What it does is told to the front ends, under the name that it has then. */
export function accessFor(
  { openAccess, clock, emit }: LineContext,
  settings: LineSettings,
  name = (): string => lineName({ settings }),
): LineAccess {
  return openAccess(settings, clock, (event) => emit({ kind: 'access', line: name(), event }));
}
