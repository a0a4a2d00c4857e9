import type { Clock } from '../../protocol/core/clock';
import type { LineAccess } from '../../protocol/core/line';
import { PROFILES } from '../../protocol/stack/profiles';
import { type AccessEvent, type AccessSettings, openAccess } from '../lines/access';
import { isSerial, parseLineUrl } from '../lines/url';
import { isSimulated, setupCommands, type LineSettings } from '../lines/settings';

export type AccessOpener = (
  settings: LineSettings,
  clock: Clock,
  emit: (event: AccessEvent) => void,
) => LineAccess;

/** The real port or socket of a line, with its modem if it has one. */
export const openLineAccess: AccessOpener = (settings, clock, emit) =>
  openAccess(accessSettings(settings), clock, emit);

export function accessSettings(settings: LineSettings): AccessSettings {
  return {
    ...settings,
    halfDuplex: isHalfDuplex(settings),
    errorControl: settings.errorControl ?? PROFILES[settings.stack].link === 'aps-frames',
    setup: setupCommands(settings),
  };
}

export function isHalfDuplex({ stack }: LineSettings): boolean {
  const { link } = PROFILES[stack];
  return link === 'lapx' || link === 'multipoint';
}

/** Whether we take calls by connecting to the network, rather than by waiting for it to connect. */
export function staysConnected({ leased, stack, modem }: LineSettings): boolean {
  return leased === true || (stack === 'multilink' && modem === 'none');
}

/** Whether the line is one circuit, as a port or a modem is, rather than a TCP address. */
export function isOneCircuit(settings: LineSettings): boolean {
  if (isSimulated(settings) || settings.modem !== 'none' || staysConnected(settings)) return true;
  return isSerial(parseLineUrl(settings.url));
}

/** Whether the line is there all the time, so that having it says nothing of a call. */
export function isPermanent(settings: LineSettings): boolean {
  return settings.modem === 'none' && isOneCircuit(settings);
}
