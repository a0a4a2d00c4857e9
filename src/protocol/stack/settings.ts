/** What a user can set on a line, and what each layer is told of it. */
import type { Role } from '../core/services';
import type { Transparency } from '../hdlc/start-stop';
import { checkLinkSettings, type LinkSettings } from '../link/elements/settings';
import { type ModemName, MODEMS } from '../modem/kinds';
import type { TransportSettings } from '../t70/transport';
import { type CallOptions, callRequest } from '../x25/call/call-options';
import type { ChannelRange, ChannelRanges } from '../x25/call/channels';
import { checkPacketSettings, type PacketSettings, type PacketTimers } from '../x25/call/settings';
import type { AnswerOptions } from '../x25/call/answering';
import { NO_OCTETS } from '../core/octets';
import { type Profile, PROFILES, type ProfileName } from './profiles';

/** Times are in milliseconds, and channel ranges are written `1-15`. */
export interface StackSettings {
  readonly stack: ProfileName;
  readonly modem?: ModemName;
  readonly framing?: 'start-stop' | 'sync';

  /** With `dce`, a terminal on a profile that faces a network takes the network's part. */
  readonly role?: 'dte' | 'dce';
  readonly transparency?: Transparency;
  readonly fcs?: 16 | 32;
  readonly modulo?: 8 | 128;
  readonly window?: number;
  readonly selectiveReject?: boolean;
  readonly xid?: boolean;
  readonly frameSize?: number;
  readonly t1?: number;
  readonly t3?: number;
  readonly n2?: number;
  /** The address of a secondary station on a multipoint line. */
  readonly station?: number;

  readonly address?: string;
  readonly packetModulo?: 8 | 128;
  readonly packetSize?: number;
  readonly packetWindow?: number;
  readonly defaultPacketSize?: number;
  readonly defaultPacketWindow?: number;
  readonly incomingChannels?: string;
  readonly channels?: string;
  readonly outgoingChannels?: string;
  readonly permanentChannel?: number;
  readonly interfaceName?: string;
  readonly remoteInterfaceName?: string;
  readonly remoteChannel?: number;
  readonly throughput?: number;
  readonly minimumThroughput?: number;
  readonly transitDelay?: number;
  readonly maximumTransitDelay?: number;
  readonly cons?: boolean;
  readonly closedUserGroup?: number;
  readonly outgoingAccess?: boolean;
  readonly reverseCharging?: boolean;
  readonly acceptReverseCharging?: boolean;
  readonly networkUser?: string;
  readonly chargingInformation?: boolean;
  readonly nsap?: string | undefined;
  readonly calledNsap?: string | undefined;
  readonly t20?: number;
  readonly t21?: number;
  readonly t22?: number;
  readonly t23?: number;
  readonly t24?: number;
  readonly t25?: number;
  readonly t26?: number;
  readonly packetRetries?: number;

  readonly blockSize?: number;
  readonly extension?: string;
  readonly calledExtension?: string;
}

/** Which end of a connected line we are. */
export interface Side {
  /** Who placed the call on the line. */
  readonly role: Role;
  /** Set by an exchange, or by the DCE role: it faces a terminal as the DCE, or another exchange by X.75. */
  readonly exchange?: 'dce' | 'ste' | undefined;
  /** The line is there all the time, so the link may take any time to come up. */
  readonly permanent?: boolean | undefined;
  /** The digits of our terminal identifier, for calls between terminals where no `address` is set. */
  readonly ownNumber?: string | undefined;
}

/** Throws an InputError for values that do not go together. */
export function checkStackSettings(settings: StackSettings): void {
  const profile = PROFILES[settings.stack];
  const side: Side = { role: 'caller' };
  checkLinkSettings(linkSettings(settings, profile, side));
  checkPacketSettings(packetSettings(settings, profile, side));
  callRequest(callOptions(settings, ''), NO_OCTETS);
}

/** Towards a network the link addresses are fixed: the terminal has those of a caller. */
export function linkRole(profile: Profile, { role, exchange }: Side): Role {
  if (profile.facing === 'terminal' || exchange === 'ste') return role;
  return exchange === 'dce' ? 'called' : 'caller';
}

