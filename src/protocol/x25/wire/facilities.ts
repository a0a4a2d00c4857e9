/** Optional user facilities (X.25 §6), DTE facilities (Annex G, ISO 8878) and X.75's utilities. */

/** Most sizes are agreed for each direction by itself. */
export interface EachWay {
  readonly fromCaller: number;
  readonly fromCalled: number;
}

export function bothWays(value: number): EachWay {
  return { fromCaller: value, fromCalled: value };
}

/** Annex G.3.1: an OSI NSAP address in hexadecimal, or other digits for use behind the DTE. */
export interface AddressExtension {
  readonly kind: 'nsap' | 'other';
  readonly digits: string;
}

export interface ClosedUserGroup {
  readonly index: number;
  /** The call may also go to a DTE outside the group. */
  readonly outgoingAccess: boolean;
  /** Between networks: the DNIC of the network that numbered the group. */
  readonly network?: string | undefined;
}

/** An element that is passed over by its class. `marker` is the parameter of the marker before it. */
export interface UnknownFacility {
  readonly marker: number | undefined;
  readonly octets: Uint8Array;
}

/** The parameters of the marker that ends X.25's own facilities (§7.1). */
export const Marker = { callingNetwork: 0x00, dte: 0x0f, calledNetwork: 0xff } as const;

/** Why a call reached another address than the one called: Tables 7-5 and 7-6. */
export const Redirection = {
  busy: 0x01,
  huntGroup: 0x07,
  outOfOrder: 0x09,
  systematic: 0x0f,
} as const;

export interface Facilities {
  /** In octets. */
  readonly packetSize?: EachWay | undefined;
  readonly window?: EachWay | undefined;
  /** In bit/s. */
  readonly throughput?: EachWay | undefined;
  readonly closedUserGroup?: ClosedUserGroup | undefined;
  readonly reverseCharging?: boolean | undefined;
  /** Up to 128 octets of user data in the call. If restricted, the only answer is a clear. */
  readonly fastSelect?: 'unrestricted' | 'restricted' | undefined;
  /** NUI, one character an octet. */
  readonly networkUser?: string | undefined;
  readonly chargingRequested?: boolean | undefined;
  /** The charge in money, one character an octet: X.25 leaves the coding to the network. */
  readonly charge?: string | undefined;
  readonly segments?: { readonly toDte: number; readonly fromDte: number } | undefined;
  readonly durationSeconds?: number | undefined;
  /** To the called DTE: the call was first meant for another address. */
  readonly redirected?: { readonly reason: number; readonly from: string } | undefined;
  /** To the caller: why the called address is not the one it gave. */
  readonly addressModified?: number | undefined;
  /** In milliseconds. */
  readonly transitDelay?: number | undefined;

  readonly callingExtension?: AddressExtension | undefined;
  readonly calledExtension?: AddressExtension | undefined;
  readonly minimumThroughput?: EachWay | undefined;
  /** In milliseconds: so far, then if given the target and the most that is acceptable. */
  readonly endToEndDelay?: readonly number[] | undefined;
  readonly expeditedData?: boolean | undefined;

  /** X.75 §5.3.2: 24 bits that name the call, together with the calling address. */
  readonly callIdentifier?: number | undefined;
  /** X.75 §5.3.1: the DNICs of the networks crossed, in order. */
  readonly transitNetworks?: readonly string[] | undefined;

  readonly unknown?: readonly UnknownFacility[] | undefined;
}

/** Tables 7-3 and 7-4 in bit/s, from class 3 up. The basic format holds the first thirteen. */
export const THROUGHPUT_CLASSES: readonly number[] = [
  ...[75, 150, 300, 600, 1200, 2400, 4800, 9600, 19_200, 48_000],
  ...Array.from({ length: 32 }, (_, step) => (step + 1) * 64_000),
];
export const HIGHEST_BASIC_RATE = 192_000;

/** In place of a transit delay: §7.2.2.13 and §G.3.3.2. */
export const UNKNOWN_DELAY = 0xffff;

export const PACKET_SIZES: readonly number[] = [16, 32, 64, 128, 256, 512, 1024, 2048, 4096];
