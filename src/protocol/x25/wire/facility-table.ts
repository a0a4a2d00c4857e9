/** How each facility is coded: X.25 §7.2 and Annex G.3, and X.75 §5.4 for the utilities. */
import { bigEndian, latin1Octets, latin1Text, readBigEndian } from '../../core/octets';
import { isDecimal, packDigits, packNumber, unpackDigits, unpackNumber } from './digits';
import { HIGHEST_BASIC_RATE, PACKET_SIZES, THROUGHPUT_CLASSES } from './facilities';
import type { EachWay, Facilities } from './facilities';

type Parameter = ArrayLike<number>;

export interface Coding {
  readonly code: number;
  /** Nothing if the parameter is invalid. `earlier` holds what came before it in the field. */
  readonly read: (value: Uint8Array, earlier: Facilities) => Facilities | undefined;
  /** One parameter for each element to be sent. */
  readonly write: (facilities: Facilities) => readonly Parameter[];
  readonly repeatable?: boolean;
}

/** The coding of one field of `Facilities`. `write` gives nothing where another format applies. */
function coding<Name extends keyof Facilities>(
  code: number,
  name: Name,
  read: (value: Uint8Array) => Facilities[Name],
  write: (value: NonNullable<Facilities[Name]>) => Parameter | undefined,
): Coding {
  return {
    code,
    read: (parameter) => {
      const value = read(parameter);
      return value === undefined ? undefined : { [name]: value };
    },
    write: (facilities) => {
      const value = facilities[name];
      const parameter = value === undefined ? undefined : write(value);
      return parameter ? [parameter] : [];
    },
  };
}

function eachWay(fromCalled?: number, fromCaller?: number): EachWay | undefined {
  return fromCalled && fromCaller ? { fromCalled, fromCaller } : undefined;
}

const word = (value: number): number[] => bigEndian(value, 2);

function chunks(octets: Uint8Array, size: number): Uint8Array[] {
  const count = octets.length % size === 0 ? octets.length / size : 0;
  return Array.from({ length: count }, (_, at) => octets.subarray(at * size, (at + 1) * size));
}

/** Charging information comes once for each tariff period. */
function total(periods: Uint8Array[], value: (period: Uint8Array) => number): number | undefined {
  const sum = periods.reduce((sofar, period) => sofar + value(period), 0);
  return periods.length === 0 || Number.isNaN(sum) ? undefined : sum;
}

function flag(code: number, name: 'chargingRequested' | 'expeditedData'): Coding {
  return coding(
    code,
    name,
    ([bits = 0]) => (bits & 1) === 1,
    (on) => [Number(on)],
  );
}

const LOWEST_CLASS = 3;

const rateOf = (code: number): number | undefined => THROUGHPUT_CLASSES[code - LOWEST_CLASS];
const classOf = (rate: number): number => THROUGHPUT_CLASSES.indexOf(rate) + LOWEST_CLASS;
const isBasic = (rates: EachWay): boolean =>
  Math.max(rates.fromCalled, rates.fromCaller) <= HIGHEST_BASIC_RATE;

function throughput(
  basicCode: number,
  extendedCode: number,
  name: 'throughput' | 'minimumThroughput',
): Coding[] {
  return [
    coding(
      basicCode,
      name,
      ([both = 0]) => eachWay(rateOf(both >> 4), rateOf(both & 0x0f)),
      (rates) =>
        isBasic(rates) ? [(classOf(rates.fromCalled) << 4) | classOf(rates.fromCaller)] : undefined,
    ),
    coding(
      extendedCode,
      name,
      ([caller = 0, called = 0]) => eachWay(rateOf(called), rateOf(caller)),
      (rates) =>
        isBasic(rates) ? undefined : [classOf(rates.fromCaller), classOf(rates.fromCalled)],
    ),
  ];
}

/** The basic format holds two digits and the extended format four. */
function userGroup(code: number, digits: 2 | 4, outgoingAccess: boolean): Coding {
  return coding(
    code,
    'closedUserGroup',
    (value) => {
      const index = unpackNumber(value);
      return Number.isNaN(index) ? undefined : { index, outgoingAccess };
    },
    (group) =>
      group.outgoingAccess === outgoingAccess && (group.index > 99 ? 4 : 2) === digits
        ? packNumber(group.index, digits)
        : undefined,
  );
}

/** Between networks a group goes by its interlock code: a DNIC and a number of 16 bits. */
function interlockCode(code: number, outgoingAccess: boolean): Coding {
  return coding(
    code,
    'closedUserGroup',
    (value) => {
      const network = unpackDigits(value.subarray(0, 2));
      const index = readBigEndian(value, 2);
      return value.length === 4 ? { network, index, outgoingAccess } : undefined;
    },
    (group) =>
      group.outgoingAccess === outgoingAccess
        ? [...packDigits(group.network ?? '0000'), ...word(group.index)]
        : undefined,
  );
}

/** So many semi-octets, if they fill the octets given. */
function countedDigits(count: number, octets: Uint8Array): string | undefined {
  return Math.ceil(count / 2) === octets.length ? unpackDigits(octets).slice(0, count) : undefined;
}