export function linkSettings(settings: StackSettings, profile: Profile, side: Side): LinkSettings {
  const { transparency, fcs, modulo, window, selectiveReject, t1, t3, n2 } = settings;
  const role = linkRole(profile, side);
  return {
    role,
    duplex: profile.link === 'lapx' ? 'half' : 'full',
    framing: MODEMS[settings.modem ?? 'none'].framing ?? settings.framing ?? 'start-stop',
    peer: profile.facing === 'network' ? 'network' : 'terminal',
    // X.445 §7.5.1.2: there the server sends the first frame. Elsewhere a DTE does, and so does a
    // DCE that opened the line, as its DTE may be waiting to be called (X.25 §2.4.4.1).
    initiate: profile.selection ? role === 'called' : role === 'caller' || side.role === 'caller',
    permanent: side.permanent,
    multilink: profile.link === 'multilink',
    acceptModulo128: profile.isdn,
    negotiate: settings.xid,
    maximumSize: settings.frameSize,
    transparency,
    fcs,
    modulo,
    window,
    selectiveReject,
    t1,
    t3,
    n2,
  };
}

/**
 * T.70 §3.2.3.1: with no network to fill it in, the caller gives its own address. XOT is left out,
 * since it leads to a network as often as to a terminal.
 */
export function namesCaller({ facing, link }: Profile): boolean {
  return facing === 'terminal' && link !== 'tcp-records';
}

export function packetSettings(
  settings: StackSettings,
  profile: Profile,
  { role, exchange, ownNumber }: Side,
): PacketSettings {
  return {
    part: exchange ?? (profile.facing === 'network' ? 'dte' : 'terminal'),
    role,
    xot: profile.link === 'tcp-records',
    // The terminal at the other end restarts if it called, and else waits for a call.
    restarts: exchange && profile.facing === 'terminal' ? role === 'caller' : undefined,
    modulo: settings.packetModulo,
    packetSize: settings.packetSize,
    window: settings.packetWindow,
    defaultPacketSize: settings.defaultPacketSize,
    defaultWindow: settings.defaultPacketWindow,
    channels: channelRanges(settings),
    interfaceName: settings.interfaceName,
    remoteInterfaceName: settings.remoteInterfaceName,
    remoteChannel: settings.remoteChannel,
    timers: packetTimers(settings),
    retries: settings.packetRetries,
    defaultCalling: namesCaller(profile) || exchange === 'dce' ? ownNumber : undefined,
  };
}

export function callOptions(settings: StackSettings, called: string): CallOptions {
  return { ...settings, called, calling: settings.address, callingNsap: settings.nsap };
}

export function answerOptions(settings: StackSettings): AnswerOptions {
  return { ...settings, ownNsap: settings.nsap };
}

export function transportSettings(
  { blockSize, extension, calledExtension }: StackSettings,
  profile: Profile,
  role: Role,
): TransportSettings {
  return {
    role,
    blockSize,
    alwaysStateSize: profile.network === 'rfc1006',
    ...(role === 'caller'
      ? { callingExtension: extension, calledExtension }
      : { calledExtension: extension }),
  };
}

/** Only those that are set. An exchange takes them for its own T10 to T13, or T30 to T33. */
function packetTimers({ t20, t21, t22, t23, t24, t25, t26 }: StackSettings): Partial<PacketTimers> {
  const timers = {
    restart: t20,
    call: t21,
    reset: t22,
    clear: t23,
    windowStatus: t24,
    windowRotation: t25,
    interrupt: t26,
  };
  return Object.fromEntries(Object.entries(timers).filter(([, time]) => time !== undefined));
}

function channelRanges(settings: StackSettings): ChannelRanges {
  const { permanentChannel } = settings;
  return {
    permanent: permanentChannel === undefined ? undefined : [permanentChannel, permanentChannel],
    incoming: channelRange(settings.incomingChannels),
    twoWay: channelRange(settings.channels),
    outgoing: channelRange(settings.outgoingChannels),
  };
}

function channelRange(text: string | undefined): ChannelRange | undefined {
  if (text === undefined) return undefined;
  const [lowest = 0, highest = lowest] = text.split('-').map(Number);
  return [lowest, highest];
}
