import { InputError } from '../../core/fault';
import type { Role } from '../../core/services';
import type { FramingSettings } from '../../hdlc/framing';
import type { FrameModulo } from '../frame/frame';

/** What every class of procedure shares. Times are in milliseconds. */
export interface ProcedureSettings extends FramingSettings {
  /** With 128, a peer that refuses it gets modulo 8. */
  readonly modulo?: FrameModulo | undefined;
  /** k: 7 by default, and 32 in modulo 128. */
  readonly window?: number | undefined;
  readonly selectiveReject?: boolean | undefined;
  /** The longest information field in octets, from which N1 follows. */
  readonly maximumSize?: number | undefined;
  /** A fixed T1, from the end of a frame. Without one it follows the round trip (X.445 §D.2.1). */
  readonly t1?: number | undefined;
  /** How long the peer may fail to answer, or to take a frame, before the link is given up. */
  readonly t3?: number | undefined;
  /** The most attempts at one frame: by default 40, and 120 on a line that damages frames. */
  readonly n2?: number | undefined;
}

export interface LinkSettings extends ProcedureSettings {
  /** Settles the addresses and the first turn. A DTE that faces a network is the `caller`. */
  readonly role: Role;
  readonly duplex: 'full' | 'half';
  /** Follows a peer that asks for modulo 128, without asking for it. */
  readonly acceptModulo128?: boolean | undefined;
  /**
   * Uses modulo 128, selective reject and FCS-32, where they are set, only once XID has agreed on
   * them; selective reject then needs modulo 128. Only the station that sets up the link sends XID.
   */
  readonly negotiate?: boolean | undefined;
  /**
   * Towards a `terminal` (the default) the rules of T.70 §3.3.2.3 hold. Towards a `network`, those
   * of ISO 7776: DM, and N2 polls or FRMRs without an answer, lead to a reset.
   */
  readonly peer?: 'terminal' | 'network' | undefined;
  /** Whether this station sends SABM unasked. By default the caller does. */
  readonly initiate?: boolean | undefined;
  /** A leased line: waits, or tries, for as long as it takes to set the link up. */
  readonly permanent?: boolean | undefined;
  /** Takes the addresses of a link that is part of a multilink. */
  readonly multilink?: boolean | undefined;
}

/** How frames are numbered on one connection. */
export interface Numbering {
  readonly modulo: FrameModulo;
  readonly window: number;
  readonly selectiveReject: boolean;
}

export interface Limits {
  readonly maximumSize: number;
  readonly t3: number;
  readonly n2: number;
  /** For I frames, once damaged frames have shown that it is the line that loses them, not the peer. */
  readonly inNoise: { readonly t3: number; readonly n2: number };
}

/** A packet of 4096 octets with the modulo 128 header and the multilink control field. */
export const LONGEST_INFORMATION = 4102;
/** ISO 7776 §5.7.3 */
export const SHORTEST_MAXIMUM = 131;

export function limitsOf(settings: ProcedureSettings & Pick<LinkSettings, 'multilink'>): Limits {
  // A multilink stands still until it knows that one of its links is dead.
  const t3 = settings.t3 ?? (settings.multilink ? 10_000 : 30_000);
  return {
    maximumSize: settings.maximumSize ?? LONGEST_INFORMATION,
    t3,
    n2: settings.n2 ?? 40,
    // At one bit error in 1,000, a frame of the starting size may get through once in twelve attempts.
    inNoise: { t3: 3 * t3, n2: settings.n2 ?? 120 },
  };
}

export function numberingOf(
  settings: Pick<ProcedureSettings, 'window' | 'selectiveReject'>,
  modulo: FrameModulo,
): Numbering {
  const selectiveReject = settings.selectiveReject ?? false;
  // A receiver that keeps frames out of sequence must be able to tell an old number from a new one.
  const widest = selectiveReject ? modulo / 2 : modulo - 1;
  const window = Math.min(settings.window ?? (modulo === 8 ? 7 : 32), widest);
  return { modulo, window, selectiveReject };
}

/** Throws an InputError for a window that the numbering cannot tell apart. */
export function checkLinkSettings({ modulo = 8, window = 1 }: ProcedureSettings): void {
  if (window < modulo) return;
  throw new InputError(
    `The link window k in modulo ${modulo} must be from 1 to ${modulo - 1}, not ${window}.`,
  );
}