const NOT_AN_NSAP = 0x80;
export const LONGEST_EXTENSION = 40;

function extension(code: number, name: 'callingExtension' | 'calledExtension'): Coding {
  return coding(
    code,
    name,
    (value) => {
      const [use = 0] = value;
      const digits = countedDigits(use & 0x3f, value.subarray(1));
      if (digits === undefined || digits.length > LONGEST_EXTENSION) return undefined;
      return { kind: use & NOT_AN_NSAP ? 'other' : 'nsap', digits };
    },
    ({ kind, digits }) => [
      (kind === 'nsap' ? 0 : NOT_AN_NSAP) | digits.length,
      ...packDigits(digits),
    ],
  );
}

const FAST_SELECT = { unrestricted: 0x80, restricted: 0xc0 } as const;

/** Facilities that X.75 carries as utilities, with the same code and parameter. */
export const SHARED_CODINGS: readonly Coding[] = [
  {
    code: 0x01,
    read: ([bits = 0]) => ({
      ...(bits & 1 ? { reverseCharging: true } : {}),
      ...(bits & 0x80 ? { fastSelect: bits & 0x40 ? 'restricted' : 'unrestricted' } : {}),
    }),
    write: ({ reverseCharging, fastSelect }) => {
      const bits = (reverseCharging ? 1 : 0) | (fastSelect ? FAST_SELECT[fastSelect] : 0);
      return bits === 0 ? [] : [[bits]];
    },
  },
  ...throughput(0x02, 0x4c, 'throughput'),
  coding(
    0x42,
    'packetSize',
    ([called = 0, caller = 0]) => eachWay(PACKET_SIZES[called - 4], PACKET_SIZES[caller - 4]),
    (size) => [Math.log2(size.fromCalled), Math.log2(size.fromCaller)],
  ),
  coding(
    0x43,
    'window',
    ([called = 0, caller = 0]) => ((called | caller) < 128 ? eachWay(called, caller) : undefined),
    (window) => [window.fromCalled, window.fromCaller],
  ),
  coding(0x08, 'addressModified', readBigEndian, (reason) => [reason]),
  coding(0x49, 'transitDelay', readBigEndian, word),
];

const SECONDS_IN = [86_400, 3600, 60, 1];

export const SUBSCRIBER_CODINGS: readonly Coding[] = [
  userGroup(0x03, 2, false),
  userGroup(0x47, 4, false),
  userGroup(0x09, 2, true),
  userGroup(0x48, 4, true),
  coding(0xc6, 'networkUser', latin1Text, latin1Octets),
  flag(0x04, 'chargingRequested'),
  coding(0xc5, 'charge', latin1Text, latin1Octets),
  coding(
    0xc2,
    'segments',
    (value) => {
      const toDte = total(chunks(value, 8), (period) => unpackNumber(period.subarray(0, 4)));
      const fromDte = total(chunks(value, 8), (period) => unpackNumber(period.subarray(4)));
      return toDte === undefined || fromDte === undefined ? undefined : { toDte, fromDte };
    },
    ({ toDte, fromDte }) => [...packNumber(toDte, 8), ...packNumber(fromDte, 8)],
  ),
  coding(
    0xc1,
    'durationSeconds',
    (value) =>
      total(chunks(value, 4), (period) =>
        SECONDS_IN.reduce(
          (sum, unit, at) => sum + unit * unpackNumber(period.subarray(at, at + 1)),
          0,
        ),
      ),
    (seconds) =>
      SECONDS_IN.flatMap((unit, at) =>
        packNumber(Math.floor((seconds % (SECONDS_IN[at - 1] ?? Infinity)) / unit), 2),
      ),
  ),
  coding(
    0xc3,
    'redirected',
    (value) => {
      const [reason = 0, count = 0] = value;
      const from = countedDigits(count, value.subarray(2));
      return from !== undefined && isDecimal(from) ? { reason, from } : undefined;
    },
    ({ reason, from }) => [reason, from.length, ...packDigits(from)],
  ),
];

/** After the marker for DTE facilities. The network passes them on unread. */
export const DTE_CODINGS: readonly Coding[] = [
  extension(0xcb, 'callingExtension'),
  extension(0xc9, 'calledExtension'),
  ...throughput(0x0a, 0x4d, 'minimumThroughput'),
  coding(
    0xca,
    'endToEndDelay',
    (value) =>
      [2, 4, 6].includes(value.length)
        ? chunks(value, 2).map((delay) => readBigEndian(delay))
        : undefined,
    (delays) => delays.flatMap(word),
  ),
  flag(0x0b, 'expeditedData'),
];

export const UTILITY_CODINGS: readonly Coding[] = [
  {
    code: 0x41,
    repeatable: true,
    read: (value, { transitNetworks = [] }) => ({
      transitNetworks: [...transitNetworks, unpackDigits(value)],
    }),
    write: ({ transitNetworks = [] }) => transitNetworks.map(packDigits),
  },
  coding(0x81, 'callIdentifier', readBigEndian, (identifier) => bigEndian(identifier, 3)),
  interlockCode(0xc3, false),
  interlockCode(0xc7, true),
];
