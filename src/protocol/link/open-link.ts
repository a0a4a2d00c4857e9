import type { Clock } from '../core/clock';
import type { OctetLine } from '../core/line';
import type { Tap } from '../core/traffic';
import { FullDuplex } from './lapb/full-duplex';
import { Lapb, type Link } from './lapb/lapb';
import { Lapx } from './lapx/lapx';
import { FramedLine } from './elements/framed-line';
import { checkLinkSettings, limitsOf, type LinkSettings } from './elements/settings';

export type { Link };

/**
 * LAPB on a connected line, with LAPX beneath it in half duplex. It starts when a user attaches, and
 * closes the line when the link ends. Throws an InputError for a window that is too wide.
 */
export function openLink(line: OctetLine, settings: LinkSettings, clock: Clock, tap: Tap): Link {
  checkLinkSettings(settings);
  const framed = new FramedLine(line, settings, clock, tap);
  const channel =
    settings.duplex === 'half'
      ? new Lapx(framed, { role: settings.role, ...limitsOf(settings) }, clock)
      : new FullDuplex(framed, clock);
  return new Lapb(channel, framed, settings, clock);
}
