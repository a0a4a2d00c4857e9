import type { Clock } from '../../protocol/core/clock';
import type { LineAccess } from '../../protocol/core/line';
import { PROFILES } from '../../protocol/stack/profiles';
import { type AccessEvent, type AccessSettings, openAccess } from '../lines/access';
import { parseLineUrl } from '../lines/url';
import { type LineSettings, PRACTICE_URL, setupCommands } from './line-settings';

export type AccessOpener = (
  settings: LineSettings,
  clock: Clock,
  emit: (event: AccessEvent) => void,
) => LineAccess;

/** The real port or socket of a line, with its modem if it has one. */
export const openLineAccess: AccessOpener = (settings, clock, emit) =>
  openAccess(accessSettings(settings), clock, emit);

export function accessSettings(settings: LineSettings): AccessSettings {
  const { link } = PROFILES[settings.stack];
  return {
    ...settings,
    halfDuplex: link === 'lapx',
    errorControl: settings.errorControl ?? link === 'aps-frames',
    setup: setupCommands(settings),
  };
}

/** Whether the line is one circuit, as a port or a modem is, rather than a TCP address. */
export function isOneCircuit({ url, modem, leased }: LineSettings): boolean {
  if (url === PRACTICE_URL || modem !== 'none' || leased) return true;
  return ['serial', 'rfc2217'].includes(parseLineUrl(url).scheme);
}

/** Whether the line is there all the time, so that having it says nothing of a call. */
export function isPermanent(settings: LineSettings): boolean {
  return settings.modem === 'none' && isOneCircuit(settings);
}
