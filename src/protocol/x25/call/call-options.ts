/** What a user can ask of a call, as plain JSON, and how it goes into the Call Request. */
import { InputError } from '../../core/fault';
import { THROUGHPUT_CLASSES, type AddressExtension } from '../wire/facilities';
import { LONGEST_EXTENSION } from '../wire/facility-table';
import type { CallSetup } from '../wire/packet';
import { checkAddress } from '../wire/x121';
import { requestedQuality, type QualityOptions } from './quality';

export interface CallOptions extends QualityOptions {
  /** The X.121 address to call. */
  readonly called?: string | undefined;
  /** Our own address. A network fills it in when it is left out. */
  readonly calling?: string | undefined;
  /** Use this permanent circuit and place no call. It must lie in the permanent range. */
  readonly permanentChannel?: number | undefined;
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
  return { kind: 'nsap', digits: inWholeOctets(digits) };
}

/** ISO 8348's binary encoding fills the last octet with ones. */
export function inWholeOctets(digits: string): string {
  return digits.length % 2 === 0 ? digits : `${digits}F`;
}

function checkQuality(options: QualityOptions): void {
  const { throughput, minimumThroughput, transitDelay = 0, maximumTransitDelay } = options;
  for (const rate of [throughput, minimumThroughput]) {
    if (rate === undefined || THROUGHPUT_CLASSES.includes(rate)) continue;
    throw new InputError(
      `${rate} bit/s is no throughput class: use 75, 150 and so on to 19200, 48000, or a multiple of 64000.`,
    );
  }
  if (transitDelay > (maximumTransitDelay ?? Infinity)) {
    throw new InputError('The transit delay to ask for is more than the most that is accepted.');
  }
}

/** Throws an InputError for an option that X.25 cannot carry, so it also serves to check them. */
export function callRequest(options: CallOptions, userData: Uint8Array): CallSetup {
  const { closedUserGroup: index, outgoingAccess = false, networkUser } = options;
  if (networkUser && (networkUser.length > LONGEST_NETWORK_USER || /[^ -~]/.test(networkUser))) {
    throw new InputError(
      `A network user identification is at most ${LONGEST_NETWORK_USER} ASCII characters.`,
    );
  }
  checkQuality(options);
  const { called, calling, calledNsap, callingNsap } = options;
  return {
    called: called ? checkAddress(called) : '',
    calling: calling ? checkAddress(calling) : '',
    userData,
    facilities: {
      ...requestedQuality(options),
      // ISO 8878 §5.1 and §6.2.4. T.70 has no use for expedited data.
      ...(options.cons && { fastSelect: 'unrestricted', expeditedData: false }),
      closedUserGroup: index === undefined ? undefined : { index, outgoingAccess },
      reverseCharging: options.reverseCharging,
      networkUser: networkUser === '' ? undefined : networkUser,
      chargingRequested: options.chargingInformation ? true : undefined,
      calledExtension: calledNsap ? nsapAddress(calledNsap) : undefined,
      callingExtension: callingNsap ? nsapAddress(callingNsap) : undefined,
    },
  };
}
