/**
 * The quality of service of an OSI network connection, as X.25's facilities carry it: ISO 8878
 * §6.2.5 and X.25 §G.3.3. The caller names a target and the least that it accepts, the network lowers
 * the target to what it has, and the called end selects.
 */
import { Fault } from '../../core/fault';
import { START_STOP_BITS } from '../../core/line';
import { Diagnostic } from '../wire/diagnostics';
import {
  bothWays,
  HIGHEST_BASIC_RATE,
  THROUGHPUT_CLASSES,
  UNKNOWN_DELAY,
} from '../wire/facilities';
import type { EachWay, Facilities } from '../wire/facilities';

const LOWEST_THROUGHPUT = 75;
/** The highest class that a network of 1984 knows. */
const USUAL_TARGET = 48_000;
/** Transit delay is reckoned for a packet of the standard size, here with its frame. */
const PACKET_OCTETS = 136;

/** Rates are in bit/s, and delays in milliseconds. */
export interface QualityOptions {
  /** Use X.25 as ISO 8878 has it throughout, and not only as far as other options ask. */
  readonly cons?: boolean | undefined;
  readonly throughput?: number | undefined;
  readonly minimumThroughput?: number | undefined;
  readonly transitDelay?: number | undefined;
  readonly maximumTransitDelay?: number | undefined;
  /** Of our line, if that is known. */
  readonly bitsPerSecond?: number | undefined;
}

function highestClass({ bitsPerSecond = Infinity }: QualityOptions): number {
  return Math.max(LOWEST_THROUGHPUT, ...THROUGHPUT_CLASSES.filter((rate) => rate <= bitsPerSecond));
}

/** What our own line adds. */
function ownDelay({ bitsPerSecond }: QualityOptions): number | undefined {
  return bitsPerSecond && Math.ceil((1000 * PACKET_OCTETS * START_STOP_BITS) / bitsPerSecond);
}

/** §6.2.5.1.1 and §6.2.5.2.1: no call is made for what our own line cannot give. */
export function unattainableQuality(options: QualityOptions): Fault | undefined {
  const { minimumThroughput = 0, maximumTransitDelay = Infinity, bitsPerSecond = 0 } = options;
  const tooSlow = minimumThroughput > highestClass(options);
  if (!tooSlow && maximumTransitDelay >= (ownDelay(options) ?? 0)) return undefined;
  const remedy = tooSlow ? 'lower minimumThroughput' : 'raise maximumTransitDelay';
  const message = `A line of ${bitsPerSecond} bit/s cannot give the quality of service that is set: ${remedy}.`;
  const details = { retry: 'never', diagnostic: Diagnostic.qualityNeverAvailable } as const;
  return new Fault('network', 'invalid-facility', message, details);
}

export function requestedQuality(options: QualityOptions): Facilities {
  const { cons, throughput, minimumThroughput = cons ? LOWEST_THROUGHPUT : undefined } = options;
  if (minimumThroughput === undefined) {
    return {
      throughput: throughput ? bothWays(throughput) : undefined,
      ...requestedDelay(options),
    };
  }
  const target = throughput ?? (options.bitsPerSecond ? HIGHEST_BASIC_RATE : USUAL_TARGET);
  return {
    throughput: bothWays(Math.min(Math.max(target, minimumThroughput), highestClass(options))),
    minimumThroughput: bothWays(minimumThroughput),
    ...requestedDelay(options),
  };
}

/** The network is asked for what is left of the target by our line, and by one like it at the far end. */
function requestedDelay(options: QualityOptions): Facilities {
  const { maximumTransitDelay: most, transitDelay: target = most } = options;
  if (target === undefined) return {};
  const own = ownDelay(options);
  return {
    transitDelay: Math.max(1, target - 2 * (own ?? 0)),
    endToEndDelay: [own ?? UNKNOWN_DELAY, target, ...(most === undefined ? [] : [most])],
  };
}

function totalDelay({ endToEndDelay, transitDelay = 0 }: Facilities, own: QualityOptions): number {
  const [cumulative = 0] = endToEndDelay ?? [];
  return Math.min(UNKNOWN_DELAY, cumulative + transitDelay + (ownDelay(own) ?? UNKNOWN_DELAY));
}

/** §6.2.5.1.2: the diagnostic, if the call cannot have the least that its caller accepts. */
export function lackOfQuality(asked: Facilities, own: QualityOptions): number | undefined {
  const { minimumThroughput: least = bothWays(0), throughput = bothWays(Infinity) } = asked;
  const below = (rates: EachWay): boolean =>
    rates.fromCaller < least.fromCaller || rates.fromCalled < least.fromCalled;
  const [, , longest = UNKNOWN_DELAY] = asked.endToEndDelay ?? [];
  if (below(bothWays(highestClass(own))) || (ownDelay(own) ?? 0) > longest) {
    return Diagnostic.qualityNeverAvailable;
  }
  const total = totalDelay(asked, own);
  const lacks = below(throughput) || (total !== UNKNOWN_DELAY && total > longest);
  return lacks ? Diagnostic.qualityNotAvailable : undefined;
}

/** §6.2.5.1.3 */
export function selectedQuality(asked: Facilities, own: QualityOptions): Facilities {
  const { throughput, endToEndDelay } = asked;
  const highest = highestClass(own);
  return {
    throughput: throughput && {
      fromCaller: Math.min(throughput.fromCaller, highest),
      fromCalled: Math.min(throughput.fromCalled, highest),
    },
    endToEndDelay: endToEndDelay && [totalDelay(asked, own)],
  };
}

/** §6.2.5.1.4: what the answer has settled, for the user. */
export function knownQuality({ throughput, endToEndDelay }: Facilities): Facilities {
  return {
    throughput,
    endToEndDelay: endToEndDelay?.[0] === UNKNOWN_DELAY ? undefined : endToEndDelay,
  };
}
