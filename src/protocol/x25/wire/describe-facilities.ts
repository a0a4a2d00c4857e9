/** Facilities in words, for the monitor and the call journal. */
import { printable, toHex } from '../../core/octets';
import { Redirection, UNKNOWN_DELAY } from './facilities';
import type { AddressExtension, EachWay, Facilities } from './facilities';

const REDIRECTION_WORDS: Readonly<Record<number, string>> = {
  [Redirection.busy]: 'the number was busy',
  [Redirection.huntGroup]: 'hunt group',
  [Redirection.outOfOrder]: 'the number was out of order',
  [Redirection.systematic]: 'all its calls are redirected',
};

function redirection(reason: number): string {
  if (reason >= 0xc0) return 'deflected by the called terminal';
  return REDIRECTION_WORDS[reason] ?? (reason >= 0x80 ? 'by a terminal' : `reason ${reason}`);
}

function eachWay({ fromCaller, fromCalled }: EachWay): string {
  return fromCaller === fromCalled ? `${fromCaller}` : `${fromCaller} out, ${fromCalled} back`;
}

function extension({ kind, digits }: AddressExtension): string {
  return `${kind === 'nsap' ? 'NSAP' : 'extension'} ${digits}`;
}

type Words = {
  [Name in keyof Required<Facilities>]: (value: NonNullable<Facilities[Name]>) => string;
};

const WORDS: Words = {
  packetSize: (size) => `packet size ${eachWay(size)}`,
  window: (window) => `window ${eachWay(window)}`,
  throughput: (rates) => `throughput ${eachWay(rates)} bit/s`,
  closedUserGroup: ({ index, outgoingAccess }) =>
    `closed user group ${index}${outgoingAccess ? ' with outgoing access' : ''}`,
  reverseCharging: (on) => (on ? 'reverse charging' : 'no reverse charging'),
  fastSelect: (kind) => `fast select, ${kind}`,
  // It often holds a password.
  networkUser: () => 'network user identification',
  chargingRequested: (on) => (on ? 'charging information requested' : 'no charging information'),
  charge: (charge) => `charge ${printable(charge)}`,
  segments: ({ fromDte, toDte }) => `${fromDte} segments sent, ${toDte} received`,
  durationSeconds: (seconds) => `duration ${seconds} s`,
  redirected: ({ from, reason }) => `redirected from ${from} (${redirection(reason)})`,
  addressModified: (reason) => `called address modified (${redirection(reason)})`,
  transitDelay: (delay) => `transit delay ${delay === UNKNOWN_DELAY ? 'unknown' : `${delay} ms`}`,
  callingExtension: (address) => `calling ${extension(address)}`,
  calledExtension: (address) => `called ${extension(address)}`,
  minimumThroughput: (rates) => `minimum throughput ${eachWay(rates)} bit/s`,
  endToEndDelay: (delays) => `end-to-end delay ${delays.join('/')} ms`,
  expeditedData: (on) => (on ? 'expedited data' : 'no expedited data'),
  callIdentifier: (identifier) => `call identifier ${identifier}`,
  transitNetworks: (networks) => `by way of ${networks.join(', ') || 'no other network'}`,
  unknown: (elements) =>
    `other facilities ${elements.map(({ octets }) => toHex(octets)).join(', ')}`,
};

function describe<Name extends keyof Words>(name: Name, value: Facilities[Name]): string[] {
  return value === undefined ? [] : [WORDS[name](value)];
}

/** One phrase for each facility present. */
export function describeFacilities(facilities: Facilities): string[] {
  return (Object.keys(WORDS) as (keyof Words)[]).flatMap((name) =>
    describe(name, facilities[name]),
  );
}
