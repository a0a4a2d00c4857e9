/** What a user can ask of a call, as plain JSON, and how it goes into the Call Request. */
import { InputError } from '../../core/fault';
import { bothWays, THROUGHPUT_CLASSES, type AddressExtension } from '../wire/facilities';
import { LONGEST_EXTENSION } from '../wire/facility-table';
import type { CallSetup } from '../wire/packet';
import { checkAddress } from '../wire/x121';

export interface CallOptions {
  /** The X.121 address to call. */
  readonly called?: string | undefined;
  /** Our own address. A network fills it in when it is left out. */
  readonly calling?: string | undefined;
  /** Use this permanent circuit and place no call. It must lie in the permanent range. */
  readonly permanentChannel?: number | undefined;
  /** A throughput class, in bit/s. */
  readonly throughput?: number | undefined;
  readonly minimumThroughput?: number | undefined;
  /** 0 to 9999 */
  readonly closedUserGroup?: number | undefined;
  readonly outgoingAccess?: boolean | undefined;
  readonly reverseCharging?: boolean | undefined;
  /** NUI */
  readonly networkUser?: string | undefined;
  readonly chargingInformation?: boolean | undefined;
  /** NSAP addresses in hexadecimal; dots are ignored. */
  readonly calledNsap?: string | undefined;
  readonly callingNsap?: string | undefined;
}

const LONGEST_NETWORK_USER = 32;

/** Throws an InputError unless the text is an NSAP address. */
export function nsapAddress(text: string): AddressExtension {
  const digits = text.replace(/[. ]/g, '').toUpperCase();
  if (!/^[\dA-F]{2,}$/.test(digits) || digits.length > LONGEST_EXTENSION) {
    throw new InputError(
      `An NSAP address is 2 to ${LONGEST_EXTENSION} hexadecimal digits, such as 49.0001.0203.`,
    );
  }
  // ISO 8348's binary encoding fills the last octet with ones.
  return { kind: 'nsap', digits: digits.length % 2 === 0 ? digits : `${digits}F` };
}

function throughputClass(rate: number | undefined): ReturnType<typeof bothWays> | undefined {
  if (rate === undefined) return undefined;
  if (THROUGHPUT_CLASSES.includes(rate)) return bothWays(rate);
  throw new InputError(
    `${rate} bit/s is no throughput class: use 75, 150 and so on to 19200, 48000, or a multiple of 64000.`,
  );
}

/** Throws an InputError for an option that X.25 cannot carry, so it also serves to check them. */
export function callRequest(options: CallOptions, userData: Uint8Array): CallSetup {
  const { closedUserGroup: index, outgoingAccess = false, networkUser } = options;
  if (networkUser && (networkUser.length > LONGEST_NETWORK_USER || /[^ -~]/.test(networkUser))) {
    throw new InputError(
      `A network user identification is at most ${LONGEST_NETWORK_USER} ASCII characters.`,
    );
  }
  const { called, calling, calledNsap, callingNsap } = options;
  return {
    called: called ? checkAddress(called) : '',
    calling: calling ? checkAddress(calling) : '',
    userData,
    facilities: {
      throughput: throughputClass(options.throughput),
      minimumThroughput: throughputClass(options.minimumThroughput),
      closedUserGroup: index === undefined ? undefined : { index, outgoingAccess },
      reverseCharging: options.reverseCharging,
      networkUser: networkUser === '' ? undefined : networkUser,
      chargingRequested: options.chargingInformation ? true : undefined,
      calledExtension: calledNsap ? nsapAddress(calledNsap) : undefined,
      callingExtension: callingNsap ? nsapAddress(callingNsap) : undefined,
    },
  };
}
