/**
 * How long a session waits for the peer. T.62's timers assume that a PDU leaves when it is sent.
 * Here the layers beneath may hold a minute of text for a slow line, and a long block may take as
 * long to arrive, so a limit is stretched when the text under way could outlast it.
 */
import { START_STOP_BITS } from '../core/line';

/** The rate of Teletex on the telephone and circuit-switched networks. */
export const USUAL_BITS_PER_SECOND = 2400;

/** The most that the layers beneath hold on a slow line: a window of full frames. */
const MOST_OCTETS_UNDER_WAY = 16 * 1024;
/** Allows for the commands and responses that come before any text. */
const OCTETS_OF_COMMANDS = 512;

interface Wait {
  /** T1 or T2, in milliseconds. */
  readonly timer: number;
  /** What must cross the line before the wait can end. */
  readonly octetsUnderWay: number;
  readonly bitsPerSecond: number;
}

/** How long nothing at all may be heard. It allows for every frame to go four times. */
export function silenceLimit({ timer, octetsUnderWay, bitsPerSecond }: Wait): number {
  return Math.max(timer, 20_000 + 4 * timeOnLine(octetsUnderWay, bitsPerSecond));
}

/**
 * How long no document may advance, whatever else is heard. It allows for every frame to go twelve
 * times, since it must hold on the noisiest line that still delivers.
 */
export function stallLimit({ timer, octetsUnderWay, bitsPerSecond }: Wait): number {
  const octets = Math.max(octetsUnderWay, OCTETS_OF_COMMANDS);
  return Math.max(timer + 90_000, 60_000 + 12 * timeOnLine(octets, bitsPerSecond));
}

function timeOnLine(octets: number, bitsPerSecond: number): number {
  return (1000 * Math.min(octets, MOST_OCTETS_UNDER_WAY) * START_STOP_BITS) / bitsPerSecond;
}
