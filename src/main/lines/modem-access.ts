/** What the kinds of line share that end in a port, with a Hayes modem on it or none. */
import type { Clock } from '../../protocol/core/clock';
import type { LineAccess } from '../../protocol/core/line';
import { directAccess } from '../../protocol/modem/direct';
import type { Emit } from '../../protocol/modem/events';
import { hayesAccess } from '../../protocol/modem/hayes';
import { MODEMS } from '../../protocol/modem/kinds';
import type { OpenPort, PortSettings } from '../../protocol/modem/port';
import { checkSetupCommand, type HayesSettings } from '../../protocol/modem/setup';
import { isHalfDuplex, PROFILES } from '../../protocol/stack/profiles';
import { DIALLING_PARAMETERS } from './dialling-parameters';
import type { LineKind } from './kind';
import { MODEM_PARAMETERS } from './modem-parameters';
import type { SettingsWith } from './parameter';
import { STACK_PARAMETERS } from './stack-parameters';

type ModemSettings = SettingsWith<typeof MODEM_PARAMETERS & typeof DIALLING_PARAMETERS>;

const FORMATS = {
  '8N1': { dataBits: 8, parity: 'none' },
  '7E1': { dataBits: 7, parity: 'even' },
  '7O1': { dataBits: 7, parity: 'odd' },
} as const;

/** The part of a row that follows from its way to the port. */
export function onPort(
  port: NonNullable<LineKind['port']>,
): Pick<LineKind, 'parameters' | 'modems' | 'profile' | 'port' | 'open' | 'forCharacters'> {
  return {
    parameters: { ...DIALLING_PARAMETERS, ...MODEM_PARAMETERS, ...STACK_PARAMETERS },
    modems: ['hayes', 'v80', 'none'],
    profile: 'lapx',
    port,
    open: (settings, { clock, emit }) => portAccess(port(settings, clock), settings, clock, emit),
    forCharacters,
  };
}

/** Drives the modem on a port, or with none the port itself. */
export function portAccess(
  open: OpenPort,
  settings: ModemSettings,
  clock: Clock,
  emit: Emit,
): LineAccess {
  const drive = MODEMS[settings.modem].dials ? hayesAccess : directAccess;
  return drive(open, driverSettings(settings), clock, emit);
}

export function driverSettings(
  settings: ModemSettings,
): Omit<ModemSettings, 'setup'> & HayesSettings {
  return {
    ...settings,
    v80: MODEMS[settings.modem].framing !== undefined,
    halfDuplex: isHalfDuplex(settings.stack),
    errorControl: settings.errorControl ?? PROFILES[settings.stack].link === 'aps-frames',
    setup: setupCommands(settings),
  };
}

/** `keyed`: with no modem to do it, we switch a half-duplex carrier by RTS. */
export function portSettings(settings: ModemSettings): PortSettings & { keyed: boolean } {
  const { dials, baud } = MODEMS[settings.modem];
  const keyed = !dials && isHalfDuplex(settings.stack);
  const flowControl = settings.flowControl ?? (dials ? 'hardware' : 'none');
  return {
    baud: settings.baud ?? baud,
    ...FORMATS[settings.format ?? '8N1'],
    hardwareFlow: flowControl === 'hardware' && !keyed,
    keyed,
  };
}

/** Throws InputError for one that cannot be sent. */
export function setupCommands({ setup }: ModemSettings): string[] {
  return setup?.split(/\s+(?=AT)/i).map(checkSetupCommand) ?? [];
}

function forCharacters(
  { url, modem, baud, flowControl, setup, country }: ModemSettings,
  v23: boolean,
): ModemSettings {
  return {
    url,
    baud,
    flowControl,
    setup,
    country,
    stack: 'lapb',
    framing: 'start-stop',
    modem: MODEMS[modem].dials ? 'hayes' : modem,
    modulation: v23 ? 'v23' : undefined,
  };
}
