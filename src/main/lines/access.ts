import type { Clock } from '../../protocol/core/clock';
import { InputError } from '../../protocol/core/fault';
import type { LineAccess } from '../../protocol/core/line';
import { directAccess } from '../../protocol/modem/direct';
import type { AccessEvent, Emit } from '../../protocol/modem/events';
import { hayesAccess } from '../../protocol/modem/hayes';
import type { OpenPort, PortSettings } from '../../protocol/modem/port';
import { rfc2217Port } from '../../protocol/modem/rfc2217';
import type { HayesSettings } from '../../protocol/modem/setup';
import { serialPort } from './serial';
import { connectLine } from './socket';
import { TcpAccess, type ListenerLimits } from './tcp';
import { isSerial, parseLineUrl } from './url';

export type { AccessEvent };

export interface AccessSettings extends Omit<HayesSettings, 'v80'>, ListenerLimits {
  readonly url: string;
  readonly modem: 'hayes' | 'v80' | 'none';
  /** The speed of the serial port, which a modem's line may be slower than. */
  readonly baud?: number | undefined;
  readonly format?: keyof typeof FORMATS | undefined;
}

/** V.80 needs a port that is faster than any line. */
const DEFAULT_BAUD = { hayes: 57_600, v80: 115_200, none: 9600 } as const;

const FORMATS = {
  '8N1': { dataBits: 8, parity: 'none' },
  '7E1': { dataBits: 7, parity: 'even' },
  '7O1': { dataBits: 7, parity: 'odd' },
} as const;

/** Opens nothing until the first `dial` or `answer`. Throws InputError for unusable settings. */
export function openAccess(settings: AccessSettings, clock: Clock, emit: Emit): LineAccess {
  const url = parseLineUrl(settings.url);
  return settings.modem !== 'none' || isSerial(url)
    ? portAccess(portFor(settings, clock), settings, clock, emit)
    : new TcpAccess(url, settings, clock, emit);
}

/** Drives the modem on a port, or with none the port itself. */
export function portAccess(
  open: OpenPort,
  settings: AccessSettings,
  clock: Clock,
  emit: Emit,
): LineAccess {
  if (settings.modem === 'none') return directAccess(open, settings, clock, emit);
  return hayesAccess(open, { ...settings, v80: settings.modem === 'v80' }, clock, emit);
}

export function portFor(settings: AccessSettings, clock: Clock): OpenPort {
  const url = parseLineUrl(settings.url);
  const keyed = settings.modem === 'none' && settings.halfDuplex === true;
  const flowControl = settings.flowControl ?? (settings.modem === 'none' ? 'none' : 'hardware');
  const port: PortSettings = {
    baud: settings.baud ?? DEFAULT_BAUD[settings.modem],
    ...FORMATS[settings.format ?? '8N1'],
    hardwareFlow: flowControl === 'hardware' && !keyed,
  };
  switch (url.scheme) {
    case 'serial':
      return serialPort(url.path, { ...port, keyed }, clock);
    case 'rfc2217':
      return rfc2217Port((user) => connectLine(url, clock, user), port, clock);
    case 'tcp':
      return (user) => connectLine(url, clock, user);
    case 'xot':
    case 'rfc1006':
      throw new InputError(`There is no modem on an ${url.scheme}:// line: set the modem to none.`);
  }
}
