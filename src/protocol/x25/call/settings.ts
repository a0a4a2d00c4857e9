/**
 * The packet layer is the same machine at either end of any interface. What differs between a
 * terminal, a DCE and an X.75 signalling terminal is in the table here.
 */
import { InputError } from '../../core/fault';
import type { Role } from '../../core/services';
import {
  ClearCause,
  DTE_ORIGINATED,
  ResetCause,
  RestartCause,
  type PacketProcedure,
} from '../wire/causes';
import { checkChannels, type ChannelRanges } from './channels';
import type { Modulo, PacketFormat } from '../wire/packet';

/**
 * - `terminal`: facing another terminal (ISO 8208). The caller is the DTE; the called end plays DCE.
 * - `dte`: facing a network.
 * - `dce`: the network, facing a DTE.
 * - `ste`: a network facing another (X.75). The caller is STE-X.
 */
export type Part = 'terminal' | 'dte' | 'dce' | 'ste';

/** In milliseconds. */
export interface PacketTimers {
  /** T20, T10, T30 */
  readonly restart: number;
  /** T21, T11, T31 */
  readonly call: number;
  /** T22, T12, T32 */
  readonly reset: number;
  /** T23, T13, T33 */
  readonly clear: number;
  /** T24: how long before the state of the window is sent again. ISO 8208 makes it optional. */
  readonly windowStatus?: number | undefined;
  /** T25: how long data may go unacknowledged before the call is reset. Optional too. */
  readonly windowRotation?: number | undefined;
  /** T26 */
  readonly interrupt?: number | undefined;
}

export interface PacketSettings {
  readonly part: Part;
  /** Which end placed the call on the line. */
  readonly role: Role;
  /** RFC 1613: one call, any channel number, no restart, and sizes always stated. */
  readonly xot?: boolean | undefined;
  /** For a permanent circuit on XOT: what each end calls its interface, and the far channel. */
  readonly interfaceName?: string | undefined;
  readonly remoteInterfaceName?: string | undefined;
  readonly remoteChannel?: number | undefined;
  /** Whether this end restarts the interface when the link opens. All but a called terminal do. */
  readonly restarts?: boolean | undefined;
  /** An end that does not restart follows the other's modulo; 128 falls back to 8 if refused. */
  readonly modulo?: Modulo | undefined;
  /** The largest packet and window to ask for or agree to: 2048 and 7 unless given. */
  readonly packetSize?: number | undefined;
  readonly window?: number | undefined;
  /** What holds where nothing is negotiated, and on permanent circuits: 128 and 2 unless given. */
  readonly defaultPacketSize?: number | undefined;
  readonly defaultWindow?: number | undefined;
  /** Unless ranges are agreed, any channel is accepted and calls take channel 1 first. */
  readonly channels?: ChannelRanges | undefined;
  readonly timers?: Partial<PacketTimers> | undefined;
  /** R20, R22 and R23: how often a restart, reset or clear is repeated. Once unless given. */
  readonly retries?: number | undefined;
  /** The calling address of a call that names none. If it is refused, the call goes without. */
  readonly defaultCalling?: string | undefined;
}

interface PartRules {
  readonly format: PacketFormat;
  readonly timers: PacketTimers;
  /** The causes given for the other end's errors. */
  readonly errorCauses: Record<PacketProcedure, number>;
  readonly facilityErrorCause: number;
  /** The cause of the restart that follows the opening of the link. */
  readonly openingCause: number;
}

const DTE_RULES: PartRules = {
  format: 'x25',
  timers: { restart: 180_000, call: 200_000, reset: 180_000, clear: 180_000, interrupt: 180_000 },
  errorCauses: { clear: DTE_ORIGINATED, reset: DTE_ORIGINATED, restart: DTE_ORIGINATED },
  facilityErrorCause: DTE_ORIGINATED,
  openingCause: DTE_ORIGINATED,
};

const PARTS: Record<Part, PartRules> = {
  terminal: DTE_RULES,
  dte: DTE_RULES,
  dce: {
    format: 'x25',
    timers: { restart: 60_000, call: 180_000, reset: 60_000, clear: 60_000 },
    errorCauses: {
      clear: ClearCause.localProcedureError,
      reset: ResetCause.localProcedureError,
      restart: RestartCause.localProcedureError,
    },
    facilityErrorCause: ClearCause.invalidFacility,
    openingCause: RestartCause.networkOperational,
  },
  ste: {
    format: 'x75',
    timers: { restart: 180_000, call: 200_000, reset: 180_000, clear: 180_000 },
    errorCauses: {
      clear: ClearCause.congestion,
      reset: ResetCause.congestion,
      restart: RestartCause.congestion,
    },
    facilityErrorCause: ClearCause.congestion,
    openingCause: RestartCause.networkOperational,
  },
};

/** The packet size and window of one direction. */
export interface Flow {
  readonly packetSize: number;
  readonly window: number;
}

export interface Rules extends PartRules {
  readonly part: Part;
  readonly xot: boolean;
  /** Settles which channels are ours to call on, and whose call gives way in a collision. */
  readonly playsDce: boolean;
  readonly restarts: boolean;
  readonly retries: number;
  readonly defaultCalling: string;
  readonly standard: Flow;
  readonly wanted: Flow;
}

/** Throws an InputError for settings that do not go together. */
export function checkPacketSettings(settings: Omit<PacketSettings, 'part' | 'role'>): void {
  const { modulo = 8, channels } = settings;
  for (const window of [settings.window, settings.defaultWindow]) {
    if (window !== undefined && window >= modulo) {
      throw new InputError(
        `A packet window of ${window} does not fit modulo ${modulo}: use 1 to ${modulo - 1}.`,
      );
    }
  }
  if (channels) checkChannels(channels);
}

export function rulesFor(settings: PacketSettings): Rules {
  checkPacketSettings(settings);
  const { part, role, xot = false } = settings;
  const playsDce = part === 'dce' || (part !== 'dte' && role === 'called');
  // V8 gives an object that begins with a spread a shape of its own, which slows every packet.
  return {
    part,
    ...PARTS[part],
    xot,
    playsDce,
    restarts: !xot && (settings.restarts ?? !(part === 'terminal' && playsDce)),
    retries: settings.retries ?? 1,
    defaultCalling: settings.defaultCalling ?? '',
    timers: { ...PARTS[part].timers, ...settings.timers },
    standard: {
      packetSize: settings.defaultPacketSize ?? 128,
      window: settings.defaultWindow ?? 2,
    },
    wanted: { packetSize: settings.packetSize ?? 2048, window: settings.window ?? 7 },
  };
}
